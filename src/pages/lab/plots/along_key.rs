//! Curves against a key other than the level, with the best value and the values that do not fit.

use super::counts::Counts;
use super::curve_name;
use super::sheet::{Sheet, Stop};
use super::spots::Place;
use crate::format::fixed;
use crate::plot::{Axis, Ink, Mark, Spot, Stroke, Symbol};
use crate::session::{Cell, Grid, Role, Session, optimum};
use crate::state::{LabState, Scale, Value, Variation};

pub fn axis_of(variation: &Variation) -> Axis {
    let is_whole = variation.values.iter().all(|value| value.at.fract() == 0.0);
    let label = variation.label();
    match variation.scale {
        Scale::Linear => Axis { whole: is_whole, ..Axis::linear(label, variation.range()) },
        Scale::Logarithmic => Axis::logarithmic(label, variation.range()),
        Scale::Named => {
            Axis::named(label, variation.values.iter().map(|value| value.label.clone()).collect())
        }
    }
}

/// Where the operating point lies along a key that is no level.
pub fn operating_place(state: &LabState, session: &Session, variation: &Variation) -> Option<f64> {
    let field = state.experiment.field(variation.key.name)?;
    let by_rule = || Some(session.report()?.alpha).filter(|_| field.key.name == "alpha");
    variation.place_of(&field.value).or_else(by_rule)
}

/// The values of the current curve that do not fit the other keys, each with the reason.
pub fn gaps(session: &Session) -> Vec<(&Value, &str)> {
    let Some(grid) = session.survey.curves().next() else { return Vec::new() };
    let cells = grid.variations[0].values.iter().zip(&grid.cells);
    cells.filter_map(|(value, cell)| Some((value, cell.gap()?))).collect()
}

pub fn draw(sheet: &mut Sheet, state: &LabState, session: &Session, variation: &Variation) {
    sheet.plot.x = axis_of(variation);
    let is_repeat = |grid: &&Grid| match grid.role {
        Role::Pinned(index) => state.is_current_curve(&state.pins[index].experiment),
        _ => false,
    };
    let grids = session.survey.curves().filter(|grid| !is_repeat(grid));
    let grids: Vec<_> = grids.map(|grid| (grid, curve_name(state, grid.role))).collect();
    let mut counts = Counts::new(sheet.readout, &[variation]);
    for (grid, name) in &grids {
        counts.add_grid(name, grid, &session.survey);
    }
    sheet.plot.table = Some(counts.finish());

    mark_mmse_alpha(sheet, session, variation);
    // The current curve is drawn last, on top.
    for (grid, name) in grids.iter().rev() {
        let stretches = stretches(grid, session);
        sheet.curve(grid.role, name, &stretches);
        if grid.role == Role::Current {
            sheet.expectation(stretches.iter().flatten());
        }
    }
    if let Some((value, estimate)) = optimum(&session.survey, sheet.readout) {
        let at = [value.at, estimate.value];
        sheet.plot.marks.push(Mark::Symbols {
            points: vec![at],
            symbol: Symbol::Ring,
            ink: Ink::Folded,
        });
        sheet.plot.marks.push(Mark::label(at, "best", Ink::Folded));
    }
    if let Some(at) = operating_place(state, session, variation) {
        let place = Place { at, words: variation.describe_place(at) };
        let progress = session.operating_point();
        sheet.operating_point(&Stop { place, experiment: &state.experiment, progress });
    }
    mark_gaps(sheet, state, session, variation);
}

/// The points of a curve, parted where it has none.
fn stretches<'a>(grid: &'a Grid, session: &'a Session) -> Vec<Vec<Stop<'a>>> {
    let variation = &grid.variations[0];
    let mut stretches = vec![Vec::new()];
    for (value, cell) in variation.values.iter().zip(&grid.cells) {
        if matches!(cell, Cell::Gap(_) | Cell::Absent) {
            stretches.push(Vec::new());
        } else if let Some((run, stretch)) = session.survey.run_in(cell).zip(stretches.last_mut()) {
            let place = Place { at: value.at, words: variation.describe(value) };
            stretch.push(Stop { place, experiment: &run.experiment, progress: &run.progress });
        }
    }
    stretches
}

fn mark_mmse_alpha(sheet: &mut Sheet, session: &Session, variation: &Variation) {
    let expectation = session.operating_point().expectation;
    if let Some(alpha) = expectation.and_then(|expectation| expectation.mmse_alpha)
        && variation.key.name == "alpha"
        && variation.scale != Scale::Named
    {
        let label = format!("MMSE α = {}", fixed(alpha, 3));
        sheet.plot.marks.push(Mark::labelled_rule(alpha, Stroke::dashed(Ink::Muted, 1.25), label));
    }
}

/// Crosses along the foot of the plot.
fn mark_gaps(sheet: &mut Sheet, state: &LabState, session: &Session, variation: &Variation) {
    let Axis { range: [low, high], logarithmic, .. } = sheet.vertical_axis(&state.experiment);
    const RISE: f64 = 0.04;
    let foot = if logarithmic { low * (high / low).powf(RISE) } else { low + RISE * (high - low) };
    let mut points = Vec::new();
    for (value, reason) in gaps(session) {
        let at = [value.at, foot];
        points.push(at);
        let lines = vec![format!("{} does not fit", variation.describe(value)), reason.to_owned()];
        sheet.plot.spots.push(Spot { at, lines });
    }
    sheet.plot.marks.push(Mark::Symbols { points, symbol: Symbol::Cross, ink: Ink::Error });
}
