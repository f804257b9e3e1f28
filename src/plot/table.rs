//! A plot's data as a table, and a table as CSV.

use super::{FAR, Mark, Panel, Plot, Point};

/// The series, the number of the mark, and two corners.
const COLUMNS: usize = 6;

#[derive(Clone)]
pub enum Cell {
    Text(String),
    Number(Option<f64>),
}

#[derive(Clone)]
pub struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A row for each point of each mark. A bar has its opposite corner too.
    fn of_marks(plot: &Plot) -> Self {
        let of_main = plot.marks.iter().map(|mark| ("", mark));
        let of_margin = plot.margin.iter().flat_map(|margin| &margin.marks);
        let marks = of_main.chain(of_margin.map(|mark| ("margin, ", mark)));
        let mut rows = Vec::new();
        for (place, (prefix, mark)) in marks.enumerate() {
            let Some((name, shapes)) = shapes_of(mark) else { continue };
            for (index, corners) in shapes.into_iter().enumerate() {
                let series = Cell::Text(format!("{prefix}{name}"));
                let mut row = vec![series, Cell::Number(Some(place as f64 + 1.0))];
                row.extend(corners.iter().flatten().map(|&value| coordinate(value)));
                row.resize(COLUMNS, Cell::Number(None));
                if let Mark::Heat { cells } = mark {
                    row.push(Cell::Number(Some(cells[index].1)));
                }
                rows.push(row);
            }
        }
        let named = |label: &str, fallback: &str| {
            if label.is_empty() { fallback } else { label }.to_owned()
        };
        let x = named(&plot.x.label, "x");
        let y = named(&plot.y.label, "y");
        let mut headings = vec![
            "series".to_owned(),
            "mark".to_owned(),
            x.clone(),
            y.clone(),
            format!("to {x}"),
            format!("to {y}"),
        ];
        headings.extend(plot.colour_bar.iter().map(|scale| named(&scale.label, "value")));
        Self { headings, rows }
    }
}

/// The name of a mark's series, and one or two corners for each of its rows.
fn shapes_of(mark: &Mark) -> Option<(String, Vec<Vec<Point>>)> {
    let rows_of = |points: &[Point], corners| points.chunks(corners).map(<[_]>::to_vec).collect();
    let line_name = |label: &Option<String>| label.as_deref().unwrap_or("line").to_owned();
    let (name, shapes) = match mark {
        Mark::Line { points, label, .. } => (line_name(label), rows_of(points, 1)),
        Mark::Rule { x, label, .. } => (line_name(label), rows_of(&[[*x, -FAR], [*x, FAR]], 1)),
        Mark::Cloud { points, ink } | Mark::Symbols { points, ink, .. } => {
            (format!("{} points", ink.name()), rows_of(points, 1))
        }
        Mark::Polygon { corners, .. } => ("polygon".to_owned(), rows_of(corners, 1)),
        Mark::Boxes { corners, .. } => ("bars".to_owned(), rows_of(corners.as_flattened(), 2)),
        Mark::Mesh { lines, .. } => {
            let edges = lines.iter().flat_map(|line| line.windows(2));
            ("edges".to_owned(), edges.map(<[_]>::to_vec).collect())
        }
        Mark::Heat { cells } => {
            ("cells".to_owned(), cells.iter().map(|(corners, _)| corners.to_vec()).collect())
        }
        Mark::Words { .. } | Mark::Label { .. } | Mark::Live(_) => return None,
    };
    Some((name, shapes))
}

/// Empty where a mark only runs to the edge of the plot.
fn coordinate(value: f64) -> Cell {
    Cell::Number((value.abs() < FAR).then_some(value))
}

/// The panel's counts and `link` stand in the first row, in columns of their own.
pub fn csv(panel: &Panel, plot: &Plot, link: &str) -> String {
    let Table { mut headings, mut rows } =
        plot.table.clone().unwrap_or_else(|| Table::of_marks(plot));
    if rows.is_empty() {
        rows.push(vec![Cell::Number(None); headings.len()]);
    }
    for &(name, count) in &panel.counts {
        headings.push(name.to_owned());
        rows[0].push(Cell::Number(Some(count as f64)));
    }
    headings.push("link".to_owned());
    rows[0].push(Cell::Text(link.to_owned()));
    let width = headings.len();
    let line = |row: Vec<Cell>| {
        (0..width)
            .map(|column| row.get(column).map_or(String::new(), spell))
            .collect::<Vec<_>>()
            .join(",")
            + "\r\n"
    };
    // Without the byte order mark, spreadsheets misread α and ℤ.
    let mut text = "\u{feff}".to_owned();
    text += &line(headings.into_iter().map(Cell::Text).collect());
    text.extend(rows.into_iter().map(line));
    text
}

fn spell(cell: &Cell) -> String {
    match cell {
        Cell::Number(number) => number.map_or(String::new(), |number| number.to_string()),
        Cell::Text(text) => {
            // A spreadsheet would take these for a formula, quoted or not.
            let guard =
                if text.trim_start().starts_with(['=', '+', '-', '@', '＝']) { "'" } else { "" };
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        }
    }
}
