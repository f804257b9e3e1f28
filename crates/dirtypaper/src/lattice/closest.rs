//! Fast closest-point rules (Conway and Sloane 1982).

use crate::numeric::{nearest, nearest_integer};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    Integers,
    Hexagonal,
    D2,
    D4,
    E8,
}

impl Rule {
    /// Replaces each coordinate by `keep(coordinate, closest)`, in the lattice magnified by `scale`.
    #[inline]
    pub fn for_each_closest(self, points: &mut [f64], scale: f64, keep: impl Fn(f64, f64) -> f64) {
        match self {
            Self::Integers => apply(points, scale, keep, |[x]| [nearest(x)]),
            Self::Hexagonal => apply(points, scale, keep, hexagonal),
            Self::D2 => apply(points, scale, keep, checkerboard::<2>),
            Self::D4 => apply(points, scale, keep, checkerboard::<4>),
            Self::E8 => apply(points, scale, keep, gosset),
        }
    }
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

/// Rounds every coordinate; if the sum is odd, rounds the least certain one the other way.
#[inline]
fn checkerboard<const N: usize>(point: [f64; N]) -> [f64; N] {
    let mut rounded = point.map(nearest);
    let (mut worst, mut worst_error) = (0, 0.0);
    for index in 0..N {
        let error = (point[index] - rounded[index]).abs();
        if error > worst_error {
            (worst, worst_error) = (index, error);
        }
    }
    let odd = (nearest_integer(rounded.iter().sum()) & 1) as f64;
    rounded[worst] += odd.copysign(point[worst] - rounded[worst]);
    rounded
}

/// E₈ is D₈ and its shift by (½, …, ½).
#[inline]
fn gosset(point: [f64; 8]) -> [f64; 8] {
    let shifted = checkerboard(point.map(|x| x - 0.5)).map(|x| x + 0.5);
    closer(point, checkerboard(point), shifted)
}

#[inline]
fn closer<const N: usize>(point: [f64; N], first: [f64; N], second: [f64; N]) -> [f64; N] {
    let distance =
        |to: [f64; N]| (0..N).map(|i| (point[i] - to[i]) * (point[i] - to[i])).sum::<f64>();
    let candidates = [first, second];
    candidates[usize::from(distance(second) < distance(first))]
}

#[cfg(test)]
mod tests {
    use crate::lattice::{Lattice, catalogue};
    use crate::random::Stream;

    /// The least squared distance to any lattice point, by trying every coefficient that can matter.
    fn search(lattice: &Lattice, target: &[f64], so_far: f64, best: &mut f64) {
        let Some(last) = target.len().checked_sub(1) else {
            *best = so_far;
            return;
        };
        let row = &lattice.basis[last * lattice.dimension..];
        for step in -4..=4 {
            let coefficient = (target[last] / row[last]).round() + f64::from(step);
            let rest: Vec<f64> = target.iter().zip(row).map(|(t, r)| t - coefficient * r).collect();
            let distance = so_far + rest[last] * rest[last];
            if distance < *best {
                search(lattice, &rest[..last], distance, best);
            }
        }
    }

    #[test]
    fn fast_rules_equal_exhaustive_search() {
        let mut stream = Stream::for_test(1);
        for lattice in catalogue() {
            for trial in 0..2000 {
                let mut target: Vec<f64> =
                    (0..lattice.dimension()).map(|_| 5.0 * stream.gaussian()).collect();
                if trial % 2 == 0 {
                    // Quarter-integer targets are full of ties.
                    target.iter_mut().for_each(|x| *x = (*x * 4.0).round() / 4.0);
                }
                let mut found = target.clone();
                lattice.quantize(&mut found);
                let distance: f64 = found.iter().zip(&target).map(|(a, b)| (a - b).powi(2)).sum();
                let (mut best, mut from_lattice) = (4.0, 4.0);
                search(&lattice, &target, 0.0, &mut best);
                search(&lattice, &found, 0.0, &mut from_lattice);
                assert!((distance - best).abs() < 1e-9, "{target:?}");
                assert!(from_lattice < 1e-18, "{found:?} is no lattice point");
            }
        }
    }
}
