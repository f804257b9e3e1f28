//! What happens to a signal between the two ends.

mod interference;
mod noise;

pub(crate) use interference::Interference;
pub(crate) use noise::EffectiveNoise;
