//! The capacity of an ISI channel.

use super::IsiChannel;
use crate::numeric::solve_rising;

const FREQUENCIES: u32 = 2048;

/// Pours power over a channel's spectrum, into the frequencies where it is strongest.
///
/// ```
/// use dirtypaper::limits::{IsiChannel, WaterFilling};
///
/// let capacity = WaterFilling::new(&IsiChannel::default()).capacity(1.0);
/// assert!((capacity - 0.68204).abs() < 1e-5);
/// ```
pub struct WaterFilling {
    /// 1/|H|² at each frequency, with its base-2 logarithm.
    floor: Vec<(f64, f64)>,
}

impl WaterFilling {
    /// Samples the channel's spectrum.
    pub fn new(channel: &IsiChannel) -> Self {
        let frequencies =
            (0..FREQUENCIES).map(|index| (f64::from(index) + 0.5) / f64::from(2 * FREQUENCIES));
        let heights = frequencies.map(|frequency| 1.0 / channel.power_gain(frequency).max(1e-300));
        Self { floor: heights.map(|height| (height, libm::log2(height))).collect() }
    }

    /// The water level at `snr`, in units of the noise variance.
    pub fn level(&self, snr: f64) -> f64 {
        libm::exp2(self.find_level(|level| self.power(level) - snr))
    }

    /// The capacity at `snr`, the transmit power over the noise variance.
    pub fn capacity(&self, snr: f64) -> f64 {
        self.rate(libm::log2(self.level(snr)))
    }

    /// The SNR at which the capacity is `rate`.
    pub fn snr_for(&self, rate: f64) -> f64 {
        self.power(self.find_level(|level| self.rate(level) - rate))
    }

    /// Levels are passed as base-2 logarithms.
    fn find_level(&self, excess: impl Fn(f64) -> f64) -> f64 {
        let lowest =
            self.floor.iter().fold(f64::MAX, |lowest, &(_, logarithm)| lowest.min(logarithm));
        solve_rising([lowest, lowest + 200.0], 1e-12, excess).unwrap_or(lowest)
    }

    fn power(&self, level: f64) -> f64 {
        let level = libm::exp2(level);
        self.floor.iter().map(|(height, _)| (level - height).max(0.0)).sum::<f64>()
            / f64::from(FREQUENCIES)
    }

    fn rate(&self, level: f64) -> f64 {
        self.floor.iter().map(|(_, height)| (level - height).max(0.0)).sum::<f64>()
            / f64::from(2 * FREQUENCIES)
    }
}
