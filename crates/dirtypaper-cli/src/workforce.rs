//! Spreads the frames of a point over threads, with counts that do not depend on how many.

use std::ops::Range;
use std::time::{Duration, Instant};

use dirtypaper::{Experiment, OperatingPoint, Simulator, Tally};

/// Rounds grow until they last this long, which keeps both the overhead and the overshoot small.
const ROUND: Duration = Duration::from_millis(40);

/// When a point stops.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Limits {
    pub frames: Option<u64>,
    pub errors: Option<u64>,
    pub seconds: Option<f64>,
}

impl Limits {
    /// The share that is used of the nearest limit.
    pub fn share_used(&self, tally: &Tally, elapsed: Duration) -> f64 {
        let shares = [
            self.frames.map(|frames| tally.frames as f64 / frames as f64),
            self.errors.map(|errors| tally.frame_errors as f64 / errors as f64),
            self.seconds.map(|seconds| elapsed.as_secs_f64() / seconds),
        ];
        shares.into_iter().flatten().fold(0.0, f64::max)
    }
}

pub struct Workforce {
    /// One for each thread, built when the thread first has work.
    simulators: Vec<Option<Simulator>>,
    experiment: Experiment,
}

impl Workforce {
    pub fn new(experiment: &Experiment, threads: usize) -> Self {
        Self { simulators: (0..threads).map(|_| None).collect(), experiment: experiment.clone() }
    }

    pub fn operating_point(&mut self, level_db: f64) -> OperatingPoint {
        self.first().operating_point(level_db)
    }

    fn first(&mut self) -> &mut Simulator {
        self.simulators[0].get_or_insert_with(|| Simulator::new(&self.experiment))
    }

    /// Runs frames from 0 until a limit is met, and tells `progress` after each round.
    pub fn run(
        &mut self,
        point: &OperatingPoint,
        limits: &Limits,
        mut progress: impl FnMut(&Tally, Duration),
    ) -> (Tally, Duration) {
        let start = Instant::now();
        let (most_frames, most_errors) =
            (limits.frames.unwrap_or(u64::MAX), limits.errors.unwrap_or(u64::MAX));
        let mut share = self.experiment.frames_per_batch();
        let mut total = Tally::default();
        loop {
            let round = Instant::now();
            let boundary = |index: u64| (total.frames + index * share).min(most_frames);
            let ranges =
                (0..self.simulators.len() as u64).map(|index| boundary(index)..boundary(index + 1));
            let ranges: Vec<Range<u64>> = ranges.filter(|range| !range.is_empty()).collect();
            for (tally, range) in self.run_round(point, &ranges).into_iter().zip(ranges) {
                // The range with the last error is run again, to stop on its very frame.
                let wanted = most_errors - total.frame_errors;
                if tally.frame_errors >= wanted {
                    total += self.first().run_until(point, range, wanted);
                    break;
                }
                total += tally;
            }
            progress(&total, start.elapsed());
            if limits.share_used(&total, start.elapsed()) >= 1.0 {
                return (total, start.elapsed());
            }
            if round.elapsed() < ROUND {
                share *= 2;
            }
        }
    }

    fn run_round(&mut self, point: &OperatingPoint, ranges: &[Range<u64>]) -> Vec<Tally> {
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
