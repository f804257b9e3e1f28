//! Sorts the rows of a table into curves.

use super::columns::Role;
use super::curve::{Column, Curve, CurvePoint, MOST_POINTS};
use super::reading::Reading;
use super::table::{Place, Row, Table};
use super::value::{self, Notation};
use super::{check_curve_count, headings, tex};
use crate::experiment::is_key;
use crate::simulation::Varied;

/// The points of one curve so far.
struct Group {
    /// The column that is a curve by itself, if one is.
    own_column: Option<usize>,
    curve: Curve,
}

/// Adds the table's curves to the reading. A column of names, or of experiments, groups the rows.
pub(super) fn gather(table: &Table, roles: &[Role], reading: &mut Reading) -> Result<(), String> {
    check_no_summary(table, roles)?;
    let notations = notations(table, roles);
    let single_columns = (0..roles.len()).filter(|&index| matches!(roles[index], Role::Curve(_)));
    let own_columns: Vec<Option<usize>> =
        [None].into_iter().chain(single_columns.map(Some)).collect();
    let mut groups: Vec<Group> = Vec::new();
    let mut name = table.label.as_str();
    for row in &table.rows {
        let text = |role: Role| Some(row.cell(roles.iter().position(|other| *other == role)?));
        if let Some(reason) = gap(table, row) {
            reading.omit_gap(&row.place.to_string(), reason);
            continue;
        }
        // A sheet often names a curve on its first row only.
        name = text(Role::Label).filter(|name| !name.is_empty()).unwrap_or(name);
        let varied = varied(table, row);
        let name = if varied.is_empty() { name.to_owned() } else { varied.curve_name() };
        let experiment = text(Role::Experiment).filter(|text| text.starts_with("v="));
        let mut has_rate = false;
        for &own_column in &own_columns {
            let mut point = point(row, roles, &notations, own_column)?;
            check_counts(&mut point, row.place, reading)?;
            if !point.has_rate() {
                continue;
            }
            has_rate = true;
            let curve = Curve {
                label: label(table, &name, own_column),
                experiment: experiment.map(str::to_owned),
                points: Vec::new(),
            };
            let is_named = roles.contains(&Role::Label);
            let known = groups.iter().position(|group| {
                group.own_column == own_column
                    && group.curve.label == curve.label
                    && (is_named || group.curve.experiment == curve.experiment)
            });
            let index = known.unwrap_or(groups.len());
            if known.is_none() {
                groups.push(Group { own_column, curve });
                check_curve_count(groups.len())?;
            }
            add_point(&mut groups[index].curve, point, row.place)?;
        }
        if !has_rate {
            reading.omit(format!("Left out: {}, which has no error rate.", row.place));
        }
        warn_of_rounded_zeros(row, roles, reading);
    }
    groups.sort_by_key(|group| group.own_column);
    groups.into_iter().try_for_each(|group| reading.add_curve(group.curve))
}

/// The reason in a row of the command's CSV that stands for a value which could not run.
fn gap<'a>(table: &Table, row: &'a Row) -> Option<&'a str> {
    let column = table.headings.iter().position(|heading| heading == "gap")?;
    Some(row.cell(column)).filter(|reason| table.is_ours && !reason.is_empty())
}

/// The command's printed table starts with a column for each varied key.
fn varied(table: &Table, row: &Row) -> Varied {
    let count = table.headings.iter().take_while(|heading| is_key(heading)).count();
    let next = table.headings.get(count).map(String::as_str);
    if !table.is_ours || !matches!(next, Some("SNR dB" | "VNR dB")) {
        return Varied::default();
    }
    let keys = table.headings[..count].iter();
    keys.zip(&row.cells).fold(Varied::default(), |varied, (key, value)| varied.and(key, value))
}

/// A sheet's row of totals would pass for a curve of one point.
fn check_no_summary(table: &Table, roles: &[Role]) -> Result<(), String> {
    let names = roles.iter().position(|role| *role == Role::Label);
    let (Some(names), [.., before, last]) = (names, &table.rows[..]) else { return Ok(()) };
    let name = last.cell(names);
    let sums_up = ["total", "sum", "mean", "average"].contains(&name.to_lowercase().as_str());
    if sums_up && before.cell(names) != name {
        return Err(format!("{}, \"{name}\", sums up the rows above it; remove it", last.place));
    }
    Ok(())
}

