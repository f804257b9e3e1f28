//! Runs the command in a folder of its own.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_dirtypaper");

pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn command(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder).args(words.split(' '));
    command
}

/// Without the times.
pub fn counts(json: &[u8]) -> Value {
    let mut result: Value = serde_json::from_slice(json).unwrap();
    match result.as_array_mut() {
        Some(list) => list.iter_mut().for_each(forget_times),
        None => forget_times(&mut result),
    }
    result
}

fn forget_times(result: &mut Value) {
    for point in result["points"].as_array_mut().unwrap() {
        point["seconds"] = Value::Null;
    }
}

pub fn result(folder: &Path, words: &str) -> Value {
    let Output { status, stdout, stderr } = command(folder, words).arg("--json").output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    counts(&stdout)
}

#[track_caller]
pub fn assert_fails(folder: &Path, words: &str, code: i32, cause: &str) {
    let output = command(folder, words).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(code) && message.contains(cause), "{words}: {message}");
}

pub fn saved(folder: &Path, name: &str) -> Option<Value> {
    std::fs::read(folder.join(name)).ok().map(|json| counts(&json))
}

pub fn start(folder: &Path, words: &str) -> Child {
    command(folder, words).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn send(signal: &str, child: &Child) {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    while !is_so() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}

/// Reads up to a line that has `words`, and no further.
#[track_caller]
pub fn await_line(stream: &mut Option<impl Read>, words: &str) {
    let mut lines = BufReader::with_capacity(1, stream.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains(words)), "no line has {words:?}");
}
