//! A convolutional code on PAM, with Viterbi decoding.

use crate::channel::{Demapper, EffectiveNoise, Metric};
use crate::code::{ConvolutionalCode, Encoder};
use crate::experiment::Chain;
use crate::lattice::ScaledLattice;
use crate::numeric::{gray_index, to_db};
use crate::scheme::keys::{code_facts, octal};
use crate::scheme::{Modem, Plan, Scheme};
use crate::trellis::{Kernel, Viterbi};

#[derive(Clone, Debug)]
pub(super) struct CodedPam {
    pub code: ConvolutionalCode,
    pub levels: u16,
    pub metric: Metric,
    /// Information bits a frame.
    pub bits: usize,
}

impl CodedPam {
    fn steps(&self) -> usize {
        self.bits + self.code.memory()
    }

    fn bits_per_symbol(&self) -> usize {
        self.levels.ilog2() as usize
    }

    /// Zeros fill the last symbol.
    fn symbols(&self) -> usize {
        (self.steps() * self.code.outputs()).div_ceil(self.bits_per_symbol())
    }
}

impl Scheme for CodedPam {
    fn plan(&self) -> Plan {
        // By convention a recursive code's tail counts against its rate, and a feedforward one's does not.
        let share =
            if self.code.is_recursive() { self.bits as f64 / self.steps() as f64 } else { 1.0 };
        let rate = share * self.bits_per_symbol() as f64 / self.code.outputs() as f64;
        // A larger constellation than the rate needs moves the curve to the right.
        let waste_db =
            to_db(f64::from(self.levels) / 2.0) * (1.0 - rate / self.bits_per_symbol() as f64);
        Plan {
            burst_bits: 2 * self.code.memory() as u64 + 1,
            span_db: [0.0, 10.0 + waste_db.round()],
            ..Plan::coded(
                rate,
                2,
                self.bits,
                self.symbols(),
                ScaledLattice::cube(f64::from(self.levels)),
            )
        }
    }

    fn modem(&self, _: &Plan, _: &Chain) -> Box<dyn Modem> {
        let viterbi = Viterbi::new(self.code.decoding_trellis(), Kernel::Vector);
        Box::new(CodedModem {
            pam: self.clone(),
            encoder: Encoder::new(&self.code),
            demapper: Demapper::new(self.levels, self.metric, viterbi.trellis().cost_limit()),
            viterbi,
            soft: Vec::new(),
            path: Vec::new(),
        })
    }

    fn title(&self) -> String {
        let kind = if self.code.is_recursive() { "Recursive" } else { "Code" };
        let constellation =
            if self.levels == 2 { String::new() } else { format!(", {}-PAM", self.levels) };
        format!("{kind} {}{constellation}", octal(&self.code))
    }

    fn facts(&self, name: &str) -> Vec<String> {
        if name == "code" { code_facts(&self.code) } else { Vec::new() }
    }
}

struct CodedModem {
    pam: CodedPam,
    encoder: Encoder,
    demapper: Demapper,
    viterbi: Viterbi,
    soft: Vec<i16>,
    path: Vec<u16>,
}

impl Modem for CodedModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        let (outputs, width, lowest) =
            (self.pam.code.outputs(), self.pam.bits_per_symbol(), self.offset(0));
        for (bits, points) in
            message.chunks_exact(self.pam.bits).zip(points.chunks_exact_mut(self.pam.symbols()))
        {
            let steps = self.encoder.encode(bits);
            if width == 1 {
                for (step, points) in steps.zip(points.chunks_exact_mut(outputs)) {
                    points.iter_mut().enumerate().for_each(|(place, point)| {
                        *point = [-0.5, 0.5][usize::from(step >> place & 1)]
                    });
                }
                continue;
            }
            let mut coded = steps.flat_map(|step| (0..outputs).map(move |place| step >> place & 1));
            for point in points {
                let label = (0..width).fold(0, |label, _| label << 1 | coded.next().unwrap_or(0));
                *point = lowest + f64::from(gray_index(label));
            }
        }
    }

    fn reduce(&mut self, points: &mut [f64]) {
        ScaledLattice::cube(f64::from(self.pam.levels)).reduce(points);
    }

    fn decode(&mut self, received: &[f64], noise: &EffectiveNoise, message: &mut [u16]) {
        let (frames, steps, outputs) =
            (message.len() / self.pam.bits, self.pam.steps(), self.pam.code.outputs());
        self.soft.resize(frames * steps * outputs, 0);
        self.path.resize(frames * steps, 0);
        for (received, soft) in received
            .chunks_exact(self.pam.symbols())
            .zip(self.soft.chunks_exact_mut(steps * outputs))
        {
            self.demapper.demap(noise, received, soft);
        }
        self.viterbi.search(&self.soft, steps, &mut self.path);
        for (bits, path) in
            message.chunks_exact_mut(self.pam.bits).zip(self.path.chunks_exact(steps))
        {
            bits.copy_from_slice(&path[..self.pam.bits]);
        }
    }

    fn offset(&self, _: usize) -> f64 {
        -f64::from(self.pam.levels - 1) / 2.0
    }

    fn constellation(&mut self, message: &[u16], points: &mut [f64]) {
        self.encode(message, points);
    }

    /// Above two levels the code ties a symbol's bits together, so the power is measured.
    fn constellation_power(&self) -> Option<f64> {
        (self.pam.levels == 2).then_some(0.25)
    }
}
