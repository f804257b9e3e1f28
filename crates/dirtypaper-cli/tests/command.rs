//! The command as people and scripts use it.

use std::process::{Command, Output};

use serde_json::Value;

fn dirtypaper(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_dirtypaper")).args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let output = dirtypaper(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The JSON of a run, without the times.
fn run(arguments: &[&str]) -> Value {
    let mut result: Value =
        serde_json::from_str(&printed(&[&["run", "--json"], arguments].concat())).unwrap();
    for point in result["points"].as_array_mut().unwrap() {
        assert!(point.as_object_mut().unwrap().remove("seconds").unwrap().is_number());
    }
    result
}

fn scratch_file(name: &str, bytes: &[u8]) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    for limit in [["--frames", "54321"], ["--errors", "777"]] {
        let with = |threads| {
            run(&[&["lattice=E8", "snr=14,15", "--threads", threads], &limit[..]].concat())
        };
        let alone = with("1");
        assert_eq!(
            alone["points"][1]
                [limit[0].replace("--errors", "--frame_errors").trim_start_matches('-')]
            .to_string(),
            limit[1]
        );
        assert_eq!(with("2"), alone);
        assert_eq!(with("7"), alone);
    }
}

#[test]
fn a_link_a_file_and_a_result_give_the_same_run() {
    let expected = run(&["lattice=D4", "snr=14", "frames=5000"]);
    let link =
        "https://example.org/lab/#/lab?v=1&lattice=D4&ebn0=3&frames=5000&pin=v%3D1&view=slice";
    assert_eq!(run(&[link, "snr=14"]), expected);
    let text = "# Übung 3\r\nlattice = D4\r\nsnr = 14 dB\r\nframes = 5000\r\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let result = expected.to_string();
    for (name, bytes) in [
        ("utf8", text.as_bytes()),
        ("utf16", &utf16),
        ("latin1", &latin1),
        ("json", result.as_bytes()),
    ] {
        assert_eq!(run(&[&scratch_file(name, bytes)]), expected, "{name}");
    }
}

#[test]
fn json_csv_and_the_table_report_the_same_counts() {
    let arguments = ["run", "ratio=2", "snr=0:3:6", "--frames", "10000"];
    let json = run(&arguments[1..]);
    let (csv, table) = (printed(&[&arguments[..], &["--csv"]].concat()), printed(&arguments));
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let rows: Vec<std::collections::HashMap<String, String>> =
        reader.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 3);
    for ((row, point), line) in
        rows.iter().zip(json["points"].as_array().unwrap()).zip(table.lines().skip(3))
    {
        assert_eq!(row["frame_errors"], point["frame_errors"].to_string());
        assert_eq!(row["experiment"], json["experiment"].as_str().unwrap());
        assert_eq!(line.split_whitespace().nth(4).unwrap(), row["frame_errors"]);
        let [lower, upper] = [0, 1].map(|end| point["fer_interval"][end].as_f64().unwrap());
        assert!((lower..upper).contains(&point["fer"].as_f64().unwrap()));
    }
}

#[test]
fn a_time_limit_ends_a_point_that_has_no_errors() {
    let point = &run(&["snr=60", "--errors", "1", "--seconds", "0.05"])["points"][0];
    assert!(
        point["frames"].as_u64() > Some(0)
            && point["frame_errors"] == 0
            && point["fer_interval"][1].as_f64() > Some(0.0)
    );
}

#[test]
fn the_curve_flag_runs_the_sweep() {
    let result = run(&["snr=3", "sweep=10:1:12", "frames=10", "--curve"]);
    let levels: Vec<&Value> =
        result["points"].as_array().unwrap().iter().map(|point| &point["snr_db"]).collect();
    assert_eq!(levels, [10.0, 11.0, 12.0]);
}

#[test]
fn bad_input_exits_with_two_and_one_message() {
    let empty = scratch_file("empty", b"# nothing\n");
    for (argument, words) in [
        ("alpha=0", "alpha=0"),
        ("shaping=conv:5,8", "octal"),
        ("#/lab?lattice=E8&sn", "cut short"),
        ("--frames=0", "frames"),
        ("no-such-file", "cannot read"),
        (&empty, "no key=value"),
    ] {
        let output = dirtypaper(&["run", argument]);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), output.stdout.len(), message.lines().count()),
            (Some(2), 0, 1),
            "{message}"
        );
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn limits_are_printed_for_the_flat_and_the_isi_channel() {
    let limits = |arguments: &[&str]| -> Value {
        serde_json::from_str(&printed(&[&["limits", "--json"], arguments].concat())).unwrap()
    };
    let (flat, isi) = (limits(&["snr=0"]), limits(&["snr=0", "channel=isi:1,0.75,0.25"]));
    let near = |value: &Value, expected: f64| (value.as_f64().unwrap() - expected).abs() < 1e-3;
    assert!(
        near(&flat["capacity"], 0.5)
            && near(&flat["modulo_best"], 0.2885)
            && flat["water_filling"].is_null()
    );
    assert!(near(&isi["water_filling"], 0.682) && near(&isi["dfe_snr_db"], 1.090));
    assert_eq!(limits(&["snr=-10,0"])[1], flat);
    assert!(printed(&["limits", "snr=0"]).contains("0.28761"));
}

#[test]
fn the_reference_page_is_current() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/keys.md"))
        .unwrap();
    assert_eq!(
        page,
        printed(&["keys", "--markdown"]),
        "run: dirtypaper keys --markdown > docs/keys.md"
    );
}

#[test]
fn a_design_is_a_file_that_run_takes() {
    let file = scratch_file("design.txt", printed(&["design", "ebn0=2", "block=6000"]).as_bytes());
    let result = run(&[&file, "--frames", "2"]);
    assert_eq!(
        (&result["points"][0]["converged"], &result["points"][0]["ebn0_db"]),
        (&2.into(), &2.0.into())
    );
    assert_eq!(dirtypaper(&["design", "rate=3"]).status.code(), Some(2));
}

#[test]
fn lattice_prints_figures_or_a_closest_point() {
    let json = |arguments: &[&str]| {
        serde_json::from_str::<Value>(&printed(&[&["lattice", "--json"], arguments].concat()))
            .unwrap()
    };
    let figures = json(&[&scratch_file("basis.csv", "x;y\r\n1;0\r\n0,5;sqrt(3)/2\r\n".as_bytes())]);
    assert_eq!((&figures["dimension"], &figures["kissing"]), (&2.into(), &6.into()));
    assert_eq!(
        json(&["D4", "--closest", "-0.75,0.5,0,0"]),
        serde_json::json!({"closest": [-1.0, 1.0, 0.0, 0.0], "distance2": 0.3125})
    );
    for (arguments, words) in [
        (&["D4", "--closest", "1,2"][..], "needs 4"),
        (&["1,2;2,4"], "singular"),
        (&["missing.csv"], "cannot read"),
    ] {
        let output = dirtypaper(&[&["lattice"], arguments].concat());
        assert!(
            output.status.code() == Some(2)
                && String::from_utf8_lossy(&output.stderr).contains(words)
        );
    }
}
