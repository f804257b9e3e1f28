//! A plot's data as a table, and a table as CSV.

use super::{FAR, Mark, Panel, Plot, Point};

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
        let mut rows = Vec::new();
        let margin =
            plot.margin.iter().flat_map(|margin| &margin.marks).map(|mark| ("margin, ", mark));
        for (place, (prefix, mark)) in
            plot.marks.iter().map(|mark| ("", mark)).chain(margin).enumerate()
        {
            let mut add = |name: &str, corners: &[Point]| {
                let numbers = (0..4).map(|index| {
                    Cell::Number(
                        corners
                            .get(index / 2)
                            .map(|corner| corner[index % 2])
                            .filter(|x| (1.0 / FAR != *x) && x.abs() < FAR),
                    )
                });
                rows.push(
                    [Cell::Text(format!("{prefix}{name}")), Cell::Number(Some(place as f64 + 1.0))]
                        .into_iter()
                        .chain(numbers)
                        .collect(),
                );
            };
            match mark {
                Mark::Line { points, label, .. } => points
                    .iter()
                    .for_each(|&point| add(label.as_deref().unwrap_or("line"), &[point])),
                Mark::Cloud { points, ink } | Mark::Symbols { points, ink, .. } => points
                    .iter()
                    .for_each(|&point| add(&format!("{} points", ink.name()), &[point])),
                Mark::Polygon { corners, .. } => {
                    corners.iter().for_each(|&corner| add("polygon", &[corner]))
                }
                Mark::Boxes { corners, .. } => {
                    corners.iter().for_each(|corners| add("bars", corners))
                }
                Mark::Mesh { lines, .. } => lines
                    .iter()
                    .flat_map(|line| line.windows(2))
                    .for_each(|ends| add("edges", ends)),
                Mark::Words { .. } | Mark::Label { .. } => {}
            }
        }
        let named = |label: &str, fallback: &str| {
            if label.is_empty() { fallback } else { label }.to_owned()
        };
        let (x, y) = (named(&plot.x.label, "x"), named(&plot.y.label, "y"));
        Self {
            headings: vec![
                "series".to_owned(),
                "mark".to_owned(),
                x.clone(),
                y.clone(),
                format!("to {x}"),
                format!("to {y}"),
            ],
            rows,
        }
    }
}

/// The panel's counts and `link` stand in the first row, in columns of their own.
pub fn csv(panel: &Panel, plot: &Plot, link: &str) -> String {
    let Table { mut headings, mut rows } =
        plot.table.clone().unwrap_or_else(|| Table::of_marks(plot));
    if rows.is_empty() {
        rows.push(vec![Cell::Number(None); headings.len()]);
    }
    headings
        .extend(panel.counts.iter().map(|(name, _)| (*name).to_owned()).chain(["link".to_owned()]));
    rows[0].extend(
        panel
            .counts
            .iter()
            .map(|&(_, count)| Cell::Number(Some(count as f64)))
            .chain([Cell::Text(link.to_owned())]),
    );
    let width = headings.len();
    let line = |row: Vec<Cell>| {
        (0..width)
            .map(|column| row.get(column).map_or(String::new(), spell))
            .collect::<Vec<_>>()
            .join(",")
            + "\r\n"
    };
    // Without the byte order mark, spreadsheets misread α and ℤ.
    ["\u{feff}".to_owned(), line(headings.into_iter().map(Cell::Text).collect())]
        .into_iter()
        .chain(rows.into_iter().map(line))
        .collect()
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
