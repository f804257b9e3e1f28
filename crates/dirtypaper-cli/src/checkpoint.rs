//! The file of `run --out`, which always holds a whole result, however the run ends.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, Instant};

use dirtypaper::simulation::Report;

use crate::resuming::take_over;
use crate::saving::{GrowingFile, beside};
use crate::sweep::Task;
use crate::{Failure, input, output};

const LOCK: &str = ".dirtypaper-lock";
const INTERVAL: Duration = Duration::from_secs(1);

pub struct Checkpoint {
    file: GrowingFile,
    last_try: Instant,
    /// Held for as long as the run lasts. The system lets go of it however that ends.
    _lock: File,
}

impl Checkpoint {
    /// Gives `reports`, which `tasks` will fill, the points that an earlier run left in the file.
    pub fn resume(path: &Path, tasks: &[Task], reports: &mut [Report]) -> Result<Self, Failure> {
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
        let mut checkpoint =
            Self { file: GrowingFile::new(path.clone()), last_try: Instant::now(), _lock: lock };
        if fs::metadata(&path).is_ok_and(|file| file.len() > 0) {
            let text = input::read_results(&path.to_string_lossy())?;
            Report::list_from_json(&text)
                .and_then(|earlier| take_over(earlier, tasks, reports))
                .map_err(refuse)?;
        }
        checkpoint.file.save_first(&json(reports))?;
        Ok(checkpoint)
    }

    pub fn is_due(&self) -> bool {
        self.last_try.elapsed() > INTERVAL
    }

    pub fn save(&mut self, reports: &[Report]) {
        self.file.save(&json(reports));
        self.last_try = Instant::now();
    }

    pub fn finish(mut self, reports: &[Report]) -> Result<(), Failure> {
        self.file.save_last(&json(reports))
    }
}

impl Drop for Checkpoint {
    fn drop(&mut self) {
        let _ = fs::remove_file(beside(self.file.path(), LOCK));
    }
}

fn json(reports: &[Report]) -> Vec<u8> {
    let mut bytes = Vec::new();
    output::write_results(reports, &mut bytes).expect("a report can be written to memory");
    bytes
}
