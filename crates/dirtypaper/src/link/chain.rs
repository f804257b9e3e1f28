//! What stands around a code: the precoder, the scaling, the dither and the interference.

use crate::channel::Interference;
use crate::limits::mmse_alpha;
use crate::numeric::{from_db, to_db};
use crate::trellis::Kernel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precoder {
    Modulo,
    Subtract,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Alpha {
    Mmse,
    Fixed(f64),
}

impl Alpha {
    pub fn at(self, snr: f64) -> f64 {
        match self {
            Self::Mmse => mmse_alpha(snr),
            Self::Fixed(alpha) => alpha,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    pub precoder: Precoder,
    /// Whether the receiver works modulo the coarse lattice, and not on a bounded constellation.
    pub folds: bool,
    pub alpha: Alpha,
    pub dither: bool,
    pub interference: Interference,
    pub strength_db: f64,
    /// ε. The transmitter allows for s, and the channel adds (1 + ε)·s.
    pub mismatch: f64,
    /// For a decoder that has two. No key sets it, since it changes no result.
    pub kernel: Kernel,
}

impl Chain {
    /// What subtracting the interference adds to the transmit power.
    pub fn power_penalty_db(&self) -> f64 {
        match self.precoder {
            Precoder::Subtract => to_db(1.0 + self.interference_ratio()),
            Precoder::Modulo | Precoder::None => 0.0,
        }
    }

    /// Interference power over the nominal transmit power.
    pub fn interference_ratio(&self) -> f64 {
        if self.interference == Interference::None { 0.0 } else { from_db(self.strength_db) }
    }

    /// The multiple of s that reaches the decoder, because the transmitter has not allowed for it.
    pub fn residual_share(&self) -> f64 {
        match self.precoder {
            Precoder::Modulo | Precoder::Subtract => self.mismatch,
            Precoder::None => 1.0 + self.mismatch,
        }
    }

    /// The power of that residual over the nominal transmit power.
    pub fn residual_ratio(&self) -> f64 {
        self.residual_share() * self.residual_share() * self.interference_ratio()
    }

    /// Whether the residual is Gaussian noise, or there is none.
    pub fn residual_is_gaussian(&self) -> bool {
        self.interference == Interference::Gaussian || self.residual_ratio() == 0.0
    }
}
