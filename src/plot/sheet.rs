//! A plot that stands alone, between its title and its caption.

use super::draw::{Painter, Surface};
use super::frame::Rect;
use super::gutters::Room;
use super::layout::{Layout, Memory};
use super::palette::Palette;
use super::text::{LEADING, Role, Text, wrap};
use super::{Ink, Panel, Plot, Point};

pub const PX_PER_INCH: f64 = 96.0;
pub const PX_PER_MM: f64 = PX_PER_INCH / 25.4;
const PX_PER_PT: f64 = PX_PER_INCH / 72.0;
const SLIDE_PX: Point = [800.0, 600.0];
/// A slide grows if its caption would leave the plot less height than this.
const LEAST_SLIDE_PLOT_PX: f64 = 380.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Width {
    Slide,
    /// One of the two columns of a journal's page.
    Column,
}

impl Width {
    pub fn font_px(self) -> f64 {
        match self {
            Self::Slide => 15.0,
            Self::Column => 8.0 * PX_PER_PT,
        }
    }
}

pub struct Sheet<'a> {
    pub size_px: Point,
    plot: &'a Plot,
    layout: Layout,
    /// The title, the note and the caption.
    texts: Vec<Text>,
}

impl<'a> Sheet<'a> {
    pub fn new(panel: &Panel, plot: &'a Plot, width: Width) -> Self {
        let font_px = width.font_px();
        let (width_px, border, title_px, caption_px) = match width {
            Width::Slide => (SLIDE_PX[0], font_px, 1.3 * font_px, 0.85 * font_px),
            Width::Column => (88.0 * PX_PER_MM, 0.2 * font_px, 1.125 * font_px, font_px),
        };
        let mut texts = Vec::new();
        // Returns where the paragraph ends.
        let mut write = |words: &str, font_px: f64, ink: Ink, mut top: f64| {
            for line in wrap(words, width_px - 2.0 * border, font_px) {
                texts
                    .push(Text::new(line, font_px, ink, Role::Caption).at([border, top], [0.0; 2]));
                top += LEADING * font_px;
            }
            top
        };
        let under_title = write(&panel.title, title_px, Ink::Text, border);
        let top = write(&panel.note, font_px, Ink::Muted, under_title) + 0.4 * font_px;
        let caption_lines = wrap(&panel.caption, width_px - 2.0 * border, caption_px).len();
        let foot = caption_lines as f64 * LEADING * caption_px + 0.5 * font_px + border;
        let lay_out = |height: f64| {
            let area = Rect { left: border, top, right: width_px - border, bottom: top + height };
            let room = Room { area, font_px, buttons_px: 0.0 };
            Layout::new(plot, [plot.x.range, plot.y.range], &room, &mut Memory::default())
        };
        let mut height = match width {
            Width::Slide => (SLIDE_PX[1] - top - foot).max(LEAST_SLIDE_PLOT_PX),
            Width::Column if plot.square && plot.margin.is_none() => 0.9 * width_px,
            Width::Column => 0.72 * width_px,
        };
        let mut layout = lay_out(height);
        // A column is as long as need be, so there a legend takes no room from the data.
        if let Some(legend) = layout.legend.as_ref().filter(|_| width == Width::Column)
            && !layout.axes.main.area.encloses(&legend.area)
        {
            height += legend.area.height();
            layout = lay_out(height);
        }
        write(&panel.caption, caption_px, Ink::Text, top + height + 0.5 * font_px);
        Self { size_px: [width_px, (top + height + foot).round()], plot, layout, texts }
    }

    pub fn paint(&self, surface: &mut impl Surface, palette: &Palette) {
        let mut painter = Painter { surface, palette };
        painter.fill(Rect::sized(self.size_px).grown(1.0), Ink::Paper, 1.0);
        painter.plot(self.plot, &self.layout);
        for text in &self.texts {
            painter.text(text);
        }
    }
}
