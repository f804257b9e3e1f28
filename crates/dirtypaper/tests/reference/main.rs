//! The engine against published values, separate implementations and formulas.

mod coded;
mod invariance;
mod isi;
mod limits;
mod measure;
mod nested;
mod pictures;
mod refusals;
