//! `dirtypaper papers`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};

use dirtypaper::papers::{self, Claim, Finding, Record, Run, Verdict};
use serde::Serialize;

use crate::{Failure, checkpoint, input, output, progress};

#[derive(clap::Args)]
pub struct Arguments {
    /// Only the rows whose ids start with one of these, such as erez or yu-gap-2
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// Measure the slow rows afresh, in place of showing their record
    #[arg(long)]
    run: bool,
    /// Do that, and keep the findings in FILE as they come
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row<'a> {
    id: &'a str,
    source: String,
    claim: &'a str,
    published: Option<f64>,
    published_text: &'a str,
    measured: f64,
    interval: Option<[f64; 2]>,
    unit: &'a str,
    verdict: Verdict,
    reason: Option<&'a str>,
    link: String,
    recorded: bool,
    runs: &'a [Run],
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    if let Some(id) =
        arguments.ids.iter().find(|id| !papers::claims().any(|claim| claim.id.starts_with(*id)))
    {
        return Err(Failure::BadInput(format!(
            "no row's id starts with {id:?}; `dirtypaper papers` lists them"
        )));
    }
    let chosen = |claim: &&Claim| {
        arguments.ids.is_empty() || arguments.ids.iter().any(|id| claim.id.starts_with(id))
    };
    let (claims, mut record): (Vec<&Claim>, _) =
        (papers::claims().filter(chosen).collect(), Record::shipped());
    let is_fresh = |claim: &Claim| claim.is_quick() || arguments.run || arguments.record.is_some();
    if let Some(path) = arguments.record.as_ref().filter(|path| path.exists()) {
        record =
            serde_json::from_str(&input::read_text(&path.to_string_lossy())?).map_err(|error| {
                Failure::BadInput(format!("{} is no record: {error}", path.display()))
            })?;
    }
    let wanted = claims
        .iter()
        .copied()
        .filter(|claim| is_fresh(claim) || !record.findings.contains_key(claim.id));
    let wanted: Vec<&Claim> = wanted.collect();
    let (bar, waiting, (sender, findings)) =
        (progress::Bar::new("measuring".to_owned()), Mutex::new(wanted.iter()), mpsc::channel());
    std::thread::scope(|scope| {
        // Each core takes the next claim that is left.
        let next = || waiting.lock().expect("no thread fails with it").next();
        for sender in vec![sender; std::thread::available_parallelism().map_or(1, usize::from)] {
            scope.spawn(move || {
                std::iter::from_fn(next)
                    .try_for_each(|claim| sender.send((claim.id, claim.measure().flatten().last())))
            });
        }
        findings.into_iter().enumerate().try_for_each(|(done, (id, finding))| {
            record.findings.extend(finding.map(|finding| (id.to_owned(), finding)));
            bar.show(done as f64 / wanted.len() as f64, id.to_owned());
            arguments.record.iter().try_for_each(|path| save(&record, path))
        })
    })?;
    drop(bar);
    let is_recorded = |claim: &Claim| wanted.iter().all(|fresh| fresh.id != claim.id);
    let rows: Vec<Row> = claims
        .iter()
        .map(|claim| row(claim, &record.findings[claim.id], is_recorded(claim)))
        .collect();
    if arguments.json {
        Ok(output::write_json(&rows, out)?)
    } else {
        Ok(rows.iter().try_for_each(|row| write(row, out))?)
    }
}

/// Only slow rows are kept, one a line, so that changes to the file can be read.
fn save(record: &Record, path: &Path) -> std::io::Result<()> {
    let mut slow = record.clone();
    slow.findings.retain(|id, _| papers::claims().any(|claim| claim.id == id && !claim.is_quick()));
    let part = |text: String, id: &String| {
        text.replacen(&format!("\"{id}\":"), &format!("\n\"{id}\":"), 1)
    };
    checkpoint::replace(
        path,
        (slow.findings.keys().fold(serde_json::to_string(&slow)?, part) + "\n").as_bytes(),
    )
}

fn row<'a>(claim: &Claim, finding: &'a Finding, recorded: bool) -> Row<'a> {
    Row {
        id: claim.id,
        source: format!("{}, {}", claim.paper(), claim.place),
        claim: claim.text,
        published: claim.published_value(),
        published_text: claim.published,
        measured: finding.value,
        interval: finding.interval,
        unit: claim.unit,
        verdict: claim.verdict(finding),
        reason: claim.reason(finding),
        link: claim.link(),
        recorded,
        runs: &finding.runs,
    }
}

fn write(row: &Row, out: &mut impl Write) -> std::io::Result<()> {
    let number = |value: f64| match value.abs() {
        _ if value.fract() == 0.0 => value.to_string(),
        0.01.. => format!("{value:.4}"),
        _ => format!("{value:.2e}"),
    };
    let interval = row
        .interval
        .map_or(String::new(), |[low, high]| format!(" ({} to {})", number(low), number(high)));
    let published = if row.published.is_some() {
        format!(", published {}", row.published_text)
    } else {
        String::new()
    };
    let ours = format!("{}{interval} {}", number(row.measured), row.unit);
    writeln!(
        out,
        "{}: {}\n  {}\n  {} {}{published}: {}",
        row.id,
        row.source,
        row.claim,
        if row.recorded { "recorded" } else { "measured" },
        ours.trim_end(),
        row.verdict.name()
    )?;
    row.reason.map_or(Ok(()), |reason| writeln!(out, "  {reason}"))
}
