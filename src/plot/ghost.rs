//! A plot over the faint trace of an earlier one.

use super::{Axis, Ink, Mark, Plot, Stroke};

/// The axes hold both. `None` if they mean different things.
pub fn over_ghost(plot: &Plot, ghost: &Plot) -> Option<Plot> {
    if !plot.x.means_the_same_as(&ghost.x) || !plot.y.means_the_same_as(&ghost.y) {
        return None;
    }
    let mut both = plot.clone();
    both.marks.splice(0..0, ghost.marks.iter().filter_map(faint));
    if let Some((margin, earlier)) = both.margin.as_mut().zip(ghost.margin.as_ref()) {
        margin.marks.splice(0..0, earlier.marks.iter().filter_map(faint));
    }
    widen(&mut both.x, &ghost.x);
    widen(&mut both.y, &ghost.y);
    Some(both)
}

fn widen(axis: &mut Axis, other: &Axis) {
    axis.range = [axis.range[0].min(other.range[0]), axis.range[1].max(other.range[1])];
}

/// Only the data leave a trace. Names, grids and shaded areas would be taken for the present ones.
fn faint(mark: &Mark) -> Option<Mark> {
    let ink = Ink::Region;
    match mark.plain().clone() {
        Mark::Line { points, stroke, .. } => {
            Some(Mark::Mesh { lines: [points].into(), stroke: Stroke { ink, ..stroke } })
        }
        Mark::Cloud { points, .. } => Some(Mark::Cloud { points, ink }),
        Mark::Symbols { points, symbol, .. } => Some(Mark::Symbols { points, symbol, ink }),
        Mark::Boxes { corners, .. } if corners.len() > 2 => {
            Some(Mark::Boxes { corners, ink, opacity: 0.45 })
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cloud_that_has_shrunk_keeps_the_axes_of_its_ghost() {
        let cloud = |reach: f64| {
            let marks = vec![Mark::Cloud { points: vec![[reach; 2]], ink: Ink::Received }];
            Plot::square(["y₁", "y₂"], reach, marks)
        };
        let both = over_ghost(&cloud(2.0), &cloud(40.0)).unwrap();
        assert_eq!((both.x.range, both.marks.len()), ([-40.0, 40.0], 2));
        assert!(over_ghost(&Plot::square(["x₁", "x₂"], 2.0, Vec::new()), &cloud(2.0)).is_none());
    }
}
