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

/// Asserts that the bit error rate crosses `ber` within 0.1 dB of `snr_db`, or 0.15 dB at 1e-5.
///
/// That is about 20 % of the rate, or 40 % at 1e-5, and `frames` is chosen for a standard error
/// of under half as much.
#[track_caller]
pub fn assert_reaches(text: &str, ber: f64, snr_db: f64, frames: u64) {
    let tolerance_db = if ber < 1e-4 { 0.15 } else { 0.1 };
    let [worse, better] = [-tolerance_db, tolerance_db]
        .map(|shift_db| measure(&format!("{text} snr={}", snr_db + shift_db), frames).ber.unwrap());
    assert!(better < ber && ber < worse, "{text}: {better} to {worse}");
}
