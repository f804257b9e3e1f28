//! Gray labels for the cosets of a coarse lattice in a fine one.

use super::matrix::add_multiple;
use super::pairs::{self, in_pairs, splat_rows};
use super::{Lattice, Nesting};
use crate::numeric::{gray_index, gray_label, nearest_integer};
use crate::vector::unrolled;

/// Numbers each coset by one digit per basis vector of the fine lattice.
#[derive(Clone, Debug)]
pub(crate) struct Cosets {
    lattice: Lattice,
    radices: Vec<u16>,
    /// Whether every radix is a power of two, so that digits are Gray-labelled bits.
    binary: bool,
    /// One over each diagonal entry of the basis.
    reciprocals: Vec<f64>,
    coarse: Coarse,
}

/// What the coarse lattice is.
#[derive(Clone, Debug)]
enum Coarse {
    /// A multiple of the fine one.
    Multiple,
    Cubic,
    /// Any other sublattice.
    Other(Nesting),
}

impl Cosets {
    /// The cosets of `ratio`·Λ in Λ.
    pub fn of_multiple(lattice: Lattice, ratio: u16) -> Self {
        Self::new(vec![ratio; lattice.dimension()], lattice, Coarse::Multiple)
    }

    /// The cosets of `side`·Zⁿ in Λ, if that is a sublattice.
    pub fn of_cubic(lattice: Lattice, side: u16) -> Option<Self> {
        let radices =
            lattice.heights().into_iter().map(|step| (f64::from(side) / step) as u16).collect();
        if !side.is_multiple_of(lattice.cubic_side()?) {
            return None;
        }
        Some(Self::new(radices, lattice, Coarse::Cubic))
    }

    /// The cosets of the coarse lattice of a `nesting` in its fine one.
    pub fn of_nesting(nesting: Nesting) -> Self {
        Self::new(nesting.radices(), nesting.fine.clone(), Coarse::Other(nesting))
    }

    fn new(radices: Vec<u16>, lattice: Lattice, coarse: Coarse) -> Self {
        let binary = radices.iter().all(|radix| radix.is_power_of_two());
        Self {
            reciprocals: lattice.heights().into_iter().map(f64::recip).collect(),
            lattice,
            radices,
            binary,
            coarse,
        }
    }

    pub fn lattice(&self) -> &Lattice {
        &self.lattice
    }

    /// How many values each digit of a word takes.
    pub fn radices(&self) -> &[u16] {
        &self.radices
    }

    /// Writes one point of each coset that `digits` names.
    pub fn encode(&self, digits: &[u16], points: &mut [f64]) {
        let pairs = points.iter_mut().zip(digits);
        if self.binary {
            for (point, &digit) in pairs {
                *point = f64::from(gray_index(digit));
            }
        } else {
            for (point, &digit) in pairs {
                *point = f64::from(digit);
            }
        }
        self.lattice.combine(points);
    }

    /// Names the cosets of lattice `points`. Under a cubic coarse lattice it leaves in `points`
    /// the coarse point by which each differs from what [`Self::encode`] writes.
    pub fn label(&self, points: &mut [f64], digits: &mut [u16]) {
        if let Coarse::Other(nesting) = &self.coarse {
            self.lattice.decompose(points);
            nesting.digits(points, digits);
            if self.binary {
                for digit in digits {
                    *digit = gray_label(*digit);
                }
            }
            return;
        }
        if !self.lattice.0.triangular {
            self.lattice.decompose(points);
            let radix = i64::from(self.radices[0]);
            for (digit, &coefficient) in digits.iter_mut().zip(&*points) {
                let residue = nearest_integer(coefficient).rem_euclid(radix) as u16;
                *digit = if self.binary { gray_label(residue) } else { residue };
            }
            return;
        }
        let cubic = matches!(self.coarse, Coarse::Cubic);
        match self.radices.len() {
            // In one dimension every coarse lattice is cubic.
            1 if self.binary => self.label_singly(points, digits, 1, true, true),
            2 if self.binary && !cubic => self.label_in_pairs::<2>(points, digits),
            4 if self.binary && !cubic => self.label_in_pairs::<4>(points, digits),
            8 if self.binary && !cubic => self.label_in_pairs::<8>(points, digits),
            dimension => self.label_singly(points, digits, dimension, self.binary, cubic),
        }
    }

