//! What the two views of the scene both draw with.

use dirtypaper::simulation::Journey;

use crate::plot::{Handle, Ink, Mark, Point, Spot, Stroke, Symbol};

pub const DITHER_INK: Ink = Ink::Series(2);
pub const NOISE_INK: Ink = Ink::Series(0);
/// The half width of an arrow's head, over its length.
const BARB: f64 = 0.45;

/// The signals that can be dragged.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Interference,
    Dither,
    Noise,
}

impl Input {
    pub fn name(self) -> &'static str {
        match self {
            Self::Interference => "interference",
            Self::Dither => "dither",
            Self::Noise => "noise",
        }
    }

    pub fn handle(self, at: Point) -> Handle {
        let ink = match self {
            Self::Interference => Ink::Interference,
            Self::Dither => DITHER_INK,
            Self::Noise => NOISE_INK,
        };
        Handle { at, name: self.name(), ink }
    }
}

pub fn sum(a: Point, b: Point) -> Point {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn difference(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// The point that the transmitter steers to. Under the modulo it is the nearest copy of v.
pub fn goal(journey: &Journey) -> Point {
    sum(journey.presubtracted, journey.transmitted)
}

/// `places` are those of the messages, in order.
pub fn message_spots(places: impl Iterator<Item = Point>) -> Vec<Spot> {
    let spot = |(message, at)| Spot {
        at,
        lines: vec![format!("Message {message}"), "Click to send it".to_owned()],
    };
    places.enumerate().map(spot).collect()
}

pub fn dot(at: Point, symbol: Symbol, ink: Ink) -> Mark {
    Mark::Symbols { points: vec![at], symbol, ink }
}

/// `head` is the length of its head along each axis. An arrow that is shorter has a smaller one.
pub fn arrow([from, to]: [Point; 2], head: Point, stroke: Stroke) -> [Mark; 2] {
    let [across, up] = [0, 1].map(|axis| (to[axis] - from[axis]) / head[axis]);
    let heads = across.hypot(up).max(1.5);
    let [across, up] = [across / heads, up / heads];
    let barb = |side: f64| {
        [to[0] - head[0] * (across - side * up), to[1] - head[1] * (up + side * across)]
    };
    let solid = Stroke { dashes_px: &[], ..stroke };
    [Mark::line(vec![from, to], stroke), Mark::line(vec![barb(BARB), to, barb(-BARB)], solid)]
}
