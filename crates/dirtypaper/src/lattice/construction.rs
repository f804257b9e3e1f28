//! Lattices from codes: Constructions A, B, D and D′ (Conway and Sloane 1999; Al Bechlawi 2016,
//! section 1.4).

use super::closest::Rule;
use super::matrix::Matrix;
use super::{Lattice, LatticeError, MAX_DIMENSION};
use crate::argument;

const MAX_PRIME: i64 = 1021;
pub(super) const MAX_CODE_ROWS: usize = 4 * MAX_DIMENSION;

pub(super) type Rows = Vec<Vec<i64>>;

impl Lattice {
    /// The integer vectors that are congruent, modulo `prime`, to a word of the code that
    /// `generators` span (Conway and Sloane 1999).
    ///
    /// ```
    /// use dirtypaper::lattice::Lattice;
    ///
    /// // The code of even weight gives D₃.
    /// let lattice = Lattice::construction_a(&[vec![1, 1, 0], vec![0, 1, 1]], 2)?;
    /// assert_eq!(lattice.figures()?.kissing, 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `prime` is one up to 1021, and there are 1 to 128 rows of one length, at most 32,
    /// that are not all zero.
    pub fn construction_a(generators: &[Vec<i64>], prime: i64) -> Result<Self, LatticeError> {
        check_prime(prime)?;
        argument::within("the number of generators", generators.len(), 1..=MAX_CODE_ROWS)?;
        argument::within("the code's length", generators[0].len(), 1..=MAX_DIMENSION)?;
        let mut code = Rows::new();
        for row in generators {
            argument::length("a generator", row.len(), generators[0].len())?;
            code.push(row.iter().map(|entry| entry.rem_euclid(prime)).collect());
        }
        if code.iter().flatten().all(|&entry| entry == 0) {
            return Err(LatticeError::ZeroCode);
        }
        let kind = if prime == 2 { "A".to_owned() } else { format!("A{prime}") };
        Ok(Self::of_codes(hermite(&code, prime), &kind, prime, &[code]))
    }

    /// Names the `basis` that the construction `kind`, such as `A11` or `D'`, makes of `codes`.
    pub(super) fn of_codes(basis: Matrix, kind: &str, prime: i64, codes: &[Rows]) -> Self {
        let separator = if prime == 2 { "" } else { "," };
        let spell_row =
            |row: &Vec<i64>| row.iter().map(i64::to_string).collect::<Vec<_>>().join(separator);
        let spell_code = |code: &Rows| code.iter().map(spell_row).collect::<Vec<_>>().join(";");
        let spelled: Vec<String> = codes.iter().map(spell_code).collect();
        let letter = kind.trim_end_matches(char::is_numeric).replace('\'', "′");
        let title = format!("Construction {letter} in {} dimensions", basis.width());
        Self::new(basis, Rule::Search, title, format!("{kind}:{}", spelled.join("|")))
    }
}

pub(super) fn check_prime(prime: i64) -> Result<(), LatticeError> {
    let is_prime = (2..=MAX_PRIME).contains(&prime) && (2..prime).all(|factor| prime % factor != 0);
    if is_prime { Ok(()) } else { Err(LatticeError::NotPrime(prime)) }
}

/// A lower triangular basis of the lattice that `generators` and `modulus`·Zⁿ span. Its entries lie
/// from 0 to `modulus`.
pub(super) fn hermite_rows(generators: &[Vec<i64>], modulus: i64) -> Rows {
    let size = generators[0].len();
    let mut basis: Rows = (0..size)
        .map(|row| (0..size).map(|column| modulus * i64::from(row == column)).collect())
        .collect();
    for generator in generators {
        let mut row: Vec<i64> = generator.iter().map(|entry| entry.rem_euclid(modulus)).collect();
        for column in (0..size).rev() {
            // Euclid's algorithm leaves the common divisor in the basis, and zero in the row.
            while row[column] != 0 {
                let multiple = basis[column][column] / row[column];
                for (entry, other) in basis[column].iter_mut().zip(&row) {
                    *entry = (*entry - multiple * other).rem_euclid(modulus);
                }
                std::mem::swap(&mut basis[column], &mut row);
            }
        }
    }
    basis
}

/// The same in Hermite's normal form, where the entries below the diagonal are least in size.
pub(super) fn hermite(generators: &[Vec<i64>], modulus: i64) -> Matrix {
    let rows = hermite_rows(generators, modulus);
    let size = rows.len();
    let mut basis = Matrix::new(size, size, |row, column| rows[row][column] as f64);
    for row in 0..size {
        for column in (0..row).rev() {
            let multiple = (basis[row][column] / basis[column][column] + 0.499).floor();
            basis.add_row(row, -multiple, column);
        }
    }
    basis
}

pub(super) fn bits(words: &[u32], length: usize) -> Rows {
    words
        .iter()
        .map(|word| (0..length).map(|place| i64::from(word >> place & 1)).collect())
        .collect()
}

/// Generators of the vectors that are congruent to a word of an even code, and whose sum is a
/// multiple of 4.
pub(super) fn construction_b(code: &[Vec<i64>]) -> Rows {
    let length = code[0].len();
    let mend = |word: &Vec<i64>| [&[word[0] - word.iter().sum::<i64>() % 4], &word[1..]].concat();
    let pair = |other: usize| {
        (0..length).map(|place| 2 * i64::from(place == 0 || place == other)).collect()
    };
    code.iter().map(mend).chain((1..length).map(pair)).collect()
}

/// `levels` holds the generators of each binary code, the smallest first.
pub(super) fn construction_d(levels: &[Rows]) -> Result<Matrix, String> {
    // Independent words so far, each with its own lowest bit.
    let extend = |basis: &mut Vec<u64>, word: &[i64]| {
        let packed = word.iter().fold(0, |packed, &bit| packed << 1 | bit as u64);
        let rest = basis.iter().fold(packed, |rest, other| rest.min(rest ^ other));
        if rest != 0 {
            basis.push(rest);
        }
        rest != 0
    };
    let mut all = Vec::new();
    let mut generators = Vec::new();
    for (level, code) in levels.iter().enumerate() {
        let mut own = Vec::new();
        for word in code {
            extend(&mut own, word);
            if extend(&mut all, word) {
                generators.push(word.iter().map(|bit| bit << level).collect());
            }
        }
        if own.len() < all.len() {
            return Err(format!(
                "the codes are not nested: the rows of level {} do not span those of level {level}",
                level + 1
            ));
        }
    }
    Ok(hermite(&generators, 1 << levels.len()))
}

/// The vectors that satisfy the checks of the first level modulo 2ᵃ, those new in the second modulo
/// 2ᵃ⁻¹, and so on.
pub(super) fn construction_d_prime(checks: &[Rows]) -> Result<Matrix, String> {
    let dual = construction_d(checks)?.inverse();
    let modulus = 1 << checks.len();
    let column = |column: usize| {
        dual.rows().map(|row| (row[column] * modulus as f64).round() as i64).collect()
    };
    Ok(hermite(&(0..dual.width()).map(column).collect::<Rows>(), modulus))
}
