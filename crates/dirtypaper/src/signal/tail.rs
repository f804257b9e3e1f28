//! The last symbols of a block, compressed and sent on a small constellation (sections III-D, IV-E and VII).
//!
//! The symbols b are narrow-band, so each is sent as its difference from what the earlier ones predict.

use super::filter::convolve;
use super::{Complex, Recursion};
use crate::numeric::{nearest, nearest_integer, wrap};

/// A residue's bits cover this many standard deviations: it overflows once in 10¹⁰ blocks.
const DEVIATIONS: f64 = 6.5;

#[derive(Clone, Debug)]
pub(crate) struct TailCode {
    /// For each symbol, the monic filter that leaves its residue, and the bits of each part of that.
    stages: Vec<(Vec<Complex>, u32)>,
    /// They repeat with a period of 2·`levels`.
    points: Vec<Complex>,
    levels: f64,
    repeats: usize,
}

impl TailCode {
    /// For the last `count` of `length` symbols, where `sending` turns them into a signal within ± `levels`.
    pub fn new(sending: &Recursion, count: usize, length: usize, levels: f64) -> Self {
        // Levinson's recursion, run backwards, gives the best predictor of each lower order.
        let step_down = |taps: &Vec<Complex>| {
            let (&reflection, rest) = taps.split_last().filter(|(_, rest)| !rest.is_empty())?;
            let lower = rest.iter().zip(taps.iter().rev()).map(|(tap, mirrored)| {
                (tap - reflection * mirrored.conj()) / (1.0 - reflection.norm_sqr())
            });
            Some(if reflection.norm_sqr() < 1.0 { lower.collect() } else { vec![Complex::ONE] })
        };
        let predictors: Vec<Vec<Complex>> =
            std::iter::successors(Some(sending.numerator.clone()), step_down).collect();
        let response = sending.inverse_response(length);
        let stage = |earlier: usize| {
            let filter = predictors
                .iter()
                .find(|taps| taps.len() <= earlier + 1)
                .expect("the last has one tap");
            let gain: f64 =
                convolve(filter, &response)[..length].iter().map(Complex::norm_sqr).sum();
            (
                filter.clone(),
                libm::log2(DEVIATIONS * levels * (gain / 3.0).sqrt() + 3.0).ceil() as u32,
            )
        };
        // The paper's 8-QAM protects by 9 dB against 64-QAM. Smaller constellations need 4-QAM and repeats for as much.
        let (side, repeats) =
            if levels >= 8.0 { (4, 1) } else { (2, (32.0 / (levels * levels)) as usize) };
        let grid = (0..side * side).filter(|place| side == 2 || (place / side + place) % 2 == 0);
        let points = grid
            .map(|place| {
                [place / side, place % side]
                    .map(|step| levels * (f64::from(2 * step + 1) / f64::from(side) - 1.0))
            })
            .map(|[re, im]| Complex::new(re, im))
            .collect();
        Self { stages: (0..count).map(stage).collect(), points, levels, repeats }
    }

    pub fn bits(&self) -> usize {
        self.stages.iter().map(|(_, bits)| 2 * *bits as usize).sum()
    }

    fn bits_per_point(&self) -> usize {
        self.points.len().ilog2() as usize
    }

    /// The channel symbols that it takes.
    pub fn symbols(&self) -> usize {
        self.bits().div_ceil(self.bits_per_point()) * self.repeats
    }

    /// The odd integers nearest to what `earlier` predicts.
    fn guess(filter: &[Complex], earlier: &[Complex]) -> Complex {
        let prediction = -filter[1..]
            .iter()
            .zip(earlier.iter().rev())
            .fold(Complex::ZERO, |sum, (tap, b)| sum + tap * b);
        let odd = |part: f64| 2.0 * nearest((part - 1.0) / 2.0) + 1.0;
        Complex::new(odd(prediction.re), odd(prediction.im))
    }

    pub fn encode(&self, tail: &[Complex]) -> impl Iterator<Item = Complex> {
        let mut bits = Vec::new();
        for (index, (filter, width)) in self.stages.iter().enumerate() {
            let residue = (tail[index] - Self::guess(filter, &tail[..index])) / 2.0;
            bits.extend([residue.re, residue.im].into_iter().flat_map(|part| {
                (0..*width).map(move |place| (nearest_integer(part) >> place & 1) as usize)
            }));
        }
        let labels: Vec<usize> = bits
            .chunks(self.bits_per_point())
            .map(|bits| bits.iter().rev().fold(0, |label, bit| label << 1 | bit))
            .collect();
        labels.into_iter().flat_map(|label| std::iter::repeat_n(self.points[label], self.repeats))
    }

    /// Distances are taken modulo 2·`levels`, since on an ISI channel the points are precoded.
    pub fn decode(&self, received: &[Complex]) -> Vec<Complex> {
        let label = |copies: &[Complex]| {
            let distance = |label: &usize| {
                copies
                    .iter()
                    .map(|y| y - self.points[*label])
                    .flat_map(|gap| [gap.re, gap.im])
                    .map(|gap| wrap(gap, 2.0 * self.levels))
                    .map(|gap| gap * gap)
                    .sum::<f64>()
            };
            (0..self.points.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
        };
        let mut bits = received.chunks(self.repeats).map(label).flat_map(|label| {
            (0..self.bits_per_point()).map(move |place| (label >> place & 1) as i64)
        });
        let mut tail = Vec::new();
        for (filter, width) in &self.stages {
            let [re, im] = [(); 2].map(|()| {
                ((0..*width).zip(&mut bits).fold(0, |part, (place, bit)| part | bit << place)
                    << (64 - width)
                    >> (64 - width)) as f64
            });
            tail.push(Self::guess(filter, &tail) + Complex::new(re, im) * 2.0);
        }
        tail
    }
}
