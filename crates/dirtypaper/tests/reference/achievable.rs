//! Achievable rates and gap budgets, against closed forms and a separate numerical integration.

use std::f64::consts::{E, TAU};

use dirtypaper::experiment::{AchievableRate, GapBudget, NoRate};
use dirtypaper::limits::{capacity, costa_rate};
use dirtypaper::{from_db, to_db};

use crate::measure::{experiment, gaussian_tail, measure};

const E8_MOMENT: f64 = 0.071_682;

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

fn achievable(text: &str) -> Result<AchievableRate, NoRate> {
    measure(text, 1).achievable_rate(&experiment(text))
}

fn budget(text: &str) -> GapBudget {
    experiment(text).gap_budget(None).unwrap()
}

/// Erez and ten Brink's equation 20, for a normalised second moment.
fn bound(snr: f64, moment: f64) -> f64 {
    capacity(snr) - 0.5 * (TAU * E * moment).log2()
}

#[test]
fn a_cube_has_an_exact_rate() {
    for (text, rate) in [
        ("snr=0", 0.28761),
        ("snr=0 alpha=1 dither=off", 0.05473),
        ("snr=10 alpha=0.7 interference=sine strength=60", 1.18192),
        ("snr=10 lattice=E8 shaping=cube", 1.47510),
        ("snr=10 lattice=Z4", 1.47510),
        ("snr=0 scheme=scalar code=conv:5,7", 0.28761),
        // The filter is minimum phase and starts with 1, so zero forcing keeps the SNR.
        ("snr=10 scheme=scalar channel=isi:1,0.5 equalizer=zf", 1.47510),
        ("snr=10 precoder=none interference=none", 1.64425),
        ("snr=10 precoder=none strength=0", 0.46338),
        ("snr=13.0103 precoder=subtract strength=0", 1.64425),
        // The residue is as strong as the noise.
        ("snr=10 alpha=0.9 strength=10 mismatch=0.1", 1.01527),
        ("snr=10 precoder=none strength=20 mismatch=-0.9", 0.46338),
    ] {
        let found = achievable(text).unwrap();
        assert!(found.is_exact && (found.rate - rate).abs() < 1e-4, "{text}: {found:?}");
    }
}

#[test]
fn any_other_chain_has_a_bound() {
    for (text, rate) in [
        ("snr=10 lattice=E8", bound(10.0, E8_MOMENT)),
        ("snr=10 lattice=E8 dither=off", bound(10.0, E8_MOMENT)),
        ("snr=-20 lattice=E8", 0.0),
        ("snr=0 dither=off", 0.28761),
        ("snr=10 precoder=none interference=qam strength=0", bound(10.0 / 11.0, 1.0 / 12.0)),
        ("snr=10 scheme=scalar channel=isi:1,0.75,0.25", bound(from_db(10.243), 1.0 / 12.0)),
    ] {
        let found = achievable(text).unwrap();
        assert!(!found.is_exact && (found.rate - rate).abs() < 2e-4, "{text}: {found:?}");
    }
    let trellis = achievable("snr=10 shaping=conv:5,7 block=60000").unwrap();
    assert_near(trellis.rate, bound(10.0, from_db(-0.973) / 12.0), 0.005);
}

#[test]
fn a_missing_rate_has_its_reason() {
    for (text, reason) in [
        ("lattice=E8 shaping=unbounded", NoRate::Unbounded),
        ("channel=rayleigh", NoRate::Fading),
        ("scheme=scalar channel=isi:1,0.5 precoder=none", NoRate::UncancelledIsi),
        ("shaping=conv:5,7 dither=off", NoRate::UnmeasuredShaping),
    ] {
        assert_eq!(achievable(text), Err(reason), "{text}");
    }
    for text in ["alpha=0.5", "mismatch=0.1"] {
        assert_eq!(experiment(text).gap_budget(None), Err(NoRate::OutOfReach), "{text}");
    }
}

#[test]
fn the_shaping_gain_is_that_of_the_region_whatever_is_sent() {
    for (text, name, gain_db) in [
        ("lattice=E8 shaping=cube", None, 0.0),
        ("lattice=E8 ratio=2 precoder=none", Some("E₈"), 0.654),
        ("shaping=conv:5,7 ratio=2 dither=off", Some("trellis 5,7"), 0.973),
        ("shaping=conv:5,7 precoder=subtract", Some("trellis 5,7"), 0.973),
    ] {
        assert_eq!(experiment(text).shaping_name().as_deref(), name);
        assert_near(experiment(text).shaping_gain_db().unwrap(), gain_db, 0.015);
    }
    assert_eq!(experiment("shaping=unbounded").shaping_gain_db(), None);
}

