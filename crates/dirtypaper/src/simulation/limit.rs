//! The limit that applies to one scheme: what its modulo, shaping and constellation allow at best.

use serde::{Deserialize, Serialize};

use super::Simulator;
use crate::channel::{Equalizer, Interference};
use crate::experiment::Precoder;
use crate::limits::{
    modulo_rate, pam_modulo_rate, pam_rate, shaping_bound, snr_db_for, uniform_input_cutoff_rate,
    uniform_input_rate,
};
use crate::to_db;

/// Where an ideal code would carry the experiment's rate, with the rest of the chain as it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SchemeLimit {
    /// What kind of limit it is.
    pub name: String,
    /// Its SNR.
    pub snr_db: f64,
}

impl Simulator {
    /// [`Self::scheme_limit`]; or for a signal code that sends a uniform signal, its capacity and cutoff rate.
    pub fn scheme_limits(&self) -> Vec<SchemeLimit> {
        let experiment = self.experiment();
        let Some(code) = experiment.scheme.signal().filter(|code| code.is_uniform()) else {
            return Vec::from_iter(self.scheme_limit());
        };
        let limit = |name: &str, rate_at: fn(f64) -> f64| {
            Some(SchemeLimit {
                name: name.to_owned(),
                snr_db: snr_db_for(experiment.rate(), -10.0, rate_at)? - to_db(code.channel_gain()),
            })
        };
        [
            limit("uniform input", uniform_input_rate),
            limit("cutoff rate", uniform_input_cutoff_rate),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// The scheme's limit, for a dithered modulo. `None` if there is no other than Shannon's, or
    /// if no SNR is enough, as with a small fixed α.
    pub fn scheme_limit(&self) -> Option<SchemeLimit> {
        let experiment = self.experiment();
        let (plan, chain) = (&experiment.plan, &experiment.chain);
        if plan.is_plain() {
            return None;
        }
        // Uncoded PAM fills its constellation, so it is set against an unrestricted input.
        let levels = (plan.coded && plan.cell_is_cube()).then_some(plan.period.scale as u16);
        let gain_db = to_db(plan.cell_side() * plan.cell_side() / 12.0 / self.nominal_power);
        let uncancelled = chain.precoder == Precoder::None
            && (chain.interference != Interference::None || plan.isi.is_some());
        let (name, rate_at): (String, Box<dyn Fn(f64, f64) -> f64>) = match (chain.precoder, levels)
        {
            (Precoder::Modulo, Some(levels)) => (
                format!("{levels}-PAM modulo limit"),
                Box::new(move |snr, alpha| pam_modulo_rate(levels, snr, alpha)),
            ),
            (Precoder::Modulo, None) if plan.trellis_side.is_none() && gain_db.abs() < 1e-9 => {
                ("scalar modulo limit".to_owned(), Box::new(modulo_rate))
            }
            (Precoder::Modulo, None) => (
                "bound for this shaping".to_owned(),
                Box::new(move |snr, alpha| shaping_bound(snr, alpha, gain_db)),
            ),
            (_, Some(levels)) if !uncancelled => {
                (format!("{levels}-PAM limit"), Box::new(move |snr, _| pam_rate(levels, snr)))
            }
            _ => return None,
        };
        let snr_db = snr_db_for(plan.rate, experiment.shannon_limit_db() - 0.01, |snr| {
            let snr = snr
                * plan.isi.as_ref().map_or(1.0, |(channel, criterion)| {
                    Equalizer::new(channel, *criterion, snr).gain
                });
            rate_at(snr, chain.alpha.at(snr))
        })?;
        Some(SchemeLimit { name, snr_db: snr_db + chain.power_penalty_db() })
    }
}
