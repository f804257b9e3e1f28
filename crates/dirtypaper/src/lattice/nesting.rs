//! Whether one lattice, magnified, lies in another, and the cosets that it has there.
//!
//! In the fine lattice's basis, a coarse lattice that nests has a basis of whole numbers. Hermite's
//! form makes that triangular. Each coset then has exactly one point whose coefficients lie from 0
//! to below the diagonal, and those coefficients are a message's digits.

use super::construction::{Rows, hermite_rows};
use super::{Lattice, MAX_DIMENSION};
use crate::numeric::{nearest, nearest_integer};

/// A fraction with a larger denominator is not told from an irrational number.
const LARGEST_LEAST_RATIO: i64 = 1 << 13;
/// Times a ratio of up to 2¹⁰, this keeps a sum of 32 products of residues within an `i64`.
const LARGEST_DENOMINATOR: i64 = 1 << 18;
/// The rounding error that a coefficient may have, as a share of the largest.
const TOLERANCE: f64 = 1e-12;

/// Why two lattices give no code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NestingError {
    /// The fine lattice's dimension does not divide that of the shaping lattice.
    Dimension,
    /// A vector of the shaping lattice has this `coefficient` in the fine lattice's basis.
    Irrational { coefficient: f64 },
    /// The two nest only at the multiples of `least_ratio`.
    Ratio { least_ratio: u64 },
    /// The coarse lattice is the fine one.
    OneCoset,
    /// A digit would not fit in 16 bits.
    TooManyCosets,
}

/// A coarse lattice within a fine one.
#[derive(Clone, Debug)]
pub(crate) struct Nesting {
    /// The fine lattice, repeated to fill the coarse one's dimension.
    pub(super) fine: Lattice,
    /// The two nest at every multiple of this ratio.
    pub least_ratio: u64,
    /// The coarse lattice's lower triangular basis, as coefficients of the fine one's.
    rows: Rows,
    /// Any fine point times this is a coarse point, so coefficients matter only modulo it.
    modulus: i64,
}

impl Nesting {
    /// `ratio`·`shaping` within copies of `fine`.
    pub fn new(fine: &Lattice, shaping: &Lattice, ratio: u16) -> Result<Self, NestingError> {
        let dimension = shaping.dimension();
        if !dimension.is_multiple_of(fine.dimension()) {
            return Err(NestingError::Dimension);
        }
        let fine = fine.repeated(dimension / fine.dimension());
        let ratio = i64::from(ratio);

        let shaping_in_fine = coefficients(shaping, &fine);
        let least_ratio = common_denominator(&shaping_in_fine, LARGEST_LEAST_RATIO)
            .map_err(|coefficient| NestingError::Irrational { coefficient })?;
        if ratio % least_ratio != 0 {
            return Err(NestingError::Ratio { least_ratio: least_ratio as u64 });
        }

        let denominator = common_denominator(&coefficients(&fine, shaping), LARGEST_DENOMINATOR)
            .map_err(|_| NestingError::TooManyCosets)?;
        let modulus = ratio * denominator;
        let magnify = |row: &[f64]| row.iter().map(|x| nearest_integer(x * ratio as f64)).collect();
        let generators: Rows = shaping_in_fine.chunks_exact(dimension).map(magnify).collect();
        let rows = hermite_rows(&generators, modulus);

        let log_index = dimension as f64 * libm::log(ratio as f64 * shaping.side() / fine.side());
        let nesting = Self { fine, least_ratio: least_ratio as u64, rows, modulus };
        nesting.check_index(log_index)?;
        Ok(nesting)
    }

    /// `log_index` comes from the volumes. If a denominator was too large to be found, the modulus
    /// is wrong, and the digits then count at most half of the cosets.
    fn check_index(&self, log_index: f64) -> Result<(), NestingError> {
        let log_counted: f64 = self.diagonal().map(|radix| libm::log(radix as f64)).sum();
        let digits_fit = self.diagonal().all(|radix| radix <= i64::from(u16::MAX));
        if !digits_fit || (log_counted - log_index).abs() > 0.1 {
            return Err(NestingError::TooManyCosets);
        }
        if self.diagonal().all(|radix| radix == 1) { Err(NestingError::OneCoset) } else { Ok(()) }
    }

    fn diagonal(&self) -> impl Iterator<Item = i64> {
        self.rows.iter().enumerate().map(|(index, row)| row[index])
    }

    /// How many values each digit takes.
    pub(super) fn radices(&self) -> Vec<u16> {
        self.diagonal().map(|radix| radix as u16).collect()
    }

    /// Writes the digits of the coset of each word of `coefficients`.
    pub(super) fn digits(&self, coefficients: &[f64], digits: &mut [u16]) {
        let modulus = self.modulus;
        if modulus.count_ones() == 1 {
            // The radices divide the modulus, so they are powers of two as well.
            self.digits_by(coefficients, digits, |x, radix| {
                let residue = x & (modulus - 1);
                (residue >> radix.trailing_zeros(), residue & (radix - 1))
            });
        } else {
            self.digits_by(coefficients, digits, |x, radix| {
                let residue = x.rem_euclid(modulus);
                (residue / radix, residue % radix)
            });
        }
    }

