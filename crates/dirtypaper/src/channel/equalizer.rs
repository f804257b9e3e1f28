//! Decision-feedback filters for precoding on an ISI channel (Philosof 2003, chapter 3).

use serde::{Deserialize, Serialize};

use super::IsiChannel;
use super::factorization::{autocorrelation, minimum_phase_factor};
use super::isi::power_response;

/// Zero forcing is the MMSE design for a noise this far below the signal. That keeps the
/// feedforward filter stable at a spectral null, and leaves a precursor of about −90 dB.
const LEAST_NOISE: f64 = 1e-9;

/// What the filters are designed to minimise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Criterion {
    Mmse,
    ZeroForcing,
}

/// The unbiased filters. With |H|² + σ²/P = S₀|G|², the feedforward filter is a multiple of
/// H(1/z) / G(1/z), and the feedback filter is the postcursor that it leaves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Equalizer {
    pub channel: IsiChannel,
    /// G after its leading 1.
    whitening: Vec<f64>,
    /// The SNR at the decision point over the SNR at the transmitter.
    pub gain: f64,
    /// The response after the cursor, which the transmitter cancels.
    pub postcursor: Vec<f64>,
}

impl Equalizer {
    pub fn new(channel: &IsiChannel, criterion: Criterion, snr: f64) -> Self {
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
    pub fn feed_forward(&self, samples: &[f64], filtered: &mut Vec<f64>) {
        filtered.clear();
        filtered.resize(samples.len(), 0.0);
        for (advance, tap) in self.channel.taps().iter().enumerate().take(samples.len()) {
            let tap = tap / self.gain;
            filtered.iter_mut().zip(&samples[advance..]).for_each(|(sum, y)| *sum += tap * y);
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
    pub fn response(&self, precursors: usize) -> Vec<f64> {
        let mut response = Vec::new();
        self.feed_forward(&[&vec![0.0; precursors], self.channel.taps()].concat(), &mut response);
        response
    }

    /// The feedforward filter's power gain at `frequency`, in cycles a sample.
    pub fn power_gain(&self, frequency: f64) -> f64 {
        let whitening = power_response(&[&[1.0], &self.whitening[..]].concat(), frequency);
        self.channel.power_gain(frequency) / (whitening * self.gain * self.gain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::energy;
    use crate::{from_db, to_db};

    fn channel(taps: &str) -> IsiChannel {
        IsiChannel::read(taps).unwrap()
    }

    #[test]
    fn the_decision_point_has_the_known_snr() {
        for (snr_db, expected_db) in [(0.0, 1.090), (10.0, 10.243)] {
            let equalizer =
                Equalizer::new(&IsiChannel::default(), Criterion::Mmse, from_db(snr_db));
            assert!((snr_db + to_db(equalizer.gain) - expected_db).abs() < 1e-3);
        }
    }

    #[test]
    fn precursor_and_filtered_noise_add_up_to_the_stated_gain() {
        for taps in ["1,0.75,0.25", "0.3,1,-0.6", "1,1", "0,0,1,0,-1"] {
            let equalizer = Equalizer::new(&channel(taps), Criterion::Mmse, 4.0);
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
            let equalizer = Equalizer::new(&channel(taps), Criterion::ZeroForcing, 1.0);
            assert!(
                (equalizer.gain - gain).abs() < 1e-3
                    && (equalizer.postcursor[0] - first).abs() < 1e-3,
                "{taps}"
            );
            assert!(energy(&equalizer.response(100_000)[..100_000]) < 1e-8, "{taps}");
        }
    }
}
