//! One lattice shaped by another, so that coding gain and shaping gain are chosen apart.

use dirtypaper::{Experiment, Settings, Simulator, from_db, to_db};

use crate::measure::{deviation, experiment, gaussian_tail, measure};

#[test]
fn the_rate_follows_from_the_two_volumes() {
    // The volumes of D₄, E₈, BW₁₆ and Leech are 2, 1, 2¹² and 2³⁶.
    for (fine, shaping, ratio, dimension, bits) in [
        ("Z", "D4", 2, 4, 5),
        ("Z", "E8", 4, 8, 16),
        ("D4", "E8", 4, 8, 14),
        ("D4", "BW16", 2, 16, 24),
        ("E8", "BW16", 1, 16, 12),
        ("Z", "Leech", 1, 24, 36),
        ("E8", "Leech", 1024, 24, 276),
        ("2,0;1,1", "E8", 8, 8, 20),
    ] {
        let code = experiment(&format!("lattice={fine} shaping=lattice:{shaping} ratio={ratio}"));
        assert_eq!((code.dimension(), code.bits_per_frame()), (dimension, Some(bits)), "{code}");
        assert_eq!(code.rate(), bits as f64 / dimension as f64);
    }
    let odd = experiment("shaping=lattice:E8 ratio=6");
    assert!((odd.rate() - 6f64.log2()).abs() < 1e-12 && odd.bits_per_frame().is_none());
}

#[test]
fn the_shaping_gain_is_the_published_one_whatever_the_fine_lattice() {
    for (fine, shaping, second_moment, words) in [
        ("Z", "D4", 0.076603, 400_000),
        ("Z", "E8", 0.071682, 100_000),
        ("D4", "E8", 0.071682, 100_000),
        ("D4", "BW16", 0.06830, 40_000),
        ("E8", "Leech", 0.06577, 20_000),
    ] {
        let report = measure(&format!("lattice={fine} shaping=lattice:{shaping}"), words);
        let gain_db = report.shaping_gain_db.unwrap();
        assert!((gain_db + to_db(12.0 * second_moment)).abs() < 0.01, "{shaping}: {gain_db}");
        assert!(to_db(report.transmit_power.unwrap()).abs() < 0.02, "{shaping}");
    }
}

#[test]
fn the_integers_err_as_their_formula_says_at_the_power_of_the_shaping_cell() {
    let deviation_of_noise = (16.0 * 0.071682 / from_db(15.0)).sqrt();
    let stays = 1.0 - 2.0 * gaussian_tail(0.5 / deviation_of_noise);
    let report = measure("shaping=lattice:E8 alpha=1 snr=15", 200_000);
    assert!(deviation(&report, 1.0 - stays.powi(8), f64::INFINITY) < 4.0, "{:?}", report.fer);
}

#[test]
fn at_one_vnr_the_error_rate_is_that_of_the_fine_lattice() {
    for (channel, level) in [("awgn", "vnr=2"), ("rayleigh", "vnr=9")] {
        let chain = format!("lattice=D4 alpha=1 ratio=8 channel={channel} {level}");
        let own = measure(&format!("{chain} words=4 seed=2"), 8000);
        let shaped = measure(&format!("{chain} shaping=lattice:BW16"), 8000);
        assert!((0.05..0.8).contains(&own.fer.unwrap()), "{:?}", own.fer);
        assert!(deviation(&shaped, own.fer.unwrap(), 8000.0) < 4.0, "{channel}");
    }
}

#[test]
fn a_lattice_shaped_by_itself_has_the_counts_of_its_voronoi_code() {
    let counts = |text: String| {
        let mut simulator = Simulator::new(&experiment(&text));
        let point = simulator.operating_point(12.0);
        simulator.run(&point, 0..500)
    };
    for lattice in ["Z", "A2", "E8", "3,1;1,2"] {
        let shaped = counts(format!("lattice={lattice} shaping=lattice:{lattice}"));
        assert!(shaped.frame_errors > 0);
        assert_eq!(shaped, counts(format!("lattice={lattice}")));
    }
    // In another spelling it takes the general way to the same code.
    let typed = counts("lattice=1,0;1/2,sqrt(3)/2 shaping=lattice:A2".to_owned());
    assert_eq!(typed.bit_errors, counts("lattice=A2".to_owned()).bit_errors);
}

#[test]
fn without_noise_every_pair_decodes_under_every_precoder() {
    for code in [
        "lattice=Z shaping=lattice:Leech ratio=1",
        "lattice=E8 shaping=lattice:Leech ratio=1023",
        "lattice=D4 shaping=lattice:BW16 ratio=2",
        "lattice=3,1;1,2 shaping=lattice:E8 ratio=10",
        "lattice=A2 shaping=lattice:1.5,sqrt(3)/2;0,sqrt(3) ratio=2",
    ] {
        for chain in [
            "strength=100",
            "dither=off interference=qam",
            "precoder=subtract",
            "precoder=none interference=none decoder=reshape:3",
        ] {
            let report = measure(&format!("{code} {chain} alpha=1 snr=300"), 200);
            assert_eq!(report.frame_errors, 0, "{code} {chain}");
        }
    }
}

