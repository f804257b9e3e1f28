//! What a measured point tells the pointer.

use dirtypaper::Experiment;
use dirtypaper::experiment::Axis as Level;
use dirtypaper::simulation::PointReport;

use crate::format::{count, fixed, significant};
use crate::session::Progress;
use crate::state::Readout;

/// A place along the horizontal axis.
#[derive(Clone)]
pub struct Place {
    pub at: f64,
    pub words: String,
}

impl Place {
    /// That of a point on the axis `level`, if it has one there.
    pub fn on_level(level: Level, report: &PointReport) -> Option<Self> {
        let stated = |axis: Level| {
            Some(format!("{} {} dB", axis.key().label, fixed(report.level_db(axis)?, 2)))
        };
        let vnr = (level == Level::Vnr).then_some(Level::Vnr);
        let levels: Vec<String> =
            [Level::Snr, Level::Ebn0].into_iter().chain(vnr).filter_map(stated).collect();
        Some(Self { at: report.level_db(level)?, words: levels.join(", ") })
    }
}

pub fn describe(
    name: &str,
    place: &str,
    progress: &Progress,
    readout: Readout,
    experiment: &Experiment,
) -> Vec<String> {
    let mut lines = vec![name.to_owned(), place.to_owned()];
    let (Some(report), Some(estimate)) = (&progress.report, progress.estimate(readout)) else {
        return lines;
    };
    let number = |value: f64| match readout.measure() {
        Some(_) => significant(value),
        None => fixed(value, 3),
    };
    if readout == Readout::AchievableRate {
        lines.push(format!("{} bit/dim, calculated", number(estimate.value)));
        return lines;
    }
    let reach =
        |[lower, upper]: [f64; 2]| format!(" (95 %: {} to {})", number(lower), number(upper));
    lines.push(number(estimate.value) + &estimate.interval.map(reach).unwrap_or_default());
    lines.extend(progress.expected(readout).map(|value| format!("{} in theory", number(value))));
    if readout.measure().is_none() {
        lines.push(format!("{} over {} frames", readout.label(experiment), count(report.frames)));
        return lines;
    }
    lines.push(format!("{} errors in {} frames", count(report.frame_errors), count(report.frames)));
    if let Some((errors, bits)) = report.bit_errors.zip(report.bits) {
        lines.push(format!("{} errors in {} bits", count(errors), count(bits)));
    }
    if let Some(frames @ 1..) = report.gave_up {
        lines.push(format!("{} of the errors ran out of budget", count(frames)));
    }
    lines
}
