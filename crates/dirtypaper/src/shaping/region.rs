//! Trellis shaping over square regions of the plane (Yu, Varodayan and Cioffi 2005, section III).

use crate::code::UngerboeckCode;
use crate::lattice::subsets;
use crate::numeric::nearest_integer;
use crate::trellis::{Kernel, Viterbi};

/// Moves each pair of samples by whole regions, along the codeword that leaves the least energy.
pub(crate) struct RegionShaper {
    viterbi: Viterbi,
    /// The side of a region.
    side: f64,
    symbols_per_frame: usize,
    costs: Vec<i16>,
    labels: Vec<u16>,
}

impl RegionShaper {
    pub fn new(code: &UngerboeckCode, side: f64, symbols_per_frame: usize) -> Self {
        Self {
            viterbi: Viterbi::new(code.trellis(), Kernel::Vector),
            side,
            symbols_per_frame,
            costs: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// The code is not closed under negation, so the codeword is added, never subtracted.
    pub fn reduce(&mut self, points: &mut [f64]) {
        let (symbols, side) = (points.as_chunks_mut::<2>().0, self.side);
        let wanted = |symbol: [f64; 2]| symbol.map(|x| x * (-1.0 / side));
        let levels = f64::from(self.viterbi.trellis().cost_limit()) / subsets::FARTHEST;
        self.costs.resize(8 * symbols.len(), 0);
        for (costs, &symbol) in self.costs.as_chunks_mut::<8>().0.iter_mut().zip(&*symbols) {
            *costs = subsets::distances(wanted(symbol))
                .map(|distance| nearest_integer(distance * levels) as i16);
        }
        self.labels.resize(symbols.len(), 0);
        self.viterbi.search(&self.costs, self.symbols_per_frame, &mut self.labels);
        for (symbol, &label) in symbols.iter_mut().zip(&self.labels) {
            let shift = subsets::closest(wanted(*symbol), label);
            *symbol = [0, 1].map(|axis| symbol[axis] + side * shift[axis] as f64);
        }
    }
}