    /// Takes coarse vectors off each word, from its last coefficient to its first. `divide` gives
    /// the quotient and the remainder of a coefficient's residue by a radix.
    #[inline(always)]
    fn digits_by(
        &self,
        coefficients: &[f64],
        digits: &mut [u16],
        divide: impl Fn(i64, i64) -> (i64, i64),
    ) {
        let dimension = self.rows.len();
        let rest = &mut [0; MAX_DIMENSION][..dimension];
        let words = coefficients.chunks_exact(dimension);
        for (word, digits) in words.zip(digits.chunks_exact_mut(dimension)) {
            for (rest, &coefficient) in rest.iter_mut().zip(word) {
                *rest = nearest_integer(coefficient);
            }
            for (index, row) in self.rows.iter().enumerate().rev() {
                let (multiple, digit) = divide(rest[index], row[index]);
                digits[index] = digit as u16;
                for (rest, entry) in rest[..index].iter_mut().zip(row) {
                    *rest -= multiple * entry;
                }
            }
        }
    }
}

/// The basis vectors of `lattice` as coefficients of the basis of `other`, one after another.
fn coefficients(lattice: &Lattice, other: &Lattice) -> Vec<f64> {
    let mut entries = lattice.0.basis.entries.clone();
    other.decompose(&mut entries);
    entries
}

/// The least whole number, up to `most`, that makes all `numbers` whole. The error is a number that
/// stands in the way.
fn common_denominator(numbers: &[f64], most: i64) -> Result<i64, f64> {
    let tolerance = TOLERANCE * numbers.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let mut common = 1;
    for &number in numbers {
        let scale = common as f64;
        common *= denominator(number * scale, tolerance * scale, most / common).ok_or(number)?;
    }
    Ok(common)
}

/// The denominator, up to `most`, of the first convergent of the continued fraction of `number`
/// that lies within `tolerance` of it.
fn denominator(number: f64, tolerance: f64, most: i64) -> Option<i64> {
    let mut previous = 0.0;
    let mut current = 1.0;
    let mut rest = number.abs();
    while current <= most as f64 {
        let multiple = number * current;
        if (multiple - nearest(multiple)).abs() <= tolerance * current {
            return Some(current as i64);
        }
        rest = 1.0 / rest.fract();
        (previous, current) = (current, rest.floor() * current + previous);
    }
    None
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::lattice::{CellShape, Cosets, ScaledLattice};
    use crate::random::Stream;

    fn nest(fine: &str, shaping: &str, ratio: u16) -> (Cosets, ScaledLattice) {
        let shaping: Lattice = shaping.parse().unwrap();
        let nesting = Nesting::new(&fine.parse().unwrap(), &shaping, ratio).unwrap();
        let coarse = ScaledLattice::new(shaping, f64::from(ratio), CellShape::Voronoi);
        (Cosets::of_nesting(nesting), coarse)
    }

    fn every_message(radices: &[u16]) -> Vec<u16> {
        let mut messages = vec![Vec::new()];
        for &radix in radices {
            let extend =
                |start: Vec<u16>| (0..radix).map(move |digit| [&start[..], &[digit]].concat());
            messages = messages.into_iter().flat_map(extend).collect();
        }
        messages.concat()
    }

    #[test]
    fn every_coset_has_exactly_one_message() {
        for (fine, shaping, ratio, index) in [
            ("Z", "D4", 3, 162),
            ("Z", "E8", 2, 256),
            ("D4", "E8", 2, 64),
            ("D2", "D4", 6, 648),
            ("E8", "BW16", 1, 4096),
            ("A2", "A2", 5, 25),
            ("3,1;1,2", "D4", 5, 50),
            ("1/3,0;0.1,2", "Z2", 20, 600),
            ("Z", "7,2;-3,5", 1, 41),
        ] {
            let (cosets, coarse) = nest(fine, shaping, ratio);
            let dimension = cosets.radices().len();
            let messages = every_message(cosets.radices());
            assert_eq!(messages.len(), index * dimension, "{fine} by {shaping}");
            let mut points = vec![0.0; messages.len()];
            cosets.encode(&messages, &mut points);

            // Points of one coset fold to one place, once a shift has taken them off the boundary.
            let shift = |place: usize| 0.01 / (1.3 + (place % dimension) as f64).sqrt();
            let mut folded: Vec<f64> =
                points.iter().enumerate().map(|(place, x)| x + shift(place)).collect();
            coarse.reduce(&mut folded);
            let rounded: Vec<i64> = folded.iter().map(|x| nearest_integer(x * 1e4)).collect();
            let places: BTreeSet<&[i64]> = rounded.chunks_exact(dimension).collect();
            assert_eq!(places.len(), index, "{fine} by {shaping}");

            let mut found = vec![0; messages.len()];
            cosets.label(&mut points, &mut found);
            assert_eq!(found, messages, "{fine} by {shaping}");
        }
    }

    #[test]
    fn labels_survive_far_coarse_shifts_at_the_largest_sizes() {
        let mut stream = Stream::for_test(8);
        for (fine, shaping, ratio) in [
            ("Z", "Leech", 1024),
            ("Z", "Leech", 1023),
            ("E8", "Leech", 1024),
            ("D3", "Leech", 1022),
            ("D4*", "BW32", 1021),
            ("BW16", "BW32", 1024),
            ("A11:2,3", "E8", 1012),
        ] {
            let (cosets, coarse) = nest(fine, shaping, ratio);
            let length = 20 * cosets.radices().len();
            let mut digits = vec![0; length];
            stream.fill_digits(cosets.radices(), &mut digits);
            let mut points = vec![0.0; length];
            cosets.encode(&digits, &mut points);
            let mut shift: Vec<f64> = (0..length).map(|_| 1e6 * stream.gaussian()).collect();
            coarse.lattice.quantize(&mut shift);
            for (point, shift) in points.iter_mut().zip(shift) {
                *point += coarse.scale * shift;
            }
            let mut found = vec![0; length];
            cosets.label(&mut points, &mut found);
            assert_eq!(found, digits, "{fine} by {shaping}");
        }
    }
}
