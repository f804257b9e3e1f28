//! Decision-feedback filters for precoding on an ISI channel (Philosof 2003, chapter 3).

use serde::{Deserialize, Serialize};

use super::factorization::{autocorrelation, minimum_phase_factor};
use super::isi::power_response;
use super::{ChannelError, IsiChannel};
use crate::argument;
use crate::numeric::integrate;

/// Zero forcing is the MMSE design for a noise this far below the signal. That keeps the
/// feedforward filter stable at a spectral null, and leaves a precursor of about −90 dB.
const LEAST_NOISE: f64 = 1e-9;

/// What the filters are designed to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// The mean square of noise and precursor together.
    Mmse,
    /// The precursor alone.
    ZeroForcing,
}

/// The unbiased filters of a decision-feedback equalizer (Philosof 2003).
///
/// With |H|² + σ²/P = S₀|G|², the feedforward filter is a multiple of H(1/z) / G(1/z), and the
/// feedback filter is the postcursor that it leaves. A precoder cancels that at the transmitter.
///
/// ```
/// use dirtypaper::channel::{Criterion, Equalizer, IsiChannel};
///
/// let channel = IsiChannel::new(&[1.0, 2.0])?;
/// let equalizer = Equalizer::new(&channel, Criterion::ZeroForcing, 10.0)?;
/// // The zero is reflected into the unit circle, which leaves 2 + z⁻¹.
/// assert!((equalizer.gain() - 4.0).abs() < 1e-6);
/// assert!((equalizer.postcursor()[0] - 0.5).abs() < 1e-6);
/// let response = equalizer.equalize(&channel.filter(&[1.0])?)?;
/// assert!((response[0] - 1.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Equalizer {
    pub(crate) channel: IsiChannel,
    /// G after its leading 1.
    whitening: Vec<f64>,
    pub(crate) gain: f64,
    pub(crate) postcursor: Vec<f64>,
}

impl Equalizer {
    /// The filters for an `snr` at the transmitter, which is a ratio of powers and not in decibels.
    ///
    /// # Errors
    ///
    /// Unless `snr` lies from 1e-12 to 1e30.
    pub fn new(channel: &IsiChannel, criterion: Criterion, snr: f64) -> Result<Self, ChannelError> {
        argument::within("snr", snr, 1e-12..=1e30)?;
        Ok(Self::build(channel, criterion, snr))
    }

    /// The SNR at the decision point over the SNR at the transmitter.
    pub fn gain(&self) -> f64 {
        self.gain
    }

    /// The response after the cursor, which is 1: the taps of the feedback filter.
    pub fn postcursor(&self) -> &[f64] {
        &self.postcursor
    }

    /// A frame after the feedforward filter, without delay. Silence is taken to follow it.
    ///
    /// # Errors
    ///
    /// If a sample is beyond ±1e12.
    pub fn equalize(&self, received: &[f64]) -> Result<Vec<f64>, ChannelError> {
        argument::samples("received", received)?;
        let mut filtered = Vec::new();
        self.feed_forward(received, &mut filtered);
        Ok(filtered)
    }

    pub(crate) fn build(channel: &IsiChannel, criterion: Criterion, snr: f64) -> Self {
        let taps = channel.taps();
        let mut correlation = autocorrelation(taps);
        let noise = if criterion == Criterion::Mmse { 1.0 / snr } else { 0.0 };
        correlation[0] += noise.max(LEAST_NOISE * correlation[0]);
        let factor = minimum_phase_factor(&correlation);
        let whitening = factor[1..].iter().map(|tap| tap / factor[0]).collect();
        // The cursor and postcursor are read off the filter as built, so they fit it exactly.
        let mut equalizer =
            Self { channel: channel.clone(), whitening, gain: 1.0, postcursor: Vec::new() };
        let response = equalizer.response(0);
        equalizer.gain = response[0];
        equalizer.postcursor = response[1..].iter().map(|tap| tap / response[0]).collect();
        equalizer
    }

