//! Draws a plot's marks.

use plotters::prelude::{Color, DrawingBackend};

use super::clip::clip_polygon;
use super::draw::{Painter, Surface, length, units};
use super::frame::Frame;
use super::heat::heat_colour;
use super::{Axis, Ink, Mark, Point, Stroke, Symbol};

/// How much wider than a line the paper under it is, on a heat map.
const HALO_PX: f64 = 2.0;
/// Cells reach this far into their neighbours, so that no paper shows between them.
const OVERLAP_PX: f64 = 0.5;

impl<S: Surface> Painter<'_, S> {
    /// `scale` is that of the plot's colour bar.
    pub(super) fn marks(&mut self, marks: &[Mark], frame: &Frame, scale: Option<&Axis>) {
        let area = frame.area;
        let haloed = scale.is_some();
        for mark in marks {
            match mark.plain() {
                Mark::Line { points, stroke, .. } => {
                    self.lines(frame.stretches(points), *stroke, haloed);
                }
                Mark::Rule { x, stroke, .. } => self.lines(frame.upright(*x), *stroke, haloed),
                Mark::Mesh { lines, stroke } => {
                    let stretches = lines.iter().flat_map(|line| frame.stretches(line));
                    self.lines(stretches.collect(), *stroke, haloed);
                }
                Mark::Boxes { corners, ink, opacity } => {
                    for &corners in corners {
                        self.fill(frame.rect(corners), *ink, *opacity);
                    }
                }
                Mark::Heat { cells } => {
                    if let Some(scale) = scale {
                        self.heat(cells, frame, scale);
                    }
                }
                Mark::Polygon { corners, ink, opacity } => {
                    let corners = corners.iter().map(|&corner| frame.pixel(corner)).collect();
                    let _ = self.surface.backend().fill_polygon(
                        clip_polygon(corners, &area).into_iter().map(units),
                        &self.palette.colour(*ink).mix(*opacity),
                    );
                }
                Mark::Cloud { points, ink } => {
                    let radius_px = (area.width() / 190.0)
                        .clamp(1.1, 2.6 * self.palette.line_scale)
                        * if points.len() < 100 { 2.0 } else { 1.0 };
                    let colour = self.palette.colour(*ink).mix(0.5);
                    self.surface.dots(&frame.visible(points), colour, radius_px);
                }
                Mark::Symbols { points, symbol, ink } => {
                    let centres = frame.visible(points);
                    if haloed {
                        let radius_px = (symbol.radius_px() + 0.5) * self.palette.font_px / 12.0;
                        let paper = self.palette.colour(Ink::Paper).mix(0.8);
                        self.surface.dots(&centres, paper, radius_px);
                    }
                    self.symbols(&centres, *symbol, *ink);
                }
                // The layout has these.
                Mark::Words { .. } | Mark::Label { .. } | Mark::Live(_) => {}
            }
        }
    }

    fn lines(&mut self, lines: Vec<Vec<Point>>, stroke: Stroke, haloed: bool) {
        if haloed {
            let halo = Stroke { ink: Ink::Paper, width_px: stroke.width_px + HALO_PX, ..stroke };
            self.stroke(lines.clone(), halo);
        }
        self.stroke(lines, stroke);
    }

    pub(super) fn heat(&mut self, cells: &[([Point; 2], f64)], frame: &Frame, scale: &Axis) {
        let on_dark_paper = self.palette.is_dark();
        for &(corners, value) in cells {
            let cell = frame.rect(corners);
            if cell.width() > 0.0 && cell.height() > 0.0 && !value.is_nan() {
                let [first, last] = cell.grown(OVERLAP_PX).corners().map(units);
                let colour = heat_colour(scale.share(value), on_dark_paper);
                let _ = self.surface.backend().draw_rect(first, last, &colour, true);
            }
        }
    }

    pub(super) fn symbols(&mut self, centres: &[Point], symbol: Symbol, ink: Ink) {
        let size = self.palette.font_px / 12.0;
        let colour = self.palette.colour(ink);
        let around = |shape: &[Point]| -> Vec<Vec<Point>> {
            centres
                .iter()
                .map(|[x, y]| shape.iter().map(|[dx, dy]| [x + size * dx, y + size * dy]).collect())
                .collect()
        };
        let mut circles = |radius_px: f64, colour: plotters::style::RGBColor, filled: bool| {
            let style = colour.stroke_width(length(2.0 * size));
            for &centre in centres {
                let _ = self.surface.backend().draw_circle(
                    units(centre),
                    length(size * radius_px),
                    &style,
                    filled,
                );
            }
        };
        match symbol {
            Symbol::Dot => circles(2.6, colour, true),
            Symbol::LargeDot => {
                circles(7.5, self.palette.colour(Ink::Paper), true);
                circles(5.5, colour, true);
            }
            Symbol::Ring => circles(6.5, colour, false),
            Symbol::Cross => {
                let strokes =
                    [around(&[[-2.8, -2.8], [2.8, 2.8]]), around(&[[-2.8, 2.8], [2.8, -2.8]])];
                self.stroke(strokes.concat(), Stroke::solid(ink, 1.4));
            }
            Symbol::UpperBound => self.stroke(
                around(&[[0.0, -3.5], [4.5, -3.5], [0.0, 4.0], [-4.5, -3.5], [0.0, -3.5]]),
                Stroke::solid(ink, 1.6),
            ),
        }
    }
}
