//! Interference that the transmitter does not know exactly.

use dirtypaper::link::{Channel, LinkError};
use dirtypaper::simulation::Scene;
use dirtypaper::{Settings, Simulator, from_db, to_db};

use crate::invariance::{CODES, with};
use crate::measure::{deviation, experiment, measure};

/// The scene, and the mean square of the effective noise at a transmit power of 1.
fn look(text: &str, frames: u64) -> (Scene, f64) {
    let mut simulator = Simulator::new(&experiment(text));
    let point = simulator.operating_point(simulator.experiment().levels_db()[0]);
    let scene = simulator.scene(&point, [0, 1]);
    let mut probe = scene.probe(0);
    simulator.run_probed(&point, 0..frames, &mut probe);
    (scene, probe.noise.mean_square().unwrap())
}

fn variance(density: &[[f64; 2]]) -> f64 {
    let moment = |[x, density]: [f64; 2]| x * x * density;
    let strip =
        |ends: &[[f64; 2]]| (ends[1][0] - ends[0][0]) * (moment(ends[0]) + moment(ends[1])) / 2.0;
    density.windows(2).map(strip).sum()
}

#[test]
fn the_effective_noise_is_measured_and_drawn_as_the_formula_says() {
    for (code, alpha, mismatch, frames) in [
        ("ratio=8", 1.0, 0.01, 100_000),
        ("ratio=8", 0.9, -0.01, 100_000),
        ("ratio=8 interference=qam", 0.95, 0.012, 100_000),
        ("lattice=E8 ratio=8", 0.9, 0.01, 100_000),
        ("ratio=8 shaping=conv:5,7 block=2500", 0.9, -0.01, 100),
    ] {
        let text = format!("{code} snr=25 strength=20 alpha={alpha} mismatch={mismatch}");
        let disturbance = from_db(-25.0) + mismatch * mismatch * 100.0;
        let expected = alpha * alpha * disturbance + (1.0 - alpha) * (1.0 - alpha);
        let (scene, measured) = look(&text, frames);
        // The standard error is √(2/100000) = 0.45 %.
        assert!((measured / expected - 1.0).abs() < 0.02, "{text}: {measured}");
        assert!((variance(&scene.noise.density) / expected - 1.0).abs() < 0.02, "{text}");
        assert_eq!(scene.noise.exact, code == "ratio=8", "{text}");
    }
}

#[test]
fn the_theory_follows_the_residual_through_a_filter_and_a_subtraction() {
    for code in [
        "channel=isi:1,1 snr=22 mismatch=0.015",
        "channel=isi:1,2 equalizer=zf snr=22 mismatch=0.02",
        "precoder=subtract snr=45 mismatch=-0.01",
        "precoder=none snr=25 mismatch=-0.99",
    ] {
        let (scene, measured) = look(&format!("scheme=scalar levels=8 block=3000 {code}"), 100);
        assert!((variance(&scene.noise.density) / measured - 1.0).abs() < 0.03, "{code}");
    }
}

#[test]
fn a_gaussian_residual_costs_what_as_much_noise_would() {
    // Noise of 0.6 and a residual of 0.08² · 100. The turbo decoder needs their true sum.
    let snr_db = -to_db(0.6);
    let equivalent_db = -to_db(0.6 + 0.64);
    let code = "scheme=scalar code=lte block=40 alpha=0.55";
    let noisy = measure(&format!("{code} snr={equivalent_db}"), 4000);
    let mismatched = measure(&format!("{code} snr={snr_db} mismatch=0.08 seed=2"), 4000);
    assert!(noisy.fer.unwrap() > 0.05);
    assert!(deviation(&mismatched, noisy.fer.unwrap(), 4000.0) < 4.0, "{:?}", mismatched.fer);

    let llrs = |text: String| look(&text, 1).0.soft_values.unwrap().llr;
    let expected = llrs(format!("{code} snr={equivalent_db}"));
    let found = llrs(format!("{code} snr={snr_db} mismatch=0.08"));
    assert!(found.iter().zip(expected).all(|(a, b)| (a[1] - b[1]).abs() < 1e-4));
}

