//! Sign-bit trellis shaping (Forney 1992; Erez and ten Brink 2005, section IV).

use crate::code::ConvolutionalCode;
use crate::numeric::{nearest_integer, wrap};
use crate::trellis::{Kernel, Viterbi};

/// Reduces frames modulo the lattice (period/2)·(C + 2Zⁿ) of a rate-½ code C.
///
/// The code starts in state 0 and ends anywhere, so a frame has exactly half a free bit a sample.
pub(crate) struct SignBitShaper {
    viterbi: Viterbi,
    period: f64,
    samples_per_frame: usize,
    costs: Vec<i16>,
    codeword: Vec<u16>,
}

impl SignBitShaper {
    pub fn new(code: &ConvolutionalCode, period: f64, samples_per_frame: usize) -> Self {
        let viterbi = Viterbi::new(code.codeword_trellis(), Kernel::Vector);
        Self { viterbi, period, samples_per_frame, costs: Vec::new(), codeword: Vec::new() }
    }

    pub fn reduce(&mut self, points: &mut [f64]) {
        let period = self.period;
        let limit = f64::from(self.viterbi.trellis().cost_limit());
        // In half periods, a code bit 1 turns the square u² into (1 − |u|)², which adds 1 − 2|u|.
        let cost =
            |&x: &f64| nearest_integer(limit - 4.0 * limit / period * wrap(x, period).abs()) as i16;
        self.costs.clear();
        self.costs.extend(points.iter().map(cost));
        self.codeword.resize(points.len() / 2, 0);
        self.viterbi.search(&self.costs, self.samples_per_frame / 2, &mut self.codeword);
        for (pair, bits) in points.as_chunks_mut::<2>().0.iter_mut().zip(&self.codeword) {
            for (place, x) in pair.iter_mut().enumerate() {
                *x = wrap(*x - f64::from(bits >> place & 1) * period / 2.0, period);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::energy;
    use crate::random::Stream;

    #[test]
    fn the_residue_is_the_least_over_all_codewords() {
        let (steps, period) = (9, 4.0);
        let mut stream = Stream::for_test(6);
        for generators in [[0o5, 0o7], [0o133, 0o171]] {
            let code = ConvolutionalCode::feedforward(&generators).unwrap();
            let mut shaper = SignBitShaper::new(&code, period, 2 * steps);
            // Rounding moves each sample's cost by at most half a level, on each of two paths.
            let slack = 2.0 * steps as f64 * 4.0 / f64::from(shaper.viterbi.trellis().cost_limit());
            for _ in 0..100 {
                let mut frame: Vec<f64> = (0..2 * steps).map(|_| 7.0 * stream.gaussian()).collect();
                let residue = |inputs: u32| -> f64 {
                    let bit = |i: usize| code.output(inputs >> (steps - 1 - i / 2)) >> (i % 2) & 1;
                    (0..2 * steps)
                        .map(|i| wrap(frame[i] - 2.0 * f64::from(bit(i)), period).powi(2))
                        .sum()
                };
                let least = (0..1 << steps).map(residue).fold(f64::INFINITY, f64::min);
                shaper.reduce(&mut frame);
                assert!((-1e-9..slack).contains(&(energy(&frame) - least)));
            }
        }
    }
}
