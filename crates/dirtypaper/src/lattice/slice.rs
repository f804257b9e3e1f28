//! Exact plane slices of a Voronoi tessellation, found with the closest-point rule alone.

use std::collections::BTreeSet;

use super::Lattice;
use crate::numeric::{energy, nearest_integer};

/// The plane through the origin that two coordinate axes span.
pub(crate) struct Plane<'a> {
    lattice: &'a Lattice,
    axes: [usize; 2],
}

impl<'a> Plane<'a> {
    /// A one-dimensional lattice is taken twice, as a square lattice.
    pub fn new(lattice: &'a Lattice, axes: [usize; 2]) -> Self {
        Self { lattice, axes: if lattice.dimension() > 2 { axes } else { [0, 1] } }
    }

    /// Whether `point` of the plane belongs to the lattice.
    pub fn holds(&self, point: [f64; 2]) -> bool {
        self.lattice.contains(&self.lift(point))
    }

    /// The slice of the origin's cell.
    pub fn central_cell(&self) -> Vec<[f64; 2]> {
        self.cell(&self.lift([0.0; 2]))
    }

    /// The slice of every cell that comes within `reach` of the origin along both axes.
    pub fn tessellation(&self, reach: f64) -> Vec<Vec<[f64; 2]>> {
        let spacing = self.lattice.packing_radius() / 2.0;
        let steps = (reach / spacing).ceil() as i32 + 1;
        let mut seen = BTreeSet::new();
        let mut cells = Vec::new();
        for (row, column) in
            (-steps..=steps).flat_map(|row| (-steps..=steps).map(move |c| (row, c)))
        {
            // The small shifts keep the grid off the cells' boundaries.
            let at = [(f64::from(column) + 0.013) * spacing, (f64::from(row) + 0.029) * spacing];
            let owner = self.closest(at);
            if seen.insert(owner.iter().map(|x| nearest_integer(x * 1024.0)).collect::<Vec<_>>()) {
                cells.push(self.cell(&owner));
            }
        }
        cells
    }

    fn lift(&self, point: [f64; 2]) -> Vec<f64> {
        let mut lifted = vec![0.0; self.lattice.dimension().max(2)];
        lifted[self.axes[0]] = point[0];
        lifted[self.axes[1]] = point[1];
        lifted
    }

    fn closest(&self, point: [f64; 2]) -> Vec<f64> {
        let mut lifted = self.lift(point);
        self.lattice.quantize(&mut lifted);
        lifted
    }

    /// Starts from a large square and cuts off any corner that another lattice point is closer to.
    fn cell(&self, owner: &[f64]) -> Vec<[f64; 2]> {
        let [x, y] = self.axes.map(|axis| owner[axis]);
        let half = self.lattice.diagonal().sum::<f64>();
        let mut corners = vec![
            [x - half, y - half],
            [x + half, y - half],
            [x + half, y + half],
            [x - half, y + half],
        ];
        // Positive where `rival` is closer than the owner.
        let advantage = |rival: &[f64], corner: [f64; 2]| {
            let along = |i: usize| corner[i] * (rival[self.axes[i]] - owner[self.axes[i]]);
            2.0 * (along(0) + along(1)) - energy(rival) + energy(owner)
        };
        while let Some(rival) = corners.iter().find_map(|&corner| {
            let rival = self.closest(corner);
            (advantage(&rival, corner) > 1e-9).then_some(rival)
        }) {
            corners = clip(&corners, |corner| advantage(&rival, corner));
        }
        corners
    }
}

/// The part of a convex polygon where the affine function `excess` is not positive.
fn clip(corners: &[[f64; 2]], excess: impl Fn([f64; 2]) -> f64) -> Vec<[f64; 2]> {
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (before, after) = (excess(from), excess(to));
        if before <= 1e-12 {
            kept.push(from);
        }
        if before.min(after) < -1e-12 && before.max(after) > 1e-12 {
            let share = before / (before - after);
            kept.push([0, 1].map(|i| from[i] + share * (to[i] - from[i])));
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::catalogue;

    fn area(corners: &[[f64; 2]]) -> f64 {
        let next = corners.iter().cycle().skip(1);
        corners.iter().zip(next).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
    }

    #[test]
    fn slices_are_the_square_the_hexagon_and_the_diamond() {
        let expected = [(4, 1.0), (6, 3f64.sqrt() / 2.0), (4, 2.0), (4, 2.0)];
        for (lattice, (corners, size)) in catalogue().iter().zip(expected) {
            let plane = Plane::new(lattice, [1, 3]);
            assert_eq!(plane.central_cell().len(), corners);
            let cells = plane.tessellation(3.0);
            assert!(cells.iter().all(|cell| (area(cell) - size).abs() < 1e-9));
            assert!(cells.len() as f64 * size > 36.0, "the cells must cover the window");
        }
    }
}
