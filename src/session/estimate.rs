//! Reads a point: its value of a readout, and how well that is known.

use dirtypaper::simulation::{BatchMeans, Measure, PointReport};
use dirtypaper::to_db;

use super::progress::Progress;
use crate::compute::FramesResponse;
use crate::state::Readout;

/// With fewer slices, their scatter says too little to stop on.
const LEAST_SLICES: u64 = 8;
/// An error rate's interval can be ten times as wide as a mean's, and look as good.
const MEAN_WIDTH_FACTOR: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    /// At 95 %. A mean has none after a single slice.
    pub interval: Option<[f64; 2]>,
}

impl Estimate {
    pub fn of_rate(measure: Measure, report: &PointReport) -> Option<Self> {
        measure.rate(report).map(|(value, interval)| Self { value, interval: Some(interval) })
    }

    fn of_mean(value: f64, means: &BatchMeans) -> Self {
        let around = |margin: f64| [(value - margin).max(value / 1000.0), value + margin];
        Self { value, interval: means.margin().map(around) }
    }

    fn map(self, change: impl Fn(f64) -> f64) -> Self {
        let ordered = |[a, b]: [f64; 2]| [a.min(b), a.max(b)];
        let interval = self.interval.map(|ends| ordered(ends.map(&change)));
        Self { value: change(self.value), interval }
    }
}

/// The readouts that are means, slice by slice.
#[derive(Default)]
pub struct Means {
    power: BatchMeans,
    noise: BatchMeans,
    effort: BatchMeans,
}

impl Means {
    /// Takes in the slice that led from the report `before` to that `after`.
    pub fn add(
        &mut self,
        before: Option<&PointReport>,
        after: &PointReport,
        slice: &FramesResponse,
    ) {
        let frames = slice.tally.frames;
        let of_slice = |mean: fn(&PointReport) -> Option<f64>| {
            let sum = |report: &PointReport| Some(mean(report)? * report.frames as f64);
            Some((sum(after)? - before.and_then(sum).unwrap_or(0.0)) / frames as f64)
        };
        if let Some(power) = of_slice(|report| report.transmit_power) {
            self.power.add(power, frames);
        }
        if let Some(effort) = of_slice(effort) {
            self.effort.add(effort, frames);
        }
        if let Some(noise) = slice.probe.as_ref().and_then(|probe| probe.noise.mean_square()) {
            self.noise.add(noise, frames);
        }
    }

    pub fn has_noise(&self) -> bool {
        self.noise.batches() > 0
    }
}

fn effort(report: &PointReport) -> Option<f64> {
    report.computations.or(report.iterations)
}

impl Progress {
    pub fn estimate(&self, readout: Readout) -> Option<Estimate> {
        let report = self.report.as_ref()?;
        let Means { power, noise, effort: work } = &self.means;
        match readout {
            Readout::Errors(measure) => Estimate::of_rate(measure, report),
            Readout::Power => Some(Estimate::of_mean(report.transmit_power?, power)),
            Readout::ShapingGain => {
                let (sent, gain_db) = report.transmit_power.zip(report.shaping_gain_db)?;
                Some(Estimate::of_mean(sent, power).map(|power| gain_db - to_db(power / sent)))
            }
            Readout::Noise => Some(Estimate::of_mean(noise.mean()?.max(1e-40), noise).map(to_db)),
            Readout::Effort => Some(Estimate::of_mean(effort(report)?, work)),
            Readout::AchievableRate => {
                let value = self.expectation?.achievable_rate?;
                Some(Estimate { value, interval: Some([value; 2]) })
            }
        }
    }

    /// What theory gives for `readout`, where we have it.
    pub fn expected(&self, readout: Readout) -> Option<f64> {
        let expectation = self.expectation.as_ref()?;
        match readout {
            Readout::Errors(measure) => expectation.error_rate(measure),
            Readout::Power => expectation.transmit_power,
            Readout::Noise => expectation.noise_power.map(to_db),
            Readout::ShapingGain | Readout::Effort | Readout::AchievableRate => None,
        }
    }

    /// How wide the interval of `readout` looks, from 0 to 1.
    pub(super) fn width(&self, readout: Readout) -> f64 {
        let means = match readout {
            Readout::Errors(measure) => {
                let rate = self.report.as_ref().and_then(|report| measure.rate(report));
                return rate.map_or(1.0, |(_, [lower, upper])| (upper - lower) / upper);
            }
            Readout::Power | Readout::ShapingGain => &self.means.power,
            Readout::Noise => &self.means.noise,
            Readout::Effort => &self.means.effort,
            Readout::AchievableRate => return 0.0,
        };
        match means.mean().zip(means.margin()) {
            Some((mean, margin)) if means.batches() >= LEAST_SLICES => {
                (MEAN_WIDTH_FACTOR * 2.0 * margin / mean.max(1e-40)).min(1.0)
            }
            _ => 1.0,
        }
    }
}
