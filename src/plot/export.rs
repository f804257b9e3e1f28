//! A plot as a file.

use web_sys::Element;

use super::canvas::Canvas;
use super::frame::Ranges;
use super::palette::Palette;
use super::pgfplots::pgfplots;
use super::sheet::{PX_PER_INCH, PX_PER_MM, Sheet, Width};
use super::svg::svg;
use super::{Mark, Panel, Plot, Symbol, table};
use crate::browser::{download, download_text, new_canvas};

const PRINT_DPI: f64 = 600.0;
/// A PNG chunk `pHYs` of 23 622 pixels a metre, which is [`PRINT_DPI`], in base 64.
const PRINT_DPI_CHUNK: &str = "AAAACXBIWXMAAFxGAABcRgEUlENB";
/// The signature and header of a PNG are 33 bytes, and so end on a whole digit of base 64.
const PNG_HEADER_DIGITS: usize = 44;
/// The style sheet gives an element with this attribute the light theme's colours.
const ON_WHITE: &str = "data-on-white";

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Png,
    Csv,
    Pgfplots,
}

/// How SVG and PNG are set.
#[derive(Clone, Copy, Default)]
pub struct Style {
    pub on_white: bool,
    pub one_column: bool,
}

pub struct Export<'a> {
    pub panel: &'a Panel,
    /// The ranges of a zoom.
    pub ranges: Option<Ranges>,
    pub link: &'a str,
    pub style: Style,
}

impl Export<'_> {
    /// `element` gives the theme.
    pub fn save(&self, format: Format, element: &Element) {
        let on_white = self.style.on_white || format == Format::Pgfplots;
        let _ = element.toggle_attribute_with_force(ON_WHITE, on_white);
        self.write(format, element);
        let _ = element.remove_attribute(ON_WHITE);
    }

    fn write(&self, format: Format, element: &Element) -> Option<()> {
        let Self { panel, link, .. } = *self;
        let name = panel.name;
        let on_screen = panel.plot.as_deref()?;
        let plot = for_print(on_screen, self.ranges);
        let width = if self.style.one_column { Width::Column } else { Width::Slide };
        let palette = Palette::at(element)?.for_export(width.font_px());
        match format {
            Format::Csv => {
                let table = table::csv(panel, on_screen, link);
                download_text(&format!("{name}.csv"), "text/csv", &table).ok()
            }
            Format::Pgfplots => {
                let source = pgfplots(panel, &plot, link, &|ink| palette.colour(ink));
                download_text(&format!("{name}.tex"), "application/x-tex", &source).ok()
            }
            Format::Png => {
                let sheet = Sheet::new(panel, &plot, width);
                download(&format!("{name}.png"), &png(&sheet, width, &palette)?).ok()
            }
            Format::Svg => {
                let sheet = Sheet::new(panel, &plot, width);
                let size = sheet.size_px.map(|length| match width {
                    Width::Slide => length.to_string(),
                    Width::Column => format!("{:.1}mm", length / PX_PER_MM),
                });
                let drawing = svg(sheet.size_px, size, link, |svg| sheet.paint(svg, &palette))?;
                download_text(&format!("{name}.svg"), "image/svg+xml", &drawing).ok()
            }
        }
    }
}

/// The plot without what is live. A handle marks a point of the data, so a plain dot takes its
/// place.
pub fn for_print(plot: &Plot, ranges: Option<Ranges>) -> Plot {
    let mut plot = plot.clone();
    plot.marks.retain(|mark| !mark.is_live());
    plot.listed_beside.clear();
    plot.marks.extend(plot.handles.drain(..).map(|handle| Mark::Symbols {
        points: vec![handle.at],
        symbol: Symbol::LargeDot,
        ink: handle.ink,
    }));
    if let Some(ranges) = ranges {
        [plot.x.range, plot.y.range] = ranges;
    }
    plot
}

/// The picture as a `data:` address.
fn png(sheet: &Sheet, width: Width, palette: &Palette) -> Option<String> {
    let density = if width == Width::Column { PRINT_DPI / PX_PER_INCH } else { 2.0 };
    let canvas = new_canvas();
    sheet.paint(&mut Canvas::cleared(&canvas, sheet.size_px, density)?, palette);
    let mut address = canvas.to_data_url().ok()?;
    if width == Width::Column {
        // A canvas does not say how large its pixels are, so the figure would print far too wide.
        let data_start = address.find(',')? + 1;
        address.insert_str(data_start + PNG_HEADER_DIGITS, PRINT_DPI_CHUNK);
    }
    Some(address)
}
