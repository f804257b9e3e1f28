//! Trajectories, transfer curves, their areas, and the designer.

use dirtypaper::analysis::{DesignGoal, Designer, Priors, Quantizer, Signalling};
use dirtypaper::limits::{capacity, mmse_alpha, shaping_bound};
use dirtypaper::simulation::Inspector;
use dirtypaper::{Settings, from_db};

use crate::measure::{experiment, measure};

#[test]
fn the_block_that_is_watched_is_the_one_that_is_counted() {
    for text in ["scheme=ra block=3000 ebn0=0.5", "scheme=scalar code=lte block=512 ebn0=2"] {
        let (experiment, counted) = (experiment(text), measure(text, 1));
        let last = Inspector::new(&experiment, experiment.levels_db()[0]).unwrap().last().unwrap();
        assert!(last.bit_errors > 0);
        assert_eq!(
            (Some(last.bit_errors), Some(f64::from(last.iteration))),
            (counted.bit_errors, counted.iterations)
        );
    }
}

#[test]
fn the_variable_nodes_follow_their_formula_under_erasures() {
    let inspector = Inspector::new(&experiment("scheme=ra variables=6:1"), 1.0).unwrap();
    let [_, [prior, extrinsic]] =
        inspector.transfer(Priors::Erasure, vec![[0.5, 0.2]]).next().unwrap();
    // 60000 nodes leave a standard error of 0.002.
    assert!(prior == 0.2 && (extrinsic - (1.0 - 0.8f64.powi(5))).abs() < 0.008, "{extrinsic}");
}

#[test]
fn the_trajectory_follows_the_inner_curve_under_matched_priors() {
    let inspector = || Inspector::new(&experiment("scheme=ra alpha=0.4 ebn0=1.2"), 1.2).unwrap();
    let steps: Vec<[f64; 2]> = inspector().map(|snapshot| snapshot.information).collect();
    let place = steps.iter().position(|[_, outer]| *outer > 0.7).unwrap();
    let (sent, answered) = (steps[place], steps[place + 1][0]);
    let [[prior, extrinsic], _] =
        inspector().transfer(Priors::Matched, vec![[0.5, sent[0]]]).next().unwrap();
    assert!(
        (prior - sent[1]).abs() < 0.02 && (extrinsic / answered - 1.0).abs() < 0.1,
        "{prior} {extrinsic}, {sent:?} {answered}"
    );
}

#[test]
fn areas_lie_between_the_bound_and_capacity_and_survive_the_accumulator() {
    // Three standard errors of a rate.
    const TOLERANCE: f64 = 0.006;
    let snr = from_db(-2.0);
    let rate = |code: &str, signalling| {
        Quantizer::parse(code).unwrap().transfer(signalling, snr, mmse_alpha(snr), 1).rate
    };
    let [short, long] = ["conv:7,5", "conv:133,171"].map(|code| rate(code, Signalling::Pam));
    for (rate, gain_db) in [(short, 0.973), (long, 1.219)] {
        assert!(
            rate > shaping_bound(snr, mmse_alpha(snr), gain_db) - TOLERANCE && rate < capacity(snr),
            "{rate}"
        );
    }
    assert!(long > short + 2.0 * TOLERANCE);
    assert!((rate("conv:7,5", Signalling::AccumulatedPam) - short).abs() < 1.5 * TOLERANCE);
    assert!(rate("conv:7,5", Signalling::Bpsk) < short - TOLERANCE);
}

#[test]
fn a_design_converges_at_its_target_unless_its_tunnel_is_closed() {
    let design = |goal: &str| {
        let mut designer =
            Designer::new(DesignGoal::from_settings(&Settings::parse(goal)).unwrap());
        while designer.advance() {}
        assert_eq!(designer.progress(), 1.0);
        designer.design().unwrap().clone()
    };
    let open = design("rate=1/2 ebn0=1.6");
    assert!(open.margin > 0.03 && (experiment(&open.experiment).rate() - 0.5).abs() < 1e-3);
    assert_eq!(measure(&open.experiment, 3).converged, Some(3));
    assert!(design("rate=1/2 ebn0=0.5").margin < 0.0);
    assert_eq!(DesignGoal::from_settings(&Settings::parse("rate=2")).unwrap_err().key(), "rate");
}
