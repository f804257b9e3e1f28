//! Running an experiment: frames, tallies, intervals, and the probe that the plots draw from.

pub use crate::link::OperatingPoint;
pub use crate::probe::{
    ByHand, Choices, Expectation, Filters, Histogram, Inspector, Journey, NoiseTheory, Probe,
    Sample, Scene, SearchTrace, Snapshot, SoftValues,
};
pub use crate::run::{
    BatchMeans, CsvColumn, CsvValue, CsvWriter, FIRST_VERSION, Job, Measure, PointReport, Report,
    Simulator, Tally, Varied, check_version,
};
pub(crate) use crate::run::{binomial_interval, student};
pub use crate::scheme::shared::{Level, Levels, SchemeLimit};
