//! Error rates and shaping gains of nested lattice codes.

use dirtypaper::{from_db, to_db};

use crate::measure::{deviation, experiment, gaussian_tail, measure};

#[test]
fn word_error_rates_match_a_separate_implementation_within_a_tenth_of_a_decibel() {
    for (code, snr_db, expected) in [
        ("lattice=Z ratio=2", 0.0, 0.2302),
        ("lattice=Z ratio=2 alpha=1", 0.0, 0.3772),
        ("lattice=Z ratio=4", 16.0, 0.00562),
        ("lattice=A2 ratio=4", 16.0, 0.00675),
        ("lattice=D4 ratio=4", 16.0, 0.00635),
        ("lattice=E8 ratio=4", 15.0, 0.01333),
        ("lattice=E8 ratio=2", 8.0, 0.02565),
    ] {
        let interval =
            |snr_db: f64| measure(&format!("{code} snr={snr_db}"), 2_000_000).fer_interval.unwrap();
        let (worse, better) = (interval(snr_db - 0.1), interval(snr_db + 0.1));
        assert!(better[1] < expected && expected < worse[0], "{code}: {better:?} to {worse:?}");
    }
}

#[test]
fn the_hexagonal_error_rate_equals_the_integral_of_its_noise() {
    // The chance that αz − (1 − α)x stays in the fine hexagon, for x on a grid over the coarse one.
    let (snr, power) = (from_db(16.0), 16.0 * 5.0 / 72.0);
    let alpha = snr / (1.0 + snr);
    let sigma = alpha * (power / snr).sqrt();
    let across =
        |steps: u32| (0..steps).map(move |i| (f64::from(i) + 0.5) / f64::from(steps) - 0.5);
    let height = |u: f64| (1.0 - u.abs()) / 3f64.sqrt();
    let stays = |x: f64, y: f64| -> f64 {
        let column = |u: f64| {
            let density =
                (-0.5 * ((u - x) / sigma).powi(2)).exp() / (sigma * std::f64::consts::TAU.sqrt());
            density
                * (gaussian_tail((-height(u) - y) / sigma) - gaussian_tail((height(u) - y) / sigma))
        };
        across(400).map(column).sum::<f64>() / 400.0
    };
    let reach = 4.0 * (1.0 - alpha);
    let strip = |u: f64| {
        across(30).map(|t| stays(reach * u, reach * 2.0 * t * height(u))).sum::<f64>() / 30.0
            * height(u)
    };
    let expected = 1.0 - across(30).map(strip).sum::<f64>() / across(30).map(height).sum::<f64>();
    let report = measure("lattice=A2 ratio=4 snr=16", 10_000_000);
    assert!(
        deviation(&report, expected, f64::INFINITY) < 4.0,
        "{:?} against {expected}",
        report.fer
    );
}

#[test]
fn block_shaping_gains_follow_from_the_published_second_moments() {
    for (text, second_moment) in [
        ("lattice=Z", 1.0 / 12.0),
        ("lattice=A2", 0.080188),
        ("lattice=D4", 0.076603),
        ("lattice=E8", 0.071682),
        ("lattice=D4 shaping=cube", 1.0 / 12.0),
        ("lattice=E8 shaping=cube", 1.0 / 12.0),
    ] {
        // At least 4e6 samples give a standard error below 0.002 dB.
        let gain_db =
            measure(text, 4_000_000 / experiment(text).dimension() as u64).shaping_gain_db.unwrap();
        assert!((gain_db + to_db(12.0 * second_moment)).abs() < 0.008, "{text}: {gain_db}");
    }
}

