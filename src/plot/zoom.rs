//! The ranges that zooming and panning lead to. All gestures are in pixels, so they act alike on
//! linear and logarithmic axes.

use super::frame::{Frame, Ranges, Rect};
use super::{Axis, Plot, Point};

/// No axis is magnified more than this.
const MOST_MAGNIFICATION: f64 = 1e4;

/// Ranges that the user has chosen, and the axes that they were chosen on.
pub struct Zoom {
    pub ranges: Ranges,
    axes: [Axis; 2],
}

impl Zoom {
    /// Shows what now lies in `window`, as far as the plot reaches. `None` if that is all of it.
    pub fn to(mut window: Rect, frame: &Frame, plot: &Plot) -> Option<Self> {
        let whole =
            Rect::between([0, 1].map(|end| frame.pixel([plot.x.range[end], plot.y.range[end]])));
        let mut size = [window.width(), window.height()];
        if plot.square {
            size = [size[0].max(size[1]); 2];
        }
        let limited = |length: f64, most: f64| length.min(most).max(most / MOST_MAGNIFICATION);
        size = [limited(size[0], whole.width()), limited(size[1], whole.height())];
        window = Rect::sized(size).at(window.centre(), [0.5; 2]).pushed_into(&whole);
        if window.grown(0.5).encloses(&whole) {
            return None;
        }
        let [left, bottom] = frame.value([window.left, window.bottom]);
        let [right, top] = frame.value([window.right, window.top]);
        Some(Self {
            ranges: [[left, right], [bottom, top]],
            axes: [plot.x.clone(), plot.y.clone()],
        })
    }

    /// Whether `plot` has axes of the same meaning, and something inside these ranges.
    pub fn suits(&self, plot: &Plot) -> bool {
        let meets =
            |axis: &Axis, [low, high]: [f64; 2]| low < axis.range[1] && axis.range[0] < high;
        self.axes[0].means_the_same_as(&plot.x)
            && self.axes[1].means_the_same_as(&plot.y)
            && meets(&plot.x, self.ranges[0])
            && meets(&plot.y, self.ranges[1])
    }
}

/// The window that magnifies `area` by `factor`, and brings what lies at `from` to `to`.
pub fn magnified(area: &Rect, factor: f64, from: Point, to: Point) -> Rect {
    let source = |corner: Point| [0, 1].map(|axis| from[axis] + (corner[axis] - to[axis]) / factor);
    Rect::between(area.corners().map(source))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frame_of(plot: &Plot) -> Frame {
        Frame { area: Rect::sized([100.0; 2]), x: plot.x.clone(), y: plot.y.clone() }
    }

    #[test]
    fn a_zoom_keeps_to_the_plot_and_ends_with_the_meaning_of_its_axes() {
        let y = Axis::logarithmic("rate", [1e-4, 1.0]);
        let mut plot = Plot { x: Axis::linear("SNR", [0.0, 10.0]), y, ..Plot::default() };
        let frame = frame_of(&plot);
        let zoom = Zoom::to(Rect::between([[70.0, 0.0], [120.0, 50.0]]), &frame, &plot).unwrap();
        assert_eq!(zoom.ranges[0], [5.0, 10.0]);
        assert!((zoom.ranges[1][0] - 0.01).abs() < 1e-12);
        assert!(Zoom::to(magnified(&frame.area, 0.5, [9.0; 2], [9.0; 2]), &frame, &plot).is_none());
        plot.y.range[0] = 1e-6;
        assert!(zoom.suits(&plot));
        plot.x.label = "α".to_owned();
        assert!(!zoom.suits(&plot));
    }

    #[test]
    fn a_square_plot_stays_square() {
        let plot = Plot::square(["x", "y"], 1.0, Vec::new());
        let window = Rect::between([[50.0, 20.0], [100.0, 30.0]]);
        assert_eq!(Zoom::to(window, &frame_of(&plot), &plot).unwrap().ranges, [[0.0, 1.0]; 2]);
    }
}
