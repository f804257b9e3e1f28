//! The chain's steps on an ISI channel (Philosof 2003, section 3.3).
//!
//! Frames do not overlap: the channel's memory runs out in silence after each, and the receiver
//! listens to it. That guard does not count against the rate.

use super::link::Signals;
use crate::channel::Equalizer;
use crate::numeric::wrap;
use crate::random::Stream;

/// Buffers for one frame.
#[derive(Default)]
pub(super) struct Dispersion {
    arriving: Vec<f64>,
    filtered: Vec<f64>,
}

impl Dispersion {
    /// x = [v − α·(postcursor of x + filtered s) − d] mod `period`, one sample after another.
    pub fn precode(
        &mut self,
        signals: &mut Signals,
        frame_length: usize,
        equalizer: &Equalizer,
        alpha: f64,
        period: f64,
    ) {
        for (frame, sent) in signals.transmitted.chunks_exact_mut(frame_length).enumerate() {
            let span = frame * frame_length..(frame + 1) * frame_length;
            equalizer.feed_forward(&signals.interference[span.clone()], &mut self.filtered);
            for (index, (v, d)) in
                signals.codeword[span.clone()].iter().zip(&signals.dither[span]).enumerate()
            {
                let postcursor: f64 = equalizer
                    .postcursor
                    .iter()
                    .zip(sent[..index].iter().rev())
                    .map(|(tap, x)| tap * x)
                    .sum();
                sent[index] = wrap(v - alpha * (postcursor + self.filtered[index]) - d, period);
            }
        }
    }

    /// y = h ∗ x + s + z. Leaves the feedforward filter's output in `signals.scaled`.
    pub fn receive(
        &mut self,
        signals: &mut Signals,
        frame_length: usize,
        equalizer: &Equalizer,
        deviation: f64,
        noise: &mut Stream,
    ) {
        for (frame, sent) in signals.transmitted.chunks_exact(frame_length).enumerate() {
            let span = frame * frame_length..(frame + 1) * frame_length;
            equalizer.channel.convolve(sent, &mut self.arriving);
            self.arriving
                .iter_mut()
                .zip(&signals.interference[span.clone()])
                .for_each(|(y, s)| *y += s);
            self.arriving.iter_mut().for_each(|y| *y += deviation * noise.gaussian());
            equalizer.feed_forward(&self.arriving, &mut self.filtered);
            signals.received[span.clone()].copy_from_slice(&self.arriving[..frame_length]);
            signals.scaled[span].copy_from_slice(&self.filtered[..frame_length]);
        }
    }
}
