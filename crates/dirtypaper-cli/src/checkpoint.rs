//! The file of `run --out`, which always holds a whole result, however the run ends.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dirtypaper::simulation::{PointReport, Report};

use crate::workforce::Limits;
use crate::{Failure, input, output};

const LOCK: &str = ".dirtypaper-lock";

pub struct Checkpoint {
    path: PathBuf,
    /// Held for as long as the run lasts. The system lets go of it however that ends.
    _lock: File,
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

impl Checkpoint {
    /// Gives `report` the points that an earlier run of it left in the file.
    pub fn resume(path: &Path, limits: &Limits, report: &mut Report) -> Result<Self, Failure> {
        let refuse = |cause: String| {
            Failure::BadInput(format!("--out {}: {cause}; it was left as it is", path.display()))
        };
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
            return Err(refuse("that file is always JSON; for CSV, use --csv > FILE".to_owned()));
        }
        // A link keeps pointing at the file.
        let path = path.canonicalize().unwrap_or(path.to_owned());
        if path.exists() && !path.is_file() {
            return Err(refuse("it is not a plain file".to_owned()));
        }
        let lock = File::create(beside(&path, LOCK)).map_err(|error| {
            Failure::Unanswered(format!("cannot write beside {}: {error}", path.display()))
        })?;
        // Some network file systems have no locks, and the run goes on without.
        if matches!(lock.try_lock(), Err(fs::TryLockError::WouldBlock)) {
            return Err(refuse("another run is writing it".to_owned()));
        }
        let checkpoint = Self { path, _lock: lock };
        let has_content = fs::metadata(&checkpoint.path).is_ok_and(|file| file.len() > 0);
        let text = has_content
            .then(|| input::read_text(&checkpoint.path.to_string_lossy()))
            .transpose()?;
        if let Some(text) = text {
            report.points = Report::from_json(&text)
                .and_then(|earlier| resumable(earlier, report, limits))
                .map_err(refuse)?;
        }
        Ok(checkpoint)
    }

    pub fn save(&self, report: &Report) -> Result<(), Failure> {
        let mut bytes = Vec::new();
        output::write_json(report, &mut bytes).and_then(|()| replace(&self.path, &bytes)).map_err(|error| Failure::Unanswered(format!("cannot write {}: {error}. Its last checkpoint stands, and the same command resumes from there", self.path.display())))
    }
}

/// Gives a file its new content whole, or leaves it as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = beside(path, ".part");
    let write = || {
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}

impl Drop for Checkpoint {
    fn drop(&mut self) {
        let _ = fs::remove_file(beside(&self.path, LOCK));
    }
}

/// The points of `earlier`, if going on from them gives the counts of an unbroken run of `wanted`. An error is the cause, as a clause.
fn resumable(
    earlier: Report,
    wanted: &Report,
    limits: &Limits,
) -> Result<Vec<PointReport>, String> {
    // A whole run may be given more frames, but that would move a shard.
    let [before, now] = [&earlier, wanted].map(|report| {
        let mut settings = dirtypaper::Settings::parse(&report.experiment);
        let _ = report.shard.is_none() && settings.remove("frames");
        settings
    });
    // Only a point that was told to stop at its last error has no frames after it.
    let is_within = |point: &PointReport| {
        limits.frames.is_none_or(|most| point.frames <= most)
            && limits
                .errors
                .is_none_or(|most| point.frame_errors < most || earlier.most_errors == Some(most))
    };
    match () {
        () if before != now => Err(format!("it holds another experiment, {}", earlier.experiment)),
        () if earlier.shard != wanted.shard => {
            Err(earlier.shard.map_or("it holds a whole run".to_owned(), |[index, count]| {
                format!("it holds shard {index}/{count}")
            }))
        }
        () if earlier.points.iter().all(is_within) => Ok(earlier.points),
        () => Err("its counts are already past these limits, which can only be raised".to_owned()),
    }
}
