//! The experiments of a run: one, or one for each value of `--vary`.

use dirtypaper::experiment::Axis;
use dirtypaper::simulation::{Report, Varied};
use dirtypaper::{Experiment, Refusal, Settings, Warning};

use crate::output::gap_line;
use crate::{Failure, messages, unused, vary};

/// Any more reasons why nothing can run are left unsaid.
const MOST_REASONS: usize = 5;

/// One place in the grid.
pub struct Case {
    pub varied: Varied,
    settings: Settings,
    /// A refusal makes the case a gap.
    pub experiment: Result<Experiment, Refusal>,
    warnings: Vec<Warning>,
}

impl Case {
    fn new(given: &Settings, varied: Varied, is_curve: bool) -> Self {
        let mut settings = given.clone();
        for (key, value) in varied.iter() {
            settings.set(key, value);
        }
        let mut warnings = Vec::new();
        let experiment = experiment(&settings, is_curve, &mut warnings);
        if is_curve {
            let levels = varied.iter().filter(|(key, _)| Axis::named(key).is_some());
            warnings.extend(levels.map(|(key, value)| Warning::idle(key, value, UNDER_CURVE)));
        }
        Self { varied, settings, experiment, warnings }
    }

    pub fn points(&self) -> usize {
        self.experiment.as_ref().map_or(0, |experiment| experiment.levels_db().len())
    }

    /// Its result before any work. A gap has none to do.
    pub fn blank_report(&self) -> Report {
        let mut report = match &self.experiment {
            Ok(experiment) => Report::new(experiment, Vec::new()),
            Err(refusal) => Report::of_gap(&self.settings, refusal),
        };
        report.varied = self.varied.clone();
        report.finished = self.experiment.is_err();
        report
    }
}

/// A case for each place of `grid`, of which at least one can run. Tells of the gaps and the
/// warnings.
pub fn read(given: &Settings, grid: Vec<Varied>, is_curve: bool) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    // Each place counts for a point until it is known to have more.
    let mut least_points = grid.len();
    for varied in grid {
        let case = Case::new(given, varied, is_curve);
        least_points += case.points().saturating_sub(1);
        vary::check_size(least_points)?;
        cases.push(case);
    }
    check_any_can_run(&cases)?;
    warn_once_of_each(&cases);
    for case in &cases {
        if let Err(refusal) = &case.experiment {
            messages::warn(gap_line(&case.varied, &refusal.to_string()));
        }
    }
    Ok(cases)
}

const UNDER_CURVE: &str = "Under --curve the points are those of sweep. Leave --curve out.";

/// The experiment with its points folded in, so that its text alone repeats the run.
fn experiment(
    settings: &Settings,
    is_curve: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Experiment, Refusal> {
    let experiment = Experiment::from_settings(settings)?;
    let level = experiment.axis().key().name;
    let only_a_sweep = settings.get("sweep").is_some() && settings.get(level).is_none();
    warnings.extend(unused::warnings(&experiment, settings));
    let mut warn_of = |key: &str, reason: &str| {
        warnings.extend(settings.get(key).map(|value| Warning::idle(key, value, reason)));
    };
    if !is_curve && !only_a_sweep {
        let reason = format!("The points are those of {level}. Use --curve to run the sweep.");
        warn_of("sweep", &reason);
        return Ok(experiment);
    }
    // One level still says which axis the curve is on.
    if experiment.levels_db().len() > 1 {
        warn_of(level, UNDER_CURVE);
    }
    let levels: Vec<String> = experiment.sweep_db().iter().map(f64::to_string).collect();
    let mut settings = settings.clone();
    settings.set(level, &levels.join(","));
    Experiment::from_settings(&settings)
}

fn check_any_can_run(cases: &[Case]) -> Result<(), Failure> {
    let mut reasons: Vec<&Refusal> = Vec::new();
    for case in cases {
        let Err(refusal) = &case.experiment else { return Ok(()) };
        if case.varied.is_empty() {
            return Err(refusal.clone().into());
        }
        let is_alike =
            |known: &&Refusal| known.key() == refusal.key() && known.cause() == refusal.cause();
        if reasons.len() < MOST_REASONS && !reasons.iter().any(is_alike) {
            reasons.push(refusal);
        }
    }
    let reasons: Vec<String> = reasons.iter().map(ToString::to_string).collect();
    Err(Failure::BadInput(format!("no value of --vary can run. {}", reasons.join("\n"))))
}

/// A warning, and the cases that have it.
struct Shared<'a> {
    warning: &'a Warning,
    first: &'a Case,
    count: usize,
}

fn warn_once_of_each(cases: &[Case]) {
    let is_varied = |key: &str| cases[0].varied.get(key).is_some();
    // A warning of a varied key quotes its value, and is the same in all else.
    let is_alike = |one: &Warning, other: &Warning| {
        let is_of_one_key = one.key() == other.key() && one.is_idle() == other.is_idle();
        one == other || (is_of_one_key && is_varied(one.key()))
    };
    let mut all: Vec<Shared> = Vec::new();
    let runnable = || cases.iter().filter(|case| case.experiment.is_ok());
    for case in runnable() {
        for warning in &case.warnings {
            match all.iter_mut().find(|shared| is_alike(shared.warning, warning)) {
                Some(shared) => shared.count += 1,
                None => all.push(Shared { warning, first: case, count: 1 }),
            }
        }
    }
    let total = runnable().count();
    for Shared { warning, first, count } in all {
        let extent = if count < total {
            let others = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            format!(" This holds for {}{others}.", first.varied)
        } else if total > 1 && is_varied(warning.key()) {
            " This holds for every value of --vary.".to_owned()
        } else {
            String::new()
        };
        messages::warn(format_args!("{warning}{extent}"));
    }
}
