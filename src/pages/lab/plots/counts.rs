//! The raw counts behind the error plot, in the columns that the command has too.

use dirtypaper::Experiment;
use dirtypaper::results::{Curve, CurvePoint};
use dirtypaper::simulation::{CsvColumn, CsvWriter, PointReport};

use crate::plot::{Cell, Table};
use crate::session::{Grid, Progress, Survey};
use crate::state::{Readout, Variation};

/// The table while it is filled. After the usual columns come the varied keys, the reason why a
/// value does not fit, and a readout that is no error rate, with its interval.
pub struct Counts {
    table: Table,
    mean: Option<Readout>,
}

impl Counts {
    pub fn new(readout: Readout, variations: &[&Variation]) -> Self {
        let mut table = table();
        let keys = variations.iter().map(|variation| format!("varied_{}", variation.key.name));
        table.headings.extend(keys);
        if !variations.is_empty() {
            table.headings.push("gap".to_owned());
        }
        let mean = readout.measure().is_none().then_some(readout);
        if let Some(mean) = mean {
            let names = ["mean", "low", "high"].map(|part| format!("{}_{part}", mean.name()));
            table.headings.extend(names);
        }
        Self { table, mean }
    }

    /// Adds a point, if it has counts. `varied` fills the columns of a grid.
    pub fn add(&mut self, name: &str, experiment: &Experiment, point: &Progress, varied: &[&str]) {
        let Some(report) = &point.report else { return };
        let mut row = row(name, experiment, report);
        row.extend(varied.iter().map(|&text| cell_of(text)));
        if let Some(estimate) = self.mean.and_then(|mean| point.estimate(mean)) {
            let ends = [0, 1].map(|end| estimate.interval.map(|ends| ends[end]));
            row.extend([Some(estimate.value), ends[0], ends[1]].map(Cell::Number));
        }
        self.push(row);
    }

    pub fn add_grid(&mut self, name: &str, grid: &Grid, survey: &Survey) {
        for (index, cell) in grid.cells.iter().enumerate() {
            let places = grid.variations.iter().zip(grid.place(index));
            let mut varied: Vec<&str> =
                places.map(|(variation, place)| variation.values[place].text.as_str()).collect();
            varied.push(cell.gap().unwrap_or(""));
            if let Some(run) = survey.run_in(cell) {
                self.add(name, &run.experiment, &run.progress, &varied);
            } else if cell.gap().is_some() {
                let name = Cell::Text(name.to_owned());
                let mut row = line(name, Cell::Text(String::new()), |_| Cell::Number(None));
                row.extend(varied.into_iter().map(cell_of));
                self.push(row);
            }
        }
    }

    pub fn add_loaded(&mut self, curve: &Curve) {
        for point in &curve.points {
            self.push(loaded_row(curve, point));
        }
    }

    fn push(&mut self, mut row: Vec<Cell>) {
        row.resize_with(self.table.headings.len(), || Cell::Number(None));
        self.table.rows.push(row);
    }

    pub fn finish(self) -> Table {
        self.table
    }
}

fn cell_of(text: &str) -> Cell {
    text.parse().map_or_else(|_| Cell::Text(text.to_owned()), |number| Cell::Number(Some(number)))
}

/// The order of a line, be it of headings or of cells.
fn line<T>(curve: T, experiment: T, cell: impl Fn(&CsvColumn) -> T) -> Vec<T> {
    let mut line = vec![curve];
    line.extend(CsvColumn::leading(CsvWriter::Page).map(&cell));
    line.push(experiment);
    line.extend(CsvColumn::trailing(CsvWriter::Page).map(&cell));
    line
}

fn table() -> Table {
    let heading = |column: &CsvColumn| column.name.to_owned();
    Table { headings: line("curve".to_owned(), "experiment".to_owned(), heading), rows: Vec::new() }
}

fn row(name: &str, experiment: &Experiment, point: &PointReport) -> Vec<Cell> {
    let mut settings = experiment.settings();
    if let Some(level_db) = point.level_db(experiment.axis()) {
        settings.set(experiment.axis().key().name, &level_db.to_string());
    }
    let number = |column: &CsvColumn| Cell::Number(column.value(point).map(f64::from));
    line(Cell::Text(name.to_owned()), Cell::Text(settings.to_string()), number)
}

fn loaded_row(curve: &Curve, point: &CurvePoint) -> Vec<Cell> {
    let number = |column: &CsvColumn| {
        let is_rate = ["fer", "ber"].contains(&column.name);
        let unstated = if is_rate { point.field("error_rate") } else { None };
        Cell::Number(point.field(column.name).or(unstated))
    };
    let experiment = curve.experiment.clone().unwrap_or_default();
    line(Cell::Text(curve.label.clone()), Cell::Text(experiment), number)
}

#[cfg(test)]
mod tests {
    use dirtypaper::Simulator;

    use super::*;

    #[test]
    fn columns_keep_their_places_and_new_ones_follow() {
        let headings = table().headings;
        assert_eq!(
            headings[..15].join(","),
            "curve,snr_db,ebn0_db,vnr_db,frames,frame_errors,bits,bit_errors,\
             fer,fer_low,fer_high,ber,ber_low,ber_high,experiment"
        );
        let cell = |code: &str, name: &str| {
            let experiment: Experiment = code.parse().unwrap();
            let mut simulator = Simulator::new(&experiment);
            let point = simulator.operating_point(-20.0);
            let report = PointReport::new(&experiment, &point, &simulator.run(&point, 0..5), 0.0);
            let place = headings.iter().position(|heading| heading == name).unwrap();
            match row("", &experiment, &report)[place] {
                Cell::Number(number) => number,
                Cell::Text(_) => None,
            }
        };
        assert_eq!(cell("lattice=E8", "fer_per_2d"), Some(0.25));
        assert_eq!(cell("scheme=signal block=50 budget=1", "gave_up"), Some(5.0));
    }
}
