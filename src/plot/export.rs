//! A plot as a file, drawn by the same painter as on the screen.

use plotters::prelude::{DrawingBackend, RGBAColor, SVGBackend};
use plotters::style::Color;
use web_sys::Element;

use super::canvas::Canvas;
use super::draw::{Painter, Surface, UNITS_PER_PX, length, units};
use super::frame::Frame;
use super::palette::Palette;
use super::{Mark, Panel, Plot, Point, Symbol, table};
use crate::address;
use crate::browser::{download_canvas, download_text, new_canvas};

const SIZE_PX: Point = [800.0, 600.0];
const FONT_PX: f64 = 15.0;
const PNG_DENSITY: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Format {
    Svg,
    Png,
    Csv,
}

/// `element` gives the theme.
pub fn export(panel: &Panel, format: Format, element: &Element) -> Option<()> {
    let plot = panel.plot.as_deref()?;
    let name = panel.name;
    let link =
        address::in_full(&address::experiment_on_screen().unwrap_or_else(address::on_screen));
    let palette = Palette::at(element)?.with_font_px(FONT_PX);
    match format {
        Format::Csv => {
            download_text(&format!("{name}.csv"), "text/csv", &table::csv(panel, plot, &link)).ok()
        }
        Format::Png => {
            let canvas = new_canvas();
            paint(&mut Canvas::cleared(&canvas, SIZE_PX, PNG_DENSITY)?, panel, plot, &palette);
            download_canvas(&format!("{name}.png"), &canvas).ok()
        }
        Format::Svg => {
            let mut drawing = String::new();
            let mut surface = Svg(SVGBackend::with_string(
                &mut drawing,
                (length(SIZE_PX[0]), length(SIZE_PX[1])),
            ));
            paint(&mut surface, panel, plot, &palette);
            surface.0.present().ok()?;
            drop(surface);
            // plotters sizes the picture in its own units, so it gets another first line.
            let [width, height] = SIZE_PX;
            let body = drawing.split_once('>')?.1;
            let frame = format!("0 0 {} {}", width * UNITS_PER_PX, height * UNITS_PER_PX);
            let link = link.replace('&', "&amp;").replace('<', "&lt;");
            let svg = format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
                 viewBox=\"{frame}\" stroke-linejoin=\"round\"><desc>{link}</desc>{body}"
            );
            download_text(&format!("{name}.svg"), "image/svg+xml", &svg).ok()
        }
    }
}

fn paint(surface: &mut impl Surface, panel: &Panel, plot: &Plot, palette: &Palette) {
    let mut plot = plot.clone();
    plot.marks.retain(|mark| !matches!(mark, Mark::Live(_)));
    plot.marks.extend(plot.handles.iter().map(|handle| Mark::Symbols {
        points: vec![handle.at],
        symbol: Symbol::LargeDot,
        ink: handle.ink,
    }));
    let (main, margin) = Frame::layout(
        &plot,
        [plot.x.range, plot.y.range],
        [SIZE_PX[0] - FONT_PX, SIZE_PX[1] - FONT_PX / 2.0],
        FONT_PX,
        4.2 * FONT_PX,
    );
    let mut painter = Painter { surface, palette };
    painter.sheet(SIZE_PX, &panel.title, &panel.note);
    painter.plot(&plot, &main, margin.as_ref());
}

struct Svg<'a>(SVGBackend<'a>);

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
