//! A lattice from its basis or from its Gram matrix.

use super::closest::Rule;
use super::matrix::Matrix;
use super::reduction::{GramSchmidt, reduce_exactly};
use super::{Lattice, LatticeError, MAX_DIMENSION, gram};
use crate::argument;
use crate::text::values;

/// Rows may be this much longer than the most dimensions, as those of Aₙ and of knapsack bases are.
pub(super) const MAX_COORDINATES: usize = 2 * MAX_DIMENSION;

impl Lattice {
    /// The lattice that `rows` span. Its closest points come from the sphere decoder (Schnorr and
    /// Euchner 1994), in a basis reduced by LLL (Lenstra, Lenstra and Lovász 1982).
    ///
    /// ```
    /// use dirtypaper::lattice::Lattice;
    ///
    /// let lattice = Lattice::from_basis(&[vec![2.0, 0.0], vec![101.0, 1.0]])?;
    /// assert_eq!(lattice.closest(&[0.9, 0.8])?.point, [1.0, 1.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless there are 1 to 32 independent rows of one length, which is at most 64.
    pub fn from_basis(rows: &[Vec<f64>]) -> Result<Self, LatticeError> {
        let basis = checked_matrix(rows)?;
        if basis.height() > basis.width() {
            return Err(LatticeError::Singular);
        }
        Self::of_basis(basis)
    }

    /// A lattice whose basis vectors have the inner products `rows`.
    ///
    /// # Errors
    ///
    /// Unless the matrix is symmetric and positive definite, with 1 to 32 rows.
    pub fn from_gram(rows: &[Vec<f64>]) -> Result<Self, LatticeError> {
        Self::of_gram(&checked_matrix(rows)?)
    }

    /// `typed` has a basis vector in each row, and no more rows than columns.
    pub(super) fn of_basis(typed: Matrix) -> Result<Self, LatticeError> {
        let dimension = typed.height();
        let reduced = reduce_exactly(&typed)?;
        let gram_schmidt = GramSchmidt::new(&reduced);
        check_volume(&gram_schmidt)?;
        let spelling = spell(&typed);
        let title = format!("Typed {dimension}-dimensional lattice");
        if typed.is_lower_triangular() && typed.largest() * typed.inverse().largest() < 1e3 {
            return Ok(Self::new(typed, Rule::Search, title, spelling));
        }
        let basis = if dimension == typed.width() { reduced } else { gram_schmidt.rotated_basis() };
        Ok(Self::with_typed(basis, Some(typed), Rule::Search, title, spelling))
    }

    /// The text keeps the Gram matrix, which is exact where its square roots are not.
    pub(super) fn of_gram(gram: &Matrix) -> Result<Self, LatticeError> {
        let basis = gram::basis(gram).map_err(LatticeError::NotGram)?;
        check_volume(&GramSchmidt::new(&basis))?;
        let title = format!("Typed {}-dimensional lattice", basis.height());
        Ok(Self::new(basis, Rule::Search, title, format!("gram:{}", spell(gram))))
    }
}

pub(super) fn is_usable_entry(entry: &f64) -> bool {
    *entry == 0.0 || (1e-30..=1e30).contains(&entry.abs())
}

fn checked_matrix(rows: &[Vec<f64>]) -> Result<Matrix, LatticeError> {
    argument::within("the number of rows", rows.len(), 1..=MAX_DIMENSION)?;
    argument::within("the length of a row", rows[0].len(), 1..=MAX_COORDINATES)?;
    for row in rows {
        argument::length("a row", row.len(), rows[0].len())?;
        argument::entries("row", row, "0 or between 1e-30 and 1e30 in size", is_usable_entry)?;
    }
    Ok(Matrix::from_rows(rows))
}

pub(super) fn spell(matrix: &Matrix) -> String {
    matrix.rows().map(|row| values::join(row, ",")).collect::<Vec<_>>().join(";")
}

fn check_volume(gram_schmidt: &GramSchmidt) -> Result<(), LatticeError> {
    let volume: f64 = gram_schmidt.norms.iter().map(|norm| norm.sqrt()).product();
    if (1e-280..1e280).contains(&volume) { Ok(()) } else { Err(LatticeError::Volume) }
}
