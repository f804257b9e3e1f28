//! Decides whether a run may go on from the results in its file.

use std::collections::HashMap;

use dirtypaper::Settings;
use dirtypaper::simulation::{PointReport, Report, check_version};

use crate::sweep::Task;

/// Moves the points of `earlier` into `reports`. A grid may gain values, and may lose none that
/// has counts. An error is the cause, as a clause.
pub fn take_over(
    earlier: Vec<Report>,
    tasks: &[Task],
    reports: &mut [Report],
) -> Result<(), String> {
    check_same_keys(&earlier, &reports[0])?;
    // Several values may give one experiment. Each list has the first of them last.
    let mut waiting: HashMap<String, Vec<&Task>> = HashMap::new();
    for task in tasks.iter().rev() {
        waiting.entry(identity(&reports[task.place])).or_default().push(task);
    }
    for earlier in earlier {
        match waiting.get_mut(&identity(&earlier)).and_then(Vec::pop) {
            Some(task) => {
                let wanted = &mut reports[task.place];
                wanted.points = resumable(earlier, wanted, task)?;
            }
            None if earlier.varied.is_empty() => {
                return Err(format!("it holds another experiment, {}", earlier.experiment));
            }
            None if earlier.points.is_empty() => {}
            None => {
                return Err(format!(
                    "it holds another experiment, {}, whose counts for {} would be lost",
                    earlier.experiment, earlier.varied
                ));
            }
        }
    }
    Ok(())
}

fn check_same_keys(earlier: &[Report], wanted: &Report) -> Result<(), String> {
    let keys = |report: &Report| {
        let mut keys: Vec<&str> = report.varied.iter().map(|(key, _)| key).collect();
        keys.sort_unstable();
        keys.join(" and ")
    };
    match earlier.iter().map(keys).find(|theirs| *theirs != keys(wanted)).as_deref() {
        None => Ok(()),
        Some("") => Err("it holds a run without --vary".to_owned()),
        Some(theirs) => Err(format!("it holds a run that varies {theirs}")),
    }
}

/// The points of `earlier`, if going on from them gives the counts of an unbroken run of `wanted`.
/// An error is the cause, as a clause.
fn resumable(earlier: Report, wanted: &Report, task: &Task) -> Result<Vec<PointReport>, String> {
    let Task { experiment, limits, .. } = task;
    check_version(&earlier.version, experiment)
        .map_err(|cause| format!("{cause}. Name another file to start afresh"))?;
    if earlier.shard != wanted.shard {
        return Err(match earlier.shard {
            Some([index, count]) => format!("it holds shard {index}/{count}"),
            None => "it holds a whole run".to_owned(),
        });
    }
    if earlier.points.len() > experiment.levels_db().len() {
        return Err("the result is damaged: it has more points than its experiment".to_owned());
    }
    // Only a point that was told to stop at its last error has no frames after it.
    let is_within = |point: &PointReport| {
        limits.frames.is_none_or(|most| point.frames <= most)
            && limits
                .errors
                .is_none_or(|most| point.frame_errors < most || earlier.most_errors == Some(most))
    };
    if !earlier.points.iter().all(is_within) {
        return Err("its counts are already past these limits, which can only be raised".to_owned());
    }
    Ok(earlier.points)
}

/// The settings that must stay the same from one run of a file to the next.
fn identity(report: &Report) -> String {
    let mut settings = Settings::parse(&report.experiment);
    // A whole run may be given more frames, but that would move a shard.
    if report.shard.is_none() && report.varied.get("frames").is_none() {
        settings.remove("frames");
    }
    settings.to_string()
}
