//! Quantizers for shaping lattices that are too long for a closest-point rule.

mod region;
mod sign_bit;

pub(crate) use region::RegionShaper;
pub(crate) use sign_bit::SignBitShaper;
