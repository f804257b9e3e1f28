//! The two ends of a lattice code that is shaped word by word (Al Bechlawi 2016, chapter 2).

use super::block::BlockCode;
use super::codebook::Codebook;
use super::{centred_in_cube, common, decide, pam_bound};
use crate::channel::EffectiveNoise;
use crate::experiment::{Chain, Precoder};
use crate::scheme::Modem;

/// No fade is taken as deeper than this, so that the faded lattice stays a lattice.
const LEAST_WEIGHT: f64 = 1e-6;

pub(super) struct BlockModem {
    code: BlockCode,
    offset: Vec<f64>,
    bound: f64,
    power: Option<f64>,
    /// Present when cosets of a cell other than a cube are sent without a modulo.
    codebook: Option<Codebook>,
    list_size: Option<usize>,
    weights: Vec<f64>,
    decided: Vec<f64>,
    /// The words of the batch on which a search ran out of its budget.
    unsure: Vec<usize>,
}

impl BlockModem {
    pub fn new(code: BlockCode, chain: &Chain) -> Self {
        let (lattice, modulo) = (code.cosets.lattice(), chain.precoder == Precoder::Modulo);
        let (mut offset, mut power, mut codebook) = (vec![0.0; lattice.dimension()], None, None);
        if code.coarse.is_cube() {
            let (shift, cube_power) = centred_in_cube(lattice, code.coarse.scale);
            offset.fill(shift);
            power = Some(cube_power);
        } else if !modulo {
            let book = codebook.insert(Codebook::new(&code.cosets, &code.coarse));
            (offset, power) =
                (book.centre.iter().map(|centre| -centre).collect(), Some(book.power));
        }
        let (bound, list_size) = (
            pam_bound(code.coarse.scale, chain.folds || code.unbounded),
            code.list_size.filter(|_| !modulo && !code.unbounded),
        );
        Self {
            code,
            offset,
            bound,
            power,
            codebook,
            list_size,
            weights: Vec::new(),
            decided: Vec::new(),
            unsure: Vec::new(),
        }
    }

    fn shift(&self, points: &mut [f64]) {
        match common(&self.offset) {
            Some(0.0) => {}
            Some(offset) => points.iter_mut().for_each(|point| *point += offset),
            None => points
                .iter_mut()
                .zip(self.offset.iter().cycle())
                .for_each(|(point, offset)| *point += offset),
        }
    }

    /// Whether a lattice point is the one that the transmitter sends for its coset.
    fn is_codeword(&self, point: &[f64]) -> bool {
        let (mut sent, mut digits) = (point.to_vec(), vec![0; point.len()]);
        self.code.cosets.label(&mut sent, &mut digits);
        self.spell(&digits, &mut sent);
        let tolerance = 1e-6 * self.code.coarse.side();
        sent.iter()
            .zip(point)
            .zip(&self.offset)
            .all(|((sent, point), offset)| (sent - offset - point).abs() < tolerance)
    }

    /// Writes the centred codewords. Returns the words whose search ran out of its budget.
    fn spell(&self, message: &[u16], points: &mut [f64]) -> Vec<usize> {
        let Some(codebook) = &self.codebook else {
            self.code.cosets.encode(message, points);
            self.shift(points);
            return self.code.coarse.reduce(points);
        };
        let unsure = codebook.leaders(&self.code.cosets, &self.code.coarse, message, points);
        self.shift(points);
        unsure
    }

    /// The `size` lattice points nearest to a word, with each coordinate weighted by its fade.
    fn candidates(&self, index: usize, word: &[f64], size: usize) -> Option<Vec<Vec<f64>>> {
        let lattice = self.code.cosets.lattice();
        let weights = self.weights.get(index * word.len()..(index + 1) * word.len());
        let weight = |place: usize| weights.map_or(1.0, |weights| weights[place]);
        let mut target: Vec<f64> = (0..word.len())
            .map(|place| {
                (word[place].max(-self.bound).min(self.bound) - self.offset[place]) * weight(place)
            })
            .collect();
        let faded = weights.map(|weights| lattice.weighted(weights));
        let mut searcher = faded.as_ref().unwrap_or(lattice.sphere()).searcher();
        let mut points = match size {
            1 => searcher.closest(&target.clone(), &mut target).then(|| vec![target])?,
            _ => searcher.list(&target, size)?.into_iter().map(|(_, point)| point).collect(),
        };
        points.iter_mut().for_each(|point| {
            point.iter_mut().enumerate().for_each(|(place, x)| *x /= weight(place))
        });
        Some(points)
    }

    /// Decides one word again, under fading or from the list. `None` if a search ran out of its budget.
    fn refine(&self, index: usize, word: &[f64], point: &mut [f64]) -> Option<()> {
        if self.code.fading {
            point.copy_from_slice(&self.candidates(index, word, 1)?[0]);
        }
        if let Some(size) = self.list_size.filter(|_| !self.is_codeword(point))
            && let Some(codeword) =
                self.candidates(index, word, size)?.iter().find(|other| self.is_codeword(other))
        {
            point.copy_from_slice(codeword);
        }
        Some(())
    }
}

impl Modem for BlockModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        self.code.cosets.encode(message, points);
        self.shift(points);
    }

    fn reduce(&mut self, points: &mut [f64]) {
        self.unsure = self.code.coarse.reduce(points);
    }

    fn weigh(&mut self, weights: &[f64]) {
        self.weights = weights.iter().map(|weight| weight.max(LEAST_WEIGHT)).collect();
    }

    fn decode(&mut self, received: &[f64], _: &EffectiveNoise, message: &mut [u16]) {
        let (mut decided, dimension) = (std::mem::take(&mut self.decided), self.offset.len());
        if self.code.fading {
            decided.resize(received.len(), 0.0);
        } else {
            self.unsure.extend(decide(
                self.code.cosets.lattice(),
                received,
                &self.offset,
                self.bound,
                &mut decided,
            ));
        }
        if self.code.fading || self.list_size.is_some() {
            for (index, (word, point)) in received
                .chunks_exact(dimension)
                .zip(decided.chunks_exact_mut(dimension))
                .enumerate()
            {
                if self.refine(index, word, point).is_none() {
                    self.unsure.push(index);
                }
            }
        }
        let found = self.code.unbounded.then(|| decided.clone());
        self.code.cosets.label(&mut decided, message);
        if let Some(found) = found {
            // A point beyond the patch names no message, so it is never taken for the one that was sent.
            self.spell(message, &mut decided);
            let tolerance = 1e-6 * self.code.coarse.side();
            for (((digit, sent), found), offset) in
                message.iter_mut().zip(&decided).zip(found).zip(self.offset.iter().cycle())
            {
                *digit |= u16::from((sent - offset - found).abs() > tolerance) << 15;
            }
        }
        self.decided = decided;
    }

    fn unsure_words(&self) -> &[usize] {
        &self.unsure
    }

    fn offset(&self, coordinate: usize) -> f64 {
        self.offset[coordinate % self.offset.len()]
    }

    fn constellation(&mut self, message: &[u16], points: &mut [f64]) {
        self.unsure = self.spell(message, points);
    }

    fn constellation_power(&self) -> Option<f64> {
        self.power
    }
}