fn notations(table: &Table, roles: &[Role]) -> Vec<Notation> {
    let has_comma = |index: usize| table.rows.iter().any(|row| row.cell(index).contains(','));
    let has_decimal_commas = (0..roles.len())
        .filter(|&index| roles[index].column().is_some_and(|column| !column.is_count()))
        .any(has_comma);
    let notation = |heading: &String| Notation {
        is_percent: headings::is_percent(heading),
        has_decimal_commas,
        factor: table.factor,
    };
    table.headings.iter().map(notation).collect()
}

fn label(table: &Table, name: &str, own_column: Option<usize>) -> String {
    let Some(index) = own_column else { return name.to_owned() };
    let heading = match table.headings[index].as_str() {
        "" => table.column_name(index),
        heading if heading.contains(['$', '\\']) => tex::plain(heading),
        heading => heading.to_owned(),
    };
    if name.is_empty() { heading } else { format!("{name}, {heading}") }
}

fn point(
    row: &Row,
    roles: &[Role],
    notations: &[Notation],
    own_column: Option<usize>,
) -> Result<CurvePoint, String> {
    let mut point = CurvePoint::default();
    for (index, role) in roles.iter().enumerate() {
        let column = match *role {
            Role::Value(column) if column.is_level() || own_column.is_none() => column,
            Role::Curve(column) if own_column == Some(index) => column,
            _ => continue,
        };
        point.0[column as usize] = value::read(row.cell(index), column, notations[index])
            .map_err(|cause| format!("on {}, {cause}", row.place))?;
    }
    Ok(point)
}

/// Counts are drawn in place of a stated rate, so they must agree with it.
fn check_counts(point: &mut CurvePoint, place: Place, reading: &mut Reading) -> Result<(), String> {
    for [errors, total] in
        [[Column::FrameErrors, Column::Frames], [Column::BitErrors, Column::Bits]]
    {
        if let (Some(errors), Some(total)) = (point.get(errors), point.get(total))
            && errors > total
        {
            return Err(format!("{place} counts {errors} errors out of only {total}"));
        }
    }
    if point.get(Column::Frames) == Some(0.0) || point.get(Column::Bits) == Some(0.0) {
        // Nothing was sent, so a rate of 0 is no result.
        for rate in [Column::Fer, Column::Ber] {
            point.0[rate as usize].take_if(|rate| *rate == 0.0);
        }
    }
    let stated = point.get(Column::Fer).filter(|&rate| rate > 0.0);
    // A rate that is printed with one digit can be off by half.
    if let (Some(stated), Some((counted, _))) = (stated, point.frame_error_rate())
        && !(0.5..=1.5).contains(&(counted / stated))
    {
        point.0[Column::FrameErrors as usize] = None;
        reading.omit(format!("Left out: the frame errors on {place}, which do not give its rate."));
    }
    Ok(())
}

fn add_point(curve: &mut Curve, point: CurvePoint, place: Place) -> Result<(), String> {
    let Some(level_db) = point.any_level_db() else {
        return Err(format!("{place} has an error rate and no SNR"));
    };
    let is_repeated = curve.points.iter().any(|earlier| earlier.any_level_db() == Some(level_db));
    if is_repeated && curve.experiment.is_none() {
        return Err(format!(
            "{place} repeats an SNR; to part several curves, add a column headed curve"
        ));
    }
    if curve.points.len() == MOST_POINTS {
        return Err(format!("at {place}, a curve has more than {MOST_POINTS} points"));
    }
    curve.points.push(point);
    Ok(())
}

/// A fixed number of decimals prints a small rate as 0.0000.
fn warn_of_rounded_zeros(row: &Row, roles: &[Role], reading: &mut Reading) {
    let has_counts = roles.iter().any(|role| role.column().is_some_and(Column::is_count));
    let is_rounded = |index: usize| {
        let cell = row.cell(index);
        let is_zeros = cell.len() > 3 && cell.chars().all(|mark| "0.,".contains(mark));
        is_zeros && roles[index].column().is_some_and(Column::is_rate)
    };
    if !has_counts && (0..roles.len()).any(is_rounded) {
        reading.omit(format!(
            "The error rate on {} is read as 0, though it may only have been rounded to that.",
            row.place
        ));
    }
}
