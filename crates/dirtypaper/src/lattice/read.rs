//! A lattice from its text: a name, a construction or a generator matrix.

use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

use super::closest::Rule;
use super::matrix::Matrix;
use super::reduction::{GramSchmidt, reduce_exactly};
use super::{Lattice, MAX_DIMENSION, catalogue, construction};
use crate::experiment::{Refusal, values};
use crate::scheme::LATTICE;
use crate::text::read_table;

/// Rows may be this much longer than the most dimensions, as those of Aₙ and of knapsack bases are.
const MAX_COORDINATES: usize = 2 * MAX_DIMENSION;
const REMEMBERED: usize = 12;

impl Lattice {
    /// An error is the cause, as a clause.
    pub(crate) fn read(text: &str) -> Result<Self, String> {
        // A page reads one experiment many times over, and reducing a basis can take milliseconds.
        static RECENT: Mutex<Vec<Lattice>> = Mutex::new(Vec::new());
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(lattice) = recent().iter().find(|lattice| lattice.0.spelling == text) {
            return Ok(lattice.clone());
        }
        let built = |built: Result<_, _>| {
            built.map(|(basis, title, spelling)| Self::new(basis, Rule::Search, title, spelling))
        };
        let lattice = catalogue::read(text.trim())
            .or_else(|| construction::read(text).map(built))
            .unwrap_or_else(|| Self::from_rows(&read_table(text)?))?;
        let mut recent = recent();
        recent.insert(0, lattice.clone());
        recent.truncate(REMEMBERED);
        Ok(lattice)
    }

    fn from_rows(rows: &[Vec<f64>]) -> Result<Self, String> {
        let typed = Matrix::from_rows(rows);
        let (height, width) = (typed.height(), typed.width());
        let out_of_range = |entry: &f64| *entry != 0.0 && !(1e-30..=1e30).contains(&entry.abs());
        match () {
            () if height > MAX_DIMENSION || width > MAX_COORDINATES => Err(format!("the matrix is {height} by {width}, and the limit is {MAX_DIMENSION} dimensions")),
            () if height > width => Err(format!("the matrix is singular: {height} rows of {width} entries are dependent. Rows are the basis vectors; remove any row of column numbers")),
            () if height == 1 && width > 1 => Err("the matrix has only one row; put rows on lines of their own, or between semicolons".to_owned()),
            () if typed.entries.iter().any(out_of_range) => Err("an entry is neither 0 nor between 1e-30 and 1e30 in size".to_owned()),
            () => Ok(()),
        }?;
        let reduced = reduce_exactly(&typed)?;
        let spelling = rows.iter().map(|row| values::join(row, ",")).collect::<Vec<_>>().join(";");
        let (parts, title) =
            (GramSchmidt::new(&reduced), format!("Typed {height}-dimensional lattice"));
        if !(1e-280..1e280).contains(&parts.norms.iter().map(|norm| norm.sqrt()).product::<f64>()) {
            return Err("the lattice's volume is beyond what a number can hold; scale the matrix"
                .to_owned());
        }
        if typed.is_lower_triangular() && typed.largest() * typed.inverse().largest() < 1e3 {
            return Ok(Self::new(typed, Rule::Search, title, spelling));
        }
        let in_own_span = || {
            Matrix::new(height, height, |row, column| {
                if column <= row {
                    parts.shares[row][column] * parts.norms[column].sqrt()
                } else {
                    0.0
                }
            })
        };
        let basis = if height == width { reduced } else { in_own_span() };
        Ok(Self::with_typed(basis, Some(typed), Rule::Search, title, spelling))
    }
}

/// Reads what the key `lattice` takes.
impl FromStr for Lattice {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        Self::read(text).map_err(|cause| Refusal::of(&LATTICE, text, &cause))
    }
}
