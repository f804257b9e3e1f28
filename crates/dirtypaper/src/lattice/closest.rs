//! Fast closest-point rules (Conway and Sloane 1982).

use super::binary::closest_in_bw32;
use super::octads::OctadDecoder;
use super::pairs::{self, Pair, fold, in_pairs, parity};
use super::{Lattice, MAX_DIMENSION};
use crate::numeric::{nearest, nearest_integer};
use crate::vector::unrolled;

#[derive(Debug)]
pub(super) enum Rule {
    Integers,
    Hexagonal,
    /// Dₙ, the integer points with an even sum.
    Checkerboard,
    /// Its dual: the integer points and the centres of their cubes.
    BodyCentred,
    E8,
    Octads(OctadDecoder),
    /// With the words of RM(1,5).
    BarnesWall32(Vec<u32>),
    /// Copies of this lattice side by side.
    Repeated(Lattice),
    Search,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keep {
    Closest,
    /// The word less its closest point.
    Residue,
}

impl Lattice {
    /// Replaces each word by what is to `keep` of it, in the lattice magnified by `scale`.
    /// Returns the words on which a search ran out of its budget, and kept the best point so far.
    pub(super) fn for_each_closest(
        &self,
        points: &mut [f64],
        scale: f64,
        keep: Keep,
    ) -> Vec<usize> {
        let dimension = self.dimension();
        let mut unsure = Vec::new();
        match (&self.0.rule, dimension) {
            (Rule::Integers, _) => apply(points, scale, keep, integers),
            (Rule::Hexagonal, _) => apply(points, scale, keep, hexagonal),
            (Rule::Checkerboard, 2) => apply(points, scale, keep, checkerboard::<2>),
            (Rule::Checkerboard, 4) => apply(points, scale, keep, checkerboard::<4>),
            (Rule::E8, _) => apply(points, scale, keep, gosset),
            (Rule::Checkerboard, _) => self.apply_singly(points, scale, keep, round_to_even_sum),
            (Rule::BodyCentred, _) => self.apply_singly(points, scale, keep, body_centred),
            (Rule::Octads(decoder), _) => {
                self.apply_singly(points, scale, keep, |target, found| {
                    decoder.closest(target, found)
                })
            }
            (Rule::BarnesWall32(first_order), _) => {
                self.apply_singly(points, scale, keep, |target, found| {
                    closest_in_bw32(first_order, target, found)
                })
            }
            (Rule::Repeated(component), _) => {
                let unsure_copies = component.for_each_closest(points, scale, keep);
                unsure.extend(unsure_copies.into_iter().map(|copy| copy / self.copies()));
                unsure.dedup();
            }
            (Rule::Search, _) => {
                let mut searcher = self.sphere().searcher();
                let mut word = 0;
                self.apply_singly(points, scale, keep, |target, found| {
                    if !searcher.closest(target, found) {
                        unsure.push(word);
                    }
                    word += 1;
                });
            }
        }
        unsure
    }

