//! Checks that files are the shards of one run, and finds those that need another run.

use std::collections::BTreeMap;

use dirtypaper::Experiment;
use dirtypaper::simulation::{Report, check_version};

use crate::stopping::share;

/// A longer list of shards is shortened by ranges.
const MOST_SPELLED_OUT: usize = 20;
/// Any more files that cannot be used are only counted.
const MOST_UNUSABLE_NAMED: usize = 10;

/// A file that holds a result, or one for each value of `--vary`.
pub struct Shard {
    pub path: String,
    /// At least one.
    pub reports: Vec<Report>,
}

/// The shards by their I, and their N, if they all belong to one run.
pub fn by_index(shards: &[Shard]) -> Result<(BTreeMap<u32, &Shard>, u32), String> {
    let first = &shards[0];
    let count = first.reports[0].shard.map_or(0, |[_, count]| count);
    let mut seen = BTreeMap::new();
    for shard in shards {
        let Shard { path, reports } = shard;
        let [index, of] =
            reports[0].shard.ok_or(format!("{path:?} is a whole run, not a shard"))?;
        if reports.iter().any(|report| report.shard != reports[0].shard) {
            return Err(format!("{path:?} holds several shards; give each a file of its own"));
        }
        let mismatch = |what: &str, theirs: String, ours: String| {
            Err(format!("{path:?} has {what} {theirs}, and {:?} has {ours}", first.path))
        };
        if reports.len() != first.reports.len() {
            let [theirs, ours] = [reports, &first.reports].map(|list| list.len().to_string());
            return mismatch("a number of --vary values of", theirs, ours);
        }
        for (theirs, ours) in reports.iter().zip(&first.reports) {
            if theirs.experiment != ours.experiment {
                let what = "another experiment, with";
                return mismatch(what, apart(theirs, ours), apart(ours, theirs));
            }
        }
        if of != count {
            return mismatch("a number of shards of", of.to_string(), count.to_string());
        }
        if let Some(other) = seen.insert(index, shard) {
            return Err(format!("{:?} and {path:?} are both shard {index}/{count}", other.path));
        }
    }
    Ok((seen, count))
}

/// The settings of `one` that `other` lacks.
fn apart(one: &Report, other: &Report) -> String {
    let is_shared = |pair: &&str| other.experiment.split('&').any(|theirs| theirs == *pair);
    one.experiment.split('&').filter(|pair| !is_shared(pair)).collect::<Vec<_>>().join(" ")
}

/// Checks that all `count` shards are there and complete. An error lists every one that is not.
/// `experiments` has `None` for a gap, and `unusable` a line for each file that held no result.
pub fn check_complete(
    shards: &BTreeMap<u32, &Shard>,
    count: u32,
    experiments: &[Option<Experiment>],
    mut unusable: Vec<String>,
) -> Result<(), String> {
    let mut missing = Vec::new();
    let mut unfinished = Vec::new();
    let mut foreign = Vec::new();
    for index in 1..=count {
        let Some(Shard { path, reports }) = shards.get(&index) else {
            missing.push(index);
            continue;
        };
        let runs = || {
            let pairs = reports.iter().zip(experiments);
            pairs.filter_map(|(report, experiment)| Some((report, experiment.as_ref()?)))
        };
        let versions =
            runs().try_for_each(|(report, experiment)| check_version(&report.version, experiment));
        if let Err(cause) = versions {
            foreign.push(index);
            unusable.push(format!("cannot use {path:?}: {cause}"));
        } else if !runs().all(|(report, experiment)| has_share(report, experiment, [index, count]))
        {
            unfinished.push(index);
        }
    }
    let mut all = [&missing[..], &unfinished, &foreign].concat();
    all.sort_unstable();
    if all.is_empty() {
        return if unusable.is_empty() { Ok(()) } else { Err(unusable.join("\n")) };
    }

    let mut lines = vec![format!("of {count} shards, these need another run: {}", array(&all))];
    for (state, indices) in
        [("unfinished", unfinished), ("missing", missing), ("of another version", foreign)]
    {
        if !indices.is_empty() {
            lines.push(format!("  {state}: {}", array(&indices)));
        }
    }
    lines.extend(unusable.iter().take(MOST_UNUSABLE_NAMED).map(|line| format!("  {line}")));
    if unusable.len() > MOST_UNUSABLE_NAMED {
        lines.push(format!("  nor {} more files", unusable.len() - MOST_UNUSABLE_NAMED));
    }
    if !unusable.is_empty() {
        lines.push("Move the files that cannot be used out of the way.".to_owned());
    }
    lines.push("Run those shards' commands again; an unfinished one resumes.".to_owned());
    lines.push(format!("With Slurm: sbatch --array={}", array(&all)));
    Err(lines.join("\n"))
}

fn has_share(report: &Report, experiment: &Experiment, shard: [u32; 2]) -> bool {
    let frames = share(shard, experiment.frames().unwrap_or(0));
    report.points.len() == experiment.levels_db().len()
        && report.points.iter().all(|point| point.frames == frames.end - frames.start)
}

/// Rising indices as Slurm's `--array` takes them.
fn array(indices: &[u32]) -> String {
    let joins_runs = indices.len() > MOST_SPELLED_OUT;
    let spell = |run: &[u32]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let runs = indices.chunk_by(|one, next| joins_runs && one + 1 == *next);
    runs.map(spell).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::array;

    #[test]
    fn only_a_long_list_has_ranges() {
        assert_eq!(array(&[2, 3, 4, 9]), "2,3,4,9");
        assert_eq!(array(&[vec![1, 3, 4], (7..=100_000).collect()].concat()), "1,3-4,7-100000");
    }
}
