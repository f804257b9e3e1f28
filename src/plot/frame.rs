//! Rectangles, and the map between data and CSS pixels.

use super::clip::distance;
use super::{Axis, Point};

/// The range of the horizontal axis, and that of the vertical one.
pub type Ranges = [[f64; 2]; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn sized([width, height]: Point) -> Self {
        Self { left: 0.0, top: 0.0, right: width, bottom: height }
    }

    /// From any two opposite corners.
    pub fn between([a, b]: [Point; 2]) -> Self {
        Self {
            left: a[0].min(b[0]),
            top: a[1].min(b[1]),
            right: a[0].max(b[0]),
            bottom: a[1].max(b[1]),
        }
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(&self) -> Point {
        [(self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0]
    }

    pub fn corners(&self) -> [Point; 2] {
        [[self.left, self.top], [self.right, self.bottom]]
    }

    pub fn outline(&self) -> Vec<Point> {
        let Self { left, top, right, bottom } = *self;
        vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]]
    }

    pub fn moved(&self, [across, down]: Point) -> Self {
        Self::between(self.corners().map(|[x, y]| [x + across, y + down]))
    }

    /// The same size, with `shares` of its width and height left of and above `point`.
    pub fn at(&self, [x, y]: Point, shares: Point) -> Self {
        let corner = [x - shares[0] * self.width(), y - shares[1] * self.height()];
        Self::sized([self.width(), self.height()]).moved(corner)
    }

    /// Moved as little as will bring it inside `bounds`.
    pub fn pushed_into(&self, bounds: &Self) -> Self {
        let left = self.left.min(bounds.right - self.width()).max(bounds.left);
        let top = self.top.min(bounds.bottom - self.height()).max(bounds.top);
        self.at([left, top], [0.0; 2])
    }

    pub fn grown(&self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub fn joined(&self, other: &Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Allows for rounding, so that a point on the end of an axis counts as inside.
    pub fn contains(&self, [x, y]: Point) -> bool {
        x >= self.left - 0.01
            && x <= self.right + 0.01
            && y >= self.top - 0.01
            && y <= self.bottom + 0.01
    }

    pub fn encloses(&self, other: &Self) -> bool {
        other.corners().into_iter().all(|corner| self.contains(corner))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn nearest_to(&self, [x, y]: Point) -> Point {
        [x.max(self.left).min(self.right), y.max(self.top).min(self.bottom)]
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        distance(self.nearest_to(point), point)
    }
}

/// A panel with its two axes.
#[derive(Clone)]
pub struct Frame {
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    pub fn ranges(&self) -> Ranges {
        [self.x.range, self.y.range]
    }

    /// The reverse of [`Self::pixel`].
    pub fn value(&self, [x, y]: Point) -> Point {
        [
            self.x.value_at((x - self.area.left) / self.area.width()),
            self.y.value_at((self.area.bottom - y) / self.area.height()),
        ]
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.area.left + self.x.share(x) * self.area.width(),
            self.area.bottom - self.y.share(y) * self.area.height(),
        ]
    }

    /// The pixels of those `points` that are in view.
    pub fn visible(&self, points: &[Point]) -> Vec<Point> {
        let pixels = points.iter().map(|&point| self.pixel(point));
        pixels.filter(|&pixel| self.area.contains(pixel)).collect()
    }

    /// The stretches of a line that are in view, in pixels.
    pub fn stretches(&self, points: &[Point]) -> Vec<Vec<Point>> {
        super::clip::clip(points.iter().map(|&point| self.pixel(point)), &self.area)
    }

    /// The line down the whole height at `x`, if that is in view.
    pub fn upright(&self, x: f64) -> Vec<Vec<Point>> {
        self.stretches(&self.y.range.map(|y| [x, y]))
    }

    /// The part of a rectangle of data that is in view.
    pub fn rect(&self, corners: [Point; 2]) -> Rect {
        Rect::between(corners.map(|corner| self.area.nearest_to(self.pixel(corner))))
    }
}

impl Axis {
    /// How far along it a value lies, from 0 to 1. Zero on a logarithmic axis is far below it.
    pub(super) fn share(&self, value: f64) -> f64 {
        let place = |value: f64| if self.logarithmic { value.max(1e-300).ln() } else { value };
        let [low, high] = self.range.map(place);
        (place(value) - low) / (high - low)
    }

    /// The reverse of [`Self::share`].
    pub(super) fn value_at(&self, share: f64) -> f64 {
        let [low, high] = self.range;
        if self.logarithmic { low * (high / low).powf(share) } else { low + share * (high - low) }
    }
}
