use dirtypaper::Simulator;

use super::*;
use crate::compute::{FramesResponse, Workbench};

fn state(link: &str) -> LabState {
    LabState::from_link(link).0
}

/// Runs slices three at a time, answers them out of order, and drops every seventh.
fn work(session: &mut Session, rounds: usize) {
    let mut workbench = Workbench::default();
    let mut slices = 0;
    for round in 0..rounds {
        let jobs: Vec<_> = (0..3).map_while(|_| session.next(round as f64 * 20.0)).collect();
        for (ticket, request) in jobs.into_iter().rev() {
            slices += 1;
            if slices % 7 == 0 {
                session.give_back(ticket);
            } else {
                let response = workbench.run(&request);
                session.count(
                    ticket,
                    FramesResponse { seconds: response.tally.frames as f64 * 1e-6, ..response },
                );
            }
        }
    }
}

#[test]
fn a_fixed_number_of_frames_gives_the_counts_of_one_unbroken_run() {
    let state = state("lattice=D4 snr=14 frames=30001 sweep=12,14");
    let mut session = Session::new(&state, Measure::Word, |_| Vec::new());
    work(&mut session, 60);
    let mut simulator = Simulator::new(&state.experiment);
    let point = simulator.operating_point(14.0);
    let expected = simulator.run(&point, 0..30_001);
    let on_curve = session.curves().next().unwrap().1.points[1].report.as_ref();
    for report in [session.report().unwrap(), on_curve.unwrap()] {
        assert_eq!(
            (report.frames, report.frame_errors, report.bit_errors),
            (30_001, expected.frame_errors, Some(expected.bit_errors))
        );
    }
    assert!(session.is_finished() && !session.is_refining() && session.next(1e9).is_none());
}

#[test]
fn effort_goes_to_the_points_with_the_widest_intervals() {
    let mut session = Session::new(&state("sweep=8,18"), Measure::Word, |_| Vec::new());
    work(&mut session, 40);
    let frames = |index: usize| {
        session.curves().next().unwrap().1.points[index].report.as_ref().unwrap().frames
    };
    assert!(frames(1) > 10 * frames(0), "{} and {}", frames(0), frames(1));
}

#[test]
fn moving_the_operating_point_keeps_the_curve_and_drops_late_answers() {
    let mut session = Session::new(&state("snr=10"), Measure::Word, |_| Vec::new());
    work(&mut session, 10);
    let curve = session.curves().next().unwrap().1.id;
    let (late, request) = session.next(1e6).unwrap();
    session.follow(&state("snr=11"), Measure::Word);
    assert!(session.is_obsolete(&late) && !session.picture_is_current());
    session.count(late, Workbench::default().run(&request));
    assert!(session.report().is_none());
    assert_eq!(session.curves().next().unwrap().1.id, curve);
    assert_eq!(session.next(1e6).unwrap().1.level_db, 11.0);
}

#[test]
fn a_step_is_one_frame_and_then_nothing_runs() {
    let mut session = Session::new(&state("lattice=A2"), Measure::Word, |_| Vec::new());
    work(&mut session, 1);
    let before = session.report().unwrap().frames;
    session.step();
    work(&mut session, 5);
    assert_eq!(session.report().unwrap().frames, before + 1);
}

fn counts(report: &PointReport) -> (u64, u64, Option<u64>) {
    (report.frames, report.frame_errors, report.bit_errors)
}

fn session_after(link: &str, rounds: usize) -> Session {
    let mut session = Session::new(&state(link), Measure::Word, |_| Vec::new());
    work(&mut session, rounds);
    session
}

/// The counts of `text`, run by itself.
fn own_counts(text: &str) -> (u64, u64, Option<u64>) {
    let experiment: Experiment = text.parse().unwrap();
    let mut simulator = Simulator::new(&experiment);
    let point = simulator.operating_point(experiment.levels_db()[0]);
    let tally = simulator.run(&point, 0..experiment.frames().unwrap());
    counts(&PointReport::new(&experiment, &point, &tally, 0.0))
}

