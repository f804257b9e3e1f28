//! Runs experiments and compares their counts with expectations.

use dirtypaper::simulation::PointReport;
use dirtypaper::{Experiment, Simulator};

pub fn experiment(text: &str) -> Experiment {
    text.parse().unwrap_or_else(|refusal| panic!("{text}: {refusal}"))
}

pub fn measure(text: &str, frames: u64) -> PointReport {
    let experiment = experiment(text);
    let mut simulator = Simulator::new(&experiment);
    let point = simulator.operating_point(experiment.levels_db()[0]);
    PointReport::new(&experiment, &point, &simulator.run(&point, 0..frames), 0.0)
}

/// By how many standard errors the frame error rate differs from `expected`, which was itself
/// measured on `expected_frames` frames.
pub fn deviation(report: &PointReport, expected: f64, expected_frames: f64) -> f64 {
    let variance =
        expected * (1.0 - expected) * (1.0 / report.frames as f64 + 1.0 / expected_frames);
    (report.fer.unwrap() - expected).abs() / variance.sqrt()
}

pub fn gaussian_tail(x: f64) -> f64 {
    0.5 * libm::erfc(x / 2f64.sqrt())
}
