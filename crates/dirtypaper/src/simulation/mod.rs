//! Running an experiment: frames, tallies, intervals, and the probe that the plots draw from.

mod dispersion;
mod filters;
mod histogram;
mod interval;
mod limit;
mod link;
mod point;
mod probe;
mod report;
mod scene;
mod tally;

use std::ops::Range;

pub use filters::Filters;
pub use histogram::Histogram;
pub use limit::SchemeLimit;
pub use point::OperatingPoint;
pub use probe::{Probe, Sample};
pub use report::{PointReport, Report};
pub use scene::{NoiseTheory, Scene};
pub use tally::Tally;

use crate::Experiment;
use link::Link;

/// Runs the frames of one experiment at any operating point, reusing its buffers.
pub struct Simulator {
    link: Link,
    /// The power of the shaping cell, or of the constellation if there is no modulo.
    nominal_power: f64,
}

impl Simulator {
    /// Builds the experiment's transmitter and receiver.
    pub fn new(experiment: &Experiment) -> Self {
        let mut link = Link::new(experiment);
        Self { nominal_power: link.nominal_power(), link }
    }

    /// The experiment that it runs.
    pub fn experiment(&self) -> &Experiment {
        &self.link.experiment
    }

    /// Counts the errors in `frames`. Tallies of adjoining ranges add up to that of their union.
    pub fn run(&mut self, point: &OperatingPoint, frames: Range<u64>) -> Tally {
        self.run_until(point, frames, u64::MAX)
    }

    /// As [`Self::run`], but stops with the frame that brings the frame errors to `most_errors`.
    pub fn run_until(
        &mut self,
        point: &OperatingPoint,
        frames: Range<u64>,
        most_errors: u64,
    ) -> Tally {
        let mut tally = Tally::default();
        for (batch, within) in self.batches(frames) {
            if tally.frame_errors >= most_errors {
                break;
            }
            self.link.run_batch(point, batch);
            self.link.count(point, within, most_errors, &mut tally);
        }
        tally
    }

    /// As [`Self::run`], while `probe` records the signals of the frames that are counted.
    pub fn run_probed(
        &mut self,
        point: &OperatingPoint,
        frames: Range<u64>,
        probe: &mut Probe,
    ) -> Tally {
        let mut tally = Tally::default();
        for (batch, within) in self.batches(frames) {
            self.link.run_batch(point, batch);
            self.link.count(point, within.clone(), u64::MAX, &mut tally);
            probe.record(&self.link, point, within);
        }
        tally
    }

    /// Each batch that `frames` touches, with the part of it that lies inside.
    fn batches(&self, frames: Range<u64>) -> impl Iterator<Item = (u64, Range<usize>)> + use<> {
        let size = self.experiment().frames_per_batch();
        let batches =
            if frames.is_empty() { 0..0 } else { frames.start / size..frames.end.div_ceil(size) };
        batches.map(move |batch| {
            let within = |frame: u64| frame.saturating_sub(batch * size).min(size) as usize;
            (batch, within(frames.start)..within(frames.end))
        })
    }
}
