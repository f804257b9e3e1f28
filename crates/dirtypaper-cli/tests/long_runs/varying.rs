//! `run --vary`.

use std::path::Path;

use serde_json::{Value, json};

use crate::program::{
    assert_fails, command, counts, folder, result, saved, send, start, wait_until,
};

const WITH_A_GAP: &str = "run snr=8,11 --vary ratio=2,1,4 --frames 900";

/// Standard output and standard error.
fn printed(folder: &Path, words: &str) -> [String; 2] {
    let output = command(folder, words).output().unwrap();
    let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{words}: {}", texts[1]);
    texts
}

#[test]
fn each_value_has_the_result_of_its_own_run() {
    let folder = folder("vary-own");
    for (common, flags, settings) in [
        ("snr=9,11 --errors 30", "alpha=0.7:0.1:0.9", "alpha=0.7|alpha=0.8|alpha=0.9"),
        (
            "snr=9 --frames 700",
            "lattice=Z,E8 --vary seed=7 --vary seed=8",
            "lattice=Z seed=7|lattice=Z seed=8|lattice=E8 seed=7|lattice=E8 seed=8",
        ),
        ("snr=9 --frames 700", "ebn0=3,5", "ebn0=3|ebn0=5"),
        ("snr=2 --frames 2", "scheme=nested,scalar", "scheme=nested|scheme=scalar"),
        ("block=60 --frames 9", "shaping=conv:5,7", "shaping=conv:5,7"),
        ("--curve --frames 50", "ratio=2,8", "ratio=2|ratio=8"),
        ("snr=9", "frames=10,20", "frames=10|frames=20"),
    ] {
        let mut list = result(&folder, &format!("run {common} --vary {flags} --threads 3"));
        let list = list.as_array_mut().unwrap();
        assert_eq!(list.len(), settings.split('|').count(), "{flags}");
        for (entry, own) in list.iter_mut().zip(settings.split('|')) {
            let varied = entry.as_object_mut().unwrap().remove("varied").unwrap();
            let pairs = own.split(' ').map(|pair| pair.split_once('=').unwrap());
            assert_eq!(varied, Value::from_iter(pairs));
            assert_eq!(*entry, result(&folder, &format!("run {common} {own} --threads 1")));
        }
    }
}

#[test]
fn a_gap_keeps_its_place_and_its_reason_in_every_format() {
    let folder = folder("vary-gap");
    let reason = "ratio=1: that is out of range";
    let list = result(&folder, WITH_A_GAP);
    assert!(list[1]["gap"].as_str().unwrap().starts_with(reason));
    assert_eq!((&list[1]["points"], &list[2]["points"][1]["frames"]), (&json!([]), &json!(900)));

    let [table, warnings] = printed(&folder, WITH_A_GAP);
    let starts: Vec<&str> =
        table.lines().map(|line| line.trim().split(' ').next().unwrap()).collect();
    assert_eq!(starts, ["#", "#", "ratio", "2", "2", "#", "4", "4"]);
    assert!(table.contains(reason) && warnings.contains(reason), "{table}{warnings}");

    let [text, _] = printed(&folder, &format!("{WITH_A_GAP} --vary alpha=0.9 --csv"));
    let [ordinary, _] = printed(&folder, "run --frames 1 --csv");
    let headings = format!("{},ratio,varied_alpha,curve,gap", ordinary.lines().next().unwrap());
    assert_eq!(text.lines().next(), Some(headings.as_str()));
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    let width = rows[0].len();
    assert_eq!(rows.iter().map(|row| &row[width - 4]).collect::<String>(), "22144");
    assert!(rows[2][width - 1].starts_with(reason) && rows[3][width - 1].is_empty());
}

