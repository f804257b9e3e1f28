//! Simulations for the scorecard, in short turns.

use super::{Counts, Finding, Run};
use crate::simulation::{Job, Measure, PointReport};
use crate::{Experiment, OperatingPoint, Simulator, Tally};

/// A point of a search stops at this many frame errors, if its frames last that long.
const ENOUGH_ERRORS: u64 = 100;
const MOST_POINTS: usize = 40;
/// A mean's interval comes from this many equal parts of its frames.
const PARTS: u64 = 10;

pub(super) type Turns = Box<dyn Iterator<Item = Option<Finding>>>;

pub(super) fn experiment(text: &str) -> Experiment {
    text.parse().unwrap_or_else(|refusal| panic!("{text}: {refusal}"))
}

/// An error rate, and its value at which a curve is read.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Bit(f64),
    Frame(f64),
    PerTwoDimensions(f64),
}

impl Target {
    pub fn parts(self) -> (f64, Measure) {
        match self {
            Self::Bit(rate) => (rate, Measure::Bit),
            Self::Frame(rate) => (rate, Measure::Word),
            Self::PerTwoDimensions(rate) => (rate, Measure::PerTwoDimensions),
        }
    }

    /// The interval's lower end, the rate, and the upper end.
    fn read(self, report: &PointReport) -> [f64; 3] {
        let (rate, [low, high]) =
            self.parts().1.rate(report).expect("the experiment has that rate");
        [low, rate, high]
    }
}

fn counts(level_db: f64, tally: &Tally) -> Counts {
    Counts {
        level_db,
        frames: tally.frames,
        frame_errors: tally.frame_errors,
        bits: tally.bits,
        bit_errors: tally.bit_errors,
    }
}

/// Runs the job that `next` names, and hands it each result, until it answers with a finding.
fn in_turns(
    experiment: Experiment,
    mut next: impl FnMut(Option<(PointReport, Tally)>) -> Result<(f64, Job), Finding> + 'static,
) -> Turns {
    let (mut simulator, mut current, mut done) =
        (Simulator::new(&experiment), None::<(OperatingPoint, Job)>, false);
    Box::new(std::iter::from_fn(move || {
        if let Some((point, job)) = current.as_mut().filter(|(_, job)| !job.is_done()) {
            simulator.advance(point, job, None);
            return Some(None);
        }
        let result = current.take().map(|(point, job)| {
            (PointReport::new(&experiment, &point, &job.tally(), 0.0), job.tally())
        });
        let outcome = (!done).then(|| next(result))?;
        done = outcome.is_err();
        Some(
            outcome
                .map(|(level_db, job)| current = Some((simulator.operating_point(level_db), job)))
                .err(),
        )
    }))
}

fn start_of(experiment: &Experiment) -> (f64, u64, Run) {
    (
        experiment.levels_db()[0],
        experiment.frames().expect("a claim fixes its frames"),
        Run { experiment: experiment.to_string(), points: Vec::new() },
    )
}

/// The error rate at the experiment's own point.
pub(super) fn error_rate(text: &str, kind: Target) -> Turns {
    let experiment = experiment(text);
    let (level_db, frames, run) = start_of(&experiment);
    in_turns(experiment, move |result| {
        let Some((report, tally)) = result else { return Ok((level_db, Job::new(0..frames))) };
        let [low, value, high] = kind.read(&report);
        Err(Finding {
            value,
            interval: Some([low, high]),
            runs: vec![Run { points: vec![counts(level_db, &tally)], ..run.clone() }],
        })
    })
}

/// The mean of some figure of the frames.
pub(super) fn mean(text: &str, pick: fn(&PointReport) -> Option<f64>) -> Turns {
    let experiment = experiment(text);
    let ((level_db, frames, run), mut samples, mut total) =
        (start_of(&experiment), Vec::new(), Tally::default());
    in_turns(experiment, move |result| {
        if let Some((report, tally)) = result {
            samples.push(pick(&report).expect("the experiment has that figure"));
            total += tally;
        }
        match samples.len() as u64 {
            PARTS => Err(Finding::mean(
                &samples,
                vec![Run { points: vec![counts(level_db, &total)], ..run.clone() }],
            )),
            part => Ok((level_db, Job::new(part * frames / PARTS..(part + 1) * frames / PARTS))),
        }
    })
}

/// The level at which the curve falls through `target`. It walks from the experiment's point until two points straddle that.
pub(super) fn crossing(text: &str, target: Target, step_db: f64) -> Turns {
    let (experiment, wanted) = (experiment(text), target.parts().0);
    let ((mut level_db, frames, mut run), mut before) =
        (start_of(&experiment), None::<(f64, [f64; 3])>);
    in_turns(experiment, move |result| {
        if let Some((report, tally)) = result {
            let here = (level_db, target.read(&report));
            run.points.push(counts(level_db, &tally));
            let is_above = here.1[1] > wanted;
            if let Some(other) =
                before.replace(here).filter(|(_, rates)| (rates[1] > wanted) != is_above)
            {
                let [low, value, high] = if is_above {
                    between(here, other, wanted)
                } else {
                    between(other, here, wanted)
                };
                return Err(Finding {
                    value,
                    interval: Some([low, high]),
                    runs: vec![run.clone()],
                });
            }
            assert!(run.points.len() < MOST_POINTS, "{} never crosses {wanted}", run.experiment);
            level_db = ((level_db + if is_above { step_db } else { -step_db }) * 1e3).round() / 1e3;
        }
        Ok((level_db, Job::new(0..frames).until(ENOUGH_ERRORS)))
    })
}

/// Where the rate, and the ends of its intervals, cross on a straight line in their logarithms.
fn between(
    (left_db, left): (f64, [f64; 3]),
    (right_db, right): (f64, [f64; 3]),
    wanted: f64,
) -> [f64; 3] {
    // A cliff to no errors at all could be anywhere between the two.
    if right[0] == 0.0 || left[0] == 0.0 {
        return [left_db, (left_db + right_db) / 2.0, right_db];
    }
    let slope = libm::log(left[1] / right[1]) / (right_db - left_db);
    let share = libm::log(left[1] / wanted) / libm::log(left[1] / right[1]);
    [0, 1, 2].map(|end| {
        left_db
            + share * (right_db - left_db)
            + ((1.0 - share) * libm::log(left[end] / left[1])
                + share * libm::log(right[end] / right[1]))
                / slope
    })
}
