//! SVG as a surface.

use plotters::prelude::{DrawingBackend, RGBAColor, SVGBackend};
use plotters::style::Color;

use super::Point;
use super::draw::{Surface, length, units};

/// The file that `paint` draws on `size_px`. `size` is its width and height with their units.
pub fn svg(
    size_px: Point,
    size: [String; 2],
    description: &str,
    paint: impl FnOnce(&mut Svg),
) -> Option<String> {
    let [across, down] = size_px.map(length);
    let mut drawing = String::new();
    let mut surface = Svg(SVGBackend::with_string(&mut drawing, (across, down)));
    paint(&mut surface);
    surface.0.present().ok()?;
    drop(surface);
    // plotters sizes the picture in its own units, so it gets another first line.
    let body = drawing.split_once('>')?.1;
    let [width, height] = size;
    let description = description.replace('&', "&amp;").replace('<', "&lt;");
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {across} {down}\" stroke-linejoin=\"round\"><desc>{description}</desc>{body}"
    ))
}

pub struct Svg<'a>(SVGBackend<'a>);

impl<'a> Surface for Svg<'a> {
    type Backend = SVGBackend<'a>;

    /// plotters divides the sizes of its SVG type by this.
    const TYPE_SCALE: f64 = 1.24;

    fn backend(&mut self) -> &mut Self::Backend {
        &mut self.0
    }

    fn lines(&mut self, lines: &[Vec<Point>], colour: RGBAColor, width_px: f64) {
        for line in lines {
            let _ = self
                .0
                .draw_path(line.iter().copied().map(units), &colour.stroke_width(length(width_px)));
        }
    }

    fn dots(&mut self, centres: &[Point], colour: RGBAColor, radius_px: f64) {
        for &centre in centres {
            let _ = self.0.draw_circle(units(centre), length(radius_px), &colour, true);
        }
    }
}
