//! The frames of one point: which are counted, which are out with workers, and which come next.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use dirtypaper::simulation::PointReport;
use dirtypaper::{Experiment, Tally};

use crate::compute::FramesResponse;

pub struct Progress {
    /// Tells this run from an earlier one of the same point, whose slices may still come back.
    pub id: u64,
    pub level_db: f64,
    /// `None` until the first frames are back.
    pub report: Option<PointReport>,
    pub seconds: f64,
    pub slices_out: u32,
    tally: Tally,
    next_frame: u64,
    /// Frames that a worker was given and did not finish.
    returned: Vec<Range<u64>>,
}

impl Progress {
    pub fn new(level_db: f64) -> Self {
        static ISSUED: AtomicU64 = AtomicU64::new(0);
        Self {
            id: ISSUED.fetch_add(1, Ordering::Relaxed),
            level_db,
            report: None,
            seconds: 0.0,
            slices_out: 0,
            tally: Tally::default(),
            next_frame: 0,
            returned: Vec::new(),
        }
    }

    pub fn is_untouched(&self) -> bool {
        self.report.is_none() && self.slices_out == 0
    }

    pub fn has_frames_left(&self, experiment: &Experiment) -> bool {
        !self.returned.is_empty()
            || experiment.frames().is_none_or(|frames| self.next_frame < frames)
    }

    /// The frames that take about `seconds`: whole batches, and no more than thrice those so far.
    pub fn frames_in(&self, seconds: f64, experiment: &Experiment) -> u64 {
        let batch = experiment.frames_per_batch();
        let frames = (self.tally.frames as f64 * (seconds / self.seconds).min(3.0)) as u64;
        (self.next_frame + frames + 1).next_multiple_of(batch) - self.next_frame
    }

    pub fn take(&mut self, count: u64, experiment: &Experiment) -> Range<u64> {
        self.slices_out += 1;
        if let Some(Range { start, end }) = self.returned.pop() {
            let cut = end.min(start + count);
            self.returned.extend((cut < end).then_some(cut..end));
            return start..cut;
        }
        let start = self.next_frame;
        self.next_frame = (start + count).min(experiment.frames().unwrap_or(u64::MAX));
        start..self.next_frame
    }

    pub fn give_back(&mut self, frames: Range<u64>) {
        self.slices_out -= 1;
        self.returned.push(frames);
    }

    pub fn count(&mut self, response: &FramesResponse, experiment: &Experiment) {
        self.slices_out -= 1;
        self.tally += response.tally;
        self.seconds += response.seconds;
        self.report =
            Some(PointReport::new(experiment, &response.point, &self.tally, self.seconds));
    }
}
