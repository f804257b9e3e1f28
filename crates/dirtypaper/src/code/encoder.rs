//! A table-driven encoder for terminated convolutional codes.

use super::ConvolutionalCode;

pub(crate) struct Encoder {
    /// The output bits for each content of the register.
    outputs: Vec<u16>,
    /// What each state feeds back into the register; empty for a feedforward code.
    feedback: Vec<u8>,
    memory: usize,
}

impl Encoder {
    pub fn new(code: &ConvolutionalCode) -> Self {
        let states = code.states() as u32;
        Self {
            outputs: (0..2 * states).map(|register| code.output(register)).collect(),
            feedback: (0..states)
                .filter(|_| code.is_recursive())
                .map(|state| code.input(state << 1) as u8)
                .collect(),
            memory: code.memory(),
        }
    }

    /// The output bits of each step of `bits`, and then of the tail that returns to state 0.
    pub fn encode(&self, bits: &[u16]) -> impl Iterator<Item = u16> {
        let (mut register, mask) = (0, self.outputs.len() - 1);
        (0..bits.len() + self.memory).map(move |step| {
            let fed_back =
                self.feedback.get(register & (mask >> 1)).map_or(0, |&bit| usize::from(bit));
            register = register << 1 | bits.get(step).map_or(0, |&bit| usize::from(bit) ^ fed_back);
            self.outputs[register & mask]
        })
    }

    /// The same for a rate-½ code, written straight as the `points` of each step's two bits.
    pub fn encode_as_pairs(&self, bits: &[u16], points: &[[f64; 2]; 4], pairs: &mut [[f64; 2]]) {
        if !self.feedback.is_empty() {
            return self
                .encode(bits)
                .zip(pairs)
                .for_each(|(step, pair)| *pair = points[usize::from(step & 3)]);
        }
        let (mut register, mask) = (0, self.outputs.len() - 1);
        let mut shift_in = |bit: u16| {
            register = register << 1 | usize::from(bit);
            points[usize::from(self.outputs[register & mask] & 3)]
        };
        let (body, tail) = pairs.split_at_mut(bits.len());
        body.iter_mut().zip(bits).for_each(|(pair, &bit)| *pair = shift_in(bit));
        tail.fill_with(|| shift_in(0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;
    use crate::trellis::oracle::{assert_cheapest, bits_of};

    #[test]
    fn the_impulse_response_spells_the_generators() {
        let code = ConvolutionalCode::feedforward(&[0o133, 0o171]).unwrap();
        let response: Vec<u16> = Encoder::new(&code).encode(&[1]).collect();
        let generator =
            |place: u32| response.iter().fold(0, |digits, bits| digits << 1 | (bits >> place & 1));
        assert_eq!([generator(0), generator(1)], [0o133, 0o171]);
    }

    #[test]
    fn a_recursive_code_is_systematic() {
        let code = ConvolutionalCode::recursive(&[0o23, 0o33]).unwrap();
        let mut bits = [0; 100];
        Stream::for_test(9).fill_digits(&[2], &mut bits);
        assert!(
            Encoder::new(&code).encode(&bits).zip(bits).all(|(outputs, bit)| outputs & 1 == bit)
        );
    }

    #[test]
    fn the_paths_of_133_171_have_the_published_spectrum() {
        let encoder = Encoder::new(&ConvolutionalCode::feedforward(&[0o133, 0o171]).unwrap());
        let (mut paths, mut bits) = ([0; 15], [0; 15]);
        let mut open = vec![(1, encoder.outputs[1].count_ones() as usize, 1)];
        while let Some((state, weight, ones)) = open.pop() {
            if weight <= 14 && state == 0 {
                paths[weight] += 1;
                bits[weight] += ones;
            } else if weight <= 14 {
                let step = |bit: usize| {
                    (
                        (state << 1 | bit) % 64,
                        weight + encoder.outputs[state << 1 | bit].count_ones() as usize,
                        ones + bit,
                    )
                };
                open.extend([0, 1].map(step));
            }
        }
        assert_eq!(
            (&paths[10..], &bits[10..]),
            (&[11, 0, 38, 0, 193][..], &[36, 0, 211, 0, 1404][..])
        );
    }

    #[test]
    fn viterbi_decoding_equals_exhaustive_search() {
        let codes = [
            ConvolutionalCode::feedforward(&[0o133, 0o171]),
            ConvolutionalCode::feedforward(&[0o147, 0o163, 0o135, 0o135]),
            ConvolutionalCode::feedforward(&[1, 1, 1]),
            ConvolutionalCode::recursive(&[0o23, 0o33]),
            ConvolutionalCode::recursive(&[0o13, 0o15, 0o17]),
        ];
        for code in codes.map(Result::unwrap) {
            let encoder = Encoder::new(&code);
            let codeword = |message: Vec<u16>| (encoder.encode(&message).collect(), message);
            let codebook: Vec<_> =
                (0..1 << 10).map(|number| codeword(bits_of(number, 10))).collect();
            assert_cheapest(code.decoding_trellis(), &codebook, |tags| tags[..10].to_vec());
        }
    }
}
