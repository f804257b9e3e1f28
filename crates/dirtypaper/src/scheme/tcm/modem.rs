//! The two ends of a trellis-coded link.
//!
//! A symbol's digit holds, from its lowest bit: the coded inputs, the uncoded bits, and under
//! shaping one bit that travels as the syndrome of the regions.

use super::constellation::Constellation;
use super::{SHAPING_CODE, Tcm};
use crate::channel::EffectiveNoise;
use crate::lattice::{ScaledLattice, subsets};
use crate::numeric::nearest_integer;
use crate::scheme::Modem;
use crate::shaping::RegionShaper;
use crate::trellis::{Kernel, Viterbi};

/// Centres the points of Z² about zero.
const OFFSET: f64 = 0.5;

pub(super) struct TcmModem {
    tcm: Tcm,
    period: ScaledLattice,
    /// Whether the receiver knows the edge of the constellation, and does not fold.
    bounded: bool,
    coded_bits: u32,
    constellation: Constellation,
    way_home: Vec<u16>,
    shaper: Option<RegionShaper>,
    viterbi: Viterbi,
    costs: Vec<i16>,
    labels: Vec<u16>,
}

impl TcmModem {
    pub fn new(tcm: Tcm, period: ScaledLattice, folds: bool) -> Self {
        let coded_bits = tcm.rate.min(2);
        let build = match (tcm.shaped, folds) {
            (true, _) => Constellation::region,
            (false, true) => Constellation::modulo,
            (false, false) => Constellation::cross,
        };
        Self {
            tcm,
            period,
            bounded: !folds,
            coded_bits,
            constellation: build(tcm.side(), 2 << coded_bits),
            way_home: tcm.code.way_home().0,
            shaper: tcm.shaped.then(|| {
                RegionShaper::new(&SHAPING_CODE, tcm.side() as f64, tcm.symbols + tcm.tail)
            }),
            viterbi: Viterbi::new(
                tcm.code.trellis().ending_clear_of(tcm.code.states() - 1),
                Kernel::Vector,
            ),
            costs: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// The place of the syndrome bit in a digit; beyond it if there is no shaping.
    fn syndrome_place(&self) -> u32 {
        2 * self.tcm.rate - u32::from(self.tcm.shaped)
    }

    fn distances(&self, symbol: [f64; 2]) -> [f64; 8] {
        let target = symbol.map(|y| y - OFFSET);
        if !self.bounded {
            return subsets::distances(target);
        }
        let distances = self.constellation.closest(target).map(|(_, distance)| distance);
        let least = distances.into_iter().fold(f64::MAX, f64::min);
        distances.map(|distance| distance - least)
    }

    fn closest(&self, symbol: [f64; 2], label: u16) -> [i64; 2] {
        let target = symbol.map(|y| y - OFFSET);
        if self.bounded {
            self.constellation.closest(target)[usize::from(label)].0
        } else {
            subsets::closest(target, label)
        }
    }
}

impl Modem for TcmModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        let frames =
            points.as_chunks_mut::<2>().0.chunks_exact_mut(self.tcm.symbols + self.tcm.tail);
        let place = self.syndrome_place();
        for (digits, symbols) in message.chunks_exact(self.tcm.symbols).zip(frames) {
            let mut state = 0;
            for (index, symbol) in symbols.iter_mut().enumerate() {
                let digit = digits.get(index).copied().unwrap_or(self.way_home[state as usize]);
                let label = self.tcm.code.encode(&mut state, digit % (1 << self.coded_bits));
                let point =
                    self.constellation.point(label, (digit % (1 << place)) >> self.coded_bits);
                // The region (1, 1) flips z₁ alone, and h₁ = D makes that the next syndrome bit.
                let region = i64::from(digit >> place) * self.tcm.side();
                *symbol = point.map(|x| (x + region) as f64 + OFFSET);
            }
        }
    }

    fn reduce(&mut self, points: &mut [f64]) {
        match &mut self.shaper {
            Some(shaper) => shaper.reduce(points),
            None if self.bounded => {}
            None => drop(self.period.reduce(points)),
        }
    }

    fn decode(&mut self, received: &[f64], _: &EffectiveNoise, message: &mut [u16]) {
        let (symbols, length) = (received.as_chunks::<2>().0, self.tcm.symbols + self.tcm.tail);
        // A subset beyond the edge of a cross may be further than any subset of the plane can be.
        let farthest = if self.bounded { 4.0 * subsets::FARTHEST } else { subsets::FARTHEST };
        let levels = f64::from(self.viterbi.trellis().cost_limit()) / farthest;
        let mut costs = std::mem::take(&mut self.costs);
        costs.resize(8 * symbols.len(), 0);
        for (costs, &symbol) in costs.as_chunks_mut::<8>().0.iter_mut().zip(symbols) {
            *costs = self
                .distances(symbol)
                .map(|distance| nearest_integer(distance.min(farthest) * levels) as i16);
        }
        self.labels.resize(symbols.len(), 0);
        self.viterbi.search(&costs, length, &mut self.labels);
        self.costs = costs;

        let frames = symbols.chunks_exact(length).zip(self.labels.chunks_exact(length));
        for (digits, (symbols, labels)) in message.chunks_exact_mut(self.tcm.symbols).zip(frames) {
            let mut pending = 0;
            for (index, (&symbol, &label)) in
                symbols.iter().zip(labels).enumerate().take(digits.len() + 1)
            {
                let point = self.closest(symbol, label);
                if let Some(digit) = digits.get_mut(index) {
                    *digit = ((label >> 1) % (1 << self.coded_bits))
                        | self.constellation.uncoded_bits(point) << self.coded_bits;
                }
                let syndrome = SHAPING_CODE
                    .syndrome(&mut pending, subsets::label(point.map(|x| x >> self.tcm.rate)));
                if self.tcm.shaped && index > 0 {
                    digits[index - 1] |= syndrome << self.syndrome_place();
                }
            }
        }
    }

    fn offset(&self, _: usize) -> f64 {
        OFFSET
    }
}
