//! Plots. Each is data first, so that any surface draws the same picture.

mod axes;
mod canvas;
mod caption;
mod chart;
mod clip;
mod cloud;
mod corner;
mod drag;
mod draw;
mod export;
mod figure;
mod frame;
mod gestures;
mod ghost;
mod gutters;
mod heat;
mod labels;
mod layout;
mod legend;
mod marks;
mod painting;
mod palette;
mod panel;
mod pgfplots;
mod repaints;
mod sheet;
mod stage;
mod summary;
mod survey;
mod svg;
mod table;
mod tex;
mod text;
mod ticks;
mod tooltip;
mod zoom;

use std::rc::Rc;

pub use caption::{Caption, experiment_in_words, fields_in_words};
pub use chart::Chart;
pub use corner::{DOWNLOAD_ICON, fill_button, icon};
pub use drag::{Drag, Handle};
pub use figure::Figure;
pub use palette::Ink;
pub use panel::Panel;
pub use table::{Cell, Table};
pub use ticks::rung_above;

pub type Point = [f64; 2];

/// Beyond any axis, for lines and areas that run to the edge.
pub const FAR: f64 = 1e12;

#[derive(Clone, Default)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    /// Whether the two axes have equal scales.
    pub square: bool,
    /// Drawn in order.
    pub marks: Vec<Mark>,
    /// A narrow panel on the right that shares the vertical axis.
    pub margin: Option<Margin>,
    /// The scale of the values of [`Mark::Heat`].
    pub colour_bar: Option<Axis>,
    /// Names that the page lists beside the plot, and that need no legend there.
    pub listed_beside: Vec<String>,
    /// Places that have something to tell the pointer.
    pub spots: Vec<Spot>,
    /// Points that can be dragged.
    pub handles: Vec<Handle>,
    /// Whether to leave the axes out, as for a view of a solid.
    pub bare: bool,
    /// What is exported in place of the marks.
    pub table: Option<Table>,
}

#[derive(Clone)]
pub struct Margin {
    pub x: Axis,
    pub marks: Vec<Mark>,
}

#[derive(Clone, Default)]
pub struct Axis {
    pub label: String,
    pub range: [f64; 2],
    pub logarithmic: bool,
    /// Whether only whole numbers are marked.
    pub whole: bool,
    /// What the positions 0, 1, 2… stand for, if they are not numbers.
    pub names: Vec<String>,
}

impl Axis {
    pub fn linear(label: impl Into<String>, range: [f64; 2]) -> Self {
        Self { label: label.into(), range, ..Self::default() }
    }

    pub fn logarithmic(label: impl Into<String>, range: [f64; 2]) -> Self {
        Self { logarithmic: true, ..Self::linear(label, range) }
    }

    /// An axis of categories, with each name at its index.
    pub fn named(label: impl Into<String>, names: Vec<String>) -> Self {
        let range = [-0.5, names.len().max(1) as f64 - 0.5];
        Self { names, whole: true, ..Self::linear(label, range) }
    }

    /// Whether the two differ in their ranges at most.
    fn means_the_same_as(&self, other: &Self) -> bool {
        (&self.label, self.logarithmic, &self.names)
            == (&other.label, other.logarithmic, &other.names)
    }
}

#[derive(Clone)]
pub struct Spot {
    pub at: Point,
    pub lines: Vec<String>,
}

#[derive(Clone)]
pub enum Mark {
    /// A line through points, with the label that is written beside it.
    Line {
        points: Vec<Point>,
        stroke: Stroke,
        label: Option<String>,
    },
    /// Many lines in one style, which have no name.
    Mesh {
        lines: Rc<[Vec<Point>]>,
        stroke: Stroke,
    },
    /// Rectangles, each between two opposite corners.
    Boxes {
        corners: Vec<[Point; 2]>,
        ink: Ink,
        opacity: f64,
    },
    /// A filled convex polygon.
    Polygon {
        corners: Vec<Point>,
        ink: Ink,
        opacity: f64,
    },
    /// Small words, each centred on its point.
    Words {
        words: Vec<(Point, String)>,
        ink: Ink,
    },
    /// Thousands of small translucent dots.
    Cloud {
        points: Vec<Point>,
        ink: Ink,
    },
    Symbols {
        points: Vec<Point>,
        symbol: Symbol,
        ink: Ink,
    },
    /// Text near a point, on whichever side has room.
    Label {
        at: Point,
        text: String,
        ink: Ink,
    },
    /// A vertical line over the whole height, with its label set along it.
    Rule {
        x: f64,
        stroke: Stroke,
        label: Option<String>,
    },
    /// Rectangles between opposite corners, each in the colour of its value on the plot's colour
    /// bar. Later ones cover earlier ones.
    Heat {
        cells: Vec<([Point; 2], f64)>,
    },
    /// Drawn on the screen, and never in an export.
    Live(Box<Mark>),
}

