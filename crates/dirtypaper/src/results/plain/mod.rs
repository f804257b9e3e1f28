//! Tables in plain text: CSV, the output of simulators, and what MATLAB, pandas and R print.

mod arrangement;
mod body;
mod cells;
mod heading_line;
mod lines;
mod log;
mod markup;
mod parting;
mod progress;
mod script;
mod vectors;

use body::Body;
pub(super) use cells::Separator;
use cells::is_some_row;
use heading_line::{Headings, Shape, names_level, names_level_and_rate};
use lines::Line;

use super::headings::{Meaning, meaning};
use super::reading::Reading;
use super::table::{Place, Table};
use super::value::{has_word, is_number, number};
use super::{NO_POINTS, check_curve_count};
use crate::text::quote;

/// How many rows show the shape of a table.
const SHAPE_ROWS: usize = 8;

/// Each line of headings starts a table.
pub(super) fn tables(text: &str, reading: &mut Reading) -> Result<Vec<Table>, String> {
    let (mut lines, separator) = lines::lines(text, reading)?;
    take_out_gaps(&mut lines, reading);
    let mut finder =
        Finder { separator, reading, tables: Vec::new(), titles: Vec::new(), names: Vec::new() };
    if let Some(table) = vectors::table(&lines, finder.reading)? {
        finder.tables.push(table);
    } else if let Some((table, span)) = log::table(&lines)? {
        finder.take_for_text(&lines[..span.start]);
        finder.take_for_text(&lines[span.end..]);
        for line in lines[..span.start].iter().chain(&lines[span.end..]) {
            finder.warn_of_numbers(line);
        }
        finder.tables.push(table);
    } else if let Some((table, first)) = arrangement::sideways(&lines)? {
        finder.take_for_text(&lines[..first]);
        for line in lines[first..].iter().filter(|line| !arrangement::has_values(line)) {
            finder.warn_of_numbers(line);
            finder.take_for_text(std::slice::from_ref(line));
        }
        finder.tables.push(table);
    } else {
        let mut rest = &lines[..];
        while let Some(first) = finder.first_row(rest) {
            let end = finder.read_table(rest, first)?;
            rest = &rest[end..];
            check_curve_count(finder.tables.len())?;
        }
        finder.take_for_text(rest);
    }
    if finder.tables.is_empty()
        && let Some(line) = lines.iter().find(|line| has_several_numbers(line))
    {
        let text = quote(line.text.trim());
        return Err(format!("{NO_POINTS}; line {} is \"{text}\"", line.number));
    }
    Ok(finder.finish())
}

/// The command prints a value of `--vary` that could not run as a comment among its rows. Unlike
/// other comments there, it starts no new curve.
fn take_out_gaps(lines: &mut Vec<Line>, reading: &mut Reading) {
    lines.retain(|line| match line.text.split_once(" is a gap. ") {
        Some((name, reason)) if line.is_comment => {
            reading.omit_gap(name.trim(), reason);
            false
        }
        _ => true,
    });
}

fn has_several_numbers(line: &Line) -> bool {
    let words =
        line.text.split(|letter: char| letter.is_whitespace() || ",;=()[]{}".contains(letter));
    !line.is_comment && words.filter(|word| is_number(word)).count() > 1
}

struct Finder<'a> {
    separator: Separator,
    reading: &'a mut Reading,
    tables: Vec<Table>,
    /// For each table, the text above it, which names it if there are several.
    names: Vec<String>,
    /// The numbers of the lines that are neither headings, rows nor comments.
    titles: Vec<usize>,
}

