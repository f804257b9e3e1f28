//! The interference that the transmitter knows and the receiver does not.

use std::f64::consts::TAU;

use crate::random::Stream;

/// Cycles a sample of the sine. It is irrational, so the samples never repeat.
const SINE_FREQUENCY: f64 = std::f64::consts::FRAC_1_PI / 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interference {
    Gaussian,
    Uniform,
    Constant,
    Sine,
    /// Another user's 16-QAM signal.
    Qam,
    None,
}

impl Interference {
    /// Fills `samples` with interference of mean square `power`.
    pub fn draw(self, power: f64, stream: &mut Stream, samples: &mut [f64]) {
        let amplitude = power.sqrt();
        match self {
            Self::Gaussian => stream.fill_gaussian(amplitude, samples),
            Self::Uniform => stream.fill_uniform(amplitude * 12f64.sqrt(), samples),
            Self::Constant => samples.fill(amplitude),
            Self::Sine => {
                let peak = amplitude * 2f64.sqrt();
                let (mut sine, mut cosine) = libm::sincos(TAU * stream.centred_uniform());
                let (turn_sine, turn_cosine) = libm::sincos(TAU * SINE_FREQUENCY);
                samples.fill_with(|| {
                    (sine, cosine) = (
                        sine * turn_cosine + cosine * turn_sine,
                        cosine * turn_cosine - sine * turn_sine,
                    );
                    peak * sine
                });
            }
            Self::Qam => {
                let levels = [-3.0, -1.0, 1.0, 3.0].map(|level| level * amplitude / 5f64.sqrt());
                samples.fill_with(|| levels[(stream.bits() >> 62) as usize]);
            }
            Self::None => samples.fill(0.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Interference::*;
    use crate::numeric::energy;
    use crate::random::Stream;

    #[test]
    fn every_kind_has_the_power_asked_for() {
        for kind in [Gaussian, Uniform, Constant, Sine, Qam] {
            let mut samples = vec![0.0; 1 << 20];
            kind.draw(9.0, &mut Stream::for_test(7), &mut samples);
            // Four standard errors of the Gaussian, whose squares spread the most.
            let tolerance = 4.0 * 9.0 * 2f64.sqrt() / 1024.0;
            assert!((energy(&samples) / samples.len() as f64 - 9.0).abs() < tolerance, "{kind:?}");
        }
    }
}
