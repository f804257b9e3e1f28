//! Draws a plot's marks, and then their labels.

use plotters::prelude::{Color, DrawingBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::clip::{clip, clip_polygon};
use super::draw::{Painter, Surface, length, style, units};
use super::frame::{Frame, Rect, share};
use super::heat::heat_colour;
use super::labels::{Placer, text_width};
use super::{Axis, Ink, Mark, Point, Stroke, Symbol};

impl<S: Surface> Painter<'_, S> {
    pub(super) fn marks(&mut self, marks: &[Mark], frame: &Frame, scale: Option<&Axis>) {
        let area = frame.area;
        let cut = |points: &[Point]| clip(points.iter().map(|&point| frame.pixel(point)), &area);
        let visible = |points: &[Point]| -> Vec<Point> {
            points.iter().map(|&point| frame.pixel(point)).filter(|&at| area.contains(at)).collect()
        };
        let mut placer = Placer::new(area, self.palette.font_px);
        let mut labels = Vec::new();
        for mark in marks {
            match mark.plain() {
                Mark::Live(_) => {}
                Mark::Rule { x, stroke, label } => {
                    let [x, _] = frame.pixel([*x, 1.0]);
                    let stretches = clip([[x, area.top], [x, area.bottom]], &area);
                    labels.push((label, stroke.ink, None, placer.avoid_line(&stretches), 5.0));
                    self.stroke(stretches, *stroke);
                }
                Mark::Heat { cells } => {
                    let Some(scale) = scale else { continue };
                    for (corners, value) in cells {
                        let [a, b] = corners.map(|corner| area.nearest_to(frame.pixel(corner)));
                        let first = units([a[0].min(b[0]), a[1].min(b[1])]);
                        let last = units([a[0].max(b[0]), a[1].max(b[1])]);
                        let colour = heat_colour(share(scale, *value), false);
                        let _ = self.surface.backend().draw_rect(first, last, &colour, true);
                    }
                }
                Mark::Line { points, stroke, label } => {
                    let stretches = cut(points);
                    let anchors = placer.avoid_line(&stretches);
                    // A sample of the stroke tells which line is meant where several run close.
                    let upright = points.windows(2).all(|pair| pair[0][0] == pair[1][0]);
                    let sample = if upright { None } else { Some(*stroke) };
                    labels.extend(
                        label.iter().map(|text| (text, stroke.ink, sample, anchors.clone(), 5.0)),
                    );
                    self.stroke(stretches, *stroke);
                }
                Mark::Mesh { lines, stroke } => {
                    self.stroke(lines.iter().flat_map(|line| cut(line)).collect(), *stroke)
                }
                Mark::Boxes { corners, ink, opacity } => {
                    for corners in corners {
                        self.fill(
                            corners.map(|corner| area.nearest_to(frame.pixel(corner))),
                            *ink,
                            *opacity,
                        );
                    }
                }
                Mark::Polygon { corners, ink, opacity } => {
                    let corners = clip_polygon(
                        corners.iter().map(|&corner| frame.pixel(corner)).collect(),
                        &area,
                    );
                    let _ = self.surface.backend().fill_polygon(
                        corners.into_iter().map(units),
                        &self.palette.colour(*ink).mix(*opacity),
                    );
                }
                Mark::Words { words, ink } => {
                    let small = style(self.palette, *ink, 0.85 * S::TYPE_SCALE)
                        .pos(Pos::new(HPos::Center, VPos::Center));
                    for (at, word) in words
                        .iter()
                        .map(|(at, word)| (frame.pixel(*at), word))
                        .filter(|(at, _)| area.contains(*at))
                    {
                        let _ = self.surface.backend().draw_text(word, &small, units(at));
                    }
                }
                Mark::Cloud { points, ink } => {
                    let radius_px = (area.width() / 190.0)
                        .clamp(1.1, 2.6 * self.palette.line_scale)
                        * if points.len() < 100 { 2.0 } else { 1.0 };
                    self.surface.dots(
                        &visible(points),
                        self.palette.colour(*ink).mix(0.5),
                        radius_px,
                    );
                }
                Mark::Symbols { points, symbol, ink } => {
                    let centres = visible(points);
                    for &centre in centres.iter().take(100) {
                        placer.avoid_point(centre);
                    }
                    self.symbols(&centres, *symbol, *ink);
                }
                // These have one place to be, so they choose first.
                Mark::Label { at, text, ink } => {
                    labels.insert(0, (text, *ink, None, visible(&[*at]), 8.0))
                }
            }
        }
        for (text, ink, sample, anchors, gap_px) in labels {
            let indent = sample.map_or(0.0, |_| 1.7 * self.palette.font_px);
            let width = indent + text_width(text, self.palette.font_px);
            let Some(Rect { left, top, right, bottom }) = placer.place(width, &anchors, gap_px)
            else {
                continue;
            };
            let middle = (top + bottom) / 2.0 + 0.5;
            self.fill([[left, top], [right, bottom]], Ink::Paper, 0.6);
            self.text(text, [left + indent, middle], ink, Pos::new(HPos::Left, VPos::Center));
            if let Some(stroke) = sample {
                self.stroke(vec![vec![[left, middle], [left + 0.82 * indent, middle]]], stroke);
            }
        }
    }

    fn symbols(&mut self, centres: &[Point], symbol: Symbol, ink: Ink) {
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