    /// Applies the feedforward filter to a frame. It looks ahead only, so it runs backwards.
    pub(crate) fn feed_forward(&self, samples: &[f64], filtered: &mut Vec<f64>) {
        filtered.clear();
        filtered.resize(samples.len(), 0.0);
        for (advance, tap) in self.channel.taps().iter().enumerate().take(samples.len()) {
            let tap = tap / self.gain;
            for (sum, y) in filtered.iter_mut().zip(&samples[advance..]) {
                *sum += tap * y;
            }
        }
        for index in (0..filtered.len()).rev() {
            let echo: f64 = self
                .whitening
                .iter()
                .zip(&filtered[index + 1..])
                .map(|(tap, later)| tap * later)
                .sum();
            filtered[index] -= echo;
        }
    }

    /// The response of channel and feedforward filter together, from `precursors` samples early.
    pub(crate) fn response(&self, precursors: usize) -> Vec<f64> {
        let mut response = Vec::new();
        self.feed_forward(&[&vec![0.0; precursors], self.channel.taps()].concat(), &mut response);
        response
    }

    /// The feedforward filter's power gain for a white signal.
    pub(crate) fn white_power_gain(&self) -> f64 {
        integrate([0.0, 0.5], 64, |frequency| 2.0 * self.power_gain(frequency))
    }

    /// The feedforward filter's power gain at `frequency`, in cycles a sample.
    pub(crate) fn power_gain(&self, frequency: f64) -> f64 {
        let whitening = power_response(&[&[1.0], &self.whitening[..]].concat(), frequency);
        self.channel.power_gain(frequency) / (whitening * self.gain * self.gain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::{energy, from_db, to_db};

    fn channel(taps: &str) -> IsiChannel {
        IsiChannel::read(taps).unwrap()
    }

    #[test]
    fn the_decision_point_has_the_known_snr() {
        for (snr_db, expected_db) in [(0.0, 1.090), (10.0, 10.243)] {
            let equalizer =
                Equalizer::build(&IsiChannel::default(), Criterion::Mmse, from_db(snr_db));
            assert!((snr_db + to_db(equalizer.gain) - expected_db).abs() < 1e-3);
        }
    }

    #[test]
    fn precursor_and_filtered_noise_add_up_to_the_stated_gain() {
        for taps in ["1,0.75,0.25", "0.3,1,-0.6", "1,1", "0,0,1,0,-1"] {
            let equalizer = Equalizer::build(&channel(taps), Criterion::Mmse, 4.0);
            let noise_gain =
                (0..1000).map(|i| equalizer.power_gain((f64::from(i) + 0.5) / 2000.0)).sum::<f64>()
                    / 1000.0;
            let response = equalizer.response(500);
            assert!((response[500] - 1.0).abs() < 1e-12);
            assert!(
                (4.0 * energy(&response[..500]) + noise_gain - 1.0 / equalizer.gain).abs() < 1e-9,
                "{taps}"
            );
        }
    }

    #[test]
    fn zero_forcing_leaves_the_minimum_phase_channel_and_no_precursor() {
        let all_zeros_on_the_circle = format!("1,{}1", "0,".repeat(62));
        for (taps, gain, first) in [
            ("1,0.75,0.25", 1.0, 0.75),
            ("1,2", 4.0, 0.5),
            ("1,1", 1.0, 1.0),
            (&all_zeros_on_the_circle, 1.0, 0.0),
        ] {
            let equalizer = Equalizer::build(&channel(taps), Criterion::ZeroForcing, 1.0);
            assert!(
                (equalizer.gain - gain).abs() < 1e-3
                    && (equalizer.postcursor[0] - first).abs() < 1e-3,
                "{taps}"
            );
            assert!(energy(&equalizer.response(100_000)[..100_000]) < 1e-8, "{taps}");
        }
    }
}
