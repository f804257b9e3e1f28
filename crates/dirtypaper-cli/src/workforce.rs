//! Spreads the frames of a point over threads, with counts that do not depend on how many.

use std::ops::Range;
use std::time::{Duration, Instant};

use dirtypaper::{Experiment, OperatingPoint, Simulator, Tally};

/// Rounds grow until they last this long, which keeps both the overhead and the overshoot small.
const ROUND: Duration = Duration::from_millis(40);

/// Where a point starts, and when it stops.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Limits {
    pub first_frame: u64,
    pub frames: Option<u64>,
    pub errors: Option<u64>,
    pub seconds: Option<f64>,
}

impl Limits {
    /// The share that is used of the nearest limit.
    pub fn share_used(&self, tally: &Tally, seconds: f64) -> f64 {
        let shares = [
            self.frames
                .map(|frames| if frames == 0 { 1.0 } else { tally.frames as f64 / frames as f64 }),
            self.errors.map(|errors| tally.frame_errors as f64 / errors as f64),
            self.seconds.map(|most| seconds / most),
        ];
        shares.into_iter().flatten().fold(0.0, f64::max)
    }
}

pub struct Workforce {
    /// One for each thread, built when the thread first has work.
    simulators: Vec<Option<Simulator>>,
    experiment: Experiment,
    /// The batches that each thread gets in the next round.
    share: u64,
}

impl Workforce {
    pub fn new(experiment: &Experiment, threads: usize) -> Self {
        Self {
            simulators: (0..threads).map(|_| None).collect(),
            experiment: experiment.clone(),
            share: 1,
        }
    }

    pub fn operating_point(&mut self, level_db: f64) -> OperatingPoint {
        self.share = 1;
        self.first().operating_point(level_db)
    }

    fn first(&mut self) -> &mut Simulator {
        self.simulators[0].get_or_insert_with(|| Simulator::new(&self.experiment))
    }

    /// Adds the next frames to `total`, stopping at a limit of frames or errors.
    pub fn run_round(&mut self, point: &OperatingPoint, limits: &Limits, total: &mut Tally) {
        let (start, batch, next) =
            (Instant::now(), self.experiment.frames_per_batch(), limits.first_frame + total.frames);
        let end = limits.frames.map_or(u64::MAX, |frames| limits.first_frame + frames);
        let boundary = |index: u64| ((next / batch + index * self.share) * batch).clamp(next, end);
        let ranges =
            (0..self.simulators.len() as u64).map(|index| boundary(index)..boundary(index + 1));
        let ranges: Vec<Range<u64>> = ranges.filter(|range| !range.is_empty()).collect();
        for (tally, range) in self.run_ranges(point, &ranges).into_iter().zip(ranges) {
            // The range with the last error is run again, to stop on its very frame.
            let wanted = limits.errors.unwrap_or(u64::MAX) - total.frame_errors;
            if tally.frame_errors >= wanted {
                *total += self.first().run_until(point, range, wanted);
                break;
            }
            *total += tally;
        }
        if start.elapsed() < ROUND {
            self.share *= 2;
        }
    }

    fn run_ranges(&mut self, point: &OperatingPoint, ranges: &[Range<u64>]) -> Vec<Tally> {
        let experiment = &self.experiment;
        std::thread::scope(|scope| {
            let start = |(simulator, range): (_, &Range<u64>)| {
                let (simulator, range): (&mut Option<Simulator>, _) = (simulator, range.clone());
                scope.spawn(move || {
                    simulator.get_or_insert_with(|| Simulator::new(experiment)).run(point, range)
                })
            };
            let threads: Vec<_> = self.simulators.iter_mut().zip(ranges).map(start).collect();
            threads
                .into_iter()
                .map(|thread| thread.join().expect("a simulation thread failed"))
                .collect()
        })
    }
}

/// The frames of each point that shard I of N runs.
pub fn share([index, count]: [u32; 2], frames: u64) -> Range<u64> {
    let boundary = |index: u32| (u128::from(frames) * u128::from(index) / u128::from(count)) as u64;
    boundary(index - 1)..boundary(index)
}
