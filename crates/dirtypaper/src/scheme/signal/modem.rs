//! The two ends of a signal code. A batch is one frame: the block, any tail, and any silence.

use super::SignalCode;
use crate::channel::EffectiveNoise;
use crate::numeric::{gray_index, gray_label, nearest_integer, wrap};
use crate::scheme::Modem;
use crate::signal::{Complex, Frame, SequentialDecoder, Shaper};

/// Some ten milliseconds of searching.
const STEPS_PER_TURN: u64 = 1 << 16;

pub(super) struct SignalModem {
    code: SignalCode,
    shaper: Shaper,
    decoder: SequentialDecoder,
    /// The side channel of `tail=known`. It stays empty if the tail is sent.
    handed_over: Vec<Complex>,
}

impl SignalModem {
    pub fn new(code: SignalCode) -> Self {
        let levels = f64::from(code.levels);
        // The decoder follows the codeword as it arrives, which only these leave within the square.
        let bound = (code.channel.is_none() && code.is_uniform()).then_some(levels);
        Self {
            shaper: Shaper { recursion: code.sending(), shaping: code.shaping, levels },
            decoder: SequentialDecoder::new(
                &code.pattern.recursion,
                code.symbols,
                bound,
                code.stack,
                code.both_ways,
                code.budget * code.symbols as u64,
            ),
            handed_over: Vec::new(),
            code,
        }
    }

    fn uncoded(&self, message: &[u16]) -> Vec<Complex> {
        let part = |digit: u16| f64::from(2 * gray_index(digit)) - f64::from(self.code.levels - 1);
        message
            .as_chunks::<2>()
            .0
            .iter()
            .map(|&[re, im]| Complex::new(part(re), part(im)))
            .collect()
    }

    /// Appends `point`, precoded against the channel's memory.
    fn precode(&self, sent: &mut Vec<Complex>, point: Complex) {
        let taps = self
            .code
            .channel
            .as_ref()
            .map_or(&[][..], |(_, factored)| &factored.minimum_phase[1..]);
        let rest = taps.iter().zip(sent.iter().rev()).fold(point, |rest, (tap, x)| rest - tap * x);
        sent.push(Complex::new(
            wrap(rest.re, 2.0 * self.shaper.levels),
            wrap(rest.im, 2.0 * self.shaper.levels),
        ));
    }
}

impl Modem for SignalModem {
    fn encode(&mut self, message: &[u16], points: &mut [f64]) {
        let symbols = self.shaper.shape(&self.uncoded(message));
        let (mut sent, tail) = (
            self.shaper.recursion.filter(&symbols),
            &symbols[symbols.len() - self.code.tail_length()..],
        );
        match &self.code.tail {
            Some(code) => code.encode(tail).for_each(|point| self.precode(&mut sent, point)),
            None => self.handed_over = tail.to_vec(),
        }
        sent.resize(self.code.frame_symbols(), Complex::ZERO);
        self.code.pattern.all_pass.apply(&mut sent);
        if let Some((_, factored)) = &self.code.channel {
            factored.all_pass.undo(&mut sent);
        }
        points
            .as_chunks_mut::<2>()
            .0
            .iter_mut()
            .zip(sent)
            .for_each(|(pair, x)| *pair = [x.re, x.im]);
    }

    /// Encoding has shaped the signal already.
    fn reduce(&mut self, _: &mut [f64]) {}

    fn decode(&mut self, received: &[f64], noise: &EffectiveNoise, _: &mut [u16]) {
        let shrink =
            self.code.channel.as_ref().map_or(Complex::ONE, |(_, factored)| factored.gain.inv());
        let mut received: Vec<Complex> = received
            .as_chunks::<2>()
            .0
            .iter()
            .map(|&[re, im]| Complex::new(re, im) * shrink)
            .collect();
        self.code.pattern.all_pass.undo(&mut received);
        let (block, rest) = received.split_at(self.code.symbols);
        let tail = self
            .code
            .tail
            .as_ref()
            .map_or_else(|| self.handed_over.clone(), |code| code.decode(&rest[..code.symbols()]));
        self.decoder.load(Frame {
            received: block,
            tail: &tail,
            variance: 2.0 * noise.variance() * shrink.norm_sqr(),
        });
    }

    fn goes_in_turns(&mut self) -> bool {
        true
    }

    fn resume(&mut self, message: &mut [u16]) -> bool {
        if !self.decoder.is_done() {
            self.decoder.advance(STEPS_PER_TURN, |_| {});
        }
        if !self.decoder.is_done() {
            return true;
        }
        // A decoder that gave up has nothing to say, which gets half the bits right.
        message.fill(0);
        let digit = |part: f64| {
            gray_label(
                nearest_integer((part + self.shaper.levels - 1.0) / 2.0) as u16
                    & (self.code.levels - 1),
            )
        };
        for (digits, a) in message
            .as_chunks_mut::<2>()
            .0
            .iter_mut()
            .zip(self.shaper.unshape(&self.decoder.symbols().unwrap_or_default()))
        {
            *digits = [digit(a.re), digit(a.im)];
        }
        false
    }

    fn sequential(&mut self) -> Option<&mut SequentialDecoder> {
        Some(&mut self.decoder)
    }

    fn unsure_words(&self) -> &[usize] {
        if self.decoder.gave_up { &[0] } else { &[] }
    }

    fn unshaped(&self, message: &[u16]) -> Vec<[Complex; 2]> {
        let uncoded = self.uncoded(message);
        self.code
            .pattern
            .recursion
            .filter(&uncoded)
            .into_iter()
            .zip(uncoded)
            .map(|(filtered, a)| [a, filtered])
            .collect()
    }

    fn offset(&self, _: usize) -> f64 {
        0.0
    }

    fn constellation_power(&self) -> Option<f64> {
        self.code.is_uniform().then_some(self.shaper.levels * self.shaper.levels / 3.0)
    }
}
