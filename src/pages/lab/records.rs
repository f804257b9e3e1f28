//! The curves that `scripts/record-presets` has recorded. They are fetched when one is wanted.

use std::cell::RefCell;
use std::sync::LazyLock;

use dirtypaper::simulation::{PointReport, Report};
use dirtypaper::{Experiment, Settings};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::Callback;

use crate::browser::fetch_listed;
use crate::schemes::PRESET_FAMILIES;
use crate::state::LabState;

/// What all points of a curve share: its keys, but for those that choose the points and their
/// length.
#[derive(Debug, PartialEq)]
struct CurveKeys(Settings);

impl CurveKeys {
    fn of(experiment: &Experiment) -> Self {
        let mut settings = experiment.settings();
        for key in [experiment.axis().key().name, "sweep", "frames"] {
            settings.remove(key);
        }
        Self(settings)
    }

    /// The current curve and the pins.
    fn all_of(state: &LabState) -> impl Iterator<Item = Self> {
        let pinned = state.pins.iter().map(|pin| &pin.experiment);
        [&state.experiment].into_iter().chain(pinned).map(|experiment| Self::of(experiment))
    }
}

/// The curves that may have a record, which is known without the file.
static OF_SLOW_PRESETS: LazyLock<Vec<CurveKeys>> = LazyLock::new(|| {
    let presets = PRESET_FAMILIES.iter().flat_map(|family| family.presets);
    let mut curves = Vec::new();
    for preset in presets.filter(|preset| preset.is_recorded) {
        curves.extend(CurveKeys::all_of(&preset.state()));
    }
    curves
});

struct Record {
    curve: CurveKeys,
    points: Vec<PointReport>,
}

#[derive(Default)]
enum Shelf {
    #[default]
    Empty,
    Fetching,
    Failed,
    Full(Vec<Record>),
}

thread_local! {
    static SHELF: RefCell<Shelf> = RefCell::default();
}

fn read(json: &str) -> Option<Vec<Record>> {
    let reports: Vec<Report> = serde_json::from_str(json).ok()?;
    let record = |report: Report| {
        let curve = CurveKeys::of(&report.experiment.parse().ok()?);
        Some(Record { curve, points: report.points })
    };
    reports.into_iter().map(record).collect()
}

async fn fetch() -> Option<Vec<Record>> {
    let response = fetch_listed("recorded-curves").await.ok()?;
    read(&JsFuture::from(response.text().ok()?).await.ok()?.as_string()?)
}

/// Fetches the records if `state` may have one, and then calls `on_arrival`.
pub fn request(state: &LabState, on_arrival: &Callback<()>) {
    let is_wanted = || CurveKeys::all_of(state).any(|curve| OF_SLOW_PRESETS.contains(&curve));
    SHELF.with_borrow_mut(|shelf| match shelf {
        Shelf::Empty if is_wanted() => {
            *shelf = Shelf::Fetching;
            let on_arrival = on_arrival.clone();
            spawn_local(async move {
                SHELF.set(fetch().await.map_or(Shelf::Failed, Shelf::Full));
                on_arrival.emit(());
            });
        }
        // The next slow preset tries again.
        Shelf::Failed if !is_wanted() => *shelf = Shelf::Empty,
        _ => {}
    });
}

/// Whether the file was wanted, and could not be fetched.
pub fn are_missing() -> bool {
    SHELF.with_borrow(|shelf| matches!(shelf, Shelf::Failed))
}

/// The recorded points of the curve of `experiment` that lie within its sweep.
pub fn points_of(experiment: &Experiment) -> Vec<PointReport> {
    SHELF.with_borrow(|shelf| match shelf {
        Shelf::Full(records) => find(records, experiment),
        _ => Vec::new(),
    })
}

fn find(records: &[Record], experiment: &Experiment) -> Vec<PointReport> {
    /// Far less than a step of a sweep, and far more than the rounding between two axes.
    const SLACK_DB: f64 = 1e-6;

    let curve = CurveKeys::of(experiment);
    let Some(record) = records.iter().find(|record| record.curve == curve) else {
        return Vec::new();
    };
    let sweep = experiment.sweep_db();
    let low_db = sweep.iter().copied().fold(f64::MAX, f64::min) - SLACK_DB;
    let high_db = sweep.iter().copied().fold(f64::MIN, f64::max) + SLACK_DB;
    let is_within = |point: &&PointReport| {
        let level_db = point.level_db(experiment.axis());
        level_db.is_some_and(|level_db| (low_db..=high_db).contains(&level_db))
    };
    record.points.iter().filter(is_within).cloned().collect()
}

#[cfg(test)]
mod tests {
    use dirtypaper::Simulator;

    use super::*;

    const FILE: &str = include_str!("../../../static/recorded-curves.json");

    #[test]
    fn each_record_has_its_preset_and_each_slow_preset_four_points() {
        let records = read(FILE).unwrap();
        for record in &records {
            assert!(OF_SLOW_PRESETS.contains(&record.curve), "{}", record.curve.0);
            assert!(record.points.iter().all(PointReport::is_consistent), "{}", record.curve.0);
        }
        let presets = PRESET_FAMILIES.iter().flat_map(|family| family.presets);
        for preset in presets.filter(|preset| preset.is_recorded) {
            let state = preset.state();
            let mut curves =
                state.pins.iter().map(|pin| &pin.experiment).chain([&state.experiment]);
            assert!(curves.any(|curve| find(&records, curve).len() >= 4), "{}", preset.name);
        }
    }

    #[test]
    fn a_record_follows_its_curve_and_no_other() {
        let records = read(FILE).unwrap();
        let points = |changes: &str| {
            let text = format!("scheme=ra alpha=0.4 {changes}");
            find(&records, &text.parse().unwrap()).len()
        };
        assert_eq!(points("ebn0=3 frames=1"), 7);
        assert_eq!(points("snr=-2"), 7);
        assert_eq!(points("ebn0=1 sweep=1:0.05:1.2"), 3);
        for changed in ["seed=2", "block=60001", "strength=19", "iterations=100"] {
            assert_eq!(points(changed), 0, "{changed}");
        }
    }

    #[test]
    fn a_recorded_point_is_what_the_engine_counts() {
        let reports: Vec<Report> = serde_json::from_str(FILE).unwrap();
        let report = reports.iter().find(|report| report.experiment.contains("tail=sent")).unwrap();
        let experiment: Experiment = report.experiment.parse().unwrap();
        let recorded = &report.points[0];
        assert!(recorded.frame_errors > 0);
        let mut simulator = Simulator::new(&experiment);
        let point = simulator.operating_point(experiment.levels_db()[0]);
        let tally = simulator.run(&point, 0..recorded.frames);
        assert_eq!(PointReport::new(&experiment, &point, &tally, recorded.seconds), *recorded);
    }
}
