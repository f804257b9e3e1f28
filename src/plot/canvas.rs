//! A canvas as a surface, sharp on high-density screens.

use plotters::style::RGBAColor;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::Point;
use super::draw::{Surface, UNITS_PER_PX};

pub struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
}

impl Canvas {
    /// Clears `element` and fits its pixels to `size`, in CSS pixels.
    pub fn cleared(element: &HtmlCanvasElement, size: Point) -> Option<Self> {
        let density = gloo_utils::window().device_pixel_ratio();
        let [width, height] = size.map(|length| (length * density).round() as u32);
        if (element.width(), element.height()) != (width, height) {
            element.set_width(width);
            element.set_height(height);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        context.reset_transform().ok()?;
        context.clear_rect(0.0, 0.0, f64::from(width), f64::from(height));
        context.scale(density / UNITS_PER_PX, density / UNITS_PER_PX).ok()?;
        context.set_line_join("round");
        Some(Self { backend: CanvasBackend::with_canvas_object(element.clone())?, context })
    }
}

impl Surface for Canvas {
    type Backend = CanvasBackend;

    fn backend(&mut self) -> &mut CanvasBackend {
        &mut self.backend
    }

    fn lines(&mut self, lines: &[Vec<Point>], colour: RGBAColor, width_px: f64) {
        self.context.set_stroke_style_str(&css(colour));
        self.context.set_line_width(width_px * UNITS_PER_PX);
        // Browsers fill a path of very many parts slowly, so the lines go a few at a time.
        for lines in lines.chunks(32) {
            self.context.begin_path();
            for line in lines {
                self.context.move_to(line[0][0] * UNITS_PER_PX, line[0][1] * UNITS_PER_PX);
                line[1..]
                    .iter()
                    .for_each(|[x, y]| self.context.line_to(x * UNITS_PER_PX, y * UNITS_PER_PX));
            }
            self.context.stroke();
        }
    }

    /// A dot of two pixels looks the same square as round, and a square is far quicker to fill.
    fn dots(&mut self, centres: &[Point], colour: RGBAColor, radius_px: f64) {
        self.context.set_fill_style_str(&css(colour));
        let side = 1.77 * radius_px * UNITS_PER_PX;
        for [x, y] in centres {
            self.context.fill_rect(
                x * UNITS_PER_PX - side / 2.0,
                y * UNITS_PER_PX - side / 2.0,
                side,
                side,
            );
        }
    }
}

fn css(RGBAColor(red, green, blue, opacity): RGBAColor) -> String {
    format!("rgba({red},{green},{blue},{opacity})")
}