    /// Applies a rule that takes one word at a time.
    fn apply_singly(
        &self,
        points: &mut [f64],
        scale: f64,
        keep: Keep,
        mut closest: impl FnMut(&[f64], &mut [f64]),
    ) {
        let dimension = self.dimension();
        let target = &mut [0.0; MAX_DIMENSION][..dimension];
        let found = &mut [0.0; MAX_DIMENSION][..dimension];
        for word in points.chunks_exact_mut(dimension) {
            for (target, x) in target.iter_mut().zip(&*word) {
                *target = x / scale;
            }
            closest(target, found);
            for (x, found) in word.iter_mut().zip(&*found) {
                *x = if keep == Keep::Residue { *x - found * scale } else { found * scale };
            }
        }
    }
}

fn body_centred(point: &[f64], found: &mut [f64]) {
    // In each coordinate the two candidates' distances add up to ½.
    let to_corner: f64 = point.iter().map(|x| (x - nearest(*x)).abs()).sum();
    let shift = if 4.0 * to_corner > point.len() as f64 { 0.5 } else { 0.0 };
    for (found, x) in found.iter_mut().zip(point) {
        *found = nearest(x - shift) + shift;
    }
}

#[inline(always)]
fn apply<const N: usize>(
    points: &mut [f64],
    scale: f64,
    keep: Keep,
    closest: impl Fn(&mut [Pair; N]),
) {
    let shrink = 1.0 / scale;
    let (own, grow) = if keep == Keep::Residue { (1.0, -scale) } else { (0.0, scale) };
    in_pairs::<N>(
        points,
        #[inline(always)]
        |words, _| {
            let mut found = *words;
            unrolled::<N>(
                #[inline(always)]
                |place| found[place] *= shrink,
            );
            closest(&mut found);
            unrolled::<N>(
                #[inline(always)]
                |place| {
                    words[place] = words[place] * own + found[place] * grow;
                },
            );
        },
    );
}

#[inline(always)]
fn integers([x]: &mut [Pair; 1]) {
    *x = pairs::nearest(*x);
}

/// A₂ is a rectangular lattice and its shift to the rectangles' centres.
#[inline(always)]
fn hexagonal([x, y]: &mut [Pair; 2]) {
    let height = 3f64.sqrt();
    let row = *y * (1.0 / height);
    let corner = [pairs::nearest(*x), pairs::nearest(row) * height];
    let centre = [pairs::nearest(*x - 0.5) + 0.5, (pairs::nearest(row - 0.5) + 0.5) * height];
    let distance = |to: [Pair; 2]| (*x - to[0]) * (*x - to[0]) + (*y - to[1]) * (*y - to[1]);
    let is_centre = distance(centre).simd_lt(distance(corner));
    *x = is_centre.bitselect(centre[0], corner[0]);
    *y = is_centre.bitselect(centre[1], corner[1]);
}

/// Rounds `point`, and returns the size of each error, and ½ with its sign.
#[inline(always)]
fn round<const N: usize>(point: &mut [Pair; N]) -> [[Pair; N]; 2] {
    let mut sizes = *point;
    let mut halves = *point;
    unrolled::<N>(
        #[inline(always)]
        |place| {
            let whole = pairs::nearest(point[place]);
            let error = point[place] - whole;
            point[place] = whole;
            sizes[place] = error.abs();
            halves[place] = Pair::HALF.flipsign(error);
        },
    );
    [sizes, halves]
}

/// Moves every coordinate by `all` of its halves, and the first whose error has the size `worst` by
/// `more`.
#[inline(always)]
fn mend<const N: usize>(
    point: &mut [Pair; N],
    [sizes, halves]: [[Pair; N]; 2],
    all: Pair,
    worst: Pair,
    mut more: Pair,
) {
    unrolled::<N>(
        #[inline(always)]
        |place| {
            let own = more & sizes[place].simd_eq(worst);
            point[place] += (all + own) * halves[place];
            more ^= own;
        },
    );
}

/// [`round_to_even_sum`] for two words.
#[inline(always)]
fn checkerboard<const N: usize>(point: &mut [Pair; N]) {
    let errors = round(point);
    let odd = parity(fold(*point, |a, b| a + b));
    mend(point, errors, Pair::ZERO, fold(errors[0], Pair::fast_max), odd * 2.0);
}

/// Rounds every coordinate; if the sum is odd, rounds the least certain one the other way.
#[inline(always)]
fn round_to_even_sum(point: &[f64], rounded: &mut [f64]) {
    let mut worst = 0;
    let mut worst_error = 0.0;
    for (index, (&x, rounded)) in point.iter().zip(rounded.iter_mut()).enumerate() {
        *rounded = nearest(x);
        let error = (x - *rounded).abs();
        if error > worst_error {
            worst = index;
            worst_error = error;
        }
    }
    let odd = (nearest_integer(rounded.iter().sum()) & 1) as f64;
    rounded[worst] += odd.copysign(point[worst] - rounded[worst]);
}

/// E₈ is D₈ and its shift by (½, …, ½). In each coordinate the two's errors add up to ½, so one
/// rounding serves both.
#[inline(always)]
fn gosset(point: &mut [Pair; 8]) {
    let [sizes, halves] = round(point);
    let largest = fold(sizes, Pair::fast_max);
    let least = fold(sizes, Pair::fast_min);
    let sum = fold(*point, |a, b| a + b);
    let size_sum = fold(sizes, |a, b| a + b);
    let odd = parity(sum);
    let half_odd = parity(sum + fold(halves, |a, b| a + b));
    let is_half = (2.0 - size_sum + 2.0 * half_odd * least).simd_lt(odd * (1.0 - 2.0 * largest));
    // An odd sum is mended in the least certain coordinate.
    let worst = is_half.bitselect(least, largest);
    let more = is_half.bitselect(-half_odd, odd) * 2.0;
    mend(point, [sizes, halves], is_half & Pair::ONE, worst, more);
}