    /// The basis is triangular, so the last coordinate gives the last coefficient, and so on.
    ///
    /// It is inlined, so that a caller who passes constants gets a loop without branches.
    #[inline(always)]
    fn label_singly(
        &self,
        points: &mut [f64],
        digits: &mut [u16],
        dimension: usize,
        binary: bool,
        cubic: bool,
    ) {
        let basis = &self.lattice.0.basis.entries[..dimension * dimension];
        let reciprocals = &self.reciprocals[..dimension];
        let radices = &self.radices[..dimension];
        let words = points.chunks_exact_mut(dimension);
        for (word, digits) in words.zip(digits.chunks_exact_mut(dimension)) {
            for row in (0..dimension).rev() {
                let coefficient = nearest_integer(word[row] * reciprocals[row]);
                let residue = if binary {
                    coefficient as u16 & (radices[row] - 1)
                } else {
                    coefficient.rem_euclid(i64::from(radices[row])) as u16
                };
                digits[row] = if binary { gray_label(residue) } else { residue };
                let taken = if cubic { f64::from(residue) } else { coefficient as f64 };
                add_multiple(word, -taken, &basis[row * dimension..][..row + 1]);
            }
        }
    }

    /// The same, where the coarse lattice is the fine one times a power of two.
    fn label_in_pairs<const N: usize>(&self, points: &mut [f64], digits: &mut [u16]) {
        let basis = splat_rows::<N>(&self.lattice.0.basis.entries);
        let reciprocals = &self.reciprocals[..N];
        let mask = self.radices[0] - 1;
        let words = digits.as_chunks_mut::<N>().0;
        in_pairs::<N>(
            points,
            #[inline(always)]
            |word, index| {
                let mut rest = *word;
                let mut found = [[0; N]; 2];
                unrolled::<N>(
                    #[inline(always)]
                    |step| {
                        let row = N - 1 - step;
                        let exact = rest[row] * reciprocals[row];
                        let [first, second] = pairs::shifted(exact).to_bits().to_array();
                        found[0][row] = gray_label(first as u16 & mask);
                        found[1][row] = gray_label(second as u16 & mask);
                        unrolled::<N>(
                            #[inline(always)]
                            |column| {
                                if column < row {
                                    rest[column] -= pairs::nearest(exact) * basis[row][column];
                                }
                            },
                        );
                    },
                );
                words[index] = found[0];
                if let Some(second) = words.get_mut(index + 1) {
                    *second = found[1];
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::{CellShape, ScaledLattice, catalogue};
    use crate::random::Stream;

    #[test]
    fn labels_survive_any_coarse_shift() {
        let mut stream = Stream::for_test(3);
        for lattice in catalogue() {
            for ratio in [2, 3, 4, 6, 256] {
                let scale = f64::from(ratio);
                let multiple = ScaledLattice::new(lattice.clone(), scale, CellShape::Voronoi);
                let nestings = [
                    (Some(Cosets::of_multiple(lattice.clone(), ratio)), multiple),
                    (Cosets::of_cubic(lattice.clone(), ratio), ScaledLattice::cube(scale)),
                ];
                for (cosets, coarse) in nestings {
                    let Some(cosets) = cosets else { continue };
                    let mut digits = vec![0; 800];
                    let mut points = vec![0.0; 800];
                    stream.fill_digits(cosets.radices(), &mut digits);
                    cosets.encode(&digits, &mut points);
                    let mut shift: Vec<f64> = (0..800).map(|_| 9.0 * stream.gaussian()).collect();
                    coarse.lattice.quantize(&mut shift);
                    for (point, shift) in points.iter_mut().zip(shift) {
                        *point += scale * shift;
                    }
                    let mut found = vec![0; 800];
                    cosets.label(&mut points, &mut found);
                    assert_eq!(found, digits);
                }
            }
        }
    }

    #[test]
    fn cubes_nest_only_where_they_are_sublattices() {
        let nests = |side| catalogue().map(|lattice| Cosets::of_cubic(lattice, side).is_some());
        assert_eq!(nests(3), [true, false, false, false]);
        assert_eq!(nests(4), [true, false, true, true]);
    }
}
