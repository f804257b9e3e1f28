//! Lattices: their closest-point rules, their cosets and plane slices of their Voronoi cells.

mod closest;
mod cosets;
mod scaled;
mod slice;
pub(crate) mod subsets;

pub(crate) use cosets::Cosets;
pub(crate) use scaled::ScaledLattice;
pub(crate) use slice::Plane;

use closest::Rule;

/// A lattice together with a fast rule for its closest point.
///
/// ```
/// let lattice = dirtypaper::lattice::Lattice::named("D4").unwrap();
/// let mut point = [0.9, 0.3, 0.1, -0.1];
/// lattice.quantize(&mut point);
/// assert_eq!(point, [1.0, 1.0, 0.0, 0.0]);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    dimension: usize,
    /// The basis vectors, as the rows of a lower triangular matrix.
    basis: Vec<f64>,
    rule: Rule,
    min_norm: f64,
    /// Normalised second moment, in closed form (Conway and Sloane 1982).
    second_moment: f64,
}

impl Lattice {
    /// The lattice called `Z`, `A2`, `D4` or `E8`.
    pub fn named(name: &str) -> Option<Self> {
        let root3 = 3f64.sqrt();
        let (basis, rule, min_norm, second_moment) = match name {
            "Z" => (vec![vec![1.0]], Rule::Integers, 1.0, 1.0 / 12.0),
            "A2" => {
                let basis = vec![vec![1.0], vec![0.5, root3 / 2.0]];
                (basis, Rule::Hexagonal, 1.0, 5.0 / (36.0 * root3))
            }
            "D4" => (checkerboard_basis(4), Rule::D4, 2.0, 13.0 / (120.0 * 2f64.sqrt())),
            "E8" => {
                let mut basis = checkerboard_basis(7);
                basis.push(vec![0.5; 8]);
                (basis, Rule::E8, 2.0, 929.0 / 12960.0)
            }
            _ => return None,
        };
        let dimension = basis.len();
        let padded = |row: Vec<f64>| row.into_iter().chain(std::iter::repeat(0.0)).take(dimension);
        Some(Self {
            dimension,
            basis: basis.into_iter().flat_map(padded).collect(),
            rule,
            min_norm,
            second_moment,
        })
    }

    pub(crate) fn integers() -> Self {
        Self::named("Z").expect("Z is in the catalogue")
    }

    /// D₂: the square lattice that (1, 1) and (1, −1) span.
    pub(crate) fn rotated_square() -> Self {
        Self {
            dimension: 2,
            basis: vec![2.0, 0.0, -1.0, 1.0],
            rule: Rule::D2,
            min_norm: 2.0,
            second_moment: 1.0 / 12.0,
        }
    }

    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The volume of a Voronoi cell.
    pub fn volume(&self) -> f64 {
        self.diagonal().product()
    }

    /// Replaces each run of `dimension` coordinates by the lattice point closest to it.
    pub fn quantize(&self, points: &mut [f64]) {
        self.rule.for_each_closest(points, 1.0, |_, closest| closest);
    }

    /// The side of the cube that has the volume of a cell.
    pub(crate) fn side(&self) -> f64 {
        libm::pow(self.volume(), 1.0 / self.dimension() as f64)
    }

    /// Half the distance between nearest neighbours.
    pub(crate) fn packing_radius(&self) -> f64 {
        self.min_norm.sqrt() / 2.0
    }

    /// The spacing of the cubic grid that the lattice lies on, if there is one.
    pub(crate) fn grid_step(&self) -> Option<f64> {
        [1.0, 0.5]
            .into_iter()
            .find(|step| self.basis.iter().all(|entry| (entry / step).fract() == 0.0))
    }

    /// Whether `side`·Zⁿ is a sublattice.
    pub(crate) fn contains_cubic(&self, side: f64) -> bool {
        (0..self.dimension()).all(|axis| {
            let mut corner = vec![0.0; self.dimension()];
            corner[axis] = side;
            self.contains(&corner)
        })
    }

    pub(crate) fn contains(&self, point: &[f64]) -> bool {
        let mut closest = point.to_vec();
        self.quantize(&mut closest);
        closest.iter().zip(point).all(|(a, b)| (a - b).abs() < 1e-6)
    }

    fn diagonal(&self) -> impl Iterator<Item = f64> {
        self.basis.iter().copied().step_by(self.dimension + 1)
    }

    /// Turns each word of coefficients into the point that they weight the basis to.
    fn combine(&self, words: &mut [f64]) {
        unrolled(
            self.dimension,
            #[inline(always)]
            |dimension| {
                let basis = &self.basis[..dimension * dimension];
                for word in words.chunks_exact_mut(dimension) {
                    for column in 0..dimension {
                        word[column] = (column..dimension)
                            .map(|row| word[row] * basis[row * dimension + column])
                            .sum();
                    }
                }
            },
        );
    }
}

/// Calls `work` with `dimension`, as a constant for the common ones so that its loops unroll.
#[inline(always)]
fn unrolled(dimension: usize, mut work: impl FnMut(usize)) {
    match dimension {
        1 => work(1),
        2 => work(2),
        4 => work(4),
        8 => work(8),
        _ => work(dimension),
    }
}

/// A triangular basis of Dₙ, the integer points with an even sum.
fn checkerboard_basis(dimension: usize) -> Vec<Vec<f64>> {
    let difference = |index: usize| [vec![0.0; index - 1], vec![-1.0, 1.0]].concat();
    std::iter::once(vec![2.0]).chain((1..dimension).map(difference)).collect()
}

#[cfg(test)]
pub(crate) fn catalogue() -> [Lattice; 4] {
    ["Z", "A2", "D4", "E8"].map(|name| Lattice::named(name).unwrap())
}