impl Finder<'_> {
    /// A row that shows the shape of the next table. Mistyped rows may stand above it.
    fn first_row(&self, lines: &[Line]) -> Option<usize> {
        let headings = lines.iter().position(is_headings);
        // Above the headings, a line such as "N, 1024, K, 512" gives settings.
        let is_setting = |index: usize| {
            headings.is_some_and(|headings| index < headings) && !is_number(&lines[index].cells[0])
        };
        let is_first = |&index: &usize| {
            let (line, next) = (&lines[index], lines.get(index + 1));
            let is_numbers_of_columns = next.is_some_and(|next| is_numbering(line, next));
            line.is_plain_row && !is_setting(index) && !is_numbers_of_columns
        };
        let plain = (0..lines.len()).find(is_first);
        let is_mistyped =
            |line: &Line| !line.is_comment && line.cells.len() > 1 && is_number(&line.cells[0]);
        plain.or_else(|| lines.iter().position(is_mistyped).filter(|_| self.tables.is_empty()))
    }

    /// Reads the table that `lines[first]` is a row of, and gives the number of lines that it took.
    fn read_table(&mut self, lines: &[Line], first: usize) -> Result<usize, String> {
        let limit = self.next_table(lines, first);
        let more_rows = lines[first + 1..limit].iter().filter(|line| line.is_plain_row);
        let rows = [&lines[first]].into_iter().chain(more_rows).take(SHAPE_ROWS).collect();
        let shape = Shape { rows, separator: self.separator };
        let mut headings = self.headings(&lines[..first], &shape)?;
        let is_padded = self.is_padded(&headings.names, &shape);
        if is_padded {
            headings.names.retain(|name| !name.is_empty());
        }

        let body = Body::new(&headings.names, self.separator, is_padded);
        let is_first_row = |line: &Line| {
            let is_title = headings.lines.is_empty() && is_title(line, shape.width());
            body.is_row(line) && line.factor().is_none() && !is_title
        };
        let top = (headings.lines.end..first).find(|&index| is_first_row(&lines[index]));
        let top = top.unwrap_or(first);
        let end = (first..limit).rfind(|&index| body.is_row(&lines[index])).unwrap_or(first) + 1;

        let (titles, subtitles) = (&lines[..headings.lines.start], &lines[headings.lines.end..top]);
        let head = if headings.lines.is_empty() { top } else { headings.lines.start };
        let mut table = self.empty_table(headings.names, &lines[head], &lines[..top]);
        self.take_for_text(titles);
        self.take_for_text(subtitles);
        let neighbours = [subtitles.last(), lines.get(end).filter(|line| !line.follows_blank)];
        for line in neighbours.into_iter().flatten() {
            self.warn_of_numbers(line);
        }
        for block in body.blocks(&lines[top..end], self.reading)? {
            let first_name = subtitles.last().or(titles.last()).filter(|_| table.rows.is_empty());
            table.rows = block.rows;
            self.add(&table, titles.last(), block.subtitle.or(first_name));
            check_curve_count(self.tables.len())?;
        }
        Ok(end)
    }

    /// The headings in the lines above the first plain row. If there are none, they are empty.
    fn headings(&mut self, above: &[Line], shape: &Shape) -> Result<Headings, String> {
        // A mistyped first row is no heading.
        let is_mistyped_row = |line: &&Line| {
            let has_number = line.cells.iter().any(|cell| is_number(cell));
            let has_shape = line.cells.len() == shape.width();
            let is_row = (has_number && has_shape) || is_some_row(&line.text);
            is_row && !line.is_comment && !is_numbering(line, shape.rows[0]) && !is_headings(line)
        };
        let above = &above[..above.len() - above.iter().rev().take_while(is_mistyped_row).count()];
        let Some(mut headings) = heading_line::find(above, shape, self.reading)? else {
            let names = vec![String::new(); shape.rows[0].cells.len()];
            return Ok(Headings { lines: 0..0, names });
        };
        heading_line::add_units(&mut headings, above, shape.separator)?;
        Ok(headings)
    }

    /// A table with all that the lines above its rows say about it.
    fn empty_table(&mut self, headings: Vec<String>, head: &Line, above: &[Line]) -> Table {
        let title = above.iter().find_map(|line| line.text.strip_prefix("title="));
        let label = title.unwrap_or("").trim().to_owned();
        let mut table = Table::new(label, Place::Line(head.number), headings, Vec::new());
        let gives_experiment =
            |line: &Line| line.is_comment && line.text.trim().starts_with("v=1&");
        // The command prints its headings again when a value of `--vary` needs other columns.
        let goes_on =
            |earlier: &Table| earlier.is_ours && earlier.headings.first() == table.headings.first();
        table.is_ours = above.iter().any(gives_experiment)
            || self.tables.last().is_some_and(goes_on)
            || table.headings.iter().any(|heading| {
                heading.eq_ignore_ascii_case("vnr_db") || meaning(heading) == Meaning::Experiment
            });
        if let Some((line, factor)) =
            above.iter().rev().find_map(|line| Some((line, line.factor()?)))
        {
            table.factor = Some(factor);
            self.reading.note(format!("Line {} multiplies the numbers by {factor}.", line.number));
        }
        table
    }

    /// `over_headings` may name the curves of a table that holds several side by side.
    fn add(&mut self, table: &Table, over_headings: Option<&Line>, name: Option<&Line>) {
        match arrangement::side_by_side(table, over_headings) {
            Some(parts) => {
                self.tables.extend(parts);
                self.titles
                    .pop_if(|number| over_headings.is_some_and(|line| line.number == *number));
            }
            None => self.tables.push(table.clone()),
        }
        let name =
            name.map_or("", |line| line.text.trim_matches([' ', '\t', ',', ';', '=', ':', '"']));
        self.names.resize(self.tables.len(), name.to_owned());
    }

    /// Where the headings or the scale factor of another table stand, or else the end.
    fn next_table(&self, lines: &[Line], first: usize) -> usize {
        let last_row = lines.iter().rposition(|line| line.is_plain_row).unwrap_or(first);
        let starts_table = |line: &Line| {
            let is_new_print = line.factor().is_some() || line.assigned_name().is_some();
            let is_remark = line.is_comment && !names_level_and_rate(line);
            is_new_print || (is_headings(line) && !is_remark)
        };
        (first + 1..last_row).find(|&index| starts_table(&lines[index])).unwrap_or(lines.len())
    }

    /// Whether several tabs stand between the cells, only to line them up.
    fn is_padded(&self, headings: &[String], shape: &Shape) -> bool {
        let filled = |cells: &[String]| cells.iter().filter(|cell| !cell.is_empty()).count();
        let starts_alike = |row: &Line| row.cells[0].is_empty() || !headings[0].is_empty();
        self.separator == Separator::Mark('\t')
            && shape
                .rows
                .iter()
                .all(|row| filled(&row.cells) == filled(headings) && starts_alike(row))
    }

    /// Text that touches the rows and holds what could be a point may have been meant for one.
    fn warn_of_numbers(&mut self, line: &Line) {
        let numbers: Vec<f64> = line.text.split([' ', '\t', ',', ';']).filter_map(number).collect();
        let has_rate = numbers.iter().any(|&number| 0.0 < number && number < 1.0);
        if !line.is_comment && numbers.len() > 1 && has_rate {
            self.reading.omit(format!(
                "Left out: line {}, which has numbers among its words.",
                line.number
            ));
        }
    }

    fn take_for_text(&mut self, lines: &[Line]) {
        let titles = lines.iter().filter(|line| !line.is_comment && line.factor().is_none());
        self.titles.extend(titles.map(|line| line.number));
    }

    fn finish(mut self) -> Vec<Table> {
        const MOST_LISTED: usize = 8;
        let listed: Vec<String> =
            self.titles.iter().take(MOST_LISTED).map(usize::to_string).collect();
        let more = if self.titles.len() > MOST_LISTED { " and more" } else { "" };
        match &listed[..] {
            [] => {}
            [only] => self.reading.note(format!("Line {only} is a title or a note.")),
            _ => {
                self.reading.note(format!("Lines {}{more} are titles or notes.", listed.join(", ")))
            }
        }
        if self.tables.len() > 1 {
            for (table, name) in self.tables.iter_mut().zip(self.names) {
                if table.label.is_empty() && !table.is_ours {
                    table.label = name;
                }
            }
        }
        self.tables
    }
}

fn is_headings(line: &Line) -> bool {
    let is_setting = line.text.contains('=') && line.cells.iter().any(|cell| is_number(cell));
    !line.is_plain_row && !is_number(&line.cells[0]) && !is_setting && names_level(line)
}

/// Whether a line above rows without headings is words in another shape than theirs.
fn is_title(line: &Line, width: usize) -> bool {
    let starts_with_decimal = is_number(&line.cells[0]) && line.cells[0].contains('.');
    let is_like_row = line.cells.len() == width || starts_with_decimal || is_some_row(&line.text);
    has_word(&line.text) && !is_like_row
}

/// pandas heads two columns without names by 0 and 1, and starts each row with its number.
fn is_numbering(line: &Line, first_row: &Line) -> bool {
    let names = line.cells.iter().filter(|cell| !cell.is_empty());
    names.eq(["0", "1"]) && first_row.cells.len() == 3
}
