//! Lattice decoding word by word: plain, under fading, or from a list with re-shaping.

use std::ops::Range;

use super::BlockCode;
use super::mapper::Mapper;
use crate::lattice::Lattice;
use crate::link::{Chain, Decode, Evidence, Precoder, Progress};
use crate::scheme::shared::offset::pam_bound;

/// No fade is taken as deeper than this, so that the faded lattice stays a lattice.
const LEAST_WEIGHT: f64 = 1e-6;
/// Marks a digit of a point that names no message.
const BEYOND_THE_PATCH: u16 = 1 << 15;

pub(super) struct BlockDecoder {
    mapper: Mapper,
    bound: f64,
    is_unbounded: bool,
    list_size: Option<usize>,
    decided: Vec<f64>,
    gave_up: Vec<usize>,
}

/// One word of y′, with its weights if the channel fades.
struct Word<'a> {
    samples: &'a [f64],
    weights: Option<&'a [f64]>,
    /// The shift from the lattice to the code's points.
    offset: &'a [f64],
}

impl Word<'_> {
    fn part(&self, places: Range<usize>) -> Self {
        Self {
            samples: &self.samples[places.clone()],
            weights: self.weights.map(|weights| &weights[places.clone()]),
            offset: &self.offset[places],
        }
    }
}

impl BlockDecoder {
    pub fn new(code: &BlockCode, chain: &Chain) -> Self {
        let every_point_is_a_codeword = chain.precoder == Precoder::Modulo || code.is_unbounded;
        Self {
            mapper: Mapper::new(code, chain),
            bound: pam_bound(code.coarse.scale, chain.folds || code.is_unbounded),
            is_unbounded: code.is_unbounded,
            list_size: if every_point_is_a_codeword { None } else { code.list_size },
            decided: Vec::new(),
            gave_up: Vec::new(),
        }
    }

    /// Whether each coordinate of the lattice `points` is that of the codeword of `message`.
    fn matches_codewords(&self, points: &[f64], message: &[u16]) -> impl Iterator<Item = bool> {
        let mut codewords = vec![0.0; points.len()];
        self.mapper.codewords(message, &mut codewords);
        let tolerance = 1e-6 * self.mapper.coarse.side();
        let pairs = codewords.into_iter().zip(points).zip(self.mapper.offset.0.iter().cycle());
        pairs.map(move |((sent, point), offset)| (sent - offset - point).abs() < tolerance)
    }

    /// Whether a lattice point is the one that the transmitter sends for its coset.
    fn is_codeword(&self, point: &[f64]) -> bool {
        let mut digits = vec![0; point.len()];
        self.mapper.cosets.label(&mut point.to_vec(), &mut digits);
        self.matches_codewords(point, &digits).all(|matches| matches)
    }

    /// The `count` lattice points nearest to a word. `None` if the search ran out of its budget.
    fn nearest(&self, lattice: &Lattice, word: &Word, count: usize) -> Option<Vec<Vec<f64>>> {
        let weight = |place: usize| word.weights.map_or(1.0, |weights| weights[place]);
        let coordinate = |(place, y): (usize, &f64)| {
            (y.max(-self.bound).min(self.bound) - word.offset[place]) * weight(place)
        };
        let target: Vec<f64> = word.samples.iter().enumerate().map(coordinate).collect();
        let faded = word.weights.map(|weights| lattice.weighted(weights));
        let mut searcher = faded.as_ref().unwrap_or(lattice.sphere()).searcher();
        let mut points: Vec<Vec<f64>> = if count == 1 {
            let mut closest = target.clone();
            searcher.closest(&target, &mut closest).then(|| vec![closest])?
        } else {
            searcher.list(&target, count)?.into_iter().map(|(_, point)| point).collect()
        };
        for point in &mut points {
            for (place, x) in point.iter_mut().enumerate() {
                *x /= weight(place);
            }
        }
        Some(points)
    }

    /// Decides one word again, under fading or from the list. `None` if a search ran out of its
    /// budget.
    fn refine(&self, word: &Word, point: &mut [f64]) -> Option<()> {
        let lattice = self.mapper.cosets.lattice();
        if word.weights.is_some() {
            // The copies of a repeated lattice are independent, and quicker to search apart.
            let component = lattice.component();
            let size = component.dimension();
            for (copy, point) in point.chunks_exact_mut(size).enumerate() {
                let part = word.part(copy * size..(copy + 1) * size);
                point.copy_from_slice(&self.nearest(component, &part, 1)?[0]);
            }
        }
        if let Some(size) = self.list_size
            && !self.is_codeword(point)
            && let Some(codeword) =
                self.nearest(lattice, word, size)?.iter().find(|p| self.is_codeword(p))
        {
            point.copy_from_slice(codeword);
        }
        Some(())
    }

    fn refine_all(&mut self, evidence: &Evidence, points: &mut [f64]) {
        let dimension = self.mapper.offset.0.len();
        let mut weights = evidence.weights.chunks_exact(dimension);
        let at_least = |weights: &[f64]| weights.iter().map(|w| w.max(LEAST_WEIGHT)).collect();
        let words =
            evidence.samples.chunks_exact(dimension).zip(points.chunks_exact_mut(dimension));
        for (index, (samples, point)) in words.enumerate() {
            let weights: Option<Vec<f64>> = weights.next().map(at_least);
            let word = Word { samples, weights: weights.as_deref(), offset: &self.mapper.offset.0 };
            if self.refine(&word, point).is_none() {
                self.gave_up.push(index);
            }
        }
    }

    /// A point beyond the patch names no message, so it is never taken for the one that was sent.
    fn label_unbounded(&self, points: &[f64], message: &mut [u16]) {
        self.mapper.cosets.label(&mut points.to_vec(), message);
        let matches: Vec<bool> = self.matches_codewords(points, message).collect();
        for (digit, matches) in message.iter_mut().zip(matches) {
            if !matches {
                *digit |= BEYOND_THE_PATCH;
            }
        }
    }
}

impl Decode for BlockDecoder {
    fn decode(&mut self, evidence: &Evidence, message: &mut [u16]) -> Progress {
        let mut points = std::mem::take(&mut self.decided);
        let is_faded = !evidence.weights.is_empty();
        if is_faded {
            points.resize(evidence.samples.len(), 0.0);
            self.gave_up.clear();
        } else {
            let Mapper { cosets, offset, .. } = &self.mapper;
            self.gave_up =
                offset.decide(cosets.lattice(), evidence.samples, self.bound, &mut points);
        }
        if is_faded || self.list_size.is_some() {
            self.refine_all(evidence, &mut points);
        }
        if self.is_unbounded {
            self.label_unbounded(&points, message);
        } else {
            self.mapper.cosets.label(&mut points, message);
        }
        self.decided = points;
        Progress::Done
    }

    fn gave_up(&self) -> &[usize] {
        &self.gave_up
    }
}
