//! Fast closest-point rules (Conway and Sloane 1982).

use super::binary::closest_in_bw32;
use super::octads::OctadDecoder;
use super::{Lattice, MAX_DIMENSION};
use crate::numeric::{nearest, nearest_integer};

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
    Search,
}

impl Lattice {
    /// Replaces each coordinate by `keep(coordinate, closest)`, in the lattice magnified by `scale`.
    /// Returns the words on which a search ran out of its budget, and kept the best point so far.
    #[inline]
    pub(super) fn for_each_closest(
        &self,
        points: &mut [f64],
        scale: f64,
        keep: impl Fn(f64, f64) -> f64,
    ) -> Vec<usize> {
        let (dimension, mut unsure) = (self.dimension(), Vec::new());
        match (&self.0.rule, dimension) {
            (Rule::Integers, _) => apply(points, scale, keep, |[x]| [nearest(x)]),
            (Rule::Hexagonal, _) => apply(points, scale, keep, hexagonal),
            (Rule::Checkerboard, 2) => apply(points, scale, keep, checkerboard::<2>),
            (Rule::Checkerboard, 4) => apply(points, scale, keep, checkerboard::<4>),
            (Rule::E8, _) => apply(points, scale, keep, gosset),
            (rule, _) => {
                let mut searcher = matches!(rule, Rule::Search).then(|| self.sphere().searcher());
                let mut buffers = [[0.0; MAX_DIMENSION]; 2];
                let [target, found] = buffers.each_mut().map(|buffer| &mut buffer[..dimension]);
                for (index, word) in points.chunks_exact_mut(dimension).enumerate() {
                    target.iter_mut().zip(&*word).for_each(|(target, x)| *target = x / scale);
                    match (rule, &mut searcher) {
                        (_, Some(searcher)) => {
                            unsure.extend((!searcher.closest(target, found)).then_some(index))
                        }
                        (Rule::Octads(decoder), _) => decoder.closest(target, found),
                        (Rule::BarnesWall32(first_order), _) => {
                            closest_in_bw32(first_order, target, found)
                        }
                        (Rule::BodyCentred, _) => body_centred(target, found),
                        _ => round_to_even_sum(target, found),
                    }
                    word.iter_mut()
                        .zip(&*found)
                        .for_each(|(x, found)| *x = keep(*x, found * scale));
                }
            }
        }
        unsure
    }
}

fn body_centred(point: &[f64], found: &mut [f64]) {
    // In each coordinate the two candidates' distances add up to ½.
    let to_corner: f64 = point.iter().map(|x| (x - nearest(*x)).abs()).sum();
    let shift = if 4.0 * to_corner > point.len() as f64 { 0.5 } else { 0.0 };
    found.iter_mut().zip(point).for_each(|(found, x)| *found = nearest(x - shift) + shift);
}

#[inline]
fn apply<const N: usize>(
    points: &mut [f64],
    scale: f64,
    keep: impl Fn(f64, f64) -> f64,
    closest: impl Fn([f64; N]) -> [f64; N],
) {
    let shrink = 1.0 / scale;
    for word in points.as_chunks_mut::<N>().0 {
        let found = closest(word.map(|x| x * shrink));
        for (x, found) in word.iter_mut().zip(found) {
            *x = keep(*x, found * scale);
        }
    }
}

/// A₂ is a rectangular lattice and its shift to the rectangles' centres.
#[inline]
fn hexagonal([x, y]: [f64; 2]) -> [f64; 2] {
    let height = 3f64.sqrt();
    let row = y * (1.0 / height);
    let corner = [nearest(x), nearest(row) * height];
    let centre = [nearest(x - 0.5) + 0.5, (nearest(row - 0.5) + 0.5) * height];
    closer([x, y], corner, centre)
}

#[inline]
fn checkerboard<const N: usize>(point: [f64; N]) -> [f64; N] {
    let mut rounded = [0.0; N];
    round_to_even_sum(&point, &mut rounded);
    rounded
}

/// Rounds every coordinate; if the sum is odd, rounds the least certain one the other way.
#[inline(always)]
fn round_to_even_sum(point: &[f64], rounded: &mut [f64]) {
    let (mut worst, mut worst_error) = (0, 0.0);
    for (index, (&x, rounded)) in point.iter().zip(rounded.iter_mut()).enumerate() {
        *rounded = nearest(x);
        let error = (x - *rounded).abs();
        if error > worst_error {
            (worst, worst_error) = (index, error);
        }
    }
    let odd = (nearest_integer(rounded.iter().sum()) & 1) as f64;
    rounded[worst] += odd.copysign(point[worst] - rounded[worst]);
}

/// E₈ is D₈ and its shift by (½, …, ½). In each coordinate the two's errors add up to ½, so one rounding serves both.
#[inline]
fn gosset(point: [f64; 8]) -> [f64; 8] {
    let whole = point.map(nearest);
    let errors: [f64; 8] = std::array::from_fn(|place| point[place] - whole[place]);
    let (sizes, halves) = (errors.map(f64::abs), errors.map(|error| 0.5f64.copysign(error)));
    // In pairs, so that the steps do not wait for each other.
    #[inline(always)]
    fn fold(values: [f64; 8], join: impl Fn(f64, f64) -> f64) -> f64 {
        let fours: [f64; 4] = std::array::from_fn(|place| join(values[place], values[place + 4]));
        join(join(fours[0], fours[2]), join(fours[1], fours[3]))
    }
    let [largest, least] = [
        fold(sizes, |a, b| if a < b { b } else { a }),
        fold(sizes, |a, b| if b < a { b } else { a }),
    ];
    let [sum, half_sum, size_sum] =
        [fold(whole, |a, b| a + b), fold(halves, |a, b| a + b), fold(sizes, |a, b| a + b)];
    let [odd, half_odd] =
        [sum, sum + half_sum].map(|sum| f64::from(nearest_integer(sum) as i32 & 1));
    let is_half =
        usize::from(2.0 - size_sum + 2.0 * half_odd * least < odd * (1.0 - 2.0 * largest));
    // An odd sum is mended in the least certain coordinate.
    let (shift, worst, mend) = [(0.0, largest, 2.0 * odd), (1.0, least, -2.0 * half_odd)][is_half];
    let mut found: [f64; 8] = std::array::from_fn(|place| whole[place] + shift * halves[place]);
    let place = (0..8)
        .fold(0u32, |places, place| places | u32::from(sizes[place] == worst) << place)
        .trailing_zeros() as usize
        % 8;
    found[place] += mend * halves[place];
    found
}

#[inline]
fn closer<const N: usize>(point: [f64; N], first: [f64; N], second: [f64; N]) -> [f64; N] {
    let distance =
        |to: [f64; N]| (0..N).map(|i| (point[i] - to[i]) * (point[i] - to[i])).sum::<f64>();
    let candidates = [first, second];
    candidates[usize::from(distance(second) < distance(first))]
}
