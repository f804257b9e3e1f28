//! Draws a plot through plotters.

use plotters::prelude::{Color, DrawingBackend, FontTransform, RGBAColor, TextStyle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle};

use super::clip::{clip, clip_polygon, dash};
use super::frame::{Frame, Rect};
use super::labels::{Placer, text_width};
use super::palette::{Ink, Palette};
use super::ticks::{Tick, ticks};
use super::{Mark, Plot, Point, Stroke, Symbol};
use crate::format;

/// plotters takes whole numbers, so it is given this many units to a CSS pixel.
pub const UNITS_PER_PX: f64 = 16.0;

/// A plotters backend that can also draw many shapes in one go. All sizes are in CSS pixels.
pub trait Surface {
    type Backend: DrawingBackend;

    /// What sizes of type are multiplied by, to come out as asked.
    const TYPE_SCALE: f64 = 1.0;

    fn backend(&mut self) -> &mut Self::Backend;
    fn lines(&mut self, lines: &[Vec<Point>], colour: RGBAColor, width_px: f64);
    fn dots(&mut self, centres: &[Point], colour: RGBAColor, radius_px: f64);
}

/// A backend fails only if its surface is gone, and then there is nobody to tell.
pub struct Painter<'a, S> {
    pub surface: &'a mut S,
    pub palette: &'a Palette,
}