impl Mark {
    pub fn line(points: Vec<Point>, stroke: Stroke) -> Self {
        Self::Line { points, stroke, label: None }
    }

    pub fn labelled(points: Vec<Point>, stroke: Stroke, label: impl Into<String>) -> Self {
        Self::Line { points, stroke, label: Some(label.into()) }
    }

    pub fn rule(x: f64, stroke: Stroke) -> Self {
        Self::Rule { x, stroke, label: None }
    }

    pub fn labelled_rule(x: f64, stroke: Stroke, label: impl Into<String>) -> Self {
        Self::Rule { x, stroke, label: Some(label.into()) }
    }

    pub fn label(at: Point, text: impl Into<String>, ink: Ink) -> Self {
        Self::Label { at, text: text.into(), ink }
    }

    pub fn live(self) -> Self {
        Self::Live(Box::new(self))
    }

    fn is_live(&self) -> bool {
        matches!(self, Self::Live(_))
    }

    /// The mark itself, whether or not it is live.
    fn plain(&self) -> &Self {
        match self {
            Self::Live(mark) => mark.plain(),
            mark => mark,
        }
    }
}

impl Plot {
    /// Equal scales, out to ± `reach`.
    pub fn square([x, y]: [&str; 2], reach: f64, marks: Vec<Mark>) -> Self {
        Self {
            x: Axis::linear(x, [-reach, reach]),
            y: Axis::linear(y, [-reach, reach]),
            square: true,
            marks,
            ..Self::default()
        }
    }
}

pub fn circle([x, y]: Point, radius: f64) -> Vec<Point> {
    (0..=72)
        .map(|step| (f64::from(step) * 5.0).to_radians().sin_cos())
        .map(|(sine, cosine)| [x + radius * cosine, y + radius * sine])
        .collect()
}

/// A polygon's corners as a line that returns to the first.
pub fn closed(corners: &[Point]) -> Vec<Point> {
    corners.iter().chain(corners.first()).copied().collect()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Dot,
    LargeDot,
    Ring,
    Cross,
    /// Points down, from a value that the truth lies below.
    UpperBound,
}

impl Symbol {
    /// How far it reaches from its centre, beside type of 12 pixels.
    fn radius_px(self) -> f64 {
        match self {
            Self::Dot => 3.5,
            Self::Cross | Self::UpperBound => 5.0,
            Self::LargeDot | Self::Ring => 7.5,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Stroke {
    pub ink: Ink,
    pub width_px: f64,
    /// Lengths drawn and skipped in turn; empty for a solid line.
    pub dashes_px: &'static [f64],
}

impl Stroke {
    pub const fn solid(ink: Ink, width_px: f64) -> Self {
        Self { ink, width_px, dashes_px: &[] }
    }

    pub const fn dashed(ink: Ink, width_px: f64) -> Self {
        Self { ink, width_px, dashes_px: &[6.0, 4.0] }
    }

    pub const fn dotted(ink: Ink, width_px: f64) -> Self {
        Self { ink, width_px, dashes_px: &[2.0, 3.0] }
    }

    /// The stroke of the `index`th of several series, which differ in dashes as well as colour.
    pub fn series(index: usize) -> Self {
        const DASHES: [&[f64]; 6] = [
            &[9.0, 3.0],
            &[9.0, 3.0, 2.0, 3.0],
            &[4.0, 2.5],
            &[14.0, 4.0],
            &[7.0, 3.0, 2.0, 3.0, 2.0, 3.0],
            &[2.0, 2.0],
        ];
        Self {
            ink: Ink::Series(index % DASHES.len()),
            width_px: 1.75,
            dashes_px: DASHES[index % DASHES.len()],
        }
    }
}
