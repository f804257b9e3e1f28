//! A plot of named curves that tell their values to the pointer.

use super::{Axis, Ink, Mark, Plot, Point, Spot, Stroke, Symbol};
use crate::format::significant;

pub struct Chart {
    plot: Plot,
    curves: Vec<(String, Vec<Point>)>,
}

impl Chart {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { plot: Plot { x, y, ..Plot::default() }, curves: Vec::new() }
    }

    pub fn curve(
        mut self,
        name: impl Into<String>,
        stroke: Stroke,
        points: impl IntoIterator<Item = Point>,
    ) -> Self {
        let name = name.into();
        let points = points
            .into_iter()
            .filter(|point| point.iter().all(|x| x.is_finite()))
            .collect::<Vec<_>>();
        self.plot.marks.push(Mark::labelled(points.clone(), stroke, &name));
        self.curves.push((name, points));
        self
    }

    pub fn mark(mut self, mark: Mark) -> Self {
        self.plot.marks.push(mark);
        self
    }

    /// A line down the plot at the operating point.
    pub fn cursor(self, x: f64) -> Self {
        self.mark(Mark::rule(x, Stroke::dotted(Ink::Transmitted, 1.25)).live())
    }

    pub fn point(mut self, name: &str, at: Point, ink: Ink) -> Self {
        self.curves.push((name.to_owned(), vec![at]));
        self.mark(Mark::Symbols { points: vec![at], symbol: Symbol::LargeDot, ink })
            .mark(Mark::label(at, name, ink))
    }

    /// Each point's tooltip lists every curve that has a value at the same place.
    pub fn finish(mut self) -> Plot {
        let spot = |&at: &Point| {
            let value = |(name, points): &(String, Vec<Point>)| {
                points
                    .iter()
                    .find(|point| point[0] == at[0])
                    .map(|point| format!("{name}: {}", significant(point[1])))
            };
            let heading = format!("{}: {}", self.plot.x.label, significant(at[0]));
            Spot {
                at,
                lines: std::iter::once(heading)
                    .chain(self.curves.iter().filter_map(value))
                    .collect(),
            }
        };
        self.plot.spots = self.curves.iter().flat_map(|(_, points)| points).map(spot).collect();
        self.plot
    }
}
