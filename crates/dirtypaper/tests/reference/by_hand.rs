//! One symbol by hand, against the formulas and against the simulation.

use dirtypaper::simulation::{ByHand, Choices};
use dirtypaper::{Experiment, Simulator};

const PLANAR: [&str; 5] = [
    "lattice=Z",
    "lattice=A2 ratio=3",
    "lattice=1,0;0.3,0.8",
    "lattice=A2 shaping=parallelepiped",
    "lattice=Z words=3 ratio=2",
];

fn link(settings: &str) -> ByHand {
    ByHand::new(&settings.parse().unwrap()).unwrap()
}

fn is_inside(corners: &[[f64; 2]], [x, y]: [f64; 2]) -> bool {
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let sides = edges.map(|(a, b)| (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]));
    sides.clone().all(|side| side > -1e-9) || sides.clone().all(|side| side < 1e-9)
}

#[test]
fn across_many_cells_x_stays_in_its_cell_and_the_folded_point_stands_still() {
    for code in PLANAR {
        let mut link = link(&format!("{code} alpha=1"));
        let mut folded = Vec::new();
        for step in -200..=200 {
            let along = 0.13 * f64::from(step);
            let choices = Choices {
                message: 1,
                interference: [along, 0.37 * along],
                dither: [0.4, -0.7],
                noise: [0.11, 0.07],
            };
            let journey = link.send(&choices);
            assert!(is_inside(&link.cell(), journey.transmitted), "{code} at {along}");
            assert_eq!(journey.decision, 1, "{code} at {along}");
            folded.push(journey.folded);
        }
        let moved = |[x, y]: &[f64; 2]| (x - folded[0][0]).hypot(y - folded[0][1]);
        assert!(folded.iter().all(|point| moved(point) < 1e-9), "{code}");
    }
}

#[test]
fn the_numbers_on_a_line_are_those_of_the_formulas() {
    let choices =
        Choices { message: 3, interference: [10.0, 0.0], dither: [0.3, 0.0], noise: [0.2, 0.0] };
    let journey = link("lattice=Z alpha=0.8").send(&choices);
    let signals = [journey.codeword, journey.transmitted, journey.received, journey.folded];
    for (signal, expected) in signals.iter().zip([0.5, 0.2, 10.4, 0.62]) {
        assert!((signal[0] - expected).abs() < 1e-12, "{journey:?}");
    }
    assert_eq!(link("lattice=Z precoder=subtract").send(&choices).transmitted[0], -9.5);
    assert_eq!(link("lattice=Z precoder=none").send(&choices).decision % 4, 2);
    assert_eq!(link("lattice=Z").shifts(5.0).unwrap().len(), 9);
}

#[test]
fn a_simulated_word_takes_the_same_way_by_hand() {
    let chains = ["", "dither=off alpha=0.7", "mismatch=0.02", "precoder=subtract strength=0"];
    for settings in PLANAR.iter().flat_map(|code| chains.map(|chain| format!("{code} {chain}"))) {
        let experiment: Experiment = format!("{settings} snr=7").parse().unwrap();
        let mut simulator = Simulator::new(&experiment);
        let point = simulator.operating_point(7.0);
        let mut probe = simulator.scene(&point, [0, 1]).probe(300);
        simulator.run_probed(&point, 0..600, &mut probe);
        assert!(probe.samples.iter().any(|sample| sample.wrong), "{settings}");

        let mut link = ByHand::new(&experiment).unwrap();
        for sample in &probe.samples {
            let choices = link.choices_of(sample);
            let journey = link.send(&choices);
            assert_eq!(journey.decision != choices.message, sample.wrong, "{settings}");
            let [x, y] = sample.transmitted.map(f64::from);
            let turn = journey.transmitted[0] * y - journey.transmitted[1] * x;
            assert!(turn.abs() < 1e-3, "{settings}: {journey:?}");
        }
    }
}

#[test]
fn what_cannot_be_drawn_in_a_plane_says_why() {
    for (settings, cause) in [
        ("lattice=E8", "one or two dimensions"),
        ("shaping=conv:5,7", "word by word"),
        ("scheme=signal", "nested lattice code"),
        ("channel=rayleigh", "Gaussian"),
        ("ratio=65", "at most 64"),
    ] {
        let obstacle = ByHand::new(&settings.parse().unwrap()).err().unwrap();
        assert!(obstacle.contains(cause), "{settings}: {obstacle}");
    }
}
