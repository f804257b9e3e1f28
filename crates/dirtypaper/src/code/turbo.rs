//! Parallel concatenated codes.

use super::{ConvolutionalCode, Encoder};

/// Two copies of a recursive code, the second on interleaved bits, each with its own tail.
pub(crate) struct TurboCode {
    pub component: ConvolutionalCode,
    /// The information bit that the second encoder takes at each step.
    pub interleaver: Vec<u32>,
    /// Each sent bit's place in [`Self::slot`]'s numbering.
    pub sent: Vec<u32>,
    encoder: Encoder,
}

impl TurboCode {
    /// Sends the information bits, the tails, and `parity_bits` parity bits, evenly spread and
    /// taken from the two encoders in turn.
    pub fn new(component: ConvolutionalCode, interleaver: Vec<u32>, parity_bits: usize) -> Self {
        let mut code =
            Self { encoder: Encoder::new(&component), component, interleaver, sent: Vec::new() };
        let bits = code.bits() as u64;
        let keeps = |step: usize, side: usize| {
            let share = ((parity_bits + 1 - side) / 2) as u64;
            let kept_before = |step: u64| (step * share + side as u64 * (bits / 2)) / bits;
            kept_before(step as u64 + 1) > kept_before(step as u64)
        };
        let body = (0..code.bits()).flat_map(|step| {
            [
                Some((0, step, 0)),
                keeps(step, 0).then_some((0, step, 1)),
                keeps(step, 1).then_some((1, step, 1)),
            ]
        });
        let tails = (0..2).flat_map(|side| {
            (code.bits()..code.steps()).flat_map(move |step| [(side, step, 0), (side, step, 1)])
        });
        code.sent = body
            .flatten()
            .chain(tails)
            .map(|(side, step, output)| code.slot(side, step, output) as u32)
            .collect();
        code
    }

    pub fn bits(&self) -> usize {
        self.interleaver.len()
    }

    /// Steps of each encoder, with its tail.
    pub fn steps(&self) -> usize {
        self.bits() + self.component.memory()
    }

    /// Numbers the outputs of both encoders. Output 0 is the systematic one.
    pub fn slot(&self, side: usize, step: usize, output: usize) -> usize {
        2 * (side * self.steps() + step) + output
    }

    /// The bits to send for `message`.
    pub fn encode(&self, message: &[u16]) -> impl Iterator<Item = u16> {
        let interleaved: Vec<u16> =
            self.interleaver.iter().map(|&index| message[index as usize]).collect();
        let mut outputs = Vec::with_capacity(2 * self.steps());
        outputs.extend(self.encoder.encode(message));
        outputs.extend(self.encoder.encode(&interleaved));
        self.sent.iter().map(move |&slot| outputs[slot as usize / 2] >> (slot % 2) & 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn puncturing_leaves_the_bits_asked_for_and_alternates_at_half_rate() {
        let code = |parity_bits| {
            TurboCode::new(
                ConvolutionalCode::recursive(&[0o13, 0o15]).unwrap(),
                (0..40).rev().collect(),
                parity_bits,
            )
        };
        for parity_bits in [3, 20, 41, 80] {
            assert_eq!(code(parity_bits).sent.len(), 40 + parity_bits + 12);
        }
        let half = code(40);
        let expected = [(0, 0, 0), (1, 0, 1), (0, 1, 0), (0, 1, 1)]
            .map(|(side, step, output)| half.slot(side, step, output) as u32);
        assert_eq!(half.sent[..4], expected);
    }
}
