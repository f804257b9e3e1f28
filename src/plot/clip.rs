//! Cutting lines: to a panel, so that nothing outside passes for data, and into dashes.

use super::Point;
use super::frame::Rect;

/// The stretches of a line that lie inside `area`.
pub fn clip(points: impl IntoIterator<Item = Point>, area: &Rect) -> Vec<Vec<Point>> {
    let mut stretches: Vec<Vec<Point>> = Vec::new();
    let mut previous = None;
    let mut connected = false;
    for point in points {
        let inside = previous.replace(point).and_then(|from| clip_segment(from, point, area));
        match (inside, stretches.last_mut()) {
            (Some([_, to]), Some(stretch)) if connected => stretch.push(to),
            (Some(ends), _) => stretches.push(ends.to_vec()),
            (None, _) => {}
        }
        connected = inside.is_some() && area.contains(point);
    }
    stretches
}

/// Pulls each end in along the segment to every edge that it lies beyond.
fn clip_segment(from: Point, to: Point, area: &Rect) -> Option<[Point; 2]> {
    let mut ends = [from, to];
    for (axis, edge, outwards) in edges(area) {
        let beyond = ends.map(|end| (end[axis] - edge) * outwards > 0.01);
        let outer = match beyond {
            [true, true] => return None,
            [false, false] => continue,
            [first, _] => usize::from(!first),
        };
        let inner = ends[1 - outer];
        ends[outer] =
            between(inner, ends[outer], (edge - inner[axis]) / (ends[outer][axis] - inner[axis]));
    }
    ends.iter().flatten().all(|value| value.is_finite()).then_some(ends)
}

/// The part of a convex polygon that lies inside `area`.
pub fn clip_polygon(mut corners: Vec<Point>, area: &Rect) -> Vec<Point> {
    for (axis, edge, outwards) in edges(area) {
        let mut kept = Vec::new();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let [before, after] = [from, to].map(|corner| (corner[axis] - edge) * outwards);
            if before <= 0.0 {
                kept.push(from);
            }
            if before * after < 0.0 {
                kept.push(between(from, to, before / (before - after)));
            }
        }
        corners = kept;
    }
    corners
}

/// Each edge's axis, its place along that, and the direction that leads out.
fn edges(area: &Rect) -> [(usize, f64, f64); 4] {
    [(0, area.left, -1.0), (0, area.right, 1.0), (1, area.top, -1.0), (1, area.bottom, 1.0)]
}

/// The drawn parts of a line under a pattern of lengths drawn and skipped.
pub fn dash(line: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let mut dashes = vec![line[..1].to_vec()];
    let mut phase = 0;
    let mut left = pattern[0];
    for segment in line.windows(2) {
        let length = distance(segment[0], segment[1]);
        let mut done = 0.0;
        while length - done > left {
            done += left;
            let cut = between(segment[0], segment[1], done / length);
            match dashes.last_mut() {
                Some(dash) if phase % 2 == 0 => dash.push(cut),
                _ => dashes.push(vec![cut]),
            }
            phase += 1;
            left = pattern[phase % pattern.len()];
        }
        left -= length - done;
        if phase % 2 == 0
            && let Some(dash) = dashes.last_mut()
        {
            dash.push(segment[1]);
        }
    }
    dashes
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

pub fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_the_panel_is_cut_and_not_bent_along_its_edge() {
        let area = Rect { left: 0.0, top: 0.0, right: 10.0, bottom: 10.0 };
        let stretches = clip([[2.0, 5.0], [4.0, 15.0], [6.0, 15.0], [8.0, 5.0], [9.0, 5.0]], &area);
        assert_eq!(
            stretches,
            [vec![[2.0, 5.0], [3.0, 10.0]], vec![[7.0, 10.0], [8.0, 5.0], [9.0, 5.0]]]
        );
    }

    #[test]
    fn dashes_carry_on_round_a_corner() {
        let dashes = dash(&[[0.0, 0.0], [2.0, 0.0], [2.0, 4.0]], &[3.0, 1.0]);
        assert_eq!(
            dashes,
            [vec![[0.0, 0.0], [2.0, 0.0], [2.0, 1.0]], vec![[2.0, 2.0], [2.0, 4.0]]]
        );
    }
}
