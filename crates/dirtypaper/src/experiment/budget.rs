//! The gap to capacity, split by cause.

use serde::{Deserialize, Serialize};

use super::{Experiment, NoRate};
use crate::limits::{capacity, snr_db_for};
use crate::numeric::from_db;

/// The decibels above the Shannon limit that even an ideal code would need, by cause.
///
/// Each part is what one more piece of the chain adds, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GapBudget {
    /// On an ISI channel, a flat spectrum and this equaliser in place of water-filling.
    pub equalizer_db: f64,
    /// This shaping region in place of a sphere, at the best α.
    pub shaping_db: f64,
    /// The power spent on subtracting the interference, and the harm of what is left of it.
    pub interference_db: f64,
    /// The chosen α in place of the best.
    pub alpha_db: f64,
    /// If not, the parts rest on a lower bound of the rate, and their sum is an upper bound.
    pub is_exact: bool,
}

impl GapBudget {
    /// What is left of a measured gap for the code to answer for.
    pub fn coding_db(&self, gap_db: f64) -> f64 {
        gap_db - self.equalizer_db - self.shaping_db - self.interference_db - self.alpha_db
    }
}

impl Experiment {
    /// The gap budget at the experiment's rate. `measured_gain_db` is as for
    /// [`Self::achievable_rate`].
    ///
    /// ```
    /// let experiment: dirtypaper::Experiment = "ratio=256 alpha=1".parse()?;
    /// let budget = experiment.gap_budget(None)?;
    /// // At a high rate a cube costs 1.53 dB, and α makes no difference.
    /// assert!((budget.shaping_db - 1.533).abs() < 1e-3 && budget.alpha_db < 1e-3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Says why theory gives no budget for this experiment.
    pub fn gap_budget(&self, measured_gain_db: Option<f64>) -> Result<GapBudget, NoRate> {
        let formula = self.rate_formula(measured_gain_db)?;
        let shannon_db = self.shannon_limit_db();
        // Each step starts from the last, since a piece of the chain can only add to the need.
        let needed_db = |least_db: f64, rate_at: &dyn Fn(f64) -> f64| {
            if rate_at(from_db(least_db)) >= self.rate() * (1.0 - 1e-9) {
                return Ok(least_db);
            }
            snr_db_for(self.rate(), least_db, rate_at).ok_or(NoRate::OutOfReach)
        };
        let equalized = |snr: f64| snr * self.equalizer_gain(snr);
        let alpha_at = |snr: f64| self.chain.alpha.at(equalized(snr));

        let equalized_db = needed_db(shannon_db, &|snr| capacity(equalized(snr)))?;
        let shaped_db = needed_db(equalized_db, &|snr| formula.best_rate(equalized(snr)))?;
        let disturbed_db = needed_db(shaped_db, &|snr| formula.best_rate(self.disturbed_snr(snr)))?;
        let scaled_db =
            needed_db(disturbed_db, &|snr| formula.rate(self.disturbed_snr(snr), alpha_at(snr)))?;
        Ok(GapBudget {
            equalizer_db: equalized_db - shannon_db,
            shaping_db: shaped_db - equalized_db,
            interference_db: disturbed_db - shaped_db + self.chain.power_penalty_db(),
            alpha_db: scaled_db - disturbed_db,
            is_exact: self.is_exact(formula, alpha_at(from_db(scaled_db))),
        })
    }
}