#[test]
fn trellis_shaping_gains_match_a_separate_implementation() {
    for (code, dimensions, expected_db) in [
        ("5,7", 20_000, 0.973),
        ("23,35", 20_000, 1.121),
        ("133,171", 20_000, 1.219),
        ("561,753", 20_000, 1.279),
        ("133,171", 1000, 1.206),
        ("133,171", 100, 1.084),
    ] {
        let text = format!("shaping=conv:{code} block={}", dimensions * 3 / 2);
        let gain_db = measure(&text, 3_200_000 / dimensions).shaping_gain_db.unwrap();
        assert!((gain_db - expected_db).abs() < 0.01, "{text}: {gain_db}");
    }
}

#[test]
fn the_shaping_gain_does_not_depend_on_the_fine_lattice() {
    for (lattice, rate) in [("Z", 1.5), ("D4", 1.25), ("E8", 1.5)] {
        let text = format!("lattice={lattice} shaping=conv:5,7");
        assert_eq!(experiment(&text).rate(), rate);
        assert!((measure(&text, 400).shaping_gain_db.unwrap() - 0.973).abs() < 0.01);
    }
}

#[test]
fn plain_pam_follows_the_textbook_formula() {
    for (levels, snr_db) in [(2.0, 5.0), (4.0, 13.0), (8.0, 20.0)] {
        let half_distance = (3.0 * from_db(snr_db) / (levels * levels - 1.0)).sqrt();
        let expected = 2.0 * (1.0 - 1.0 / levels) * gaussian_tail(half_distance);
        let report = measure(
            &format!("ratio={levels} snr={snr_db} precoder=none interference=none"),
            1_000_000,
        );
        assert!(deviation(&report, expected, f64::INFINITY) < 4.0, "{levels}: {:?}", report.fer);
        // Under Gray labels a slip to a neighbour costs one bit, and no slip here goes further.
        assert_eq!(report.bit_errors, Some(report.frame_errors));
    }
}

#[test]
fn uncoded_scalar_is_lattice_z_in_longer_frames() {
    let report = measure("scheme=scalar snr=0 block=1000", 1000);
    assert_eq!(report.bits, Some(1_000_000));
    let standard_error = (0.2302f64 * 0.7698 * (1.0 / 1e6 + 1.0 / 4e6)).sqrt();
    assert!((report.ber.unwrap() - 0.2302).abs() < 4.0 * standard_error);
}

#[test]
fn subtracting_costs_exactly_the_power_of_the_interference() {
    let clean = measure("lattice=A2 snr=14 precoder=none interference=none", 200_000);
    let paid = measure(
        &format!("lattice=A2 snr={} precoder=subtract strength=20", 14.0 + to_db(101.0)),
        200_000,
    );
    assert_eq!(paid.frame_errors, clean.frame_errors);
    assert!((paid.transmit_power.unwrap() / 101.0 - 1.0).abs() < 4.0 * (2.0f64 / 4e5).sqrt());
    assert!(measure("lattice=A2 snr=30 precoder=none", 10_000).fer.unwrap() > 0.9);
}

#[test]
fn snr_ebn0_and_vnr_name_the_same_point() {
    let by_snr = measure("lattice=E8 ratio=4 snr=15", 50_000);
    assert!((by_snr.ebn0_db.unwrap() - (15.0 - to_db(4.0))).abs() < 1e-12);
    let vnr_db = 15.0 - to_db(16.0 * 0.071682 * std::f64::consts::TAU * std::f64::consts::E);
    assert!((by_snr.vnr_db.unwrap() - vnr_db).abs() < 1e-4);
    for level in
        [format!("ebn0={}", by_snr.ebn0_db.unwrap()), format!("vnr={}", by_snr.vnr_db.unwrap())]
    {
        assert_eq!(
            measure(&format!("lattice=E8 ratio=4 {level}"), 50_000).frame_errors,
            by_snr.frame_errors
        );
    }
}

#[test]
fn a_ratio_that_is_no_power_of_two_counts_words_but_no_bits() {
    let report = measure("lattice=A2 ratio=3 snr=12", 10_000);
    assert!(report.frame_errors > 0 && report.bits.is_none() && report.ber.is_none());
}
