//! The curves of the Limits page, as the worker computes them.

use dirtypaper::limits::{self, IsiChannel, IsiSummary, PrecodingLosses, Summary};
use dirtypaper::{Experiment, from_db};
use serde::{Deserialize, Serialize};

pub const ALPHABETS: [u16; 5] = [2, 3, 4, 5, 8];
const SNR_STEPS: u32 = 90;

/// One group of curves. Spans are of SNR, in decibels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum LimitsRequest {
    Point { experiment: String, channel: IsiChannel },
    Modulo { span: [f64; 2] },
    Pam { span: [f64; 2], levels: u16 },
    Isi { span: [f64; 2], channel: IsiChannel },
    ConstructionA { experiment: String },
}

#[derive(Serialize, Deserialize)]
pub enum LimitsResponse {
    Point(Box<PointLimits>),
    Modulo(Vec<Summary>),
    Pam(PamLimits),
    /// Each SNR with its limits.
    Isi(Vec<(f64, IsiSummary)>),
    /// For each of [`ALPHABETS`], the gain against the shaping code's rate.
    ConstructionA(Vec<Vec<[f64; 2]>>),
}

#[derive(Serialize, Deserialize)]
pub struct PointLimits {
    pub flat: Summary,
    pub isi: IsiSummary,
    pub rate_against_alpha: Vec<[f64; 2]>,
    pub water_level: f64,
}

#[derive(Serialize, Deserialize)]
pub struct PamLimits {
    pub levels: u16,
    /// SNR, then the rate on AWGN, with THP and with partial presubtraction.
    pub rates: Vec<[f64; 4]>,
    /// Each rate with its losses.
    pub losses: Vec<(f64, PrecodingLosses)>,
}

impl LimitsRequest {
    pub fn answer(&self) -> LimitsResponse {
        match self {
            Self::Point { experiment, channel } => {
                let snr_db = snr_db_of(experiment);
                let snr = from_db(snr_db);
                let alphas = (1..=100).map(|percent| f64::from(percent) / 100.0);
                LimitsResponse::Point(Box::new(PointLimits {
                    flat: Summary::at(snr_db),
                    isi: IsiSummary::at(channel, snr_db),
                    rate_against_alpha: alphas
                        .map(|alpha| [alpha, limits::modulo_rate(snr, alpha)])
                        .collect(),
                    water_level: limits::WaterFilling::new(channel).level(snr),
                }))
            }
            Self::Modulo { span } => {
                LimitsResponse::Modulo(across(*span).map(Summary::at).collect())
            }
            Self::Pam { span, levels } => LimitsResponse::Pam(pam(*span, *levels)),
            Self::Isi { span, channel } => LimitsResponse::Isi(
                across(*span).map(|snr_db| (snr_db, IsiSummary::at(channel, snr_db))).collect(),
            ),
            Self::ConstructionA { experiment } => {
                let snr = from_db(snr_db_of(experiment));
                let curve = |alphabet: u16| {
                    let bounds = (1..20).filter_map(|step| {
                        limits::construction_a_bound(alphabet, f64::from(step) / 20.0, snr)
                    });
                    bounds.map(|bound| [bound.code_rate, bound.gain_db]).collect()
                };
                LimitsResponse::ConstructionA(ALPHABETS.map(curve).into())
            }
        }
    }
}

fn snr_db_of(experiment: &str) -> f64 {
    let experiment: Experiment =
        experiment.parse().expect("the page sends only experiments that it has read");
    experiment.snr_db(experiment.levels_db()[0])
}

fn across([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=SNR_STEPS).map(move |step| low + (high - low) * f64::from(step) / f64::from(SNR_STEPS))
}

fn pam(span: [f64; 2], levels: u16) -> PamLimits {
    let rates = |snr_db: f64| {
        let snr = from_db(snr_db);
        let [plain, partial] =
            [1.0, limits::mmse_alpha(snr)].map(|alpha| limits::pam_modulo_rate(levels, snr, alpha));
        [snr_db, limits::pam_rate(levels, snr), plain, partial]
    };
    let losses = |step: u32| {
        let rate = f64::from(levels.ilog2()) * f64::from(step) / 20.0;
        Some((rate, limits::precoding_losses(levels, rate)?))
    };
    PamLimits {
        levels,
        rates: across(span).map(rates).collect(),
        losses: (1..20).filter_map(losses).collect(),
    }
}