impl<S: Surface> Painter<'_, S> {
    pub fn plot(&mut self, plot: &Plot, main: &Frame, margin: Option<&Frame>) {
        if !plot.bare {
            self.axes(main, plot.square);
        }
        self.marks(&plot.marks, main);
        if let Some((margin, frame)) = plot.margin.as_ref().zip(margin) {
            let Rect { left, top, right, bottom } = frame.area;
            self.stroke(vec![vec![[left, top], [left, bottom]]], Stroke::solid(Ink::Region, 1.0));
            for (line, depth) in frame.x.label.lines().zip([1.05, 2.3]) {
                let at = [(left + right) / 2.0, bottom + depth * self.palette.font_px];
                self.text(line, at, Ink::Muted, Pos::new(HPos::Center, VPos::Center));
            }
            self.marks(&margin.marks, frame);
        }
    }

    /// The paper and the caption of a plot that stands alone.
    pub fn sheet(&mut self, size: Point, title: &str, note: &str) {
        let (font_px, anchor) = (self.palette.font_px, Pos::new(HPos::Left, VPos::Center));
        self.fill([[0.0; 2], size], Ink::Paper, 1.0);
        let large = style(self.palette, Ink::Text, 1.3 * S::TYPE_SCALE).pos(anchor);
        let _ = self.surface.backend().draw_text(title, &large, units([font_px, 1.5 * font_px]));
        self.text(note, [font_px, 3.0 * font_px], Ink::Muted, anchor);
    }

    fn axes(&mut self, frame: &Frame, boxed: bool) {
        let (Rect { left, top, right, bottom }, font_px) = (frame.area, self.palette.font_px);
        let crisp = |at: f64| at.floor() + 0.5;
        let mut grid = Vec::new();
        let mut outline = vec![vec![[left, bottom], [right, bottom]]];
        let spacing = if boxed { [3.2, 3.2] } else { [3.6, 2.7] };
        for tick in ticks(&frame.x, frame.area.width() / (spacing[0] * font_px)) {
            let x = crisp(frame.pixel([tick.value, frame.y.range[0]])[0]);
            outline.push(vec![[x, bottom], [x, bottom + 3.0]]);
            self.tick_label(&tick, [x, bottom + 1.05 * font_px], 0.5);
        }
        // An axis without a name has nothing to measure.
        let heights = ticks(&frame.y, frame.area.height() / (spacing[1] * font_px));
        for tick in heights.into_iter().filter(|_| !frame.y.label.is_empty()) {
            let y = crisp(frame.pixel([frame.x.range[0], tick.value])[1]);
            if boxed {
                outline.push(vec![[left - 3.0, y], [left, y]])
            } else {
                grid.push(vec![[left, y], [right, y]])
            }
            self.tick_label(&tick, [left - 0.5 * font_px, y], 1.0);
        }
        if boxed {
            outline.push(vec![[left, bottom], [left, top], [right, top], [right, bottom]]);
        }
        self.stroke(grid, Stroke::solid(Ink::Grid, 1.0));
        self.stroke(outline, Stroke::solid(Ink::Region, 1.0));
        let centred = Pos::new(HPos::Center, VPos::Center);
        self.text(
            &frame.x.label,
            [(left + right) / 2.0, bottom + 2.3 * font_px],
            Ink::Muted,
            centred,
        );
        let turned = style(self.palette, Ink::Muted, S::TYPE_SCALE)
            .pos(centred)
            .transform(FontTransform::Rotate270);
        let _ = self.surface.backend().draw_text(
            &frame.y.label,
            &turned,
            units([left - 3.45 * font_px, (top + bottom) / 2.0]),
        );
    }

    /// `share` of the label lies to the left of `at`.
    fn tick_label(&mut self, tick: &Tick, [x, y]: Point, share: f64) {
        let (font_px, exponent) = (
            self.palette.font_px,
            tick.exponent.map(|exponent| format::fixed(f64::from(exponent), 0)),
        );
        let Some(exponent) = exponent else {
            let side = if share < 1.0 { HPos::Center } else { HPos::Right };
            return self.text(&tick.text, [x, y], Ink::Muted, Pos::new(side, VPos::Center));
        };
        let (base, raised) =
            (text_width(&tick.text, font_px), 0.48 * font_px * exponent.chars().count() as f64);
        let joint = x - share * (base + raised) + base;
        self.text(&tick.text, [joint, y], Ink::Muted, Pos::new(HPos::Right, VPos::Center));
        let small = style(self.palette, Ink::Muted, 0.78 * S::TYPE_SCALE)
            .pos(Pos::new(HPos::Left, VPos::Center));
        let _ =
            self.surface.backend().draw_text(&exponent, &small, units([joint, y - 0.36 * font_px]));
    }

    fn marks(&mut self, marks: &[Mark], frame: &Frame) {
        let area = frame.area;
        let cut = |points: &[Point]| clip(points.iter().map(|&point| frame.pixel(point)), &area);
        let visible = |points: &[Point]| -> Vec<Point> {
            points.iter().map(|&point| frame.pixel(point)).filter(|&at| area.contains(at)).collect()
        };
        let mut placer = Placer::new(area, self.palette.font_px);
        let mut labels = Vec::new();
        for mark in marks {
            match mark {
                Mark::Line { points, stroke, label } => {
                    let stretches = cut(points);
                    let anchors = placer.avoid_line(&stretches);
                    // A sample of the stroke tells which line is meant where several run close.
                    let upright = points.windows(2).all(|pair| pair[0][0] == pair[1][0]);
                    let sample = Some(*stroke).filter(|_| !upright);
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
                    centres.iter().take(100).for_each(|&centre| placer.avoid_point(centre));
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
        let (size, colour) = (self.palette.font_px / 12.0, self.palette.colour(ink));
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

    fn stroke(&mut self, mut lines: Vec<Vec<Point>>, stroke: Stroke) {
        if !stroke.dashes_px.is_empty() {
            lines = lines.iter().flat_map(|line| dash(line, stroke.dashes_px)).collect();
        }
        let (colour, width_px) = (
            self.palette.colour(stroke.ink),
            stroke.width_px * self.palette.line_scale * self.palette.font_px / 12.0,
        );
        match &lines[..] {
            [line] => drop(self.surface.backend().draw_path(
                line.iter().copied().map(units),
                &colour.stroke_width(length(width_px)),
            )),
            _ => self.surface.lines(&lines, colour.to_rgba(), width_px),
        }
    }

    fn fill(&mut self, [from, to]: [Point; 2], ink: Ink, opacity: f64) {
        let (first, last) =
            ([from[0].min(to[0]), from[1].min(to[1])], [from[0].max(to[0]), from[1].max(to[1])]);
        let _ = self.surface.backend().draw_rect(
            units(first),
            units(last),
            &self.palette.colour(ink).mix(opacity),
            true,
        );
    }

    fn text(&mut self, text: &str, at: Point, ink: Ink, anchor: Pos) {
        let _ = self.surface.backend().draw_text(
            text,
            &style(self.palette, ink, S::TYPE_SCALE).pos(anchor),
            units(at),
        );
    }
}

fn style(palette: &Palette, ink: Ink, relative_size: f64) -> TextStyle<'_> {
    let size = relative_size * palette.font_px * UNITS_PER_PX;
    FontDesc::new(FontFamily::Name(&palette.font_family), size, FontStyle::Normal)
        .color(&palette.colour(ink))
}

pub fn units([x, y]: Point) -> (i32, i32) {
    ((x * UNITS_PER_PX).round() as i32, (y * UNITS_PER_PX).round() as i32)
}

pub fn length(pixels: f64) -> u32 {
    (pixels * UNITS_PER_PX).round() as u32
}
