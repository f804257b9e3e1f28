//! What information theory allows. SNRs here are plain ratios, and rates are bits per real dimension.

/// The capacity of the Gaussian channel, with or without known interference (Costa 1983).
pub fn capacity(snr: f64) -> f64 {
    0.5 * libm::log1p(snr) / std::f64::consts::LN_2
}

/// The SNR at which [`capacity`] equals `rate`.
pub fn snr_for_capacity(rate: f64) -> f64 {
    libm::expm1(2.0 * rate * std::f64::consts::LN_2)
}

/// The scaling that minimises the effective noise (1 − α)²·P + α²·σ² (Costa 1983).
pub fn mmse_alpha(snr: f64) -> f64 {
    snr / (1.0 + snr)
}
