//! The engine against published values, separate implementations and formulas.

mod analysis;
mod coded;
mod invariance;
mod isi;
mod iterative;
mod lattices;
mod limits;
mod matrices;
mod measure;
mod multilevel;
mod nested;
mod pictures;
mod refusals;
mod signal;
