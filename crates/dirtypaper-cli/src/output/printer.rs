//! The output of a run that is under way.

use std::io::{self, Write};

use dirtypaper::Experiment;
use dirtypaper::simulation::Report;

use super::table::Table;
use super::{Format, csv, gap_line, write_results};

/// Prints a table row by row, or any other format at the end.
pub struct Printer<'a, W> {
    format: &'a Format,
    table: Table,
    /// The place of the result that the table has reached, and how many of its points it has.
    printed: (usize, usize),
    has_checkpoint: bool,
    out: W,
}

impl<'a, W: Write> Printer<'a, W> {
    pub fn new(format: &'a Format, reports: &[Report], has_checkpoint: bool, out: W) -> Self {
        Self { format, table: Table::new(reports), printed: (0, 0), has_checkpoint, out }
    }

    /// `first` is the first experiment of `reports`.
    pub fn start(&mut self, first: &Experiment, reports: &[Report]) -> io::Result<()> {
        if !self.format.is_table() {
            return Ok(());
        }
        let written = Table::write_title(first, reports, &mut self.out);
        self.unless_checkpointed(written)
    }

    /// Brings the table up to the point `index` of the result at `place`.
    pub fn add_through(
        &mut self,
        reports: &[Report],
        place: usize,
        index: usize,
    ) -> io::Result<()> {
        if !self.format.is_table() {
            return Ok(());
        }
        let written = self.write_rows(reports, (place, index + 1));
        self.unless_checkpointed(written)
    }

    pub fn finish(mut self, reports: &[Report]) -> io::Result<()> {
        if self.format.json {
            return write_results(reports, &mut self.out);
        }
        if self.format.csv {
            return csv::write(reports, &mut self.out);
        }
        let written = self.write_rows(reports, (reports.len(), 0));
        self.unless_checkpointed(written)
    }

    fn write_rows(&mut self, reports: &[Report], end: (usize, usize)) -> io::Result<()> {
        while self.printed < end {
            let (place, index) = self.printed;
            let report = &reports[place];
            if let Some(point) = report.points.get(index) {
                self.printed = (place, index + 1);
                self.table.write_row(&report.varied, point, &mut self.out)?;
                continue;
            }
            self.printed = (place + 1, 0);
            if let Some(reason) = &report.gap {
                writeln!(self.out, "# {}", gap_line(&report.varied, reason))?;
            }
        }
        Ok(())
    }

    /// A reader that has seen enough must not end a run that has a file to finish.
    fn unless_checkpointed(&self, written: io::Result<()>) -> io::Result<()> {
        if self.has_checkpoint { Ok(()) } else { written }
    }
}
