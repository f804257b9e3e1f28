//! The ways in which a claim is measured.

use super::Finding;
use super::runs::{self, Target, Turns, experiment};
use crate::lattice::{Figures, Lattice, Survey};
use crate::numeric::solve_rising;
use crate::signal::{DistanceSearch, ErrorSpectrum};
use crate::simulation::PointReport;
use crate::{Settings, Simulator, to_db};

const SEEDS: u64 = 5;

/// An experiment's `frames` is the most that a point takes, and its level is where a search starts.
#[derive(Clone, Copy)]
pub(super) enum Method {
    Formula(fn() -> f64),
    /// A figure of a lattice that needs no sampling.
    Geometry(&'static str, fn(&Figures) -> f64),
    LatticeShapingGain(&'static str),
    /// A pattern, the longest event, the weight that the search must pass, and what to read off.
    Events(&'static str, usize, f64, fn(&ErrorSpectrum) -> f64),
    /// A function of a seed.
    Sampled(fn(u64) -> f64),
    /// The target's value is not used.
    ErrorRate(&'static str, Target),
    Mean(&'static str, fn(&PointReport) -> Option<f64>),
    /// The level at which a curve meets the target, less an origin. The number is the search's step in decibels.
    Level(&'static str, Target, f64, Origin),
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    Zero,
    Shannon,
    /// Shannon's limit at rate 0.
    LowestEbn0,
    SchemeLimit,
    Outage,
    Curve(&'static str),
}

fn lattice(name: &str) -> Lattice {
    name.parse().expect("the claim names a lattice")
}

/// Runs `turns` to their end, and passes on only the last result.
fn last_of<T: 'static>(
    turns: impl Iterator<Item = T> + 'static,
    finding: impl Fn(T) -> Finding + 'static,
) -> Turns {
    let mut turns = turns.peekable();
    Box::new(std::iter::from_fn(move || {
        turns.next().map(|latest| turns.peek().is_none().then(|| finding(latest)))
    }))
}

impl Method {
    pub fn is_quick(&self) -> bool {
        matches!(self, Self::Formula(_) | Self::Geometry(..) | Self::Events(_, 64, ..))
    }

    /// A paper's own simulations have errors too, which it does not state.
    pub fn least_slack(&self) -> f64 {
        match self {
            Self::Level(..) => 0.1,
            Self::Mean(..) | Self::LatticeShapingGain(_) => 0.01,
            _ => 0.0,
        }
    }

    pub fn start(self) -> Turns {
        let survey = |name| {
            Survey::new(&lattice(name))
                .expect("it is within the budget")
                .map(|figures| figures.expect("it is within the budget"))
        };
        match self {
            Self::Formula(value) => {
                Box::new(std::iter::once_with(move || Some(Finding::exact(value()))))
            }
            Self::Geometry(name, pick) => {
                last_of(survey(name).take(1), move |figures| Finding::exact(pick(&figures)))
            }
            Self::LatticeShapingGain(name) => last_of(
                survey(name),
                |Figures { shaping_gain_db, second_moment_interval: [low, high], .. }| Finding {
                    interval: Some([high, low].map(|moment| -to_db(12.0 * moment))),
                    ..Finding::exact(shaping_gain_db)
                },
            ),
            Self::Events(pattern, longest, weight, pick) => {
                let mut search = experiment(&format!("scheme=signal {pattern}"))
                    .pattern()
                    .and_then(|pattern| DistanceSearch::new(pattern, longest));
                Box::new(std::iter::from_fn(move || {
                    search.as_mut()?.advance(1 << 18);
                    let done = search.take_if(|search| {
                        search.spectrum().lightest.is_some()
                            && search.spectrum().searched_to >= weight
                    });
                    Some(done.map(|search| Finding::exact(pick(search.spectrum()))))
                }))
            }
            Self::Sampled(sample) => {
                let mut samples = Vec::new();
                Box::new((1..=SEEDS).map(move |seed| {
                    samples.push(sample(seed));
                    (seed == SEEDS).then(|| Finding::mean(&samples, Vec::new()))
                }))
            }
            Self::ErrorRate(text, kind) => runs::error_rate(text, kind),
            Self::Mean(text, pick) => runs::mean(text, pick),
            Self::Level(text, target, step_db, origin) => {
                let second: Turns = match origin {
                    Origin::Curve(other) => runs::crossing(other, target, step_db),
                    _ => Box::new(std::iter::once(Some(Finding::exact(
                        origin.level_db(text, target),
                    )))),
                };
                let mut first: Option<Finding> = None;
                Box::new(runs::crossing(text, target, step_db).chain(second).map(move |found| {
                    let found = found?;
                    first.replace(found.clone()).map(|first| first.minus(found))
                }))
            }
        }
    }

    pub fn link(&self) -> String {
        let live = |text: &str| {
            let mut settings = experiment(text).settings();
            settings.remove("frames");
            settings
        };
        let with_target = |mut settings: Settings, target: Target| {
            let (rate, measure) = target.parts();
            settings.push("measure", measure.name());
            [1e-1, 1e-2, 1e-4, 1e-5]
                .into_iter()
                .filter(|offered| *offered == rate)
                .for_each(|rate| settings.push("target", &format!("{rate:e}")));
            settings
        };
        match *self {
            Self::Formula(_) | Self::Sampled(_) => "#/limits".to_owned(),
            Self::Geometry(name, _) | Self::LatticeShapingGain(name) => {
                format!("#/lattices?explore={name}")
            }
            Self::Events(pattern, ..) => {
                format!("#/lab?{}", live(&format!("scheme=signal {pattern}")))
            }
            Self::Mean(text, _) => format!("#/lab?{}", live(text)),
            Self::Level(text, target, _, Origin::Curve(other)) => {
                let mut settings = with_target(live(text), target);
                settings.push("pin", &live(other).to_string());
                format!("#/lab?{settings}")
            }
            Self::ErrorRate(text, target) | Self::Level(text, target, ..) => {
                format!("#/lab?{}", with_target(live(text), target))
            }
        }
    }
}

impl Origin {
    /// On the axis of the experiment `text`.
    fn level_db(self, text: &str, target: Target) -> f64 {
        let experiment = experiment(text);
        let offset_db = experiment.offset_db(experiment.axis());
        match self {
            Self::Zero | Self::Curve(_) => Some(0.0),
            Self::Shannon => Some(experiment.shannon_limit_db() + offset_db),
            Self::LowestEbn0 => Some(to_db(std::f64::consts::LN_2)),
            Self::SchemeLimit => {
                Simulator::new(&experiment).scheme_limit().map(|limit| limit.snr_db + offset_db)
            }
            Self::Outage => solve_rising([-10.0, 40.0], 1e-4, |vnr_db| {
                target.parts().0 - experiment.outage_probability(vnr_db).unwrap_or(1.0)
            }),
        }
        .expect("the experiment has that limit")
    }
}
