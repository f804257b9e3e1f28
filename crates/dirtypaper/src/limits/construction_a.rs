//! The most shaping gain that a Construction A lattice can give (Philosof 2003, section 4.3).

use serde::{Deserialize, Serialize};

use super::{mmse_alpha, modulo_rate, snr_for_capacity};
use crate::numeric::{gaussian_density, integrate, solve_rising, wrap};
use crate::{from_db, to_db};

/// A point of the bound.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ConstructionAPoint {
    /// The rate k/n of the shaping code.
    pub code_rate: f64,
    /// The SNR saved against the scalar modulo, at equal rate.
    pub gain_db: f64,
}

/// The bound for a shaping code of rate `code_rate` over `alphabet` symbols, at the rate that the
/// scalar modulo reaches at `snr` with the MMSE α. `code_rate` lies between 0 and 1.
pub fn construction_a_bound(alphabet: u16, code_rate: f64, snr: f64) -> Option<ConstructionAPoint> {
    let entropy = (1.0 - code_rate) * libm::log2(f64::from(alphabet));
    let marginal = |log_steepness: f64| Marginal::new(alphabet, libm::exp(log_steepness));
    let marginal = marginal(solve_rising([-12.0, 12.0], 1e-6, |logarithm| {
        entropy - marginal(logarithm).entropy()
    })?);
    let rate = modulo_rate(snr, mmse_alpha(snr));
    let shortfall =
        |snr_db: f64| entropy - marginal.noise_entropy(from_db(snr_db), f64::from(alphabet)) - rate;
    let shaped_db = solve_rising(
        [to_db(snr_for_capacity(rate.max(1e-15))), to_db(snr) + 3.0],
        5e-4,
        shortfall,
    )?;
    Some(ConstructionAPoint { code_rate, gain_db: to_db(snr) - shaped_db })
}

/// The best density of one coordinate on ± A/2: Gaussian weights, under the constraint that the
/// signal is uniform modulo 1. It is held as values on a grid, with the density at each.
struct Marginal(Vec<(f64, f64)>);

impl Marginal {
    const POINTS_PER_UNIT: u32 = 48;

    fn new(alphabet: u16, steepness: f64) -> Self {
        let coset = |index: u32| {
            let leader = (f64::from(index) + 0.5) / f64::from(Self::POINTS_PER_UNIT) - 0.5;
            let members = (0..alphabet)
                .map(move |shift| wrap(leader + f64::from(shift), f64::from(alphabet)));
            let weight =
                move |member: f64| libm::exp(-steepness * (member * member - leader * leader));
            let total: f64 = members.clone().map(weight).sum();
            members.map(move |member| (member, weight(member) / total))
        };
        Self(
            (0..Self::POINTS_PER_UNIT)
                .flat_map(coset)
                .filter(|&(_, density)| density > 1e-12)
                .collect(),
        )
    }

    fn mean(&self, value: impl Fn(f64, f64) -> f64) -> f64 {
        self.0.iter().map(|&(x, density)| density * value(x, density)).sum::<f64>()
            / f64::from(Self::POINTS_PER_UNIT)
    }

    fn entropy(&self) -> f64 {
        self.mean(|_, density| -libm::log2(density))
    }

    /// The entropy of (1 − α)x + αz at the MMSE α, after the receiver's modulo `period` (Lemma 4.2).
    fn noise_entropy(&self, snr: f64, period: f64) -> f64 {
        let (alpha, power) = (mmse_alpha(snr), self.mean(|x, _| x * x));
        let deviation = alpha * (power / snr).sqrt();
        let reach = (7.0 * (power / (1.0 + snr)).sqrt()).min(period / 2.0);
        let points = ((1.3 * reach / deviation) as u32).clamp(12, 200);
        2.0 * integrate([0.0, reach], points, |noise| {
            let unfolded = |noise: f64| {
                self.mean(|x, _| gaussian_density(noise - (1.0 - alpha) * x, deviation))
            };
            let density = unfolded(noise)
                + if reach < period / 2.0 {
                    0.0
                } else {
                    unfolded(noise - period) + unfolded(noise + period)
                };
            if density > 0.0 { -density * libm::log2(density) } else { 0.0 }
        })
    }
}
