//! Sorts the rows of a table into curves.

use super::MOST_CURVES;
use super::curve::{Column, Curve, CurvePoint, MOST_POINTS};
use super::headings::{column, number};
use super::lines::{Line, is_number};

const MOST_COLUMNS: usize = 256;

/// Several columns of one rate are a curve each. Otherwise a column of names, or of experiments, groups the rows.
pub(super) fn gather<'a>(
    headings: &[String],
    rows: impl Iterator<Item = &'a Line>,
) -> Result<Vec<Curve>, String> {
    let mut columns: Vec<Option<Column>> = headings.iter().map(|heading| column(heading)).collect();
    if columns.iter().flatten().all(|column| column.is_level()) {
        columns
            .iter_mut()
            .zip(headings)
            .filter(|(_, heading)| !heading.is_empty())
            .for_each(|(column, _)| *column = column.or(Some(Column::AnyRate)));
    }
    if headings.len() > MOST_COLUMNS {
        return Err(format!("it has more than {MOST_COLUMNS} columns"));
    }
    // A rate of unstated kind must not pass for the one that a table lacks.
    if columns.iter().flatten().any(|column| matches!(column, Column::Ber | Column::Fer)) {
        columns
            .iter_mut()
            .for_each(|column| *column = column.filter(|&column| column != Column::AnyRate));
    }
    let repeats = |place: &usize| {
        columns[*place].is_some()
            && columns.iter().filter(|other| **other == columns[*place]).count() > 1
    };
    if let Some(place) = (0..columns.len())
        .filter(repeats)
        .find(|&place| !columns[place].is_some_and(Column::is_rate))
    {
        return Err(format!(
            "two columns are headed like \"{}\"; keep one",
            crate::experiment::quote(&headings[place])
        ));
    }
    let is_wide = (0..columns.len()).any(|place| repeats(&place));
    let own_columns: Vec<Option<usize>> = if is_wide {
        (0..columns.len())
            .filter(|&place| columns[place].is_some_and(Column::is_rate))
            .map(Some)
            .collect()
    } else {
        vec![None]
    };
    let mut curves: Vec<Curve> = Vec::new();
    // A row of text alone, such as a footnote or the units, is no point.
    for line in
        rows.filter(|line| line.cells.iter().any(|cell| is_number(cell)) && line.cells.len() > 1)
    {
        if line.cells.len() > headings.len() + 1
            || (line.cells.len() > headings.len()
                && line.cells.last().is_some_and(|cell| is_number(cell)))
        {
            return Err(format!(
                "line {} has {} cells under {} headings; a decimal comma needs another separator, such as a semicolon",
                line.number,
                line.cells.len(),
                headings.len()
            ));
        }
        let text = |name: &str| {
            line.cells
                .get(headings.iter().position(|heading| heading.eq_ignore_ascii_case(name))?)
                .cloned()
        };
        for &own in &own_columns {
            let mut point = CurvePoint::default();
            for (place, (cell, column)) in line.cells.iter().zip(&columns).enumerate() {
                if let Some(column) =
                    column.filter(|column| column.is_level() || own.is_none_or(|own| own == place))
                {
                    point.0[column as usize] = number(cell, &headings[place], column)
                        .map_err(|cause| format!("on line {}, {cause}", line.number))?;
                }
            }
            let label = own.map(|own| headings[own].clone()).or([
                "curve", "label", "series", "name", "code", "scheme", "decoder",
            ]
            .into_iter()
            .find_map(text));
            let experiment = text("experiment").filter(|text| text.starts_with("v="));
            let same = |curve: &Curve| {
                label.as_ref().map_or(curve.experiment == experiment, |label| *label == curve.label)
            };
            match curves.iter().position(same) {
                Some(known)
                    if curves[known].experiment.is_none()
                        && point.any_level_db().is_some()
                        && curves[known]
                            .points
                            .iter()
                            .any(|earlier| earlier.any_level_db() == point.any_level_db()) =>
                {
                    return Err(format!(
                        "line {} repeats an SNR; to part several curves, add a column headed curve",
                        line.number
                    ));
                }
                Some(known) if curves[known].points.len() > MOST_POINTS => {
                    return Err(format!("a curve has more than {MOST_POINTS} points"));
                }
                Some(known) => curves[known].points.push(point),
                None if curves.len() == MOST_CURVES => {
                    return Err(format!("it has more than {MOST_CURVES} curves"));
                }
                None => curves.push(Curve {
                    label: label.unwrap_or_default(),
                    experiment,
                    points: vec![point],
                }),
            }
        }
    }
    if curves.is_empty() {
        Err("it has no line with both an SNR and an error rate".to_owned())
    } else {
        Ok(curves)
    }
}
