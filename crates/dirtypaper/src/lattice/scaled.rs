//! A magnified lattice, as the coarse lattice that signals are reduced by.

use super::Lattice;
use crate::random::Stream;

#[derive(Clone, Debug)]
pub(crate) struct ScaledLattice {
    pub lattice: Lattice,
    pub scale: f64,
}

impl ScaledLattice {
    /// `side`·Z, whose cell in any number of dimensions is a cube.
    pub fn cube(side: f64) -> Self {
        Self { lattice: Lattice::integers(), scale: side }
    }

    pub fn is_cube(&self) -> bool {
        self.lattice.dimension() == 1
    }

    /// The side of the cube that has the volume of a cell.
    pub fn side(&self) -> f64 {
        self.scale * self.lattice.side()
    }

    /// The power per dimension of a point uniform over the Voronoi cell.
    pub fn power(&self) -> f64 {
        self.lattice.second_moment * self.side() * self.side()
    }

    /// Reduces each word to the Voronoi cell: x mod Λ = x − Q(x).
    pub fn reduce(&self, points: &mut [f64]) {
        self.lattice.rule.for_each_closest(points, self.scale, |x, closest| x - closest);
    }

    /// Draws words uniform over the basis's parallelepiped, and so uniform modulo the lattice.
    pub fn draw_uniform(&self, stream: &mut Stream, points: &mut [f64]) {
        points.fill_with(|| self.scale * stream.centred_uniform());
        self.lattice.combine(points);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::catalogue;
    use crate::numeric::energy;

    #[test]
    fn reduced_uniform_points_have_the_published_second_moments() {
        let published = [1.0 / 12.0, 0.080188, 0.076603, 0.071682];
        for (lattice, published) in catalogue().into_iter().zip(published) {
            let coarse = ScaledLattice { lattice, scale: 3.0 };
            let mut points = vec![0.0; 1 << 22];
            coarse.draw_uniform(&mut Stream::for_test(2), &mut points);
            coarse.reduce(&mut points);
            let measured = energy(&points) / points.len() as f64 / coarse.side().powi(2);
            // A sample's square spreads by at most 0.9 of its mean; allow four standard errors.
            assert!((measured / published - 1.0).abs() < 4.0 * 0.9 / 2048.0, "{measured}");
            assert!((coarse.lattice.second_moment - published).abs() < 1e-6);
        }
    }
}
