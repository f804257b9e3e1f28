//! The line on which a function of a grid crosses zero, by marching squares.

use crate::plot::Point;

/// The lines along which `values`, given row by row, cross zero. Their points are in fractional
/// columns and rows. No line runs through a square with an unknown corner.
pub fn contours(values: &[Option<f64>], columns: usize) -> Vec<Vec<Point>> {
    let mut segments = Vec::new();
    for row in 1..values.len() / columns {
        for column in 1..columns {
            let corners =
                [[column - 1, row - 1], [column, row - 1], [column, row], [column - 1, row]];
            let known = |[column, row]: [usize; 2]| {
                Some(([column as f64, row as f64], values[row * columns + column]?))
            };
            if let [Some(a), Some(b), Some(c), Some(d)] = corners.map(known) {
                // Neighbouring squares take a shared edge in the same direction, and so agree on
                // its crossing to the last bit.
                let edges = [(a, b), (b, c), (d, c), (a, d)];
                let crossings: Vec<Point> = edges.into_iter().filter_map(crossing).collect();
                segments.extend(crossings.chunks_exact(2).map(|ends| [ends[0], ends[1]]));
            }
        }
    }
    joined(segments)
}

fn crossing(((from, before), (to, after)): ((Point, f64), (Point, f64))) -> Option<Point> {
    let share = before / (before - after);
    ((before < 0.0) != (after < 0.0))
        .then(|| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])))
}

fn joined(mut segments: Vec<[Point; 2]>) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    while let Some(first) = segments.pop() {
        let mut line = first.to_vec();
        for _ in 0..2 {
            while let Some(&end) = line.last()
                && let Some(index) = segments.iter().position(|segment| segment.contains(&end))
            {
                let [from, to] = segments.swap_remove(index);
                line.push(if from == end { to } else { from });
            }
            line.reverse();
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cone() -> Vec<Option<f64>> {
        let height = |cell: u32| (f64::from(cell % 11) - 5.0).hypot(f64::from(cell / 11) - 5.0);
        (0..121).map(|cell| Some(height(cell) - 3.3)).collect()
    }

    #[test]
    fn the_contour_of_a_cone_is_one_closed_circle() {
        let lines = contours(&cone(), 11);
        assert_eq!((lines.len(), lines[0].first()), (1, lines[0].last()));
        assert!(lines[0].iter().all(|[x, y]| ((x - 5.0).hypot(y - 5.0) - 3.3).abs() < 0.05));
    }

    #[test]
    fn an_unknown_value_opens_the_line() {
        let mut values = cone();
        values[5 * 11 + 8] = None;
        let lines = contours(&values, 11);
        assert_eq!(lines.len(), 1);
        assert_ne!(lines[0].first(), lines[0].last());
    }
}
