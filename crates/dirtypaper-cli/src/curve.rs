//! `dirtypaper curve`.

use std::io::{self, Write};

use dirtypaper::experiment::Axis;
use dirtypaper::results::{Corrections, Curve, CurvePoint, RateKind, Reading};
use serde::Serialize;

use crate::{Failure, input, messages, output};

#[derive(clap::Args)]
pub struct Arguments {
    /// A table, a pgfplots figure, a WebPlotDigitizer export or a result; - for standard input
    file: String,
    /// What the levels are, in dB, whatever the file calls them
    #[arg(long, value_enum, ignore_case = true)]
    axis: Option<Level>,
    /// What the error rates count, whatever the file calls them
    #[arg(long, value_enum, ignore_case = true)]
    rate: Option<Rate>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    Snr,
    Ebn0,
    Vnr,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rate {
    #[value(alias = "bit")]
    Ber,
    #[value(aliases = ["frame", "bler", "wer"])]
    Fer,
}

impl Arguments {
    fn corrections(&self) -> Corrections {
        let axis = self.axis.map(|level| match level {
            Level::Snr => Axis::Snr,
            Level::Ebn0 => Axis::Ebn0,
            Level::Vnr => Axis::Vnr,
        });
        let rate = self.rate.map(|rate| match rate {
            Rate::Ber => RateKind::Bit,
            Rate::Fer => RateKind::Frame,
        });
        Corrections::new(axis, rate)
    }
}

#[derive(Serialize)]
struct Listing<'a> {
    label: &'a str,
    points: Vec<Point>,
}

#[derive(Serialize)]
struct Point {
    snr_db: Option<f64>,
    ebn0_db: Option<f64>,
    vnr_db: Option<f64>,
    ber: Option<f64>,
    fer: Option<f64>,
}

impl<'a> Listing<'a> {
    fn of(curve: &'a Curve) -> Self {
        Self { label: &curve.label, points: curve.points.iter().map(Point::of).collect() }
    }
}

impl Point {
    const HEADINGS: [&str; 5] = ["SNR dB", "Eb/N0 dB", "VNR dB", "BER", "FER"];

    fn of(point: &CurvePoint) -> Self {
        Self {
            snr_db: point.level_db(Axis::Snr),
            ebn0_db: point.level_db(Axis::Ebn0),
            vnr_db: point.level_db(Axis::Vnr),
            ber: point.bit_error_rate().map(|(rate, _)| rate),
            fer: point.frame_error_rate().map(|(rate, _)| rate),
        }
    }

    fn cells(&self) -> [Option<String>; 5] {
        let level = |level_db: Option<f64>| Some(level_db?.to_string());
        let rate = |rate: Option<f64>| Some(format!("{:.3e}", rate?));
        [
            level(self.snr_db),
            level(self.ebn0_db),
            level(self.vnr_db),
            rate(self.ber),
            rate(self.fer),
        ]
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.file;
    let reading = Reading::of(&input::read_results(path)?, arguments.corrections())
        .map_err(|cause| Failure::BadInput(format!("cannot read {path:?}: {cause}")))?;
    for remark in reading.guesses.iter().chain(&reading.omissions) {
        messages::warn(remark);
    }
    if !reading.guesses.is_empty() {
        messages::say("Use --axis and --rate to say what the columns hold.");
    }
    let listings: Vec<Listing> = reading.curves.iter().map(Listing::of).collect();
    if arguments.json {
        return Ok(output::write_json(&listings, out)?);
    }
    write_columns(&reading, out)?;
    for listing in &listings {
        write_curve(listing, path, out)?;
    }
    Ok(())
}

fn write_columns(reading: &Reading, out: &mut impl Write) -> io::Result<()> {
    let widths = reading.columns.iter().map(|column| column.heading.chars().count());
    let width = widths.max().unwrap_or(0);
    for column in &reading.columns {
        writeln!(out, "{:<width$}  {}", column.heading, column.meaning.unwrap_or("not used"))?;
    }
    for note in &reading.notes {
        writeln!(out, "{note}")?;
    }
    Ok(())
}

fn write_curve(listing: &Listing, path: &str, out: &mut impl Write) -> io::Result<()> {
    let label = if listing.label.is_empty() { path } else { listing.label };
    // A label is the file's text, which must not steer the terminal.
    writeln!(out, "\n# {}", label.replace(char::is_control, " "))?;
    let rows: Vec<_> = listing.points.iter().map(Point::cells).collect();
    let is_filled = |column: &usize| rows.iter().any(|row| row[*column].is_some());
    let filled: Vec<usize> = (0..Point::HEADINGS.len()).filter(is_filled).collect();
    let headings = Point::HEADINGS.map(|heading| Some(heading.to_owned()));
    for row in [&headings].into_iter().chain(&rows) {
        for &column in &filled {
            write!(out, "{:>12}", row[column].as_deref().unwrap_or("-"))?;
        }
        writeln!(out)?;
    }
    Ok(())
}
