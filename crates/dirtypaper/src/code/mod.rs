//! Error-correcting and shaping codes.

mod convolutional;
mod diluted;
mod encoder;
mod polynomial;
mod syndrome;
mod ungerboeck;

pub use convolutional::{CodeError, ConvolutionalCode};
pub(crate) use diluted::DilutedCode;
pub(crate) use encoder::Encoder;
pub(crate) use polynomial::Polynomial;
pub(crate) use syndrome::SyndromeFormer;
pub(crate) use ungerboeck::UngerboeckCode;
