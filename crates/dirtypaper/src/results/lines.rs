//! Cuts the text of a table into lines and cells.

use super::MOST_CURVES;
use super::curve::Column;
use super::headings::{column, number};
use crate::text::split;

pub(super) struct Line {
    /// From 1.
    pub number: usize,
    pub cells: Vec<String>,
    pub is_comment: bool,
}

pub(super) fn is_number(cell: &str) -> bool {
    matches!(number(cell.trim_end_matches('%'), "", Column::Snr), Ok(Some(_)))
}

/// Without a terminal's colours, and without the lines of progress that AFF3CT ends with a star.
pub(super) fn lines(text: &str) -> Vec<Line> {
    let mut pieces = text.split('\u{1b}');
    let plain: String = pieces
        .next()
        .into_iter()
        .chain(pieces.map(|piece| {
            piece
                .split_once(|letter: char| letter.is_ascii_alphabetic())
                .map_or("", |(_, rest)| rest)
        }))
        .collect();
    let plain = plain.replace("\r\n", "\n").replace("||", "|");
    let texts = || {
        plain.split(['\n', '\r']).zip(1..).filter(|(line, _)| {
            !(line.trim().is_empty() || line.contains('|') && line.trim_end().ends_with('*'))
        })
    };
    let is_comment = |line: &str| line.trim_start().starts_with(['#', '%']);
    let parts = |separator: char| {
        texts()
            .filter(|(line, _)| {
                !is_comment(line)
                    && split(line, separator).iter().filter(|cell| is_number(cell)).count() > 1
            })
            .count()
    };
    // The last of equals wins. "1,5 0,01" has spaces between decimal commas, and "1, 0.01" does not.
    let spaced = texts().any(|(line, _)| {
        !is_comment(line)
            && !line.contains(", ")
            && line.split_whitespace().count() > 1
            && line.split_whitespace().all(is_number)
    });
    let separator = [',', ';', '\t', '|']
        .into_iter()
        .rfind(|&separator| parts(separator) > 0 && !(spaced && separator == ','));
    let line = |(text, number): (&str, usize)| {
        let bare = text.trim_matches(' ').trim_start_matches(['#', '%']);
        let mut cells = separator.map_or_else(|| words(bare), |separator| split(bare, separator));
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        Line { number, cells, is_comment: is_comment(text) }
    };
    texts().map(line).filter(|line| !line.cells.is_empty()).collect()
}

/// Splits at spaces. Headings may hold single spaces if wider gaps part them.
fn words(line: &str) -> Vec<String> {
    let line = [" (dB)", " [dB]", " dB"]
        .into_iter()
        .fold(line.replace("% interval", "interval").replace(" %", "%"), |line, unit| {
            line.replace(unit, "")
        });
    let has_numbers = line.split_whitespace().any(|word| word.contains('.') && is_number(word));
    let separator =
        if line.trim().contains("  ") && !has_numbers && !line.split_whitespace().all(is_number) {
            "  "
        } else {
            " "
        };
    line.replace('\t', " ")
        .split(separator)
        .map(|word| word.trim().trim_matches('"').to_owned())
        .filter(|word| !word.is_empty())
        .collect()
}

/// A sheet may have a row for the SNR and a row for each rate.
pub(super) fn turn_if_sideways(lines: &mut Vec<Line>) {
    let is_series = |line: &Line| {
        line.cells.len() > 2
            && line.cells[1..].iter().all(|cell| is_number(cell))
            && column(&line.cells[0]).is_some_and(Column::is_level)
    };
    let Some(first) = lines.iter().position(is_series).filter(|&first| {
        lines[first + 1..].iter().all(|line| !is_series(line)) && lines.len() - first <= MOST_CURVES
    }) else {
        return;
    };
    let cells = |place: usize| {
        lines[first..]
            .iter()
            .map(|line| line.cells.get(place).cloned().unwrap_or_default())
            .collect()
    };
    *lines = (0..lines[first].cells.len())
        .map(|place| Line { number: lines[first].number, cells: cells(place), is_comment: false })
        .collect();
}
