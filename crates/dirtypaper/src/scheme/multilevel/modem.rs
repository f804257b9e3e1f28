//! Multilevel encoding and multistage decoding. On the Gaussian channel neither allocates.

use super::faded::FadedLevel;
use super::{Multilevel, PATCH, SoftLevel};
use crate::channel::EffectiveNoise;
use crate::code::reed_muller::ReedMuller;
use crate::lattice::ScaledLattice;
use crate::lattice::matrix::Matrix;
use crate::numeric::nearest_integer;
use crate::scheme::Modem;
use crate::vector::update;

/// No fade is taken as deeper than this, so that the faded lattice stays a lattice.
const LEAST_FADE: f64 = 1e-6;

pub(super) struct MultilevelModem {
    scheme: Multilevel,
    codes: Vec<ReedMuller>,
    /// Each level's aᵢ, rotated.
    shifts: Vec<Vec<f64>>,
    uncoded: ScaledLattice,
    rotation: Matrix,
    /// The tables for one noise level.
    tables: (f64, Vec<SoftLevel>),
    /// Those of the batch, a few for each word.
    fades: Vec<f64>,
    digits: usize,
    rest: Vec<f64>,
    soft: Vec<f64>,
    signs: Vec<f64>,
}

impl MultilevelModem {
    pub fn new(scheme: Multilevel) -> Self {
        let Multilevel { partition, length, terminal, .. } = scheme;
        let rotation = if scheme.rotated {
            partition.rotation()
        } else {
            Matrix::identity(partition.dimension)
        };
        let shift = |level: usize| {
            Matrix::from_rows(&[partition.representative(level)]).times(&rotation).entries
        };
        Self {
            codes: scheme
                .orders
                .iter()
                .map(|&order| ReedMuller::new(order, length, terminal))
                .collect(),
            shifts: (0..scheme.orders.len()).map(shift).collect(),
            uncoded: partition.lattice(scheme.orders.len()),
            tables: (f64::NAN, Vec::new()),
            fades: Vec::new(),
            digits: scheme.bits().sum::<usize>() + 2 * partition.dimension * length,
            rest: vec![0.0; partition.dimension * length],
            soft: vec![0.0; length],
            signs: vec![0.0; length],
            rotation,
            scheme,
        }
    }

    fn decode_word(&mut self, word: usize, deviation: f64, mut message: &mut [u16]) {
        let Multilevel { partition, list_size, .. } = self.scheme;
        let fades = self.fades.chunks_exact(partition.dimension).nth(word);
        let faded = |level: usize| {
            fades.map(|fades| (FadedLevel::new(partition, level, &self.rotation, fades), fades))
        };
        for (level, (code, shift)) in self.codes.iter_mut().zip(&self.shifts).enumerate() {
            match faded(level) {
                Some((faded, fades)) => {
                    faded.weigh(&self.rest, fades, deviation, list_size, &mut self.soft)
                }
                None => self.tables.1[level].weigh(&self.rest, &mut self.soft),
            }
            let own;
            (own, message) = message.split_at_mut(code.bits());
            code.decode(&self.soft, &mut self.signs, own);
            add_level(&mut self.rest, -1.0, shift, &self.signs);
        }
        if let Some((faded, fades)) = faded(self.codes.len()) {
            faded.quantize(&mut self.rest, fades);
        }
        let shrink = 1.0 / self.uncoded.scale;
        update(&mut self.rest, [], |x, []| x * shrink);
        self.uncoded.lattice.quantize(&mut self.rest);
        self.uncoded.lattice.decompose(&mut self.rest);
        // A point beyond the patch gets a high digit that is no bit, so it is never taken for the one that was sent.
        for (digits, &coefficient) in message.as_chunks_mut::<2>().0.iter_mut().zip(&self.rest) {
            let place = (nearest_integer(coefficient) + i64::from(PATCH / 2)) as u64;
            *digits = [place as u16 & 1, (place >> 1).min(2) as u16];
        }
    }
}

/// Adds `weight` times `shift` to each point whose bit is 1.
fn add_level(points: &mut [f64], weight: f64, shift: &[f64], signs: &[f64]) {
    fn add<const N: usize>(points: &mut [f64], weight: f64, shift: &[f64], signs: &[f64]) {
        let half: [f64; N] = std::array::from_fn(|axis| 0.5 * weight * shift[axis]);
        for (point, sign) in points.as_chunks_mut::<N>().0.iter_mut().zip(signs) {
            point.iter_mut().zip(half).for_each(|(x, half)| *x += (1.0 - sign) * half);
        }
    }
    match shift.len() {
        1 => update(points, [signs], |x, [sign]| x + (1.0 - sign) * (0.5 * weight * shift[0])),
        2 => add::<2>(points, weight, shift, signs),
        _ => add::<4>(points, weight, shift, signs),
    }
}

impl Modem for MultilevelModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        for (message, points) in
            message.chunks_exact(self.digits).zip(points.chunks_exact_mut(self.rest.len()))
        {
            let (mut coded, uncoded) = message.split_at(self.digits - 2 * points.len());
            for (x, [low, high]) in points.iter_mut().zip(uncoded.as_chunks::<2>().0) {
                *x = self.uncoded.scale * (f64::from(low + 2 * high) - f64::from(PATCH / 2));
            }
            self.uncoded.lattice.combine(points);
            if self.scheme.rotated {
                self.rotation.transform(points);
            }
            for (code, shift) in self.codes.iter_mut().zip(&self.shifts) {
                let own;
                (own, coded) = coded.split_at(code.bits());
                code.encode(own, &mut self.signs);
                add_level(points, 1.0, shift, &self.signs);
            }
        }
    }

    /// There is no shaping lattice.
    fn reduce(&mut self, _: &mut [f64]) {}

    fn weigh(&mut self, weights: &[f64]) {
        let fades = weights
            .chunks_exact(self.rest.len())
            .flat_map(|word| &word[..self.scheme.partition.dimension]);
        self.fades = fades.map(|fade| fade.max(LEAST_FADE)).collect();
    }

    fn decode(&mut self, received: &[f64], noise: &EffectiveNoise, message: &mut [u16]) {
        if self.tables.0 != noise.deviation && !self.scheme.fading {
            let table = |level| {
                SoftLevel::new(
                    self.scheme.partition,
                    level,
                    self.scheme.approximation,
                    noise.deviation,
                )
            };
            self.tables = (noise.deviation, (0..self.codes.len()).map(table).collect());
        }
        for (word, (received, message)) in received
            .chunks_exact(self.rest.len())
            .zip(message.chunks_exact_mut(self.digits))
            .enumerate()
        {
            self.rest.copy_from_slice(received);
            self.decode_word(word, noise.deviation, message);
        }
    }

    fn offset(&self, _: usize) -> f64 {
        0.0
    }

    /// Nothing is reported of the power, and this keeps the plots in the lattice's own units.
    fn constellation_power(&self) -> Option<f64> {
        Some(1.0)
    }
}
