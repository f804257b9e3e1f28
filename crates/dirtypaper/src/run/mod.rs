//! Monte Carlo runs: jobs, tallies, intervals and reports.

mod batch_means;
mod columns;
mod count;
mod interval;
mod job;
mod measure;
mod report;
mod simulator;
mod tally;
mod varied;
mod version;

pub use batch_means::BatchMeans;
pub use columns::{CsvColumn, CsvValue, CsvWriter};
pub(crate) use interval::{binomial as binomial_interval, student};
pub use job::Job;
pub use measure::Measure;
pub use report::{PointReport, Report};
pub use simulator::Simulator;
pub use tally::Tally;
pub use varied::Varied;
pub use version::{FIRST_VERSION, check_version};
