//! The dimensions and geometry of a scheme, known before anything is built.

use crate::channel::{Criterion, IsiChannel, Metric};
use crate::lattice::{Lattice, ScaledLattice};
use crate::trellis::{LANES, MOST_LANES};

/// Enough samples to spread the cost of starting a batch, and few enough to stay in the cache.
const SAMPLES_PER_BATCH: usize = 2048;
/// Past this a batch holds fewer frames, to bound its memory.
const MAX_SAMPLES_PER_BATCH: usize = 1 << 21;
pub(super) const MAX_SAMPLES_PER_FRAME: usize = 1 << 22;

/// Rayleigh fades of unit power, which the receiver knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fading {
    /// A new one for each sample.
    Fast,
    /// A few for each frame of `samples` samples, which take turns.
    Block { fades: usize, samples: usize },
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// Information bits per real dimension.
    pub rate: f64,
    /// A message is a row of digits, whose radices repeat this pattern.
    pub radices: Vec<u16>,
    pub digits_per_frame: usize,
    pub samples_per_frame: usize,
    /// Part of the format: each batch has its own random streams.
    pub frames_per_batch: usize,
    /// The lattice that the code's points lie on.
    pub grid: Lattice,
    /// Whether a channel code picks among the points of `grid`.
    pub coded: bool,
    /// The shaping lattice, or under trellis shaping a block sublattice of it. The dither is
    /// uniform over its cell, and the plots fold by it.
    pub period: ScaledLattice,
    /// Under trellis shaping, the side of the cube that has the shaping cell's volume.
    pub trellis_side: Option<f64>,
    /// Whether the receiver decodes the whole lattice even when there is no modulo precoder.
    pub always_folds: bool,
    /// The bit errors to expect of one error event, until some have been seen.
    pub burst_bits: u64,
    /// How far below and above the Shannon limit the error curve is of interest.
    pub span_db: [f64; 2],
    /// The filter that the signal passes through, if any, and how it is equalised.
    pub isi: Option<(IsiChannel, Criterion)>,
    /// The most iterations that the decoder takes, if it iterates.
    pub iterations: Option<u32>,
    /// How the decoder weighs the bits of PAM, if it does.
    pub metric: Option<Metric>,
    /// Whether the receiver decodes the whole lattice, so that power and rate mean nothing.
    pub unbounded: bool,
    pub fading: Option<Fading>,
    /// Whether a search can run out of its budget.
    pub may_give_up: bool,
    /// If a whole frame is one word of a coded lattice, that lattice's V^(1/n).
    pub word_side: Option<f64>,
    /// Where each level's digits end in a message; empty if it has no levels.
    pub level_ends: Vec<usize>,
    /// Whether the scheme has no interference to cancel, whatever its channel.
    pub plain: bool,
    /// The symbols a frame of a sequential decoder, which its computations are shared among.
    pub searched_symbols: Option<usize>,
    /// A filter on complex symbols that the transmitter allows for. A cyclic prefix makes it circular.
    pub pre_equalized: Option<IsiChannel>,
    /// The samples that a pilot run sends: a standard error of about 0.01 dB in a power.
    pub pilot_samples: usize,
    /// The memory that the modem takes whatever its samples.
    pub working_bytes: usize,
}

impl Plan {
    /// A trellis-decoded code on the integers, whose messages have `digits` digits of one radix.
    pub(super) fn coded(
        rate: f64,
        radix: u16,
        digits: usize,
        samples: usize,
        period: ScaledLattice,
    ) -> Self {
        Self {
            pilot_samples: (1 << 18) / period.lattice.effort().min(32),
            rate,
            radices: vec![radix],
            digits_per_frame: digits,
            samples_per_frame: samples,
            frames_per_batch: Self::vector_batch(samples),
            grid: Lattice::integers(),
            coded: true,
            period,
            trellis_side: None,
            always_folds: false,
            burst_bits: 1,
            span_db: [0.0, 10.0],
            isi: None,
            iterations: None,
            metric: None,
            unbounded: false,
            fading: None,
            may_give_up: false,
            word_side: None,
            level_ends: Vec::new(),
            plain: false,
            working_bytes: 0,
            searched_symbols: None,
            pre_equalized: None,
        }
    }

    /// The batch for frames that are processed one by one.
    pub(super) fn plain_batch(samples_per_frame: usize) -> usize {
        (SAMPLES_PER_BATCH / samples_per_frame).max(1)
    }

    /// The batch for frames that go through a trellis, one in each vector lane.
    pub(super) fn vector_batch(samples_per_frame: usize) -> usize {
        // A batch fixes the random numbers, so it cannot depend on the processor's own lanes.
        let lanes = if samples_per_frame <= 1 << 15 { MOST_LANES } else { LANES };
        let wanted = Self::plain_batch(samples_per_frame).next_multiple_of(lanes);
        wanted.min(MAX_SAMPLES_PER_BATCH / samples_per_frame).max(1)
    }

    /// Whether there is no interference to cancel, and so no precoder.
    pub fn is_plain(&self) -> bool {
        self.plain || self.unbounded || self.fading.is_some()
    }

    pub fn bits_per_frame(&self) -> Option<u64> {
        if self.unbounded {
            return None;
        }
        let bits = |radix: &u16| radix.is_power_of_two().then(|| u64::from(radix.ilog2()));
        let pattern: u64 = self.radices.iter().map(bits).sum::<Option<u64>>()?;
        Some(pattern * (self.digits_per_frame / self.radices.len()) as u64)
    }

    /// The side of the cube that has the shaping cell's volume.
    pub fn cell_side(&self) -> f64 {
        self.trellis_side.unwrap_or_else(|| self.period.side())
    }

    /// The power of a signal uniform over the shaping cell, where a formula gives it.
    pub fn cell_power(&self) -> Option<f64> {
        self.period.power().filter(|_| self.trellis_side.is_none())
    }

    /// Whether the modulo acts on each sample alone.
    pub fn cell_is_cube(&self) -> bool {
        self.trellis_side.is_none() && self.period.is_cube()
    }

    /// V^(1/n) of the fine lattice, if the decoder is a lattice decoder.
    pub fn fine_side(&self) -> Option<f64> {
        self.word_side.or_else(|| (!self.coded).then(|| self.grid.side()))
    }
}

/// The information in one pattern of digits.
pub(super) fn information_bits(radices: &[u16]) -> f64 {
    radices.iter().map(|&radix| libm::log2(f64::from(radix))).sum()
}
