//! `dirtypaper run`.

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use dirtypaper::simulation::{PointReport, Report};
use dirtypaper::{Experiment, Tally};

use crate::checkpoint::Checkpoint;
use crate::output::{Format, Table};
use crate::workforce::{Limits, Workforce, share};
use crate::{Failure, input, progress};

/// What applies when no limit is given.
const DEFAULT_LIMITS: Limits =
    Limits { first_frame: 0, frames: None, errors: Some(1000), seconds: Some(10.0) };
const CHECKPOINT_INTERVAL: Duration = Duration::from_secs(1);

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
    #[arg(long, value_name = "N", value_parser = count)]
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
    /// Keep the result in FILE, always as JSON, as it grows, and resume from what is there
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Run only the Ith of N shares of the frames, for `merge` to join
    #[arg(long, value_name = "I/N", value_parser = shard, conflicts_with_all = ["errors", "seconds"])]
    shard: Option<[u32; 2]>,
    #[command(flatten)]
    format: Format,
}

/// Like the key `frames`, it may be written as 1e3.
fn count(text: &str) -> Result<u64, &'static str> {
    text.parse()
        .ok()
        .filter(|count: &f64| (1.0..=1e15).contains(count) && count.fract() == 0.0)
        .map(|count| count as u64)
        .ok_or("expected a whole number from 1 to 1e15")
}

fn positive_seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds: &f64| seconds.is_finite() && *seconds > 0.0)
        .ok_or("expected a number above 0")
}

fn shard(text: &str) -> Result<[u32; 2], String> {
    let parts = text
        .split_once('/')
        .and_then(|(index, count)| Some([index.trim().parse().ok()?, count.trim().parse().ok()?]));
    parts
        .filter(|&[index, count]| (1..=count).contains(&index) && count <= Report::MOST_SHARDS)
        .ok_or(format!("expected I/N, with I from 1 to N and N at most {}", Report::MOST_SHARDS))
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let experiment = experiment(arguments)?;
    let limits = limits(arguments, &experiment)?;
    let mut report = Report::new(&experiment, Vec::new());
    (report.shard, report.most_errors, report.finished) = (arguments.shard, limits.errors, false);
    let checkpoint = arguments
        .out
        .as_deref()
        .map(|path| Checkpoint::resume(path, &limits, &mut report))
        .transpose()?;
    let save =
        |report: &Report| checkpoint.iter().try_for_each(|checkpoint| checkpoint.save(report));
    save(&report)?;

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut workforce = Workforce::new(&experiment, arguments.threads.map_or(cores, usize::from));
    // A reader that has seen enough must not end a run that has a file to finish.
    let printed = |outcome: std::io::Result<()>| {
        outcome.or_else(|error| if checkpoint.is_some() { Ok(()) } else { Err(error) })
    };
    let mut table = arguments.format.is_table().then(Table::default);
    table.iter().try_for_each(|_| printed(Table::write_title(&experiment, &report, out)))?;
    let mut saved = Instant::now();
    for (index, &level_db) in experiment.levels_db().iter().enumerate() {
        let bar = progress::Bar::new(format!(
            "{}/{}: {level_db} dB",
            index + 1,
            experiment.levels_db().len()
        ));
        let point = workforce.operating_point(level_db);
        if report.points.len() == index {
            report.points.push(PointReport::new(&experiment, &point, &Tally::default(), 0.0));
        }
        let (mut tally, earlier_seconds, start) =
            (report.points[index].tally(), report.points[index].seconds, Instant::now());
        while limits.share_used(&tally, report.points[index].seconds) < 1.0 {
            workforce.run_round(&point, &limits, &mut tally);
            let seconds = earlier_seconds + start.elapsed().as_secs_f64();
            report.points[index] = PointReport::new(&experiment, &point, &tally, seconds);
            bar.show(
                limits.share_used(&tally, seconds),
                format!("{} errors in {} frames", tally.frame_errors, tally.frames),
            );
            if saved.elapsed() > CHECKPOINT_INTERVAL {
                save(&report)?;
                saved = Instant::now();
            }
        }
        drop(bar);
        if let Some(table) = &mut table {
            printed(table.write_row(&report.points[index], out))?;
        }
    }
    report.finished = true;
    save(&report)?;
    Ok(table.map_or_else(|| arguments.format.write(&experiment, &report, out), |_| Ok(()))?)
}

fn limits(arguments: &Arguments, experiment: &Experiment) -> Result<Limits, Failure> {
    if let Some(shard) = arguments.shard {
        let frames = experiment.frames().ok_or(Failure::BadInput(
            "--shard needs --frames, the frames that the shards share".to_owned(),
        ))?;
        let Range { start, end } = share(shard, frames);
        return Ok(Limits { first_frame: start, frames: Some(end - start), ..Limits::default() });
    }
    let given = Limits {
        first_frame: 0,
        frames: experiment.frames(),
        errors: arguments.errors,
        seconds: arguments.seconds,
    };
    Ok(if given == Limits::default() { DEFAULT_LIMITS } else { given })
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
