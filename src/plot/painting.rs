//! Paints a plot on the page's canvas, and remembers where its parts lay.

use gloo_utils::window;
use web_sys::HtmlCanvasElement;

use super::canvas::Canvas;
use super::draw::Painter;
use super::frame::{Frame, Ranges, Rect};
use super::ghost::over_ghost;
use super::gutters::Room;
use super::layout::{Layout, Memory};
use super::palette::Palette;
use super::{Plot, Point};

/// A plot is at least this many times as wide and as high as its type, or else the type shrinks.
const LEAST_SIZE_EM: Point = [21.0, 13.0];
const LEAST_FONT_PX: f64 = 10.0;
/// The width of the corner's buttons, over the size of the canvas's type.
const BUTTONS_EM: f64 = 3.7;

/// What to paint.
pub struct Subject<'a> {
    pub plot: Option<&'a Plot>,
    /// An earlier plot, to be drawn faintly beneath.
    pub ghost: Option<&'a Plot>,
    /// The ranges that the user has chosen.
    pub zoom: Option<Ranges>,
    pub hold_axes: bool,
}

#[derive(Default)]
pub struct Painting {
    /// Where the plot on the canvas lies, if there is one.
    pub frame: Option<Frame>,
    /// The room that `memory` is of.
    room: Option<Room>,
    memory: Memory,
}

impl Painting {
    pub fn paint(&mut self, element: &HtmlCanvasElement, subject: &Subject) {
        let layout = self.draw(element, subject);
        let _ = match &layout {
            Some(layout) => element.set_attribute("data-layout", &layout.json()),
            None => element.remove_attribute("data-layout"),
        };
        self.frame = layout.map(|layout| layout.axes.main);
    }

    /// Lets the labels find their places anew.
    pub fn forget_labels(&mut self) {
        self.memory = Memory::default();
    }

    /// `None` if the canvas stays empty, for want of a plot or of room.
    fn draw(&mut self, element: &HtmlCanvasElement, subject: &Subject) -> Option<Layout> {
        let size = [element.client_width(), element.client_height()].map(f64::from);
        let mut canvas = Canvas::cleared(element, size, window().device_pixel_ratio())?;
        let mut palette = Palette::at(element)?;
        let buttons_px = BUTTONS_EM * palette.font_px;
        let fitting_px = (size[0] / LEAST_SIZE_EM[0]).min(size[1] / LEAST_SIZE_EM[1]);
        palette.font_px = palette.font_px.min(fitting_px.max(LEAST_FONT_PX));
        if size[0].min(size[1]) <= 6.0 * palette.font_px {
            return None;
        }
        let plot = subject.plot?;
        let with_ghost = subject.ghost.and_then(|ghost| over_ghost(plot, ghost));
        let plot = with_ghost.as_ref().unwrap_or(plot);
        let is_held = |frame: &Frame| {
            subject.hold_axes
                && frame.x.means_the_same_as(&plot.x)
                && frame.y.means_the_same_as(&plot.y)
        };
        let ranges = match (subject.zoom, &self.frame) {
            (Some(ranges), _) => ranges,
            (None, Some(frame)) if is_held(frame) => frame.ranges(),
            _ => [plot.x.range, plot.y.range],
        };
        let room = Room { area: Rect::sized(size), font_px: palette.font_px, buttons_px };
        if self.room.replace(room) != Some(room) {
            self.forget_labels();
        }
        let layout = Layout::new(plot, ranges, &room, &mut self.memory);
        Painter { surface: &mut canvas, palette: &palette }.plot(plot, &layout);
        Some(layout)
    }
}
