//! Where a plot's panels lie, and the map from data to CSS pixels.

use super::{Axis, Plot, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    /// Allows for rounding, so that a point on the end of an axis counts as inside.
    pub fn contains(&self, [x, y]: Point) -> bool {
        (self.left - 0.01..=self.right + 0.01).contains(&x)
            && (self.top - 0.01..=self.bottom + 0.01).contains(&y)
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
}

/// A panel with its two axes.
#[derive(Clone)]
pub struct Frame {
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    /// Lays out the main panel and any margin panel in `size`, below any caption, for axes over
    /// `ranges`.
    pub fn layout(
        plot: &Plot,
        ranges: [[f64; 2]; 2],
        size: Point,
        font_px: f64,
        caption_px: f64,
    ) -> (Self, Option<Self>) {
        let mut area = Rect {
            left: 4.1 * font_px,
            top: caption_px + 0.6 * font_px,
            right: size[0] - if plot.x.range[1] < 1000.0 { 0.8 } else { 1.5 } * font_px,
            bottom: size[1] - 3.0 * font_px,
        };
        let margin_width =
            if plot.margin.is_some() { (0.24 * area.width()).min(9.0 * font_px) } else { 0.0 };
        area.right -= margin_width;
        if plot.square {
            let side = area.width().min(area.height());
            let left = area.left + ((area.width() - side) / 2.0 - font_px).max(0.0);
            let top = area.top + (area.height() - side) / 2.0;
            area = Rect { left, top, right: left + side, bottom: top + side };
        }
        // Edges in the middle of a pixel keep the border sharp.
        let snap = |edge: f64| edge.floor() + 0.5;
        let left = snap(area.left);
        let top = snap(area.top);
        let area = Rect {
            left,
            top,
            right: left + area.width().floor(),
            bottom: top + area.height().floor(),
        };
        let x = Axis { range: ranges[0], ..plot.x.clone() };
        let y = Axis { range: ranges[1], ..plot.y.clone() };
        let margin = plot.margin.as_ref().map(|margin| Self {
            area: Rect {
                left: area.right + 5.0,
                right: snap(area.right + margin_width + 0.6 * font_px),
                ..area
            },
            x: margin.x.clone(),
            y: y.clone(),
        });
        (Self { area, x, y }, margin)
    }

    /// The reverse of [`Self::pixel`] on linear axes, kept inside the panel.
    pub fn value(&self, pixel: Point) -> Point {
        let [x, y] = self.area.nearest_to(pixel);
        let along = |[low, high]: [f64; 2], share: f64| low + share * (high - low);
        [
            along(self.x.range, (x - self.area.left) / self.area.width()),
            along(self.y.range, (self.area.bottom - y) / self.area.height()),
        ]
    }

    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.area.left + share(&self.x, x) * self.area.width(),
            self.area.bottom - share(&self.y, y) * self.area.height(),
        ]
    }
}

/// How far along `axis` a value lies, from 0 to 1. Zero on a logarithmic axis is far below it.
pub fn share(axis: &Axis, value: f64) -> f64 {
    let place = |value: f64| if axis.logarithmic { value.max(1e-300).ln() } else { value };
    (place(value) - place(axis.range[0])) / (place(axis.range[1]) - place(axis.range[0]))
}
