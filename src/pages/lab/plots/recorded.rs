//! The recorded curves that lie beneath the live ones.

use dirtypaper::Experiment;

use super::curve_name;
use crate::pages::lab::records;
use crate::session::{Progress, Role, Session};
use crate::state::LabState;

/// Past the last errors, more bounds would only repeat how few frames were recorded.
const BOUNDS_SHOWN: usize = 3;

pub struct Recorded<'a> {
    /// That of the live curve.
    pub role: Role,
    pub name: String,
    pub experiment: &'a Experiment,
    pub points: Vec<Progress>,
}

/// The records of the current curve and of the pins, if the plot shows error rates.
pub fn curves<'a>(state: &LabState, session: &'a Session) -> Vec<Recorded<'a>> {
    let mut curves: Vec<Recorded> = Vec::new();
    if session.readout.measure().is_none() {
        return curves;
    }
    for (role, curve) in session.curves() {
        let experiment = &curve.experiment;
        if role.is_baseline() || curves.iter().any(|known| known.experiment == experiment) {
            continue;
        }
        let reports = records::points_of(experiment);
        let last_with_errors = reports.iter().rposition(|report| report.frame_errors > 0);
        let shown = last_with_errors.map_or(0, |last| last + 1) + BOUNDS_SHOWN;
        let mut points = Vec::new();
        for report in reports.into_iter().take(shown) {
            let Some(level_db) = report.level_db(experiment.axis()) else { continue };
            let mut point = Progress::new(level_db);
            point.report = Some(report);
            points.push(point);
        }
        if !points.is_empty() {
            let name = format!("{}, recorded", curve_name(state, role));
            curves.push(Recorded { role, name, experiment, points });
        }
    }
    curves
}
