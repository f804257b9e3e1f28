//! A range of frames, worked through in short turns so that a caller can pause or give up.

use std::ops::Range;

use super::{OperatingPoint, Probe, Simulator, Tally};

/// The frames still to run, and the count so far. A simulator works on one job at a time.
#[derive(Clone, Debug)]
pub struct Job {
    frames: Range<u64>,
    most_errors: u64,
    tally: Tally,
    /// The iterations done on the batch in hand, if there is one.
    iteration: Option<u32>,
}

impl Job {
    /// A job that has not started.
    pub fn new(frames: Range<u64>) -> Self {
        Self { frames, most_errors: u64::MAX, tally: Tally::default(), iteration: None }
    }

    /// Stops with the frame that brings the frame errors to `most_errors`.
    pub fn until(self, most_errors: u64) -> Self {
        Self { most_errors, ..self }
    }

    /// The frames counted so far.
    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// The turns done on the frames in hand, while a decoder is at work. An iterative one takes an iteration a turn.
    pub fn iteration(&self) -> Option<u32> {
        self.iteration
    }

    /// Whether every frame is counted.
    pub fn is_done(&self) -> bool {
        self.frames.is_empty() || self.tally.frame_errors >= self.most_errors
    }

    /// The batch that comes next, and the part of it that belongs to the job.
    fn next_batch(&self, size: u64) -> (u64, Range<usize>) {
        let batch = self.frames.start / size;
        let within = |frame: u64| (frame - batch * size).min(size) as usize;
        (batch, within(self.frames.start)..within(self.frames.end))
    }
}

impl Simulator {
    /// Does one turn of `job`: a batch of frames, or one iteration of its decoding. `probe` records
    /// the signals of the frames that are counted.
    pub fn advance(&mut self, point: &OperatingPoint, job: &mut Job, probe: Option<&mut Probe>) {
        if job.is_done() {
            return;
        }
        let (batch, within) = job.next_batch(self.experiment().frames_per_batch());
        let goes_on = match job.iteration {
            None => self.link.send_batch(point, batch),
            Some(_) => self.link.iterate(),
        };
        job.iteration = goes_on.then(|| job.iteration.map_or(0, |done| done + 1));
        if !goes_on {
            self.link.count(point, within.clone(), job.most_errors, &mut job.tally);
            job.frames.start += within.len() as u64;
            if let Some(probe) = probe {
                probe.record(&self.link, point, within);
            }
        }
    }

    /// Records the signals of the frames that `job` is still decoding, with no errors marked.
    pub fn preview(&self, point: &OperatingPoint, job: &Job, probe: &mut Probe) {
        if job.iteration.is_some() {
            probe.record(&self.link, point, job.next_batch(self.experiment().frames_per_batch()).1);
            probe.samples.iter_mut().for_each(|sample| sample.wrong = false);
        }
    }

    pub(super) fn finish(
        &mut self,
        point: &OperatingPoint,
        mut job: Job,
        mut probe: Option<&mut Probe>,
    ) -> Tally {
        while !job.is_done() {
            self.advance(point, &mut job, probe.as_deref_mut());
        }
        job.tally
    }
}
