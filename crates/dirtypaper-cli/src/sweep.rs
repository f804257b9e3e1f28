//! Runs the points of experiments, each until a limit ends it.

use std::time::Instant;

use dirtypaper::simulation::{PointReport, Report};
use dirtypaper::{Experiment, OperatingPoint, Tally};

use crate::checkpoint::Checkpoint;
use crate::scheduler::Scheduler;
use crate::stopping::Limits;
use crate::{interrupt, messages, progress};

/// Why a point has not met its limit.
pub enum Stop {
    Interrupted,
    /// Its pilot run took more than the time allowed.
    SlowPilot,
}

/// An experiment to run.
pub struct Task<'a> {
    /// Of its result among those of the run, which has gaps too.
    pub place: usize,
    pub experiment: &'a Experiment,
    pub limits: Limits,
}

impl Task<'_> {
    pub fn points(&self) -> usize {
        self.experiment.levels_db().len()
    }

    /// How a message refers to the point at `index`.
    pub fn point_name(&self, reports: &[Report], index: usize) -> String {
        let level_db = self.experiment.levels_db()[index];
        match reports[self.place].varied.curve_name().as_str() {
            "" => format!("{level_db} dB"),
            name => format!("{level_db} dB with {name}"),
        }
    }
}

pub struct Sweep {
    pub scheduler: Scheduler,
    pub checkpoint: Option<Checkpoint>,
    pub reports: Vec<Report>,
}

impl Sweep {
    /// Takes the point at `index` from whatever the report holds of it to its limit.
    pub fn run_point(&mut self, task: &Task, index: usize) -> Result<(), Stop> {
        let bar = progress::Bar::new(self.heading(task, index));
        let point = self.operating_point(task, task.experiment.levels_db()[index])?;

        let earlier = self.reports[task.place].points.get(index);
        let mut tally = earlier.map_or_else(Tally::default, PointReport::tally);
        let earlier_seconds = earlier.map_or(0.0, |point| point.seconds);
        let start = Instant::now();
        let clock = || earlier_seconds + start.elapsed().as_secs_f64();
        let mut seconds = earlier_seconds;
        self.record(task, index, &point, &tally, seconds);
        while !task.limits.is_met(&tally, seconds) {
            if interrupt::is_requested() {
                return Err(Stop::Interrupted);
            }
            let most_seconds = task.limits.most_seconds(&tally);
            let is_over = || must_stop(clock(), most_seconds);
            self.scheduler.run_round(&point, &task.limits, &mut tally, is_over);
            seconds = clock();
            self.record(task, index, &point, &tally, seconds);
            bar.show(
                task.limits.share_used(&tally, seconds),
                format!("{} errors in {} frames", tally.frame_errors, tally.frames),
            );
            if let Some(checkpoint) = &mut self.checkpoint
                && checkpoint.is_due()
            {
                bar.suspend(|| checkpoint.save(&self.reports));
            }
        }
        Ok(())
    }

    fn heading(&self, task: &Task, index: usize) -> String {
        let name = task.point_name(&self.reports, index);
        let of_points = format!("{}/{}: {name}", index + 1, task.points());
        match self.reports.len() {
            1 => of_points,
            values => format!("value {}/{values}, point {of_points}", task.place + 1),
        }
    }

    fn operating_point(&mut self, task: &Task, level_db: f64) -> Result<OperatingPoint, Stop> {
        let start = Instant::now();
        let most_seconds = task.limits.most_pilot_seconds();
        let is_over = || must_stop(start.elapsed().as_secs_f64(), most_seconds);
        let point = self.scheduler.operating_point(level_db, is_over);
        if interrupt::is_requested() {
            return Err(Stop::Interrupted);
        }
        point.ok_or(Stop::SlowPilot)
    }

    fn record(
        &mut self,
        task: &Task,
        index: usize,
        point: &OperatingPoint,
        tally: &Tally,
        seconds: f64,
    ) {
        let latest = PointReport::new(task.experiment, point, tally, seconds);
        match self.reports[task.place].points.get_mut(index) {
            Some(earlier) => *earlier = latest,
            None => self.reports[task.place].points.push(latest),
        }
    }

    /// Says why the point at `index` has ended, if it has less than was asked for.
    pub fn explain(&self, task: &Task, index: usize) {
        let name = task.point_name(&self.reports, index);
        let PointReport { frames, frame_errors, .. } = self.reports[task.place].points[index];
        if frames == 0 && task.limits.seconds.is_some() {
            messages::warn(format_args!(
                "{name} has no counts, since --seconds ran out within its first frames; \
                 raise --seconds or take shorter frames"
            ));
        }
        if let Some(wanted) = task.limits.errors
            && let Some(frames_per_error) = task.limits.frames_per_error
            && frame_errors < wanted
        {
            messages::note(format_args!(
                "{name} stopped with {frame_errors} of {wanted} frame errors in {frames} \
                 frames, since --errors alone waits only {frames_per_error} frames for each error; \
                 to go further, add --frames N or --seconds S"
            ));
        }
    }
}

fn must_stop(seconds: f64, most_seconds: Option<f64>) -> bool {
    interrupt::is_requested() || most_seconds.is_some_and(|most| seconds >= most)
}
