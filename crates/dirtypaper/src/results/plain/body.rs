//! The lines under a table's headings: its rows, and the breaks between its curves.

use super::cells::{Separator, is_some_row};
use super::lines::Line;
use crate::results::check_curve_count;
use crate::results::headings::{Meaning, meaning};
use crate::results::reading::Reading;
use crate::results::table::{Place, Row};
use crate::results::value::{has_word, is_number, looks_numeric, number};
use crate::text::quote;

/// What the headings of a table say about its rows.
pub(super) struct Body {
    separator: Separator,
    meanings: Vec<Meaning>,
    level: usize,
    /// The column of our own files that says why a row has no point.
    gap: Option<usize>,
    /// Whether tabs only line the columns up, so that an empty cell is none.
    is_padded: bool,
}

/// The rows of one curve, or of several that a column tells apart.
pub(super) struct Block<'a> {
    /// The text directly above it, unless it is the first.
    pub subtitle: Option<&'a Line>,
    pub rows: Vec<Row>,
}

impl Body {
    pub fn new(headings: &[String], separator: Separator, is_padded: bool) -> Self {
        let meanings: Vec<Meaning> = headings.iter().map(|heading| meaning(heading)).collect();
        let level = meanings.iter().position(|meaning| meaning.is_level()).unwrap_or(0);
        let gap = headings.iter().position(|heading| heading == "gap");
        Self { separator, meanings, level, gap, is_padded }
    }

    /// Whether a line is meant for a row, however badly it is written. Any other is a title or a
    /// note.
    pub fn is_row(&self, line: &Line) -> bool {
        let is_lead_in = line.text.trim_end().ends_with([':', '=']) && !is_number(&line.cells[0]);
        if line.is_comment || is_lead_in {
            return false;
        }
        let has_level = line.cells.get(self.level).is_some_and(|cell| looks_numeric(cell));
        let is_value = |(cell, meaning): (&String, &Meaning)| {
            let holds_rates =
                meaning.is_rate() || matches!(meaning, Meaning::Unnamed | Meaning::Unknown);
            holds_rates && number(cell).is_some_and(|rate| (0.0..=1.0).contains(&rate))
        };
        let is_garbled = line.cells.len() == self.meanings.len() && is_garbled(&line.cells);
        let has_rate = line.cells.iter().zip(&self.meanings).any(is_value);
        let has_shape =
            self.separator != Separator::Spaces || line.cells.len() == self.meanings.len();
        let is_plain = line.is_plain_row || is_some_row(&line.text);
        let reason = self.gap.and_then(|column| line.cells.get(column));
        let is_gap = has_shape && reason.is_some_and(|reason| !reason.is_empty());
        has_level || is_gap || is_garbled || (has_rate && has_shape) || is_plain
    }

    fn row(&self, line: &Line) -> Result<Row, String> {
        let mut cells = line.cells.clone();
        if self.is_padded {
            cells.retain(|cell| !cell.is_empty());
        }
        let (width, number) = (self.meanings.len(), line.number);
        let is_spaced = self.separator == Separator::Spaces;
        let ends_in_text = self.meanings[width - 1] == Meaning::Aside
            && cells.get(width - 1).is_none_or(|cell| !is_number(cell));
        if is_spaced && ends_in_text {
            cells.resize(width.min(cells.len() + 1), String::new());
        }
        let count = cells.len();
        if let Some(extra) = cells.iter().skip(width).find(|cell| !cell.is_empty()) {
            if !is_number(extra) {
                return Err(format!("line {number} has \"{}\" under no heading", quote(extra)));
            }
            let advice = match self.separator {
                Separator::Mark(',') => {
                    "; a decimal comma needs another separator, such as a semicolon"
                }
                _ => "",
            };
            return Err(format!("line {number} has {count} cells under {width} headings{advice}"));
        }
        // Spaces do not tell which cell is the empty one.
        if is_spaced && count < width {
            return Err(format!(
                "line {number}, \"{}\", does not fill the {width} columns; write NaN in a gap",
                quote(line.text.trim())
            ));
        }
        Ok(Row { place: Place::Line(number), cells })
    }

    /// `lines` run from a table's first row to its last.
    pub fn blocks<'a>(
        &self,
        lines: &'a [Line],
        reading: &mut Reading,
    ) -> Result<Vec<Block<'a>>, String> {
        let mut blocks = Vec::new();
        let mut block = Block { subtitle: None, rows: Vec::new() };
        let mut between: Vec<&Line> = Vec::new();
        for line in lines {
            if !self.is_row(line) {
                between.push(line);
                continue;
            }
            let row = self.row(line)?;
            let has_break = !between.is_empty() || line.follows_blank;
            // Headings without a level are no subtitle, since the columns below them may differ.
            let names_rate = |line: &&Line| {
                let has_shape = !line.is_comment && line.cells.len() == self.meanings.len();
                has_shape && line.cells[1..].iter().any(|cell| meaning(cell).is_rate())
            };
            if has_break
                && !between.iter().any(names_rate)
                && self.starts_again(&block.rows, &row, !between.is_empty())
            {
                reading.note(format!(
                    "The levels start again on line {}, and so does a curve.",
                    line.number
                ));
                let next = Block { subtitle: between.last().copied(), rows: Vec::new() };
                blocks.push(std::mem::replace(&mut block, next));
                check_curve_count(blocks.len())?;
            } else if let Some(text) = between.iter().find(|line| !line.is_comment) {
                return Err(format!(
                    "line {}, \"{}\", stands between rows and is none; start it with # if it is \
                     a comment",
                    text.number,
                    quote(text.text.trim())
                ));
            }
            between.clear();
            block.rows.push(row);
        }
        blocks.push(block);
        Ok(blocks)
    }

    /// After a subtitle the level need only turn back. After a mere blank line it must repeat one.
    fn starts_again(&self, rows: &[Row], next: &Row, has_subtitle: bool) -> bool {
        let is_grouped =
            |meaning: &Meaning| matches!(meaning, Meaning::Label { .. } | Meaning::Experiment);
        let level = |row: &Row| number(row.cell(self.level));
        let (Some(next), false) = (level(next), self.meanings.iter().any(is_grouped)) else {
            return false;
        };
        let recent =
            || rows.iter().rev().take(crate::results::curve::MOST_POINTS).filter_map(level);
        let turns_back = match recent().take(2).collect::<Vec<f64>>()[..] {
            [last, before] => (last - before) * (next - last) < 0.0,
            _ => false,
        };
        (has_subtitle && turns_back) || recent().any(|earlier| earlier == next)
    }
}

/// Whether cells are numbers with slips in them, or with remarks beside them.
fn is_garbled(cells: &[String]) -> bool {
    let has_slips =
        cells.iter().any(|cell| looks_numeric(cell)) && !cells.iter().any(|cell| has_word(cell));
    has_slips || cells.iter().all(|cell| cell.split(' ').any(is_number))
}