fn counts_in(session: &Session, grid: &Grid, cell: usize) -> (u64, u64, Option<u64>) {
    counts(session.survey.run_in(&grid.cells[cell]).unwrap().progress.report.as_ref().unwrap())
}

#[test]
fn each_point_along_a_key_and_each_cell_of_a_map_has_the_counts_of_its_own_run() {
    let fixed = "lattice=D4 frames=5001";
    let axes = "snr=14 axis=alpha values=0.9|1 axis2=ebn0 values2=6|7|8";
    let session = session_after(&format!("{fixed} {axes}"), 80);
    let curve = session.survey.curves().next().unwrap();
    assert_eq!(counts_in(&session, curve, 0), own_counts(&format!("{fixed} snr=14 alpha=0.9")));
    let map = session.survey.map().unwrap();
    assert_eq!(counts_in(&session, map, 5), own_counts(&format!("{fixed} ebn0=8 alpha=1")));
    assert!(!session.is_refining());
}

#[test]
fn a_value_that_does_not_fit_is_a_gap_and_changes_no_other_key() {
    let session = session_after("shaping=cube axis=lattice values=Z|A2|E9000", 1);
    let cells = &session.survey.curves().next().unwrap().cells;
    assert_eq!(cells[0].gap(), None);
    assert!(cells[1].gap().unwrap().contains("sublattice"), "{:?}", cells[1].gap());
    assert!(cells[2].gap().is_some());
}

#[test]
fn moving_along_the_axis_keeps_every_point() {
    let mut session = session_after("axis=alpha alpha=0.9", 40);
    let frames = |session: &Session| -> u64 {
        let reports = session.survey.shown_runs().filter_map(|run| run.progress.report.as_ref());
        reports.map(|report| report.frames).sum()
    };
    let before = frames(&session);
    session.follow(&state("axis=alpha alpha=0.95"), Measure::Word);
    assert!(before > 0 && frames(&session) == before);
}

#[test]
fn alpha_has_an_optimum_and_a_flat_line_has_none() {
    let session =
        session_after("snr=12 axis=alpha values=0.8:0.02:1 frames=100000 measure=noise", 400);
    // The MMSE α is 0.941, and a step to either side adds 0.7 % or more to the noise.
    assert_eq!(optimum(&session.survey, Readout::Noise).unwrap().0.text, "0.94");
    let flat = session_after("snr=12 axis=strength values=0:10:60 frames=20000", 200);
    assert!(!flat.is_refining() && optimum(&flat.survey, flat.readout).is_none());
}

#[test]
fn words_of_different_lengths_are_compared_per_two_dimensions() {
    let measure = |link: &str| session_after(link, 0).measure;
    assert_eq!(measure("lattice=A2 pin=lattice%3DA2%26alpha%3D1"), Measure::Word);
    assert_eq!(measure("lattice=A2 pin=lattice%3DE8"), Measure::PerTwoDimensions);
    assert_eq!(measure("lattice=A2 axis=lattice"), Measure::PerTwoDimensions);
    assert_eq!(measure("lattice=A2 pin=scheme%3Dtcm"), Measure::Bit);
    assert_eq!(measure("lattice=A2 pin=lattice%3DE8 measure=word"), Measure::Word);
}

#[test]
fn a_slow_operating_point_leaves_a_lone_worker_to_the_curve_most_of_the_time() {
    for link in ["snr=10", "snr=10 frames=1000000000"] {
        let mut session = Session::new(&state(link), Measure::Word, |_| Vec::new());
        let mut workbench = Workbench::default();
        let mut for_curves = 0;
        // Every slice takes 100 ms, which is longer than the picture's period.
        for slice in 0..30 {
            let (ticket, request) = session.next(100.0 * f64::from(slice)).unwrap();
            for_curves += u32::from(request.watch.is_none());
            session.count(ticket, FramesResponse { seconds: 0.1, ..workbench.run(&request) });
        }
        let least = if link.contains("frames") { 9 } else { 20 };
        assert!(for_curves >= least, "{link}: {for_curves}");
    }
}
