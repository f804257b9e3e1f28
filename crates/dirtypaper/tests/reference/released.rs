//! Links and files of format 1, which every later release must read alike. The samples are never rewritten.

use dirtypaper::results::read_curves;
use dirtypaper::simulation::Report;

use crate::measure::{experiment, measure};

#[test]
fn links_keep_their_meaning_and_their_counts() {
    for (frame_errors, link) in
        include_str!("../samples/links-1.txt").lines().map(|line| line.split_once(' ').unwrap())
    {
        let experiment = experiment(link);
        assert!(
            link.split_once('?')
                .unwrap()
                .1
                .split('&')
                .all(|pair| experiment.to_string().split('&').any(|kept| kept == pair)),
            "{link}"
        );
        assert_eq!(
            measure(link, experiment.frames().unwrap()).frame_errors.to_string(),
            frame_errors,
            "{link}"
        );
    }
}

#[test]
fn results_open_whole() {
    let (json, csv) =
        (include_str!("../samples/result-1.json"), include_str!("../samples/result-1.csv"));
    let (report, saved): (_, serde_json::Value) =
        (Report::from_json(json).unwrap(), serde_json::from_str(json).unwrap());
    let now = serde_json::to_value(&report).unwrap();
    assert!(
        saved["points"][1]
            .as_object()
            .unwrap()
            .iter()
            .all(|(field, value)| now["points"][1][field] == *value)
    );
    for text in [json, csv] {
        let curve = read_curves(text).unwrap().remove(0);
        assert_eq!(
            (curve.experiment, curve.points[1].frame_error_rate().map(|(rate, _)| rate)),
            (Some(report.experiment.clone()), report.points[1].fer)
        );
    }
}
