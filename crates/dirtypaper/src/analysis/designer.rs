//! Designs a repeat-accumulate code for a rate, a quantizer and an Eb/N0
//! (after Erez and ten Brink 2005, section VII).
//!
//! Two things differ from the paper. The priors are the mixture that the profile's nodes would send,
//! so measuring and fitting take turns; and the nodes sum the inner messages as they really are.

use serde::{Deserialize, Serialize};

use super::DesignGoal;
use super::information::{Spectrum, variance_for};
use super::priors::{gaussian_llr, signed};
use super::profile_fit::{Response, fit};
use super::trial::Trial;
use crate::code::Profile;
use crate::experiment::Experiment;
use crate::iterative::{CheckLayer, Detector, Mapping};
use crate::random::{Purpose, Stream};
use crate::soft::{fast_exp, fast_ln, limited};
use crate::trellis::MOST_LLR;

/// Where the inner curve is measured: closely where decoding starts and where it ends.
const INFORMATIONS: [f64; 24] = [
    0.0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75,
    0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 0.995,
];
/// The check profiles to try, each with and without doping. Those of three degrees and more smooth
/// the knee of a long quantizer's curve.
const CHECKS: [&[(u32, f64)]; 6] = [
    &[(1, 0.8), (3, 0.2)],
    &[(1, 0.5), (2, 0.5)],
    &[(1, 0.2), (3, 0.8)],
    &[(1, 0.4), (2, 0.4), (5, 0.2)],
    &[(1, 0.2), (2, 0.6), (6, 0.2)],
    &[(1, 0.35), (2, 0.4), (4, 0.15), (8, 0.1)],
];
/// Trellis steps and rounds of fitting for each candidate.
const SURVEY: (usize, usize) = (1 << 15, 2);

/// The same for the best one. A long block can use a narrower tunnel, which takes finer measuring.
fn polish(goal: &DesignGoal) -> (usize, usize) {
    if goal.block > 100_000 { (1 << 20, 2) } else { (1 << 18, 1) }
}

/// A fitted code.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The experiment that runs it at the target.
    pub experiment: String,
    /// Each variable degree with its fraction of the nodes.
    pub variables: Vec<(u32, f64)>,
    /// The least share of the remaining doubt that an iteration removes; negative if the tunnel is closed.
    pub margin: f64,
    /// At each measured point: the priors' information, the inner half's, and what the variable nodes make of that.
    pub chart: Vec<[f64; 3]>,
}

/// A search that goes in short turns.
pub struct Designer {
    goal: DesignGoal,
    /// The inner codes still to try, the next last.
    candidates: Vec<Candidate>,
    bench: Option<Bench>,
    best: Option<(Candidate, Design)>,
    polishing: bool,
    turns: usize,
}

#[derive(Clone)]
struct Candidate {
    checks: Profile,
    doped: bool,
    /// The latest fit, which shapes the priors.
    variables: Profile,
}

/// A candidate's inner half with a frame in it.
struct Bench {
    candidate: Candidate,
    checks: CheckLayer,
    detector: Detector,
    edge_bits: Vec<u16>,
    rounds_left: usize,
    responses: Vec<Response>,
}

impl Designer {
    /// A search that has not started.
    pub fn new(goal: DesignGoal) -> Self {
        let candidate = |(checks, doped): (&[(u32, f64)], bool)| Candidate {
            checks: Profile::new(checks.to_vec()),
            doped,
            variables: Profile::new(vec![(3, 0.85), (10, 0.12), (80, 0.03)]),
        };
        let candidates = [false, true]
            .into_iter()
            .flat_map(|doped| CHECKS.map(|checks| (checks, doped)))
            .map(candidate)
            .collect();
        Self { goal, candidates, bench: None, best: None, polishing: false, turns: 0 }
    }

    /// The best design so far.
    pub fn design(&self) -> Option<&Design> {
        self.best.as_ref().map(|(_, design)| design)
    }

    /// The share of the work that is done.
    pub fn progress(&self) -> f64 {
        let surveyed = 2 * CHECKS.len() * SURVEY.1 * INFORMATIONS.len();
        let work = |turns: usize| {
            turns.min(surveyed) * SURVEY.0 + turns.saturating_sub(surveyed) * polish(&self.goal).0
        };
        work(self.turns) as f64 / work(surveyed + polish(&self.goal).1 * INFORMATIONS.len()) as f64
    }

