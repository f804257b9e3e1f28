//! A lattice code under sign-bit trellis shaping.
//!
//! A point is q + (ratio/2)·t. The digits of q name a coset of the half cube, and the sign bits t
//! carry one more bit for every two samples in their syndrome, which the shaper cannot change.

use super::{centred_in_cube, decide, pam_bound};
use crate::channel::EffectiveNoise;
use crate::code::{ConvolutionalCode, SyndromeFormer};
use crate::experiment::Chain;
use crate::lattice::{Cosets, ScaledLattice};
use crate::numeric::nearest_integer;
use crate::scheme::keys::{code_facts, octal};
use crate::scheme::plan::information_bits;
use crate::scheme::{Modem, Plan, Scheme};
use crate::shaping::SignBitShaper;

#[derive(Clone, Debug)]
pub(in crate::scheme) struct ShapedCode {
    title: String,
    cosets: Cosets,
    ratio: f64,
    shaping: ConvolutionalCode,
    /// A unit is the fewest samples that hold whole words and whole trellis steps.
    pub units: usize,
}

impl ShapedCode {
    pub fn new(title: &str, cosets: Cosets, ratio: u16, shaping: ConvolutionalCode) -> Self {
        let title = format!("{title}, trellis {}", octal(&shaping));
        Self { title, cosets, ratio: f64::from(ratio), shaping, units: 1 }
    }

    pub fn samples_per_unit(&self) -> usize {
        let dimension = self.cosets.radices().len();
        dimension * (1 + dimension % 2)
    }

    pub fn bits_per_unit(&self) -> f64 {
        information_bits(&self.radices())
    }

    /// The digits of a unit: those of q, then the syndrome bits.
    fn radices(&self) -> Vec<u16> {
        let cosets = self.cosets.radices().iter().copied().cycle().take(self.samples_per_unit());
        cosets.chain(std::iter::repeat_n(2, self.samples_per_unit() / 2)).collect()
    }
}

impl Scheme for ShapedCode {
    fn plan(&self) -> Plan {
        let samples_per_frame = self.units * self.samples_per_unit();
        let grid = self.cosets.lattice();
        let rate = self.bits_per_unit() / self.samples_per_unit() as f64;
        Plan {
            radices: self.radices(),
            grid: grid.clone(),
            coded: false,
            trellis_side: Some(self.ratio / 2f64.sqrt()),
            always_folds: grid.dimension() > 1,
            burst_bits: (grid.dimension() + self.shaping.memory()) as u64,
            span_db: [2.0, 12.0],
            may_give_up: grid.is_searched(),
            ..Plan::coded(
                rate,
                2,
                samples_per_frame * 3 / 2,
                samples_per_frame,
                ScaledLattice::cube(self.ratio),
            )
        }
    }

    fn modem(&self, plan: &Plan, chain: &Chain) -> Box<dyn Modem> {
        Box::new(ShapedModem {
            code: self.clone(),
            former: SyndromeFormer::new(&self.shaping),
            shaper: SignBitShaper::new(&self.shaping, self.ratio, plan.samples_per_frame),
            offset: centred_in_cube(&plan.grid, self.ratio).0,
            bound: pam_bound(self.ratio, chain.folds),
            coset_digits: vec![0; plan.frames_per_batch * plan.samples_per_frame],
            decided: Vec::new(),
            unsure: Vec::new(),
        })
    }

    /// Without a dither, shaping ±1 gains nothing and only spreads errors.
    fn stand_in(&self) -> Option<String> {
        (self.ratio == 2.0).then(String::new)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn facts(&self, name: &str) -> Vec<String> {
        if name == "shaping" { code_facts(&self.shaping) } else { Vec::new() }
    }
}

struct ShapedModem {
    code: ShapedCode,
    former: SyndromeFormer,
    shaper: SignBitShaper,
    offset: f64,
    bound: f64,
    coset_digits: Vec<u16>,
    decided: Vec<f64>,
    unsure: Vec<usize>,
}

impl Modem for ShapedModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        let (length, half) = (self.code.samples_per_unit(), self.code.ratio / 2.0);
        for (coset, digits) in
            self.coset_digits.chunks_exact_mut(length).zip(message.chunks_exact(length * 3 / 2))
        {
            coset.iter_mut().zip(digits).for_each(|(to, from)| *to = *from);
        }
        self.code.cosets.encode(&self.coset_digits, points);
        let mut state = 0;
        let units = message.chunks_exact(length * 3 / 2).zip(points.chunks_exact_mut(length));
        for ((digits, points), unit) in units.zip((0..self.code.units).cycle()) {
            if unit == 0 {
                state = 0;
            }
            for (pair, &syndrome) in points.as_chunks_mut::<2>().0.iter_mut().zip(&digits[length..])
            {
                let signs = self.former.invert(&mut state, syndrome, 0);
                pair[0] += self.offset + half * f64::from(signs & 1);
                pair[1] += self.offset + half * f64::from(signs >> 1);
            }
        }
    }

    fn reduce(&mut self, points: &mut [f64]) {
        self.shaper.reduce(points);
    }

    fn decode(&mut self, received: &[f64], _: &EffectiveNoise, message: &mut [u16]) {
        let (length, per_half) = (self.code.samples_per_unit(), 2.0 / self.code.ratio);
        self.unsure = decide(
            self.code.cosets.lattice(),
            received,
            &[self.offset],
            self.bound,
            &mut self.decided,
        );
        self.code.cosets.label(&mut self.decided, &mut self.coset_digits);
        let mut state = 0;
        let decided = self.decided.chunks_exact(length).zip(self.coset_digits.chunks_exact(length));
        let units = message.chunks_exact_mut(length * 3 / 2).zip(decided);
        for ((digits, (points, found)), unit) in units.zip((0..self.code.units).cycle()) {
            if unit == 0 {
                state = 0;
            }
            let (coset, syndromes) = digits.split_at_mut(length);
            coset.iter_mut().zip(found).for_each(|(to, from)| *to = *from);
            for (pair, syndrome) in points.as_chunks::<2>().0.iter().zip(syndromes) {
                let [first, second] =
                    pair.map(|rest| (nearest_integer(rest * per_half) & 1) as u16);
                *syndrome = self.former.syndrome(&mut state, first | second << 1);
            }
        }
    }

    fn unsure_words(&self) -> &[usize] {
        &self.unsure
    }

    fn offset(&self, _: usize) -> f64 {
        self.offset
    }
}
