//! Results as a table, as CSV and as JSON.

use std::io::{self, Write};

use dirtypaper::Experiment;
use dirtypaper::simulation::{PointReport, Report};
use serde::Serialize;

/// A table that grows by a row as each point ends.
pub struct Table<'a> {
    experiment: &'a Experiment,
}

const COLUMNS: [(&str, usize); 13] = [
    ("SNR dB", 7),
    ("Eb/N0 dB", 8),
    ("frames", 12),
    ("frame errors", 12),
    ("FER", 8),
    ("95 % interval", 18),
    ("bit errors", 10),
    ("BER", 8),
    ("95 % interval", 18),
    ("shaping dB", 10),
    ("seconds", 7),
    ("converged", 9),
    ("iterations", 10),
];

impl<'a> Table<'a> {
    pub fn new(experiment: &'a Experiment) -> Self {
        Self { experiment }
    }

    pub fn write_head(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "# {}; {:.4} bit/dim", self.experiment.title(), self.experiment.rate())?;
        writeln!(out, "# {}", self.experiment)?;
        self.write_cells(COLUMNS.map(|(name, _)| Some(name.to_owned())), out)
    }

    pub fn write_row(&self, point: &PointReport, out: &mut impl Write) -> io::Result<()> {
        let rate = |rate: f64| if rate == 0.0 { "0".to_owned() } else { format!("{rate:.2e}") };
        let interval = |[lower, upper]: [f64; 2]| format!("{}..{}", rate(lower), rate(upper));
        let cells = [
            Some(format!("{:.2}", point.snr_db)),
            Some(format!("{:.2}", point.ebn0_db)),
            Some(point.frames.to_string()),
            Some(point.frame_errors.to_string()),
            point.fer.map(rate),
            point.fer_interval.map(interval),
            point.bit_errors.map(|errors| errors.to_string()),
            point.ber.map(rate),
            point.ber_interval.map(interval),
            point.shaping_gain_db.map(|gain| format!("{gain:.3}")),
            Some(format!("{:.2}", point.seconds)),
            point.converged.map(|frames| frames.to_string()),
            point.iterations.map(|mean| format!("{mean:.1}")),
        ];
        self.write_cells(cells, out)
    }

    /// The last two columns are for iterative decoders.
    fn write_cells(
        &self,
        cells: [Option<String>; COLUMNS.len()],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let shown = COLUMNS.len() - if self.experiment.most_iterations().is_some() { 0 } else { 2 };
        let pad = |(cell, (_, width)): (&Option<String>, (&str, usize))| {
            format!("{:>width$}", cell.as_deref().unwrap_or("-"))
        };
        writeln!(
            out,
            "{}",
            cells.iter().zip(COLUMNS).take(shown).map(pad).collect::<Vec<_>>().join("  ")
        )
    }
}

pub fn write_json(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// One line of CSV. Each carries its experiment, so that files can be joined.
#[derive(Serialize)]
struct Row<'a> {
    snr_db: f64,
    ebn0_db: f64,
    vnr_db: Option<f64>,
    alpha: f64,
    frames: u64,
    frame_errors: u64,
    bits: Option<u64>,
    bit_errors: Option<u64>,
    fer: Option<f64>,
    fer_low: Option<f64>,
    fer_high: Option<f64>,
    ber: Option<f64>,
    ber_low: Option<f64>,
    ber_high: Option<f64>,
    transmit_power: Option<f64>,
    shaping_gain_db: Option<f64>,
    converged: Option<u64>,
    iterations: Option<f64>,
    seconds: f64,
    rate: f64,
    version: &'a str,
    experiment: &'a str,
}

pub fn write_csv(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let mut text = csv::Writer::from_writer(Vec::new());
    for point in &report.points {
        text.serialize(Row {
            snr_db: point.snr_db,
            ebn0_db: point.ebn0_db,
            vnr_db: point.vnr_db,
            alpha: point.alpha,
            frames: point.frames,
            frame_errors: point.frame_errors,
            bits: point.bits,
            bit_errors: point.bit_errors,
            fer: point.fer,
            fer_low: point.fer_interval.map(|[lower, _]| lower),
            fer_high: point.fer_interval.map(|[_, upper]| upper),
            ber: point.ber,
            ber_low: point.ber_interval.map(|[lower, _]| lower),
            ber_high: point.ber_interval.map(|[_, upper]| upper),
            transmit_power: point.transmit_power,
            shaping_gain_db: point.shaping_gain_db,
            converged: point.converged,
            iterations: point.iterations,
            seconds: point.seconds,
            rate: report.rate,
            version: &report.version,
            experiment: &report.experiment,
        })?;
    }
    out.write_all(&text.into_inner().map_err(|error| error.into_error())?)
}
