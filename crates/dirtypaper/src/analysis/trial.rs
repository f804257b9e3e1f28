//! One frame through the dirty-paper channel under trellis shaping, with no outer code.

use crate::channel::{EffectiveNoise, Interference};
use crate::code::ConvolutionalCode;
use crate::iterative::{Detector, Mapping};
use crate::numeric::{energy, wrap};
use crate::random::{Purpose, Stream};
use crate::shaping::SignBitShaper;

/// The interference's power over the square of the modulo's period: about 20 dB above the signal.
const INTERFERENCE: f64 = 3.0;

pub(super) struct Trial<'a> {
    pub shaping: &'a ConvolutionalCode,
    pub mapping: Mapping,
    pub snr: f64,
    pub alpha: f64,
    pub seed: u64,
}

impl Trial<'_> {
    pub fn random_bits(&self, count: usize) -> Vec<u16> {
        let mut bits = vec![0; count];
        Stream::new(self.seed, Purpose::Message, 0).fill_digits(&[2], &mut bits);
        bits
    }

    /// Sends `bits`, and returns the detector that has received them and the shaping gain in decibels.
    pub fn send(&self, bits: &[u16]) -> (Detector, f64) {
        let (steps, period, alpha) =
            (bits.len() / self.mapping.bits(), self.mapping.levels() as f64, self.alpha);
        let stream = |purpose| Stream::new(self.seed, purpose, 0);
        let [mut signal, mut interference, mut dither] = [(); 3].map(|()| vec![0.0; 2 * steps]);
        Interference::Gaussian.draw(
            INTERFERENCE * period * period,
            &mut stream(Purpose::Interference),
            &mut interference,
        );
        Interference::Uniform.draw(
            period * period / 12.0,
            &mut stream(Purpose::Dither),
            &mut dither,
        );

        // Still uniform and independent of s, but now x is the same for every α, so curves over α are smooth.
        dither.iter_mut().zip(&interference).for_each(|(d, s)| *d = wrap(*d - alpha * s, period));

        self.mapping.modulate(bits, &mut signal);
        signal
            .iter_mut()
            .zip(interference.iter().zip(&dither))
            .for_each(|(x, (s, d))| *x -= alpha * s + d);
        SignBitShaper::new(self.shaping, period, 2 * steps).reduce(&mut signal);

        let power = energy(&signal) / signal.len() as f64;
        let (mut noise, deviation) = (stream(Purpose::Noise), (power / self.snr).sqrt());
        for (x, (s, d)) in signal.iter_mut().zip(interference.iter().zip(&dither)) {
            *x = alpha * (*x + s + deviation * noise.gaussian()) + d;
        }
        let deviation = libm::hypot((1.0 - alpha) * power.sqrt(), alpha * deviation);
        let mut detector = Detector::new(self.shaping, self.mapping, steps);
        detector
            .load(&signal, &EffectiveNoise { deviation, half_width: 0.0, period: Some(period) });
        (detector, crate::to_db(period * period / 24.0 / power))
    }
}