#[test]
fn at_minus_one_the_channel_adds_nothing() {
    let ignored = measure("snr=12 precoder=none mismatch=-1", 20_000);
    let clean = measure("snr=12 precoder=none interference=none", 20_000);
    assert!(clean.frame_errors > 100);
    assert_eq!(ignored.frame_errors, clean.frame_errors);
    // A precoder then makes the interference itself, and leaves one guess in four.
    let precoded = measure("snr=40 mismatch=-1", 20_000);
    assert!(deviation(&precoded, 0.75, f64::INFINITY) < 4.0, "{:?}", precoded.fer);
}

#[test]
fn it_spoils_every_code_that_has_interference_and_is_idle_in_the_others() {
    for code in CODES {
        let text = with(code, "snr=80 mismatch=0.5");
        let mismatched = experiment(&text);
        let warnings = mismatched.warnings(&Settings::parse(&text));
        let is_idle = warnings.iter().any(|warning| warning.key() == "mismatch");
        assert_eq!(is_idle, mismatched.value("strength").is_none(), "{code}");
        assert_eq!(is_idle, measure(&text, 16).frame_errors == 0, "{code}");
    }
    assert_eq!(experiment("interference=none mismatch=0.1").value("mismatch"), None);
}

#[test]
fn the_mmse_alpha_knows_nothing_of_it() {
    assert!((measure("snr=10 mismatch=0.05", 1).alpha - 10.0 / 11.0).abs() < 1e-12);
}

#[test]
fn links_and_baselines_keep_it_only_where_it_matters() {
    assert_eq!(experiment("mismatch=-0").to_string(), experiment("").to_string());
    let (mismatched, _) = experiment("").with("mismatch", "-0.05").unwrap();
    for typed in ["mismatch=−0,05", "mismatch=-5%", "mismatch=-1/20"] {
        assert_eq!(experiment(typed), mismatched);
    }
    assert_eq!(mismatched.without_interference(), experiment("").without_interference());
    assert_eq!(mismatched.without_precoding().unwrap().mismatch(), -0.05);
    assert!((mismatched.residual_interference() - 0.25).abs() < 1e-12);
    assert_eq!(mismatched.with("mismatch", "11").unwrap_err().key(), "mismatch");
}

#[test]
fn the_limit_moves_by_the_residual_until_no_snr_is_enough() {
    let limit = |text: &str| {
        let simulator = Simulator::new(&experiment(&format!("alpha=1 {text}")));
        simulator.scheme_limit().map(|limit| from_db(-limit.snr_db))
    };
    let tolerable_noise = limit("").unwrap();
    assert!((limit("mismatch=0.01").unwrap() + 0.01 - tolerable_noise).abs() < 1e-4);
    assert_eq!(limit("mismatch=0.05"), None);
}

#[test]
fn the_public_channel_adds_the_mismatch() {
    let link = experiment("mismatch=0.25").link(20.0).unwrap();
    assert_eq!(link.channel().carry(&[1.0], &[8.0], 0.0, 0).unwrap().samples, [11.0]);
    let link = experiment("scheme=scalar channel=isi:1,0.5 mismatch=-1").link(20.0).unwrap();
    assert_eq!(link.received_samples_per_frame(), link.samples_per_frame() + 1);
    assert_eq!(link.channel().carry(&[1.0], &[8.0; 2], 0.0, 0).unwrap().samples, [1.0, 0.5]);

    let unusable = Channel::Mismatched { channel: Box::new(Channel::Gaussian), mismatch: f64::NAN };
    let refusal = unusable.carry(&[1.0], &[1.0], 0.0, 0).unwrap_err();
    assert_eq!(refusal, LinkError::Value { name: "mismatch", index: 0 });
}