#[test]
fn the_budget_of_a_cube() {
    let unscaled = budget("ratio=2 alpha=1");
    assert_near(unscaled.shaping_db, 1.9422, 1e-3);
    assert_near(unscaled.alpha_db, 0.8392, 1e-3);
    assert_eq!([unscaled.equalizer_db, unscaled.interference_db], [0.0; 2]);
    assert_near(unscaled.coding_db(7.0), 7.0 - 1.9422 - 0.8392, 2e-3);
    assert!(unscaled.is_exact);
    assert_near(budget("ratio=2").alpha_db, 0.0, 1e-3);

    let subtracting = budget("precoder=subtract strength=60");
    assert_near(subtracting.shaping_db, 0.7392, 1e-3);
    assert_near(subtracting.interference_db, 60.0, 1e-3);
    assert_eq!(subtracting.alpha_db, 0.0);
}

#[test]
fn the_budget_of_a_lattice_follows_from_the_bound() {
    // The bound is 2 bits where the effective noise is this share of the power.
    let noise = 1.0 / (16.0 * TAU * E * E8_MOMENT);
    let best_snr = 1.0 / noise - 1.0;
    let residue = 0.01;
    let found = budget("lattice=E8 alpha=1 strength=20 mismatch=0.01");
    assert_near(found.shaping_db, to_db(best_snr / 15.0), 1e-3);
    assert_near(found.interference_db, -to_db(1.0 - residue * best_snr), 1e-3);
    let needed_db = found.shaping_db + found.interference_db + found.alpha_db;
    assert_near(needed_db, -to_db(15.0 * (noise - residue)), 1e-3);
    assert!(!found.is_exact);
}

#[test]
fn the_equalizer_answers_for_what_water_filling_would_save() {
    // At this rate the water covers the whole band, and saves the mean of 1/|H|², less 1.
    let found = budget("scheme=scalar code=none levels=4 channel=isi:1,0.5 equalizer=zf");
    assert_near(found.equalizer_db, to_db(15.0 / (16.0 - 4.0 / 3.0)), 2e-3);
    assert_near(found.shaping_db, budget("ratio=4").shaping_db, 1e-3);
}

#[test]
fn costas_rate_is_a_difference_of_informations() {
    // I(U; Y) − I(U; S) for U = X + αS, each from a correlation coefficient.
    let information = |correlation_squared: f64| -0.5 * (1.0 - correlation_squared).log2();
    for (snr, strength, alpha) in [(1.0, 1.0, 0.2), (10.0, 100.0, 0.7), (0.1, 3.0, 1.0)] {
        let auxiliary: f64 = 1.0 + alpha * alpha * strength;
        let received = 1.0 + strength + 1.0 / snr;
        let with_output = information((1.0_f64 + alpha * strength).powi(2) / auxiliary / received);
        let with_interference = information(alpha * alpha * strength / auxiliary);
        assert_near(costa_rate(snr, strength, alpha), with_output - with_interference, 1e-12);
        assert_near(costa_rate(snr, 0.0, alpha), capacity(snr), 1e-12);
        assert_near(costa_rate(snr, f64::INFINITY, alpha), costa_rate(snr, 1e12, alpha), 1e-9);
    }
}

#[test]
fn a_wrong_sign_bit_spoils_as_many_bits_as_a_generator_has_ones() {
    for (generators, mean_weight) in [("5,7", 2.5), ("133,171", 5.0)] {
        let text = format!("ratio=4 shaping=conv:{generators} snr=12");
        let report = measure(&text, 32);
        let power = 8.0 / 12.0 / from_db(report.shaping_gain_db.unwrap());
        let deviation = (power / (1.0 + from_db(12.0))).sqrt();
        let wrong_samples = 2.0 * gaussian_tail(0.5 / deviation);
        // A slip to a neighbour flips the low bit, and every other one the sign bit too.
        let expected = wrong_samples * (1.0 + 0.5 * mean_weight) / 1.5;
        assert_near(report.ber.unwrap() / expected, 1.0, 0.1);
    }
    let facts = experiment("shaping=conv:561,753").facts("shaping");
    assert!(facts.last().unwrap().contains("spoils 5 or 7 message bits"), "{facts:?}");
}
