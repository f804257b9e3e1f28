//! The chain's steps on a fading channel (Al Bechlawi 2016, sections 1.5.2 and 2.3.4).

use super::link::Signals;
use crate::random::Stream;
use crate::scheme::Fading;

/// y = h·x + z. Leaves the estimate of x in `signals.scaled`, and returns the weight of each of its samples.
///
/// The closest point under those weights minimises |y − h·x|² + (1/α − 1)·|x|². That is maximum
/// likelihood at α = 1, and the MMSE lattice decoder at the MMSE α.
pub(super) fn fade(
    signals: &mut Signals,
    fading: Fading,
    alpha: f64,
    deviation: f64,
    noise: &mut Stream,
    fades: &mut Stream,
) -> Vec<f64> {
    let mut draw = || (-libm::log(0.5 - fades.centred_uniform())).sqrt().max(1e-9);
    let mut gains: Vec<f64> = match fading {
        Fading::Fast => signals.transmitted.iter().map(|_| draw()).collect(),
        Fading::Block { fades, samples } => {
            let frame =
                |_| (0..fades).map(|_| draw()).collect::<Vec<f64>>().repeat(samples / fades);
            (0..signals.transmitted.len() / samples).flat_map(frame).collect()
        }
    };
    for (index, gain) in gains.iter_mut().enumerate() {
        let (y, trust) = (
            *gain * signals.transmitted[index] + deviation * noise.gaussian(),
            *gain * *gain + (1.0 / alpha - 1.0),
        );
        (signals.received[index], signals.scaled[index], *gain) =
            (y, *gain * y / trust, trust.sqrt());
    }
    gains
}
