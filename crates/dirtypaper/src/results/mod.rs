//! Reads error curves from our own results, from tables as people save them, and from AFF3CT's traces.

mod curve;
mod gather;
mod headings;
mod lines;

use curve::Column;
pub use curve::{Curve, CurvePoint};
use gather::gather;
use headings::{column, doubt};
use lines::{Line, is_number, lines, turn_if_sideways};

use crate::Experiment;
use crate::simulation::Report;

const MOST_CURVES: usize = 32;

/// Reads every curve in the text of a file.
///
/// ```
/// let curves = dirtypaper::results::read_curves("Eb/N0 (dB);BER\r\n1,5;2,0E-03\r\n2;1,1E-04\r\n")?;
/// assert_eq!(curves[0].points[0].bit_error_rate(), Some((0.002, None)));
/// # Ok::<(), String>(())
/// ```
///
/// # Errors
///
/// Gives the cause, as a clause, with the line if there is one.
pub fn read_curves(text: &str) -> Result<Vec<Curve>, String> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim_start().starts_with('{') {
        let report = Report::from_json(text)?;
        let label = report
            .experiment
            .parse::<Experiment>()
            .map_or(String::new(), |experiment| experiment.title());
        let part = report.shard.map(|[index, count]| format!(", shard {index}/{count}"));
        let label =
            label + &part.unwrap_or_default() + if report.finished { "" } else { ", unfinished" };
        return Ok(vec![
            Curve {
                label,
                points: report.points.iter().map(CurvePoint::of_report).collect(),
                experiment: Some(report.experiment),
            }
            .checked()?,
        ]);
    }
    let mut lines = lines(text);
    turn_if_sideways(&mut lines);
    let heads = |line: &Line| {
        let columns = || line.cells.iter().filter_map(|cell| column(cell));
        line.cells.len() > 1
            && columns().any(Column::is_level)
            && !line.cells.iter().any(|cell| cell.parse::<f64>().is_ok())
    };
    let is_row = |line: &Line| {
        !line.is_comment && line.cells.iter().filter(|cell| is_number(cell)).count() > 1
    };
    // Each line of headings starts a table.
    let (mut curves, mut rest) = (Vec::new(), &lines[..]);
    while let Some(first) = rest.iter().position(is_row) {
        let (above, rows) = rest.split_at(first);
        let headings = above
            .iter()
            .rfind(|line| heads(line))
            .map_or_else(|| unstated_headings(above, &rows[0]), |line| Ok(line.cells.clone()))?;
        let end = rows.iter().skip(1).position(heads).map_or(rows.len(), |end| end + 1);
        curves.extend(gather(&headings, rows[..end].iter().filter(|line| !line.is_comment))?);
        rest = &rows[end..];
        if curves.len() > MOST_CURVES {
            return Err(format!("it has more than {MOST_CURVES} curves"));
        }
    }
    if curves.is_empty() {
        return Err("it has no line with both an SNR and an error rate".to_owned());
    }
    if let ([curve], Some(title)) =
        (&mut curves[..], text.lines().find_map(|line| line.strip_prefix("title=")))
    {
        title.trim().clone_into(&mut curve.label);
    }
    // A column that is empty throughout is no curve.
    let curves: Vec<_> = curves
        .into_iter()
        .map(|curve| (curve.points.iter().any(CurvePoint::has_rate), curve.checked()))
        .collect();
    let any_has_rates = curves.iter().any(|(has_rates, _)| *has_rates);
    curves
        .into_iter()
        .filter(|(has_rates, _)| *has_rates || !any_has_rates)
        .map(|(_, curve)| curve)
        .collect()
}

/// Two columns can only be an SNR and an error rate.
fn unstated_headings(above: &[Line], first: &Line) -> Result<Vec<String>, String> {
    let names = above
        .last()
        .filter(|line| !line.is_comment || line.cells.len() == first.cells.len())
        .map_or(&[][..], |line| &line.cells);
    if let Some(doubt) = names.iter().find_map(|name| doubt(name)) {
        return Err(doubt.to_owned());
    }
    if first.cells.len() != 2 {
        return Err(format!(
            "line {} has {} columns, and no heading above it names the SNR; add one such as \"Eb/N0, BER, FER\"",
            first.number,
            first.cells.len()
        ));
    }
    let rate = above
        .last()
        .and_then(|line| line.cells.get(1))
        .filter(|heading| column(heading).is_some_and(Column::is_rate));
    Ok(vec!["SNR".to_owned(), rate.map_or("error rate", String::as_str).to_owned()])
}
