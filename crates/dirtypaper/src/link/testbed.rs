//! The loop that joins a transmitter, a channel and a receiver, one batch of frames at a time.

use super::channel::Passage;
use super::front_end::FrontEnd;
use super::{Arrival, Blueprint, Channel, Decode, Observation, OperatingPoint, Progress, Source};
use crate::channel::Interference;

/// It holds every signal of the latest batch, for whoever counts or draws them.
pub(crate) struct Testbed {
    pub source: Source,
    channel: Channel,
    pub arrival: Arrival,
    receiver: FrontEnd,
    pub estimate: Vec<u16>,
}

impl Testbed {
    pub fn new(blueprint: Blueprint) -> Self {
        Self {
            channel: blueprint.true_channel(),
            arrival: Arrival::default(),
            receiver: FrontEnd::new(&blueprint),
            estimate: vec![0; blueprint.plan.framing.digits_per_batch()],
            source: Source::new(blueprint),
        }
    }

    /// Sends a batch and starts to decode it.
    pub fn send(&mut self, point: &OperatingPoint, batch: u64) -> Progress {
        self.source.send(&point.drive(), batch);

        let Source { blueprint, sent, interference, dither, .. } = &self.source;
        let is_silent = blueprint.chain.interference == Interference::None;
        let passage = Passage {
            samples: &sent.samples,
            interference: if is_silent { &[] } else { interference },
            samples_per_frame: blueprint.plan.framing.samples_per_frame,
            noise_variance: point.noise_variance,
            seed: blueprint.seed,
            batch,
        };
        self.channel.carry_frames(&passage, &mut self.arrival);

        let observation = Observation::new(&self.arrival.samples, point.noise_variance)
            .with_fades(&self.arrival.fades)
            .with_known_tail(&sent.known_tail);
        self.receiver.receive(&observation, dither, point, &mut self.estimate)
    }

    /// Gives the decoder another turn.
    pub fn resume(&mut self) -> Progress {
        self.receiver.decoder.resume(&mut self.estimate)
    }

    pub fn decoder(&mut self) -> &mut dyn Decode {
        &mut *self.receiver.decoder
    }

    /// The frames on which a search ran out of its budget, at either end.
    pub fn frames_given_up(&self) -> Vec<usize> {
        let plan = &self.source.blueprint.plan;
        let words_per_frame = plan.framing.samples_per_frame / plan.geometry.grid.dimension();
        let words = self.source.sent.gave_up.iter().chain(self.receiver.decoder.gave_up());
        words.map(|word| word / words_per_frame).collect()
    }

    /// y at the place of the sample `index` of x.
    pub fn received(&self, index: usize) -> f64 {
        let plan = &self.source.blueprint.plan;
        let frame = index / plan.framing.samples_per_frame;
        self.arrival.samples[index + frame * plan.channel.overhang()]
    }

    /// y′
    pub fn scaled(&self) -> &[f64] {
        self.receiver.scaled(&self.arrival.samples)
    }
}