    /// Measures one point of an inner curve. Returns whether there is more to do.
    pub fn advance(&mut self) -> bool {
        let Some(mut bench) = self.bench.take().or_else(|| self.next_bench()) else { return false };
        self.turns += 1;
        bench.measure(&mut Stream::new(self.goal.seed, Purpose::Priors, self.turns as u64));
        if bench.responses.len() == INFORMATIONS.len() {
            bench.rounds_left -= 1;
            self.fit(&mut bench);
            bench.responses.clear();
        }
        self.bench = Some(bench).filter(|bench| bench.rounds_left > 0);
        true
    }

    fn next_bench(&mut self) -> Option<Bench> {
        let (candidate, (steps, rounds)) = match self.candidates.pop() {
            Some(candidate) => (candidate, SURVEY),
            None if std::mem::replace(&mut self.polishing, true) => return None,
            None => (self.best.as_ref()?.0.clone(), polish(&self.goal)),
        };
        let goal = &self.goal;
        let mapping = Mapping::Accumulated { doped: candidate.doped };
        let trial = Trial {
            shaping: &goal.shaping,
            mapping,
            snr: goal.snr(),
            alpha: goal.alpha(),
            seed: goal.seed,
        };
        let checks = CheckLayer::new(&candidate.checks, 3 * steps);
        let edge_bits = trial.random_bits(checks.edges());
        let (detector, _) = trial.send(&checks.encode(|edge| edge_bits[edge]));
        Some(Bench {
            candidate,
            checks,
            detector,
            edge_bits,
            rounds_left: rounds,
            responses: Vec::new(),
        })
    }

    fn fit(&mut self, Bench { candidate, responses, rounds_left, .. }: &mut Bench) {
        let goal = &self.goal;
        // A short block holds too few nodes of a high degree for them to average out.
        let most_degree = (goal.block.isqrt() as u32 * 4 / 5).max(64);
        let Some((variables, margin)) = fit(
            responses,
            1.5 / goal.rate * candidate.checks.mean(),
            most_degree,
            goal.most_of_degree_two,
        ) else {
            return;
        };
        candidate.variables = variables;
        if !self.polishing
            && (*rounds_left > 0 || self.design().is_some_and(|best| best.margin >= margin))
        {
            return;
        }
        let experiment = format!(
            "scheme=ra shaping={} variables={} checks={} doping={} block={} ebn0={} alpha={} iterations=600",
            goal.fields()[1].value,
            candidate.variables,
            candidate.checks,
            if candidate.doped { "on" } else { "off" },
            goal.block,
            goal.ebn0_db,
            goal.alpha(),
        );
        let Ok(experiment) = experiment.parse::<Experiment>() else { return };
        let row = |response: &Response| {
            [
                response.prior_information,
                1.0 - response.messages.doubt_of_sum(1),
                response.next_information(&candidate.variables),
            ]
        };
        let design = Design {
            experiment: experiment.to_string(),
            variables: candidate.variables.nodes().collect(),
            margin,
            chart: responses.iter().map(row).collect(),
        };
        self.best = Some((candidate.clone(), design));
    }
}

impl Bench {
    fn measure(&mut self, stream: &mut Stream) {
        let (prior_information, profile) =
            (INFORMATIONS[self.responses.len()], &self.candidate.variables);
        let variance = variance_for(prior_information, |variance| {
            let messages = Spectrum::gaussian(variance);
            profile.edges().map(|(degree, share)| share * messages.doubt_of_sum(degree - 1)).sum()
        });
        // Each edge draws its node's degree from this table.
        let by_edges = Profile::new(profile.edges().collect()).counts(1 << 12);
        let variances: Vec<f64> = by_edges
            .into_iter()
            .flat_map(|(degree, count)| std::iter::repeat_n(variance * (degree - 1) as f64, count))
            .collect();
        let prior = |&bit: &u16| {
            let llr = gaussian_llr(variances[(stream.bits() >> 52) as usize], stream);
            fast_exp(signed(bit, limited(llr, MOST_LLR)))
        };
        let priors: Vec<f32> = self.edge_bits.iter().map(prior).collect();
        let mut ratios = vec![0.0; priors.len()];
        self.checks.run(&mut self.detector, &priors, &mut ratios);
        let llrs =
            ratios.iter().zip(&self.edge_bits).map(|(&ratio, &bit)| signed(bit, fast_ln(ratio)));
        self.responses.push(Response { prior_information, messages: Spectrum::of_samples(llrs) });
    }
}
