//! Binary codes.

mod convolutional;
mod polynomial;
mod syndrome;

pub use convolutional::{CodeError, ConvolutionalCode};
pub(crate) use syndrome::SyndromeFormer;
