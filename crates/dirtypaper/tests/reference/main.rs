//! The engine against published values, separate implementations and formulas.

mod invariance;
mod measure;
mod nested;
mod pictures;
mod refusals;
