//! Capacities and bounds against a separate implementation.

use dirtypaper::limits::*;
use dirtypaper::{from_db, to_db};

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

#[test]
fn scalar_modulo_rates() {
    for (snr_db, [unscaled, mmse, best, alpha]) in [
        (-10.0, [0.0, 0.01744, 0.02292, 0.168]),
        (0.0, [0.05473, 0.28761, 0.28845, 0.520]),
        (10.0, [1.40635, 1.47510, 1.47510, 0.909]),
    ] {
        let summary = Summary::at(snr_db);
        assert_near(summary.modulo_unscaled, unscaled, 5e-5);
        assert_near(summary.modulo_mmse, mmse, 1e-5);
        assert_near(summary.modulo_best, best, 1e-5);
        assert_near(summary.best_alpha, alpha, 5e-4);
    }
}

#[test]
fn the_shaping_gap_and_time_sharing() {
    assert_near(Summary::at(0.0).shaping_gap_db, 3.099, 1e-3);
    assert_near(Summary::at(60.0).shaping_gap_db, 1.533, 1e-3);
    assert_near(critical_snr(), 1.007, 1e-3);
    let (snr, rate) = (1e-6, time_sharing_rate(1e-6));
    assert_near(to_db(snr / snr_for_capacity(rate)), 3.981, 1e-3);
    assert_near(to_db(snr / (2.0 * rate)), 2.39, 5e-3);
}

#[test]
fn the_limits_keep_their_order_at_every_snr() {
    for snr_db in (-100..=300).step_by(7).map(f64::from) {
        let limits = Summary::at(snr_db);
        let rates = [
            limits.modulo_unscaled,
            limits.modulo_mmse,
            limits.modulo_best,
            limits.time_sharing,
            limits.capacity,
        ];
        assert!(rates.windows(2).all(|pair| pair[0] <= pair[1] + 1e-9), "{limits:?}");
        assert!(
            shaping_bound(from_db(snr_db), limits.mmse_alpha, 0.0) <= limits.modulo_mmse + 1e-9
        );
        assert!(limits.shaping_gap_db.is_finite());
    }
}

#[test]
fn construction_a_bounds() {
    for (alphabet, at_half, at_best) in [(2, 2.802, 2.870), (3, 3.067, 3.072)] {
        let gain_db = |code_rate| construction_a_bound(alphabet, code_rate, 1.0).unwrap().gain_db;
        assert_near(gain_db(0.5), at_half, 0.003);
        assert_near(
            (25..60).map(|percent| gain_db(f64::from(percent) / 100.0)).fold(0.0, f64::max),
            at_best,
            0.003,
        );
    }
    assert_near(construction_a_bound(8, 0.5, 1.0).unwrap().gain_db, 3.099, 0.003);
}

#[test]
fn water_filling_and_the_dfe() {
    for (snr_db, water_filling, dfe_snr_db) in [(0.0, 0.68204, 1.090), (10.0, 1.77216, 10.243)] {
        let limits = IsiSummary::at(&IsiChannel::default(), snr_db);
        assert_near(limits.water_filling, water_filling, 1e-5);
        assert_near(limits.dfe_snr_db, dfe_snr_db, 1e-3);
        assert_near(
            to_db(WaterFilling::new(&IsiChannel::default()).snr_for(water_filling)),
            snr_db,
            1e-3,
        );
    }
}

#[test]
fn pam_rates_and_their_losses() {
    // Binary input carries half a bit at the textbook Eb/N0 of 0.187 dB.
    assert_near(pam_rate(2, from_db(0.187)), 0.5, 1e-4);
    assert_near(pam_modulo_rate(4, from_db(40.0), 1.0), 2.0, 1e-9);
    assert_near(pam_modulo_rate(64, 1.0, 0.5), modulo_rate(1.0, 0.5), 1e-6);
    let losses = precoding_losses(2, 0.5).unwrap();
    assert_near(losses.shaping_db, 0.187, 1e-3);
    assert_near(losses.power_db, 1.249, 1e-3);
    let total_db = losses.shaping_db + losses.power_db + losses.modulo_db;
    assert_near(pam_modulo_rate(2, from_db(total_db), 1.0), 0.5, 1e-4);
    let partial = from_db(total_db - losses.recovered_db);
    assert_near(pam_modulo_rate(2, partial, mmse_alpha(partial)), 0.5, 1e-4);
    assert_eq!(precoding_losses(2, 1.1), None);
}
