//! What was read from a file and how, and what a user may correct in it.

use super::Curve;
use crate::experiment::Axis;

/// The most remarks of one kind, so that a long file cannot bury its reader.
const MOST_REMARKS: usize = 20;

/// What an error rate counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RateKind {
    /// Wrong bits.
    Bit,
    /// Wrong frames, blocks, words or packets.
    Frame,
}

/// What the user knows better than the file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corrections {
    /// What the level is. In a table of several levels it picks one.
    pub axis: Option<Axis>,
    /// What the rates count. In a table of both kinds it picks one.
    pub rate: Option<RateKind>,
}

impl Corrections {
    /// `None` leaves a matter to the file.
    pub fn new(axis: Option<Axis>, rate: Option<RateKind>) -> Self {
        Self { axis, rate }
    }
}

/// One column of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnReading {
    /// Its heading, or its number if it has none.
    pub heading: String,
    /// What it was taken for, in words, or `None` if it is not used.
    pub meaning: Option<&'static str>,
}

/// The curves of a file, with an account of how they were read. Each remark is a sentence.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// At least one.
    pub curves: Vec<Curve>,
    /// The columns of all its tables, each once. A JSON result of ours has none.
    pub columns: Vec<ColumnReading>,
    /// What the file leaves open, and what was assumed.
    pub guesses: Vec<String>,
    /// Data that is not in the curves, and why.
    pub omissions: Vec<String>,
    /// What else was understood, such as titles and scale factors.
    pub notes: Vec<String>,
}

impl Reading {
    pub(super) fn guess(&mut self, sentence: String) {
        remark(&mut self.guesses, sentence);
    }

    pub(super) fn omit(&mut self, sentence: String) {
        remark(&mut self.omissions, sentence);
    }

    /// Tells of a value that `run --vary` could not run.
    pub(super) fn omit_gap(&mut self, name: &str, reason: &str) {
        let sentence = format!("Left out: {name}, which is a gap. {reason}");
        self.omit(sentence.replace(char::is_control, " "));
    }

    pub(super) fn note(&mut self, sentence: String) {
        remark(&mut self.notes, sentence);
    }

    pub(super) fn add_curve(&mut self, curve: Curve) -> Result<(), String> {
        self.curves.push(curve.checked()?);
        super::check_curve_count(self.curves.len())
    }
}

fn remark(remarks: &mut Vec<String>, sentence: String) {
    if remarks.len() > MOST_REMARKS || remarks.contains(&sentence) {
        return;
    }
    let is_full = remarks.len() == MOST_REMARKS;
    remarks.push(if is_full { "There are more of these.".to_owned() } else { sentence });
}
