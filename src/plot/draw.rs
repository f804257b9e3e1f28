//! Draws a plot through plotters.

use plotters::prelude::{Color, DrawingBackend, RGBAColor, TextStyle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle};

use super::clip::dash;
use super::frame::{Frame, Rect};
use super::palette::{Ink, Palette};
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

impl<S: Surface> Painter<'_, S> {
    pub fn plot(&mut self, plot: &Plot, main: &Frame, margin: Option<&Frame>) {
        if !plot.bare {
            self.axes(main, plot.square);
        }
        self.marks(&plot.marks, main, plot.colour_bar.as_ref());
        if let Some((margin, frame)) = plot.margin.as_ref().zip(margin) {
            let Rect { left, top, right, bottom } = frame.area;
            self.stroke(vec![vec![[left, top], [left, bottom]]], Stroke::solid(Ink::Region, 1.0));
            for (line, depth) in frame.x.label.lines().zip([1.05, 2.3]) {
                let at = [(left + right) / 2.0, bottom + depth * self.palette.font_px];
                self.text(line, at, Ink::Muted, Pos::new(HPos::Center, VPos::Center));
            }
            self.marks(&margin.marks, frame, None);
        }
    }

    /// The paper and the caption of a plot that stands alone.
    pub fn sheet(&mut self, size: Point, title: &str, note: &str) {
        let font_px = self.palette.font_px;
        let anchor = Pos::new(HPos::Left, VPos::Center);
        self.fill([[0.0; 2], size], Ink::Paper, 1.0);
        let large = style(self.palette, Ink::Text, 1.3 * S::TYPE_SCALE).pos(anchor);
        let _ = self.surface.backend().draw_text(title, &large, units([font_px, 1.5 * font_px]));
        self.text(note, [font_px, 3.0 * font_px], Ink::Muted, anchor);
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

    pub(super) fn fill(&mut self, [from, to]: [Point; 2], ink: Ink, opacity: f64) {
        let first = [from[0].min(to[0]), from[1].min(to[1])];
        let last = [from[0].max(to[0]), from[1].max(to[1])];
        let _ = self.surface.backend().draw_rect(
            units(first),
            units(last),
            &self.palette.colour(ink).mix(opacity),
            true,
        );
    }

    pub(super) fn text(&mut self, text: &str, at: Point, ink: Ink, anchor: Pos) {
        let _ = self.surface.backend().draw_text(
            text,
            &style(self.palette, ink, S::TYPE_SCALE).pos(anchor),
            units(at),
        );
    }
}

pub(super) fn style(palette: &Palette, ink: Ink, relative_size: f64) -> TextStyle<'_> {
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
