//! A lattice code shaped word by word, by a Voronoi cell or a cube.

use super::codebook::Codebook;
use super::{centred_in_cube, decide, pam_bound};
use crate::channel::EffectiveNoise;
use crate::experiment::{Chain, Precoder};
use crate::lattice::{Cosets, Lattice, ScaledLattice};
use crate::scheme::plan::information_bits;
use crate::scheme::{Modem, Plan, Scheme};

#[derive(Clone, Debug)]
pub(in crate::scheme) struct BlockCode {
    title: String,
    cosets: Cosets,
    coarse: ScaledLattice,
    words_per_frame: usize,
}

impl BlockCode {
    pub fn voronoi(title: String, lattice: Lattice, ratio: u16) -> Self {
        let coarse = ScaledLattice { lattice: lattice.clone(), scale: f64::from(ratio) };
        Self { title, cosets: Cosets::of_multiple(lattice, ratio), coarse, words_per_frame: 1 }
    }

    pub fn cube(title: String, cosets: Cosets, side: u16) -> Self {
        Self { title, cosets, coarse: ScaledLattice::cube(f64::from(side)), words_per_frame: 1 }
    }

    pub fn in_frames_of(self, words_per_frame: usize) -> Self {
        Self { words_per_frame, ..self }
    }
}

impl Scheme for BlockCode {
    fn plan(&self) -> Plan {
        let (grid, radices) = (self.cosets.lattice(), self.cosets.radices());
        let samples_per_frame = self.words_per_frame * grid.dimension();
        let bits = information_bits(radices);
        Plan {
            rate: bits / grid.dimension() as f64,
            radices: radices.to_vec(),
            digits_per_frame: samples_per_frame,
            samples_per_frame,
            frames_per_batch: Plan::plain_batch(samples_per_frame),
            grid: grid.clone(),
            coded: false,
            period: self.coarse.clone(),
            trellis_side: None,
            always_folds: grid.dimension() > 1,
            burst_bits: grid.dimension() as u64,
            span_db: [2.0, if grid.dimension() > 4 { 9.0 } else { 12.0 }],
            isi: None,
            iterations: None,
            metric: None,
        }
    }

    fn modem(&self, plan: &Plan, chain: &Chain) -> Box<dyn Modem> {
        let mut modem = BlockModem {
            code: self.clone(),
            offset: vec![0.0; plan.grid.dimension()],
            bound: pam_bound(self.coarse.scale, chain.folds),
            power: None,
            codebook: None,
            decided: Vec::new(),
        };
        if self.coarse.is_cube() {
            let (offset, power) = centred_in_cube(&plan.grid, self.coarse.scale);
            modem.offset.fill(offset);
            modem.power = Some(power);
        } else if chain.precoder != Precoder::Modulo {
            let codebook = Codebook::new(&self.cosets, &self.coarse);
            modem.offset = codebook.centre.iter().map(|centre| -centre).collect();
            modem.power = Some(codebook.power);
            modem.codebook = Some(codebook);
        }
        Box::new(modem)
    }

    fn title(&self) -> String {
        self.title.clone()
    }
}

struct BlockModem {
    code: BlockCode,
    offset: Vec<f64>,
    bound: f64,
    power: Option<f64>,
    /// Present when Voronoi cosets are sent without a modulo.
    codebook: Option<Codebook>,
    decided: Vec<f64>,
}

impl BlockModem {
    fn shift(&self, points: &mut [f64]) {
        points
            .iter_mut()
            .zip(self.offset.iter().cycle())
            .for_each(|(point, offset)| *point += offset);
    }
}

impl Modem for BlockModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        self.code.cosets.encode(message, points);
        self.shift(points);
    }

    fn reduce(&mut self, points: &mut [f64]) {
        self.code.coarse.reduce(points);
    }

    fn decode(&mut self, received: &[f64], _: &EffectiveNoise, message: &mut [u16]) {
        decide(self.code.cosets.lattice(), received, &self.offset, self.bound, &mut self.decided);
        self.code.cosets.label(&mut self.decided, message);
    }

    fn offset(&self, coordinate: usize) -> f64 {
        self.offset[coordinate % self.offset.len()]
    }

    fn constellation(&mut self, message: &[u16], points: &mut [f64]) {
        if let Some(codebook) = &self.codebook {
            codebook.leaders(&self.code.cosets, &self.code.coarse, message, points);
            self.shift(points);
        } else {
            self.encode(message, points);
            self.reduce(points);
        }
    }

    fn constellation_power(&self) -> Option<f64> {
        self.power
    }
}