#[test]
fn no_interference_changes_the_error_rate() {
    let code = "lattice=D4 shaping=lattice:E8 ratio=2 snr=5";
    let clean = measure(&format!("{code} interference=none seed=9"), 100_000);
    assert!(clean.fer.unwrap() > 0.02);
    for interference in ["gaussian strength=60", "constant strength=0", "qam strength=10"] {
        let report = measure(&format!("{code} interference={interference}"), 40_000);
        assert!(deviation(&report, clean.fer.unwrap(), 1e5) < 4.0, "{interference}");
    }
}

#[test]
fn the_limit_and_the_baselines_follow_the_shaping() {
    let limit_db = |text: &str| Simulator::new(&experiment(text)).scheme_limit().unwrap().snr_db;
    assert!((limit_db("shaping=lattice:E8") - limit_db("lattice=E8")).abs() < 1e-3);
    let shaped = experiment("lattice=D4 shaping=lattice:BW16");
    assert_eq!(shaped.title(), "D₄, ratio 4, shaped by BW₁₆");
    assert_eq!(shaped.facts("shaping")[0], "A word is 4 points of D₄");
    for baseline in [shaped.without_interference(), shaped.without_precoding()] {
        assert_eq!(baseline.unwrap().title(), shaped.title());
    }
}

#[test]
fn names_are_read_as_people_type_them() {
    for (typed, tidy) in [
        ("lattice:e8", "lattice:E8"),
        ("Lattice: E₈", "lattice:E8"),
        ("lattice:E_8", "lattice:E8"),
        ("lattice:leech", "lattice:Leech"),
        ("lattice:Λ24", "lattice:Leech"),
        ("LATTICE:[3 1; -1 2]", "lattice:3,1;-1,2"),
    ] {
        let shaped = experiment(&format!("shaping={typed}"));
        assert_eq!(shaped.value("shaping"), Some(tidy));
        assert_eq!(experiment(&shaped.to_string()), shaped);
    }
    let given = Settings::parse("shaping=lattice:2,-1;-1,2");
    let warnings = Experiment::from_settings(&given).unwrap().warnings(&given);
    assert!(warnings[0].to_string().contains("Gram"));
}

#[test]
fn a_refusal_names_why_the_two_do_not_nest() {
    for (text, key, words) in [
        ("lattice=D3 shaping=lattice:E8", "shaping", "3 does not divide 8"),
        ("lattice=Leech shaping=lattice:E8", "shaping", "24 does not divide 8"),
        ("shaping=lattice:E8 ratio=3", "ratio", "Allowed: a multiple of 2"),
        ("lattice=A11:2,3 shaping=lattice:E8 ratio=11", "ratio", "multiple of 22"),
        ("lattice=A11:2,3 shaping=lattice:E8", "shaping", "ratio is a multiple of 22"),
        ("lattice=A1021:1,2 shaping=lattice:E8", "shaping", "multiple of 2042, and the largest"),
        ("lattice=A2 shaping=lattice:E8", "shaping", "irrational"),
        ("shaping=lattice:A2", "shaping", "0.866025404"),
        ("shaping=lattice:K12", "shaping", "irrational"),
        ("lattice=A2 shaping=lattice:Leech", "shaping", "irrational"),
        ("lattice=1,0;0.5,0.8660254 shaping=lattice:A2", "shaping", "too fine a fraction"),
        ("lattice=E8 shaping=lattice:E8 ratio=1", "ratio", "only one message"),
        ("lattice=0.001,0;0,1 shaping=lattice:Z2 ratio=100", "shaping", "too many cosets"),
        ("lattice=1e-20,0;0,1e-20 shaping=lattice:Z2", "shaping", "too many cosets"),
        ("shaping=lattice:E9", "shaping", "no lattice has that name"),
        ("shaping=lattice:", "shaping", "missing"),
        ("shaping=lattice:A1", "shaping", "in one dimension"),
        ("shaping=E8", "shaping", "follows lattice:"),
        ("ratio=1", "ratio", "2 to 1024"),
    ] {
        let refusal = text.parse::<Experiment>().unwrap_err();
        assert!(refusal.key() == key && refusal.to_string().contains(words), "{text}: {refusal}");
    }
    let (salvaged, _) = Experiment::salvage(&Settings::parse("lattice=A11:2,3 shaping=lattice:E8"));
    assert_eq!(salvaged, experiment("lattice=A11:2,3"));
}
