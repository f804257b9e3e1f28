//! The raw counts behind the error plot, under the names that the command gives them.

use dirtypaper::Experiment;
use dirtypaper::results::{Curve, CurvePoint};
use dirtypaper::simulation::PointReport;

use crate::plot::{Cell, Table};

type Column = (&'static str, fn(&PointReport) -> Option<f64>);

const COLUMNS: [Column; 13] = [
    ("snr_db", |point| point.snr_db),
    ("ebn0_db", |point| point.ebn0_db),
    ("vnr_db", |point| point.vnr_db),
    ("frames", |point| Some(point.frames as f64)),
    ("frame_errors", |point| Some(point.frame_errors as f64)),
    ("bits", |point| Some(point.bits? as f64)),
    ("bit_errors", |point| Some(point.bit_errors? as f64)),
    ("fer", |point| point.fer),
    ("fer_low", |point| Some(point.fer_interval?[0])),
    ("fer_high", |point| Some(point.fer_interval?[1])),
    ("ber", |point| point.ber),
    ("ber_low", |point| Some(point.ber_interval?[0])),
    ("ber_high", |point| Some(point.ber_interval?[1])),
];

pub fn table() -> Table {
    let headings = ["curve"].into_iter().chain(COLUMNS.map(|(name, _)| name)).chain(["experiment"]);
    Table { headings: headings.map(str::to_owned).collect(), rows: Vec::new() }
}

pub fn row(name: &str, experiment: &Experiment, point: &PointReport) -> Vec<Cell> {
    let mut settings = experiment.settings();
    if let Some(level_db) = point.level_db(experiment.axis()) {
        settings.set(experiment.axis().key().name, &level_db.to_string());
    }
    let numbers = COLUMNS.map(|(_, pick)| Cell::Number(pick(point)));
    [Cell::Text(name.to_owned())]
        .into_iter()
        .chain(numbers)
        .chain([Cell::Text(settings.to_string())])
        .collect()
}

pub fn loaded_row(curve: &Curve, point: &CurvePoint) -> Vec<Cell> {
    let number = |name: &str| {
        Cell::Number(
            point
                .field(name)
                .or(point.field("error_rate").filter(|_| ["fer", "ber"].contains(&name))),
        )
    };
    [Cell::Text(curve.label.clone())]
        .into_iter()
        .chain(COLUMNS.map(|(name, _)| number(name)))
        .chain([Cell::Text(curve.experiment.clone().unwrap_or_default())])
        .collect()
}
