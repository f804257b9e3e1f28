//! Runs that are killed and resumed, and runs in shards.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_dirtypaper");

fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn command(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder).args(words.split(' '));
    command
}

/// Without the times.
fn counts(json: &[u8]) -> Value {
    let mut result: Value = serde_json::from_slice(json).unwrap();
    result["points"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .for_each(|point| point["seconds"] = Value::Null);
    result
}

fn result(folder: &Path, words: &str) -> Value {
    let Output { status, stdout, stderr } = command(folder, words).arg("--json").output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    counts(&stdout)
}

#[track_caller]
fn assert_fails(folder: &Path, words: &str, code: i32, cause: &str) {
    let output = command(folder, words).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(code) && message.contains(cause), "{words}: {message}");
}

#[test]
fn after_a_kill_an_interrupt_and_a_full_disk_a_run_ends_as_an_unbroken_one() {
    let folder = folder("resume");
    let saved = || std::fs::read(folder.join("run.json")).ok().map(|json| counts(&json));
    let errors =
        || saved().and_then(|result| result["points"][0]["frame_errors"].as_u64()).unwrap_or(0);
    let run = |errors: u64| {
        format!("run scheme=scalar code=conv:133,171 snr=5 --threads 1 --errors {errors}")
    };
    // Only a raised limit may be resumed, and how far the run gets before each signal depends on the machine.
    let mut limit = 0;
    for signal in ["-KILL", "-INT"] {
        loop {
            let before = errors();
            limit += limit / 2 + 3000;
            let mut child = command(&folder, &(run(limit) + " --out run.json"))
                .stdout(Stdio::null())
                .spawn()
                .unwrap();
            while errors() == before {
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
            Command::new("sh")
                .args(["-c", &format!("kill {signal} {}", child.id())])
                .status()
                .unwrap();
            if !child.wait().unwrap().success() && saved().unwrap()["finished"] == false {
                break;
            }
        }
    }
    let (before, again) = (saved(), run(limit) + " --out run.json");
    if Path::new("/dev/full").exists() {
        let _ = std::fs::remove_file(folder.join("run.json.part"));
        std::os::unix::fs::symlink("/dev/full", folder.join("run.json.part")).unwrap();
        assert_fails(&folder, &again, 1, "No space left");
    }
    assert_eq!(saved(), before);
    assert_eq!(
        result(&folder, &again),
        result(&folder, &run(limit).replace("threads 1", "threads 3"))
    );
    assert_eq!((errors(), std::fs::read_dir(&folder).unwrap().count()), (limit, 1));
}

#[test]
fn a_file_of_anything_else_is_never_overwritten() {
    let folder = folder("overwrite");
    std::fs::write(folder.join("notes.txt"), "mine").unwrap();
    assert_fails(&folder, "run --out notes.txt", 2, "no result file");
    let first = result(&folder, "run snr=9,12 --frames 5000 --out run.json");
    assert_fails(&folder, "run snr=9,13 --frames 5000 --out run.json", 2, "another experiment");
    assert_fails(&folder, "run snr=9,12 --frames 4000 --out run.json", 2, "can only be raised");
    assert_eq!(
        (
            counts(&std::fs::read(folder.join("run.json")).unwrap()),
            std::fs::read(folder.join("notes.txt")).unwrap()
        ),
        (first, b"mine".to_vec())
    );
    assert_eq!(
        result(&folder, "run snr=9,12 --frames 7777 --out run.json"),
        result(&folder, "run snr=9,12 --frames 7777")
    );
}

#[test]
fn shards_from_gnu_parallel_merge_into_the_whole_run() {
    for experiment in [
        "lattice=E8 snr=13,15 --frames 10007",
        "scheme=signal block=100 budget=9 snr=19 --frames 3",
        "scheme=multilevel length=64 vnr=1 --frames 99",
        "scheme=ra block=300 ebn0=2 --frames 21",
    ] {
        let folder = folder("shards");
        let words =
            format!("run {experiment} --threads 1 --shard {{}}/4 --out {{}}.json ::: 1 2 3 4");
        let status = Command::new("parallel")
            .current_dir(&folder)
            .args(["--quote", PROGRAM])
            .args(words.split(' '))
            .stdout(Stdio::null())
            .status();
        assert!(status.expect("GNU parallel is installed").success());
        assert_eq!(
            result(&folder, "merge 3.json 1.json 4.json 2.json"),
            result(&folder, &format!("run {experiment}"))
        );
    }
}

#[test]
fn merging_names_what_is_wrong_with_the_shards() {
    let folder = folder("bad-shards");
    for (name, words) in [
        ("1", "--shard 1/4"),
        ("3", "--shard 3/4"),
        ("seed", "--shard 2/4 seed=2"),
        ("third", "--shard 2/3"),
        ("whole", "seed=1"),
    ] {
        result(&folder, &format!("run --frames 1000 {words} --out {name}"));
    }
    std::fs::write(
        folder.join("cut"),
        std::fs::read_to_string(folder.join("3"))
            .unwrap()
            .replace("\"frames\": 250", "\"frames\": 200"),
    )
    .unwrap();
    for (files, cause) in [
        ("1 3", "missing: 2,4"),
        ("1 3 ./1", "both shard 1/4"),
        ("1 seed", "seed=2"),
        ("1 third", "number of shards of 3"),
        ("1 whole", "not a shard"),
        ("1 cut", "unfinished"),
    ] {
        assert_fails(&folder, &format!("merge {files}"), 2, cause);
    }
    assert_fails(&folder, "run --shard 1/2", 2, "needs --frames");
    assert_fails(&folder, "run --shard 0/2 --frames 9", 2, "from 1 to N");
}

#[test]
fn shards_and_checkpoints_of_format_1_merge_and_resume() {
    let (folder, samples) = (
        folder("format-1"),
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../dirtypaper/tests/samples"),
    );
    for name in ["first-shard-1.json", "second-shard-1.json", "result-1.json"] {
        std::fs::copy(samples.join(name), folder.join(name)).unwrap();
    }
    assert_eq!(
        result(&folder, "merge first-shard-1.json second-shard-1.json"),
        result(&folder, "run result-1.json")
    );
    let longer = result(&folder, "run result-1.json --frames 2000");
    assert_eq!(result(&folder, "run result-1.json --frames 2000 --out result-1.json"), longer);
}
