//! The capacities of the levels of a partition chain, and outage under block fading
//! (Al Bechlawi 2016, sections 3.3 and 4.4).

use std::f64::consts::{E, TAU};
use std::sync::OnceLock;

use crate::channel::EffectiveNoise;
use crate::lattice::Partition;
use crate::lattice::matrix::add_multiple;

const NODES: usize = 24;

/// The capacity of level `level`, counted from 0, of the chain in 1, 2 or 4 `dimensions`, where Zⁿ has the VNR `vnr`.
///
/// ```
/// let capacity = dirtypaper::limits::level_capacity(1, 0, dirtypaper::from_db(-2.5));
/// assert!((capacity - 0.56893).abs() < 1e-5);
/// ```
pub fn level_capacity(dimensions: usize, level: usize, vnr: f64) -> f64 {
    let deviation =
        1.0 / ((TAU * E * vnr).sqrt() * Partition { dimension: dimensions }.scale(level));
    // R turns the first half of a period into the second, √2 times as large.
    let turned = deviation / 2f64.sqrt();
    match (dimensions, level % dimensions) {
        (4, 1) => 2.0 * parity_capacity(2, deviation) - parity_capacity(4, deviation),
        (4, 2) => parity_capacity(4, turned),
        (4, 3) => 2.0 * parity_capacity(2, turned) - parity_capacity(4, turned),
        (2, 1) => parity_capacity(2, turned),
        _ => parity_capacity(dimensions, deviation),
    }
    .clamp(0.0, 1.0)
}

/// The capacity of Zⁿ/Dₙ: what noisy integers tell of the parity of their sum.
fn parity_capacity(dimensions: usize, deviation: f64) -> f64 {
    if deviation < 0.07 {
        return 1.0;
    }
    let noise = EffectiveNoise { deviation, half_width: 0.0, period: Some(2.0) };
    let node = |index: usize| {
        let [near, far] = [0.0, 1.0]
            .map(|point| noise.density((index as f64 + 0.5) / (2 * NODES) as f64 - point));
        ((near + far) / NODES as f64, (near - far) / (near + far))
    };
    // Each entry is a chance and a soft value. Joining two takes each unordered pair once.
    let join = |entries: &[(f64, f64)]| -> Vec<(f64, f64)> {
        let pairs = (0..entries.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
        pairs
            .map(|(a, b)| {
                (
                    entries[a].0 * entries[b].0 * if a == b { 1.0 } else { 2.0 },
                    entries[a].1 * entries[b].1,
                )
            })
            .collect()
    };
    let entries = (0..dimensions.ilog2())
        .fold((0..NODES).map(node).collect(), |entries: Vec<_>, _| join(&entries));
    let surprise = |chance: f64| if chance > 0.0 { -chance * libm::log2(chance) } else { 0.0 };
    1.0 - entries
        .iter()
        .map(|(chance, soft)| {
            chance * (surprise((1.0 + soft) / 2.0) + surprise((1.0 - soft) / 2.0))
        })
        .sum::<f64>()
}

/// The chance that `fades` independent Rayleigh fades, 1 to 4 of them, bring a lattice's VNR from `vnr` to below 1.
///
/// ```
/// assert!((dirtypaper::limits::outage_probability(1, 10.0) - (1.0 - (-0.1f64).exp())).abs() < 1e-12);
/// ```
pub fn outage_probability(fades: usize, vnr: f64) -> f64 {
    // The logarithms of the power gains add. Their density is so smooth that a coarse grid is exact.
    const STEP: f64 = 0.5;
    const LOWEST: f64 = -50.0;
    static SUMS: [OnceLock<Vec<f64>>; 4] = [const { OnceLock::new() }; 4];
    let others = SUMS[fades - 1].get_or_init(|| {
        let own: Vec<f64> = (0..110)
            .map(|index| LOWEST + STEP * f64::from(index))
            .map(|level| STEP * libm::exp(level - libm::exp(level)))
            .collect();
        (1..fades).fold(vec![1.0], |sum: Vec<f64>, _| {
            let mut wider = vec![0.0; sum.len() + own.len()];
            sum.iter()
                .enumerate()
                .for_each(|(shift, &chance)| add_multiple(&mut wider[shift..], chance, &own));
            wider
        })
    });
    let threshold = -(fades as f64) * libm::log(vnr) - LOWEST * (fades as f64 - 1.0);
    others
        .iter()
        .enumerate()
        .map(|(index, chance)| chance * -libm::expm1(-libm::exp(threshold - STEP * index as f64)))
        .sum()
}
