//! The interval of a mean, from the scatter between the batches that make it up.

use super::student;

/// The means of independent batches of frames, which may differ in size.
///
/// ```
/// let mut power = dirtypaper::simulation::BatchMeans::default();
/// power.add(0.9, 100);
/// assert_eq!(power.margin(), None);
/// power.add(1.1, 300);
/// assert!((power.mean().unwrap() - 1.05).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BatchMeans {
    batches: u64,
    frames: u64,
    mean: f64,
    /// The sum over batches of their frames times their squared distance from the mean.
    scatter: f64,
}

impl BatchMeans {
    /// Takes in a batch of `frames` frames whose values have this `mean`.
    pub fn add(&mut self, mean: f64, frames: u64) {
        if frames == 0 {
            return;
        }
        self.batches += 1;
        self.frames += frames;
        let step = mean - self.mean;
        self.mean += step * frames as f64 / self.frames as f64;
        self.scatter += frames as f64 * step * (mean - self.mean);
    }

    /// The batches so far.
    pub fn batches(&self) -> u64 {
        self.batches
    }

    /// The mean over all frames, if there are any.
    pub fn mean(&self) -> Option<f64> {
        (self.batches > 0).then_some(self.mean)
    }

    /// Half the width of the mean's 95 % interval, by Student's law. It takes two batches.
    pub fn margin(&self) -> Option<f64> {
        let freedom = self.batches.checked_sub(1).filter(|&freedom| freedom > 0)?;
        let frame_variance = self.scatter.max(0.0) / freedom as f64;
        Some(student(freedom) * (frame_variance / self.frames as f64).sqrt())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Experiment, Simulator};

    #[test]
    fn the_interval_covers_the_true_power_in_nineteen_runs_of_twenty() {
        let experiment: Experiment = "lattice=A2".parse().unwrap();
        let mut simulator = Simulator::new(&experiment);
        let point = simulator.operating_point(10.0);
        let runs = 400;
        let mut covered = 0;
        let mut next_frame = 0;
        for _ in 0..runs {
            let mut power = BatchMeans::default();
            for frames in [30, 90, 270, 270] {
                let tally = simulator.run(&point, next_frame..next_frame + frames);
                power.add(tally.energy() / (2 * frames) as f64, frames);
                next_frame += frames;
            }
            covered += u32::from((power.mean().unwrap() - 1.0).abs() < power.margin().unwrap());
        }
        // 380 are expected, with a standard deviation of 4.4.
        assert!((366..=394).contains(&covered), "{covered} of {runs}");
    }
}
