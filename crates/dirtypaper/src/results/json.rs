//! Curves in JSON: our own results, and WebPlotDigitizer's projects.

use serde_json::Value;

use super::check_curve_count;
use super::curve::{Curve, CurvePoint};
use super::reading::{Corrections, Reading};
use super::table::{Place, Row, Table};
use crate::experiment::Axis;
use crate::simulation::Report;
use crate::{Experiment, Settings};

/// An object, or a list of them. A table may start with a bracket too.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let item = text.strip_prefix('[').unwrap_or(text).trim_start();
    item.strip_prefix('{').is_some_and(|fields| {
        let fields = fields.trim_start();
        fields.is_empty() || fields.starts_with(['"', '}'])
    })
}

/// The tables of a digitizer's project. A result of ours needs none, and goes straight into the
/// reading.
pub(super) fn read(
    text: &str,
    corrections: Corrections,
    reading: &mut Reading,
) -> Result<Vec<Table>, String> {
    let json: Value =
        serde_json::from_str(text).map_err(|error| format!("it is no result file: {error}"))?;
    // The second is the layout of WebPlotDigitizer 3.
    if let Some(datasets) = json["datasetColl"].as_array().or(json["wpd"]["dataSeries"].as_array())
    {
        return digitized(datasets, reading);
    }
    add_results(&Report::list_from_json(text)?, reading)?;
    if corrections != Corrections::default() {
        return Err(
            "a result of ours states its axes and rates, so they cannot be chosen".to_owned()
        );
    }
    Ok(Vec::new())
}

/// Results that differ only in a varied operating point make one curve.
fn add_results(reports: &[Report], reading: &mut Reading) -> Result<(), String> {
    let mut groups: Vec<Vec<&Report>> = Vec::new();
    for report in reports {
        let name = &report.varied;
        if let Some(reason) = &report.gap {
            reading.omit_gap(&name.to_string(), reason);
        } else if name.is_empty() {
            groups.push(vec![report]);
        } else if report.points.iter().all(|point| point.frames == 0) {
            reading.omit(format!("Left out: {name}, which has no counts yet."));
        } else {
            match groups.iter_mut().find(|group| is_on_one_curve(group[0], report)) {
                Some(group) => group.push(report),
                None => groups.push(vec![report]),
            }
        }
        check_curve_count(groups.len())?;
    }
    groups.iter().try_for_each(|group| reading.add_curve(result_curve(group)))
}

fn is_on_one_curve(one: &Report, other: &Report) -> bool {
    let apart_from_level = |report: &Report| {
        let mut settings = Settings::parse(&report.experiment);
        for (key, _) in report.varied.iter().filter(|(key, _)| Axis::named(key).is_some()) {
            settings.remove(key);
        }
        settings
    };
    one.varied != other.varied
        && one.varied.curve_name() == other.varied.curve_name()
        && apart_from_level(one) == apart_from_level(other)
}

fn result_curve(reports: &[&Report]) -> Curve {
    let report = reports[0];
    let mut label = report.varied.curve_name();
    if label.is_empty()
        && let Ok(experiment) = report.experiment.parse::<Experiment>()
    {
        label = experiment.title();
    }
    if let Some([index, count]) = report.shard {
        label += &format!(", shard {index}/{count}");
    }
    if reports.iter().any(|report| !report.finished) {
        label += ", unfinished";
    }
    let points = reports.iter().flat_map(|report| &report.points).map(CurvePoint::of_report);
    Curve { label, points: points.collect(), experiment: Some(report.experiment.clone()) }
}

fn digitized(datasets: &[Value], reading: &mut Reading) -> Result<Vec<Table>, String> {
    let mut tables = Vec::new();
    for (json, dataset) in datasets.iter().zip(1..) {
        let mut rows = Vec::new();
        for (json, point) in json["data"].as_array().into_iter().flatten().zip(1..) {
            let place = Place::Point { dataset, point };
            // Its "x" and "y" are pixels.
            let Some([level, rate]) = json["value"].as_array().map(Vec::as_slice) else {
                return Err(format!(
                    "{place} has no X and Y value; calibrate the axes as an XY plot"
                ));
            };
            rows.push(Row { place, cells: vec![cell(level), cell(rate)] });
        }
        let Some(first) = rows.first() else {
            reading.note(format!("Dataset {dataset} is empty."));
            continue;
        };
        let label = json["name"].as_str().unwrap_or("").to_owned();
        tables.push(Table::new(label, first.place, vec!["X".to_owned(), "Y".to_owned()], rows));
    }
    Ok(tables)
}

fn cell(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}