#[test]
fn what_cannot_be_varied_is_refused_with_its_cause() {
    let folder = folder("vary-refused");
    for (flags, cause) in [
        ("alpha", "not KEY=VALUES"),
        ("alpha=", "the values are missing"),
        ("alhpa=0.5,0.7", "perhaps alpha is meant"),
        ("measure=bit", "only the page reads"),
        ("alpha=2:4", "no value of --vary can run. alpha=2: "),
        ("alpha=0.1:0.9:0.1", "as in 0.1:0.1:0.9"),
        ("seed=1:1e18", "more than 1000 values"),
        ("seed=1:1000 --vary ratio=2:1000", "999000 points, and the limit is 10000"),
        ("seed=1:1000 snr=0:20", "the limit is 10000"),
        ("seed=1 --vary ratio=2 --vary alpha=1", "at most 2 keys"),
        ("snr=1 --vary ebn0=2", "both set the operating point"),
    ] {
        assert_fails(&folder, &format!("run --out run.json --vary {flags}"), 2, cause);
    }
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn what_has_no_effect_is_said_once() {
    let folder = folder("vary-warnings");
    for (words, warning) in [
        ("--vary block=100:100:500", "This holds for every value of --vary."),
        ("block=60 --vary ratio=2:4", "block=60 has no effect."),
        ("block=60 --vary shaping=cube --vary shaping=conv:5,7", "This holds for shaping=cube."),
        ("alpha=1 --vary alpha=0.5", "alpha=1 has no effect. --vary replaces it."),
        ("--vary alpha=0.5,1/2", "repeats alpha=1/2"),
        ("--vary snr=3,4 --curve", "Leave --curve out."),
        ("--vary frames=2,3", "--frames has no effect"),
        ("#/lab?v=1&axis=alpha", "Use --vary"),
    ] {
        let [_, warnings] = printed(&folder, &format!("run {words} --frames 1"));
        assert!(warnings.contains(warning) && warnings.lines().count() == 1, "{words}: {warnings}");
    }
    assert_eq!(printed(&folder, "run #/lab?v=1&alpha=1 --vary alpha=0.5 --frames 1")[1], "");
}

#[test]
fn a_killed_run_resumes_and_may_gain_values_but_lose_none() {
    let folder = folder("vary-resume");
    // The last value never ends, so the signal always finds the run at work.
    let endless = "run snr=9 --vary frames=500,0,1e15 --threads 1 --out run.json --json";
    let frames = || saved(&folder, "run.json")?[2]["points"][0]["frames"].as_u64();
    let mut child = start(&folder, endless);
    wait_until(|| frames() > Some(0));
    send("KILL", &child);
    child.wait().unwrap();
    let before = frames();
    let child = start(&folder, endless);
    wait_until(|| frames() != before);
    send("INT", &child);
    let output = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("1 of 2 points finished"));
    let list = counts(&output.stdout);
    assert_eq!((&list[0]["finished"], &list[2]["finished"]), (&json!(true), &json!(false)));
    assert!(frames() > before);
    let unbroken = result(&folder, &format!("run snr=9 --frames {}", frames().unwrap()));
    assert_eq!(list[2]["points"], unbroken["points"]);

    let first = result(&folder, &format!("{WITH_A_GAP} --out grid.json"));
    for (words, cause) in [
        ("run snr=8,11 --vary ratio=2 --frames 900", "counts for ratio=4 would be lost"),
        ("run snr=8,11 ratio=2 --frames 900", "a run that varies ratio"),
        ("run snr=8,11 --vary ratio=2,4 --frames 800", "can only be raised"),
    ] {
        assert_fails(&folder, &format!("{words} --out grid.json"), 2, cause);
    }
    assert_eq!(saved(&folder, "grid.json"), Some(first));
    let wider = "run snr=8,11 --vary ratio=1:5 --frames 2222";
    assert_eq!(result(&folder, &format!("{wider} --out grid.json")), result(&folder, wider));
}

#[test]
fn a_grid_resumes_from_a_file_of_more_than_a_megabyte() {
    let folder = folder("vary-large");
    let words = "run snr=5:14 --vary seed=1:110 --frames 1 --out run.json";
    let first = result(&folder, words);
    assert!(std::fs::metadata(folder.join("run.json")).unwrap().len() > 1 << 20);
    assert_eq!(result(&folder, words), first);
}

#[test]
fn shards_merge_to_the_whole_grid() {
    let folder = folder("vary-shards");
    let whole = format!("{WITH_A_GAP} --vary alpha=0.8,1");
    for index in 1..=3 {
        result(&folder, &format!("{whole} --shard {index}/3 --out {index}.json"));
    }
    let mut merged = result(&folder, "merge 3.json 1.json 2.json");
    assert_eq!(merged, result(&folder, &whole));
    let headings = |words: &str| printed(&folder, words)[0].lines().next().map(str::to_owned);
    assert_eq!(headings("merge ?.json --csv"), headings(&format!("{whole} --csv")));

    result(&folder, &format!("{WITH_A_GAP} --shard 3/3 --out other.json"));
    assert_fails(&folder, "merge 1.json 2.json other.json", 2, "number of --vary values");
    merged = serde_json::from_slice(&std::fs::read(folder.join("2.json")).unwrap()).unwrap();
    merged[5]["points"] = json!([]);
    std::fs::write(folder.join("2.json"), merged.to_string()).unwrap();
    assert_fails(&folder, "merge ?.json", 2, "unfinished: 2");
}

#[test]
fn every_format_reads_back_as_a_curve_for_each_value() {
    let folder = folder("vary-curves");
    for (words, labels) in [
        (WITH_A_GAP, ["ratio=2", "ratio=4"]),
        ("run --vary snr=8,11 --vary alpha=0.9,2,1 --frames 900", ["alpha=0.9", "alpha=1"]),
        (
            "run scheme=scalar block=60 snr=1,2 --frames 9 \
             --vary code=conv:5,7 --vary code=conv:9 --vary code=none",
            ["code=conv:5,7", "code=none"],
        ),
    ] {
        for format in [" --json", " --csv", ""] {
            let [text, _] = printed(&folder, &format!("{words}{format}"));
            std::fs::write(folder.join("result"), &text).unwrap();
            let [curves, warnings] = printed(&folder, "curve result --json");
            let curves: Vec<Value> = serde_json::from_str(&curves).unwrap();
            let found: Vec<&Value> = curves.iter().map(|curve| &curve["label"]).collect();
            assert_eq!(found, labels, "{text}");
            assert!(curves.iter().all(|curve| curve["points"].as_array().unwrap().len() == 2));
            assert!(warnings.contains("which is a gap"), "{text}{warnings}");
        }
    }
    result(&folder, &format!("{WITH_A_GAP} --out list.json"));
    assert_fails(&folder, "run list.json", 2, "a list of results");
}
