//! What happens to a signal between the two ends, and how a receiver weighs it.

mod demapper;
mod equalizer;
mod factorization;
mod interference;
mod isi;
mod noise;

pub(crate) use demapper::{Demapper, Metric};
pub(crate) use equalizer::{Criterion, Equalizer};
pub(crate) use interference::Interference;
pub use isi::IsiChannel;
pub(crate) use noise::EffectiveNoise;
