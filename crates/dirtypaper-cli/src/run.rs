//! `dirtypaper run`.

use std::io::Write;
use std::time::Duration;

use dirtypaper::simulation::{PointReport, Report};
use dirtypaper::{Experiment, Tally};

use crate::output::{self, Table};
use crate::workforce::{Limits, Workforce};
use crate::{Failure, input, progress};

/// What applies when no limit is given.
const DEFAULT_LIMITS: Limits = Limits { frames: None, errors: Some(1000), seconds: Some(10.0) };

#[derive(clap::Args)]
#[command(
    after_help = "A point stops at the first limit that it meets; with none given, at 1000 frame errors or 10 seconds."
)]
pub struct Arguments {
    /// A link, a file, or key=value settings; later ones override earlier ones
    #[arg(value_name = "LINK | FILE | KEY=VALUE")]
    sources: Vec<String>,
    /// Stop each point after exactly N frames
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    frames: Option<String>,
    /// Stop each point at its Nth frame error
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    errors: Option<u64>,
    /// Stop each point after about S seconds
    #[arg(long, value_name = "S", value_parser = positive_seconds, allow_hyphen_values = true)]
    seconds: Option<f64>,
    /// Use N threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Run the points of the page's error curve in place of the operating point
    #[arg(long)]
    curve: bool,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

fn positive_seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds: &f64| seconds.is_finite() && *seconds > 0.0)
        .ok_or("expected a number above 0")
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let experiment = experiment(arguments)?;
    let given = Limits {
        frames: experiment.frames(),
        errors: arguments.errors,
        seconds: arguments.seconds,
    };
    let limits = if given == Limits::default() { DEFAULT_LIMITS } else { given };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut workforce = Workforce::new(&experiment, arguments.threads.map_or(cores, usize::from));

    let mut table =
        (!arguments.json && !arguments.csv).then(|| Table::start(&experiment, out)).transpose()?;
    let mut points = Vec::new();
    for (index, &level_db) in experiment.levels_db().iter().enumerate() {
        let bar = progress::Bar::new(format!(
            "{}/{}: {level_db} dB",
            index + 1,
            experiment.levels_db().len()
        ));
        let point = workforce.operating_point(level_db);
        let (tally, elapsed) =
            workforce.run(&point, &limits, |tally: &Tally, elapsed: Duration| {
                bar.show(
                    limits.share_used(tally, elapsed),
                    format!("{} errors in {} frames", tally.frame_errors, tally.frames),
                );
            });
        drop(bar);
        let report = PointReport::new(&experiment, &point, &tally, elapsed.as_secs_f64());
        if let Some(table) = &mut table {
            table.write_row(&report, out)?;
        }
        points.push(report);
    }
    let report = Report::new(&experiment, points);
    if arguments.json {
        output::write_json(&report, out)?;
    } else if arguments.csv {
        output::write_csv(&report, out)?;
    }
    Ok(())
}

/// The experiment with the flags folded in, so that its text alone repeats the run.
fn experiment(arguments: &Arguments) -> Result<Experiment, Failure> {
    let mut settings = input::settings(&arguments.sources)?;
    if let Some(frames) = &arguments.frames {
        settings.set("frames", frames);
    }
    let experiment = Experiment::from_settings(&settings)?;
    let level = experiment.axis().key().name;
    let only_a_sweep = settings.get("sweep").is_some() && settings.get(level).is_none();
    if !arguments.curve && !only_a_sweep {
        return Ok(experiment);
    }
    let levels: Vec<String> = experiment.sweep_db().iter().map(f64::to_string).collect();
    settings.set(level, &levels.join(","));
    Ok(Experiment::from_settings(&settings)?)
}
