//! Results as a table, as CSV and as JSON.

mod csv;
mod printer;
mod table;

use std::io::{self, Write};

use dirtypaper::simulation::{Report, Varied};
use serde::Serialize;

pub use printer::Printer;

#[derive(clap::Args)]
pub struct Format {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
}

impl Format {
    pub fn is_table(&self) -> bool {
        !self.json && !self.csv
    }

    pub fn is_json(&self) -> bool {
        self.json
    }
}

/// What is said of values that make no experiment.
pub fn gap_line(varied: &Varied, reason: &str) -> String {
    // Text from a file must not steer the terminal.
    format!("{varied} is a gap. {reason}").replace(char::is_control, " ")
}

/// A list if the run varies keys, and else its one result.
pub fn write_results(reports: &[Report], out: &mut impl Write) -> io::Result<()> {
    match reports {
        [only] if only.varied.is_empty() => write_json(only, out),
        _ => write_json(&reports, out),
    }
}

pub fn write_json(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
