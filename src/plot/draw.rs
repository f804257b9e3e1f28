//! Draws a plot through plotters.

use plotters::prelude::{Color, DrawingBackend, FontTransform, RGBAColor, TextStyle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle};

use super::clip::dash;
use super::frame::Rect;
use super::layout::Layout;
use super::legend::Legend;
use super::palette::{Ink, Palette};
use super::survey::Sample;
use super::text::{RAISED_SIZE, Text, text_width};
use super::{Plot, Point, Stroke};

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

impl<'a, S: Surface> Painter<'a, S> {
    pub fn plot(&mut self, plot: &Plot, layout: &Layout) {
        let axes = &layout.axes;
        if !plot.bare {
            self.axes(axes, plot.square);
        }
        // The grid stops short of each label.
        for label in &layout.labels {
            self.fill(label.area.grown(0.5), Ink::Paper, 1.0);
        }
        self.marks(&plot.marks, &axes.main, plot.colour_bar.as_ref());
        if let Some((margin, frame)) = plot.margin.as_ref().zip(axes.margin.as_ref()) {
            self.marks(&margin.marks, frame, None);
        }
        if let Some(bar) = &axes.colour_bar {
            self.colour_bar(bar);
        }
        self.stroke(layout.leaders.clone(), Stroke::solid(Ink::Muted, 0.75));
        for backing in &layout.backings {
            self.fill(backing.grown(1.0), Ink::Paper, 0.8);
        }
        if let Some(legend) = &layout.legend {
            self.legend(legend, axes.main.area.encloses(&legend.area));
        }
        for text in layout.texts() {
            self.text(text);
        }
    }

    fn legend(&mut self, legend: &Legend, framed: bool) {
        if framed {
            self.fill(legend.area, Ink::Paper, 1.0);
            self.stroke(vec![legend.area.outline()], Stroke::solid(Ink::Region, 0.75));
        }
        for &(area, sample, ink) in &legend.samples {
            let [x, y] = area.centre();
            match sample {
                Sample::Stroke(stroke) => {
                    self.stroke(vec![vec![[area.left, y], [area.right, y]]], stroke);
                }
                Sample::Symbol(symbol) => self.symbols(&[[x, y]], symbol, ink),
                Sample::Patch => self.fill(area.grown(-2.0), ink, 0.4),
            }
        }
    }

    pub(super) fn stroke(&mut self, mut lines: Vec<Vec<Point>>, stroke: Stroke) {
        if !stroke.dashes_px.is_empty() {
            lines = lines.iter().flat_map(|line| dash(line, stroke.dashes_px)).collect();
        }
        let colour = self.palette.colour(stroke.ink);
        let width_px = stroke.width_px * self.palette.line_scale * self.palette.font_px / 12.0;
        if let [line] = &lines[..] {
            let style = colour.stroke_width(length(width_px));
            let _ = self.surface.backend().draw_path(line.iter().copied().map(units), &style);
        } else {
            self.surface.lines(&lines, colour.to_rgba(), width_px);
        }
    }

    pub(super) fn fill(&mut self, area: Rect, ink: Ink, opacity: f64) {
        let [first, last] = area.corners().map(units);
        let colour = self.palette.colour(ink).mix(opacity);
        let _ = self.surface.backend().draw_rect(first, last, &colour, true);
    }

    pub(super) fn text(&mut self, text: &Text) {
        let Text { area, font_px, ink, fixed_share, .. } = *text;
        let [x, y] = area.centre();
        if text.exponent.is_some() {
            let joint = area.left + text_width(&text.words, font_px);
            let raised = self.style(ink, RAISED_SIZE * font_px, HPos::Left);
            self.write(&text.exponent_digits(), &raised, [joint, y - 0.36 * font_px]);
            return self.write(&text.words, &self.style(ink, font_px, HPos::Right), [joint, y]);
        }
        let side = match fixed_share {
            0.0 => HPos::Left,
            1.0 => HPos::Right,
            _ => HPos::Center,
        };
        let style = self.style(ink, font_px, side);
        if text.turned {
            let at = [x, area.bottom - fixed_share * area.height()];
            self.write(&text.words, &style.transform(FontTransform::Rotate270), at);
        } else {
            self.write(&text.words, &style, [area.left + fixed_share * area.width(), y]);
        }
    }

    fn write(&mut self, words: &str, style: &TextStyle, at: Point) {
        let _ = self.surface.backend().draw_text(words, style, units(at));
    }

    fn style(&self, ink: Ink, font_px: f64, side: HPos) -> TextStyle<'a> {
        let size = S::TYPE_SCALE * font_px * UNITS_PER_PX;
        FontDesc::new(FontFamily::Name(&self.palette.font_family), size, FontStyle::Normal)
            .color(&self.palette.colour(ink))
            .pos(Pos::new(side, VPos::Center))
    }
}

pub fn units([x, y]: Point) -> (i32, i32) {
    ((x * UNITS_PER_PX).round() as i32, (y * UNITS_PER_PX).round() as i32)
}

pub fn length(pixels: f64) -> u32 {
    (pixels * UNITS_PER_PX).round() as u32
}
