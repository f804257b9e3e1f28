//! `dirtypaper merge`.

use std::io::Write;

use dirtypaper::simulation::{PointReport, Report};
use dirtypaper::{Experiment, Simulator, Tally};

use crate::output::Format;
use crate::workforce::share;
use crate::{Failure, input};

#[derive(clap::Args)]
pub struct Arguments {
    /// The results of `run --shard I/N`, one for each I
    #[arg(value_name = "FILE", required = true)]
    files: Vec<String>,
    #[command(flatten)]
    format: Format,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let read = |path: &String| {
        Report::from_json(&input::read_text(path)?)
            .map_err(|cause| Failure::BadInput(format!("cannot use {path:?}: {cause}")))
    };
    let shards = arguments.files.iter().map(read).collect::<Result<Vec<Report>, Failure>>()?;
    let experiment: Experiment = shards[0].experiment.parse()?;
    check(&shards, &arguments.files, &experiment).map_err(Failure::BadInput)?;

    let mut simulator = Simulator::new(&experiment);
    let merged = |(index, &level_db): (usize, &f64)| {
        let (mut tally, mut seconds) = (Tally::default(), 0.0);
        for point in shards.iter().map(|shard| &shard.points[index]) {
            tally += point.tally();
            seconds += point.seconds;
        }
        PointReport::new(&experiment, &simulator.operating_point(level_db), &tally, seconds)
    };
    let report =
        Report::new(&experiment, experiment.levels_db().iter().enumerate().map(merged).collect());
    Ok(arguments.format.write(&experiment, &report, out)?)
}

fn check(shards: &[Report], paths: &[String], experiment: &Experiment) -> Result<(), String> {
    let (first, mut seen) = (&shards[0], std::collections::BTreeMap::new());
    let count = first.shard.map_or(0, |[_, count]| count);
    for (shard, path) in shards.iter().zip(paths) {
        let [index, of] = shard.shard.ok_or(format!("{path:?} is a whole run, not a shard"))?;
        let mismatch = |what: &str, theirs: &str, ours: &str| {
            Err(format!("{path:?} has {what} {theirs}, and {:?} has {ours}", paths[0]))
        };
        if shard.experiment != first.experiment {
            let apart = |one: &Report, other: &Report| {
                one.experiment
                    .split('&')
                    .filter(|pair| !other.experiment.split('&').any(|theirs| theirs == *pair))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            return mismatch(
                "another experiment, with",
                &apart(shard, first),
                &apart(first, shard),
            );
        }
        if shard.version != first.version {
            return mismatch("version", &shard.version, &first.version);
        }
        if of != count {
            return mismatch("a number of shards of", &of.to_string(), &count.to_string());
        }
        if let Some(other) = seen.insert(index, path) {
            return Err(format!("{other:?} and {path:?} are both shard {index}/{count}"));
        }
        let frames = share([index, count], experiment.frames().unwrap_or(0));
        if shard.points.len() != experiment.levels_db().len()
            || shard.points.iter().any(|point| point.frames != frames.end - frames.start)
        {
            return Err(format!(
                "{path:?}, shard {index}/{count}, is unfinished; run its command again to resume it"
            ));
        }
    }
    let missing: Vec<String> = (1..=count)
        .filter(|index| !seen.contains_key(index))
        .map(|index| index.to_string())
        .collect();
    if missing.is_empty() {
        Ok(())
    } else {
        Err(format!("of {count} shards, these are missing: {}", missing.join(",")))
    }
}
