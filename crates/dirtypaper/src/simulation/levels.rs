//! The levels of a multilevel code, for the plots. Lengths are in the units of Zⁿ.

use std::f64::consts::{E, TAU};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::channel::EffectiveNoise;
use crate::code::reed_muller::llr;
use crate::lattice::Partition;
use crate::limits::level_capacity;
use crate::numeric::energy;
use crate::scheme::multilevel::{Approximation, Multilevel, SoftLevel};
use crate::{from_db, to_db};

const POINTS: i32 = 64;

type Curve = Vec<[f64; 2]>;

/// A multilevel code at one noise level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Levels {
    /// The coded levels, in the order of decoding.
    pub levels: Vec<Level>,
    /// The VNR of Zⁿ, which is the horizontal axis of the capacities.
    pub top_vnr_db: f64,
    /// The rotation of the plane with full diversity, as the images of the axes, if the channel fades.
    pub rotation: Option<[[f64; 2]; 2]>,
}

/// One partition Λ/Λ′ with its code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Level {
    /// The names of Λ and Λ′.
    pub names: [String; 2],
    /// The vector a that leads from Λ′ to its coset.
    pub representative: Vec<f64>,
    /// The patterns of parities that the points of Λ′ have, first coordinate lowest, in units of a's first entry.
    pub subset: Vec<u32>,
    /// The order of the Reed-Muller code.
    pub order: u32,
    /// Its rate.
    pub rate: f64,
    /// The level's capacity against the VNR of Zⁿ in decibels.
    pub capacity: Curve,
    /// The density of the Gaussian noise along a, folded into ± |a|.
    pub folded_noise: Curve,
    /// The LLR along a that the decoder uses without fading.
    pub llr: Curve,
    /// The exact one.
    pub exact_llr: Curve,
}

impl Levels {
    pub(super) fn new(code: &Multilevel, deviation: f64) -> Self {
        let partition = code.partition;
        let level = |(level, (&order, bits)): (usize, (&u32, usize))| {
            let representative = partition.representative(level);
            let length = energy(&representative).sqrt();
            let shares = (-POINTS..=POINTS).map(|step| f64::from(step) / f64::from(POINTS));
            let noise = EffectiveNoise { deviation, half_width: 0.0, period: Some(2.0 * length) };
            let points: Vec<f64> = shares
                .clone()
                .flat_map(|share| representative.iter().map(move |x| share * x))
                .collect();
            let [llr, exact_llr] =
                [code.approximation, Approximation::Exact].map(|approximation| {
                    let mut soft = vec![0.0; points.len() / partition.dimension];
                    SoftLevel::new(partition, level, approximation, deviation)
                        .weigh(&points, &mut soft);
                    shares
                        .clone()
                        .zip(soft)
                        .map(|(share, soft)| [share * length, llr(soft)])
                        .collect()
                });
            Level {
                names: [level, level + 1].map(|level| partition.name(level)),
                subset: partition.subset(level),
                order,
                rate: bits as f64 / code.length as f64,
                capacity: capacity_curve(partition, level),
                folded_noise: shares
                    .map(|share| [share * length, noise.density(share * length)])
                    .collect(),
                llr,
                exact_llr,
                representative,
            }
        };
        let plane = Partition { dimension: 2 }.rotation();
        Self {
            levels: code.orders.iter().zip(code.bits()).enumerate().map(level).collect(),
            top_vnr_db: -to_db(TAU * E * deviation * deviation),
            rotation: code.fading.then(|| [0, 1].map(|row| [plane[row][0], plane[row][1]])),
        }
    }
}

/// Each period of the chain repeats the first one's curves, 6 dB further down.
fn capacity_curve(partition: Partition, level: usize) -> Curve {
    static FIRST_PERIOD: [OnceLock<Curve>; 8] = [const { OnceLock::new() }; 8];
    let (dimension, place) = (partition.dimension, level % partition.dimension);
    let measure = || {
        (-14..=8)
            .map(f64::from)
            .map(|vnr_db| [vnr_db, level_capacity(dimension, place, from_db(vnr_db))])
            .collect()
    };
    let shift_db = 2.0 * to_db(partition.scale(level));
    let curve = FIRST_PERIOD[dimension + place]
        .get_or_init(measure)
        .iter()
        .map(|[vnr_db, capacity]| [vnr_db - shift_db, *capacity]);
    curve.chain([[400.0, 1.0]]).collect()
}
