//! Any result file is refused, or can be added up and written again.
#![no_main]

use dirtypaper::simulation::Report;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = (dirtypaper::Settings::of_file(text), dirtypaper::results::read_curves(text));
    let Ok(report) = Report::from_json(text) else { return };
    for point in &report.points {
        let mut tally = point.tally();
        tally += point.tally();
    }
    assert_eq!(Report::from_json(&serde_json::to_string(&report).unwrap()), Ok(report));
});
