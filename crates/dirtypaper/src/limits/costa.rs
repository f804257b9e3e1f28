//! Costa's rate for any α, with Gaussian codebooks and Gaussian interference (Costa 1983).

/// The rate R(α) at `interference` times the transmit power, which may be infinite.
///
/// It is negative where it promises nothing. At the MMSE α it is the capacity, however strong the
/// interference is.
///
/// ```
/// use dirtypaper::limits::{capacity, costa_rate, mmse_alpha};
///
/// assert!((costa_rate(10.0, 100.0, mmse_alpha(10.0)) - capacity(10.0)).abs() < 1e-12);
/// // With α = 0 the interference is noise.
/// assert!((costa_rate(1.0, 3.0, 0.0) - capacity(0.25)).abs() < 1e-12);
/// ```
pub fn costa_rate(snr: f64, interference: f64, alpha: f64) -> f64 {
    let noise = 1.0 / snr;
    let effective_noise = (1.0 - alpha) * (1.0 - alpha) + alpha * alpha * noise;
    if interference.is_infinite() {
        return -0.5 * libm::log2(effective_noise);
    }
    let received = 1.0 + interference + noise;
    0.5 * libm::log2(received / (interference * effective_noise + noise))
}
