//! What pointers and keys ask of a plot.

use super::Point;
use super::clip::{between, distance};
use super::frame::Rect;
use super::zoom::magnified;

/// A press that moves less than this is a click, and a narrower box keeps that axis whole.
const LEAST_DRAG_PX: f64 = 8.0;
const KEY_MAGNIFICATION: f64 = 1.5;
/// The share of the plot that an arrow key pans by.
const KEY_PAN: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Request {
    /// Zoom to what lies in this rectangle.
    Show(Rect),
    Reset,
    /// Choose the spot near this pixel.
    Pick(Point),
    /// Go on to the next spot in this direction.
    Step(Point),
    PickCurrent,
}

#[derive(Clone, Copy)]
pub struct Contact {
    pub id: i32,
    pub at: Point,
    pub is_finger: bool,
    /// Whether Shift is down, which makes a drag pan.
    pub pans: bool,
}

/// The pointers that are down on a plot.
#[derive(Default)]
pub struct Gestures {
    /// Each as it came down, with where it is now.
    down: Vec<(Contact, Point)>,
    /// Whether they have done more than a click does.
    dragged: bool,
}

impl Gestures {
    pub fn press(&mut self, contact: Contact) {
        self.down
            .retain(|(other, _)| other.is_finger && contact.is_finger && other.id != contact.id);
        self.dragged = !self.down.is_empty();
        self.down.push((contact, contact.at));
    }

    pub fn follow(&mut self, contact: Contact, area: &Rect) -> Option<Request> {
        let index = self.down.iter().position(|(start, _)| start.id == contact.id)?;
        let (start, before) = self.down[index];
        self.down[index].1 = contact.at;
        self.dragged |= distance(start.at, contact.at) > LEAST_DRAG_PX;
        if self.is_pinching() {
            let other = self.down[1 - index].1;
            let factor = distance(other, contact.at).max(1.0) / distance(other, before).max(1.0);
            let [from, to] = [before, contact.at].map(|finger| between(other, finger, 0.5));
            return Some(Request::Show(magnified(area, factor, from, to)));
        }
        start.pans.then(|| Request::Show(magnified(area, 1.0, before, contact.at)))
    }

    pub fn release(&mut self, contact: Contact, area: &Rect) -> Option<Request> {
        self.down.iter().find(|(start, _)| start.id == contact.id)?;
        let request = if self.dragged {
            self.selection(area).map(Request::Show)
        } else {
            Some(Request::Pick(contact.at))
        };
        self.cancel();
        request
    }

    pub fn cancel(&mut self) {
        self.down.clear();
    }

    pub fn is_pinching(&self) -> bool {
        self.down.len() == 2
    }

    /// The box that a mouse or a pen is dragging. One finger is left to scroll the page.
    pub fn selection(&self, area: &Rect) -> Option<Rect> {
        let [(start, now)] = self.down[..] else { return None };
        let mut window = Rect::between([start.at, now].map(|corner| area.nearest_to(corner)));
        let [narrow, flat] = [window.width(), window.height()].map(|side| side < LEAST_DRAG_PX);
        if start.is_finger || start.pans || (narrow && flat) {
            return None;
        }
        if narrow {
            (window.left, window.right) = (area.left, area.right);
        }
        if flat {
            (window.top, window.bottom) = (area.top, area.bottom);
        }
        Some(window)
    }
}

/// What the arrow keys do.
#[derive(Clone, Copy, PartialEq)]
pub enum Arrows {
    /// They are left to the page.
    Ignored,
    Pan,
    Step,
}

pub fn key_request(key: &str, arrows: Arrows, area: &Rect) -> Option<Request> {
    let centre = area.centre();
    let show =
        |factor: f64, from: Point| Some(Request::Show(magnified(area, factor, from, centre)));
    let direction = match key {
        "+" | "=" => return show(KEY_MAGNIFICATION, centre),
        "-" => return show(1.0 / KEY_MAGNIFICATION, centre),
        "0" => return Some(Request::Reset),
        "Enter" if arrows == Arrows::Step => return Some(Request::PickCurrent),
        _ => arrow_direction(key)?,
    };
    let shift = [direction[0] * area.width(), direction[1] * area.height()];
    match arrows {
        Arrows::Ignored => None,
        Arrows::Pan => show(1.0, [0, 1].map(|axis| centre[axis] + KEY_PAN * shift[axis])),
        Arrows::Step => Some(Request::Step(direction)),
    }
}

/// Across and down.
pub fn arrow_direction(key: &str) -> Option<Point> {
    match key {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_finger_taps_or_scrolls_and_two_zoom() {
        let area = Rect::sized([100.0; 2]);
        let finger = |id, x| Contact { id, at: [x, 50.0], is_finger: true, pans: false };
        let mut gestures = Gestures::default();
        gestures.press(finger(1, 10.0));
        assert_eq!(gestures.release(finger(1, 10.0), &area), Some(Request::Pick([10.0, 50.0])));
        gestures.press(finger(1, 40.0));
        assert_eq!(gestures.follow(finger(1, 0.0), &area), None);
        gestures.press(finger(2, 20.0));
        let half = Rect::between([[0.0, 25.0], [50.0, 75.0]]);
        assert_eq!(gestures.follow(finger(2, 40.0), &area), Some(Request::Show(half)));
        assert_eq!(gestures.release(finger(2, 40.0), &area), None);
    }
}
