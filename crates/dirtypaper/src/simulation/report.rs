//! Results in the form that the command prints and the page reads out.

use serde::{Deserialize, Serialize};

use super::{OperatingPoint, Tally, interval};
use crate::experiment::Axis;
use crate::{Experiment, to_db};

/// The result of a run, with all that is needed to repeat it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The experiment's full text.
    pub experiment: String,
    /// The version of the engine.
    pub version: String,
    /// Information bits per real dimension; an unbounded lattice has none.
    pub rate: Option<f64>,
    /// One entry for each operating point.
    pub points: Vec<PointReport>,
}

impl Report {
    /// Gathers the points of `experiment`.
    pub fn new(experiment: &Experiment, points: Vec<PointReport>) -> Self {
        Self {
            experiment: experiment.to_string(),
            version: crate::VERSION.to_owned(),
            rate: (!experiment.is_unbounded()).then(|| experiment.rate()),
            points,
        }
    }
}

/// The result at one operating point. A value that does not apply is `None`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PointReport {
    /// The power really sent over the noise variance.
    pub snr_db: Option<f64>,
    /// SNR / (2·rate).
    pub ebn0_db: Option<f64>,
    /// The volume-to-noise ratio.
    pub vnr_db: Option<f64>,
    /// The scaling in use.
    pub alpha: f64,
    /// Frames sent.
    pub frames: u64,
    /// Frames decoded wrongly.
    pub frame_errors: u64,
    /// Information bits sent.
    pub bits: Option<u64>,
    /// Information bits decoded wrongly.
    pub bit_errors: Option<u64>,
    /// The frame error rate.
    pub fer: Option<f64>,
    /// The frame error rate per two dimensions, if a frame is one lattice word.
    pub fer_per_2d: Option<f64>,
    /// The bit error rate.
    pub ber: Option<f64>,
    /// The 95 % Clopper-Pearson interval of the frame error rate.
    pub fer_interval: Option<[f64; 2]>,
    /// The same per two dimensions.
    pub fer_per_2d_interval: Option<[f64; 2]>,
    /// The 95 % interval of the bit error rate, which allows for bursts.
    pub ber_interval: Option<[f64; 2]>,
    /// The measured power over that of the shaping cell, or of the constellation if there is no modulo.
    pub transmit_power: Option<f64>,
    /// The power of a uniform cube of the shaping cell's volume over the measured power.
    pub shaping_gain_db: Option<f64>,
    /// Frames on which an iterative decoder held that it had converged.
    pub converged: Option<u64>,
    /// Its mean iterations a frame.
    pub iterations: Option<f64>,
    /// Frames on which a search ran out of its budget. They are among the errors.
    pub gave_up: Option<u64>,
    /// For each level of a multilevel code, the uncoded one last, the frames whose first error lies there.
    pub level_errors: Option<Vec<u64>>,
    /// A sequential decoder's mean computations a symbol.
    pub computations: Option<f64>,
    /// The same in the frame that took the most.
    pub most_computations: Option<f64>,
    /// The time that the point took.
    pub seconds: f64,
}

impl PointReport {
    /// The level on `axis`, if the point has one there.
    pub fn level_db(&self, axis: Axis) -> Option<f64> {
        match axis {
            Axis::Snr => self.snr_db,
            Axis::Ebn0 => self.ebn0_db,
            Axis::Vnr => self.vnr_db,
        }
    }

    /// Works out rates and intervals from raw counts.
    pub fn new(
        experiment: &Experiment,
        point: &OperatingPoint,
        tally: &Tally,
        seconds: f64,
    ) -> Self {
        let plan = &experiment.plan;
        let has_bits = plan.bits_per_frame().is_some();
        let (any_frames, any_bits) = (tally.frames > 0, tally.bits > 0);
        let per_2d =
            (any_frames && experiment.frame_is_word()).then(|| 2.0 / plan.samples_per_frame as f64);
        let searched = plan.searched_symbols.filter(|_| any_frames).map(|symbols| symbols as f64);
        let samples = tally.frames as f64 * plan.samples_per_frame as f64;
        let power = Some(tally.energy() / samples * point.power).filter(|&power| power > 0.0);
        Self {
            snr_db: (!plan.unbounded).then_some(point.snr_db),
            ebn0_db: (!plan.unbounded).then_some(point.ebn0_db),
            vnr_db: point.vnr_db,
            alpha: point.alpha,
            frames: tally.frames,
            frame_errors: tally.frame_errors,
            bits: has_bits.then_some(tally.bits),
            bit_errors: has_bits.then_some(tally.bit_errors),
            fer: any_frames.then(|| tally.frame_errors as f64 / tally.frames as f64),
            fer_per_2d: per_2d.map(|share| share * tally.frame_errors as f64 / tally.frames as f64),
            fer_per_2d_interval: per_2d.map(|share| {
                interval::binomial(tally.frame_errors, tally.frames).map(|end| share * end)
            }),
            ber: any_bits.then(|| tally.bit_errors as f64 / tally.bits as f64),
            fer_interval: any_frames.then(|| interval::binomial(tally.frame_errors, tally.frames)),
            ber_interval: any_bits.then(|| interval::bursty(tally, plan.burst_bits)),
            transmit_power: power.map(|power| power / point.nominal_power),
            shaping_gain_db: power
                .map(|power| to_db(plan.cell_side() * plan.cell_side() / 12.0 / power)),
            level_errors: Some(tally.level_errors[..plan.level_ends.len()].to_vec())
                .filter(|counts| !counts.is_empty()),
            computations: searched
                .map(|symbols| tally.computations as f64 / symbols / tally.frames as f64),
            most_computations: searched.map(|symbols| tally.most_computations as f64 / symbols),
            gave_up: plan.may_give_up.then_some(tally.gave_up),
            converged: plan.iterations.map(|_| tally.converged),
            iterations: plan
                .iterations
                .filter(|_| any_frames)
                .map(|_| tally.iterations as f64 / tally.frames as f64),
            seconds,
        }
    }
}
