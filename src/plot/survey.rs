//! What a plot's marks cover, and which of them have names, in pixels.

use super::clip::{between, distance};
use super::frame::{Frame, Rect};
use super::{Ink, Mark, Point, Stroke, Symbol};

/// Between the points that stand in for a line.
const SPACING_PX: f64 = 2.0;
/// A mesh or a set of symbols with more parts is a ground, on which labels may lie.
const MOST_PARTS: usize = 150;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Curve,
    /// A line down the whole height.
    Rule,
    Point,
}

/// What stands for a mark in the legend.
#[derive(Clone, Copy)]
pub enum Sample {
    Stroke(Stroke),
    Symbol(Symbol),
    Patch,
}

pub struct Name {
    /// The place of its mark among the plot's.
    pub mark: usize,
    pub words: String,
    pub ink: Ink,
    pub shape: Shape,
    pub sample: Sample,
    /// Points of what it names.
    pub anchors: Vec<Point>,
    pub live: bool,
}

/// A line, as points close together.
pub struct Trace {
    pub mark: usize,
    /// `None` for a detail such as an interval, to which no name could be thought to belong.
    pub shape: Option<Shape>,
    pub points: Vec<Point>,
}

#[derive(Default)]
pub struct Survey {
    pub traces: Vec<Trace>,
    /// The centre and radius of each symbol.
    pub discs: Vec<(Point, f64)>,
    /// Bars, clouds and the like. A label may lie on them, but a legend may not.
    pub grounds: Vec<Rect>,
}

impl Survey {
    pub fn new(marks: &[Mark], frame: &Frame, font_px: f64) -> Self {
        let mut survey = Self::default();
        for (index, mark) in marks.iter().enumerate() {
            survey.add(index, mark.plain(), frame, font_px);
        }
        survey
    }

    fn add(&mut self, index: usize, mark: &Mark, frame: &Frame, font_px: f64) {
        let mut trace = |shape, stretches: Vec<Vec<Point>>| {
            self.traces.push(Trace { mark: index, shape, points: dotted(&stretches) });
        };
        match mark {
            Mark::Rule { x, .. } => trace(Some(Shape::Rule), frame.upright(*x)),
            Mark::Line { points, .. } => trace(Some(Shape::Curve), frame.stretches(points)),
            Mark::Mesh { lines, .. } if lines.len() <= MOST_PARTS => {
                trace(None, lines.iter().flat_map(|line| frame.stretches(line)).collect());
            }
            Mark::Symbols { points, symbol, .. } if points.len() <= MOST_PARTS => {
                let radius = symbol.radius_px() * font_px / 12.0;
                self.discs.extend(frame.visible(points).into_iter().map(|at| (at, radius)));
            }
            Mark::Symbols { points, .. } | Mark::Cloud { points, .. } => {
                let dots = frame.visible(points).into_iter().map(|at| Rect::between([at; 2]));
                self.grounds.extend(dots.reduce(|all, dot| all.joined(&dot)));
            }
            Mark::Boxes { corners, .. } => {
                // A band over the whole height only shades a stretch of the axis.
                let bars = corners.iter().map(|&corners| frame.rect(corners));
                let is_band =
                    |bar: &Rect| corners.len() <= 2 && bar.height() == frame.area.height();
                self.grounds.extend(bars.filter(|bar| !is_band(bar)));
            }
            Mark::Mesh { .. } | Mark::Polygon { .. } | Mark::Heat { .. } => {
                self.grounds.push(frame.area);
            }
            _ => {}
        }
    }
}

/// The names of those `marks` that are in view.
pub fn names(marks: &[Mark], frame: &Frame) -> Vec<Name> {
    (0..marks.len()).filter_map(|index| name(marks, index, frame)).collect()
}

/// The name of the `index`th mark, if it has one and anything of it is in view.
fn name(marks: &[Mark], index: usize, frame: &Frame) -> Option<Name> {
    let mark = marks[index].plain();
    let (words, ink, shape, sample, anchors) = match mark {
        Mark::Line { label: Some(label), stroke, .. } => {
            let anchors = curve_anchors(&marks[index..], frame);
            (label, stroke.ink, Shape::Curve, Sample::Stroke(*stroke), anchors)
        }
        Mark::Rule { x, stroke, label: Some(label) } => {
            (label, stroke.ink, Shape::Rule, Sample::Stroke(*stroke), dotted(&frame.upright(*x)))
        }
        Mark::Label { at, text, ink } => {
            let symbol = marks.iter().find_map(|mark| match mark.plain() {
                Mark::Symbols { points, symbol, .. } if points.contains(at) => Some(*symbol),
                _ => None,
            });
            let sample = symbol.map_or(Sample::Patch, Sample::Symbol);
            (text, *ink, Shape::Point, sample, frame.visible(&[*at]))
        }
        _ => return None,
    };
    let live = marks[index].is_live();
    let is_shown = !anchors.is_empty() && !words.is_empty();
    is_shown.then(|| Name { mark: index, words: words.clone(), ink, shape, sample, anchors, live })
}

/// Points of the line that `marks` start with. One without a length yet is found by its only point,
/// or by the upper bounds that follow it.
fn curve_anchors(marks: &[Mark], frame: &Frame) -> Vec<Point> {
    let Mark::Line { points, .. } = marks[0].plain() else { return Vec::new() };
    match (points.len(), marks.get(1)) {
        (0, Some(Mark::Symbols { points, symbol: Symbol::UpperBound, .. })) => {
            frame.visible(points)
        }
        (1, _) => frame.visible(points),
        _ => dotted(&frame.stretches(points)),
    }
}

/// Evenly spaced points along `stretches`.
pub fn dotted(stretches: &[Vec<Point>]) -> Vec<Point> {
    let mut points = Vec::new();
    for stretch in stretches {
        let mut next = 0.0;
        for segment in stretch.windows(2) {
            let length = distance(segment[0], segment[1]);
            while next < length {
                points.push(between(segment[0], segment[1], next / length));
                next += SPACING_PX;
            }
            next -= length;
        }
        points.extend(stretch.last());
    }
    points
}
