//! A result as CSV.

use std::io::{self, Write};

use dirtypaper::experiment::Axis;
use dirtypaper::simulation::{CsvColumn, CsvWriter, Report};

const OF_RUN: [&str; 5] = ["rate", "shard", "format", "version", "experiment"];

/// Each row carries its experiment, so that files can be joined.
pub fn write(reports: &[Report], out: &mut impl Write) -> io::Result<()> {
    let leading = || CsvColumn::leading(CsvWriter::Command);
    let trailing = || CsvColumn::trailing(CsvWriter::Command);
    let usual: Vec<&str> = leading()
        .map(|column| column.name)
        .chain(OF_RUN)
        .chain(trailing().map(|column| column.name))
        .collect();
    let added = headings_of_varied(&reports[0], &usual);

    let mut text = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    text.write_record(usual.iter().copied().chain(added.iter().map(String::as_str)))?;
    for report in reports {
        let shard = report.shard.map(|[index, _]| index);
        let of_run = (report.rate, shard, report.format, &report.version, &report.experiment);
        let varied = cells_of_varied(report);
        // A gap has one row, without a point.
        let gap = report.gap.iter().map(|_| None);
        for point in report.points.iter().map(Some).chain(gap) {
            let before: Vec<_> = leading().map(|column| column.value(point?)).collect();
            let after: Vec<_> = trailing().map(|column| column.value(point?)).collect();
            text.serialize((before, of_run, after, &varied))?;
        }
    }
    out.write_all(&text.into_inner().map_err(|error| error.into_error())?)
}

/// A key gives its name to its column, unless that could be taken for one of the `usual`.
fn headings_of_varied(report: &Report, usual: &[&str]) -> Vec<String> {
    if report.varied.is_empty() {
        return Vec::new();
    }
    let heading = |(key, _)| {
        let is_taken = usual.contains(&key) || Axis::named(key).is_some();
        if is_taken { format!("varied_{key}") } else { key.to_owned() }
    };
    report.varied.iter().map(heading).chain(["curve", "gap"].map(str::to_owned)).collect()
}

fn cells_of_varied(report: &Report) -> Vec<String> {
    if report.varied.is_empty() {
        return Vec::new();
    }
    let values = report.varied.iter().map(|(_, value)| value.to_owned());
    values.chain([report.varied.curve_name(), report.gap.clone().unwrap_or_default()]).collect()
}
