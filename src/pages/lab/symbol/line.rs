//! The scene in one dimension, with a lane for each signal.

use super::Sketch;
use super::shapes::{DITHER_INK, Input, NOISE_INK, arrow, dot, goal, message_spots};
use super::stage::{Drawing, Stage};
use crate::plot::{Axis, FAR, Ink, Mark, Plot, Point, Stroke, Symbol};

/// The length of an arrow's head over the plot's reach, and its size across a lane.
const HEAD_SHARE: f64 = 0.022;
const HEAD_LANES: f64 = 0.18;
/// How far above its lane the arrow of subtracting runs.
const BESIDE: f64 = 0.36;

/// The lanes' heights, from the bottom up.
const FOLDED: f64 = 0.0;
const RECEIVED: f64 = 1.0;
const NOISE: f64 = 2.0;
const SENT: f64 = 3.0;
const DITHER: f64 = 4.0;

/// All up to `stage`, out to `reach`.
pub fn plot(sketch: &Sketch, stage: Stage, reach: f64) -> Plot {
    let mut names = vec!["y′", "y", "z", "x", "d", "s"];
    names.retain(|name| *name != "d" || sketch.has_dither());
    let top = (names.len() - 1) as f64;
    let head = [HEAD_SHARE * reach, HEAD_LANES];
    let mut scene = Scene { sketch, top, head, marks: Vec::new() };
    scene.draw_up_to(stage);
    let choices = &sketch.choices;
    let mut handles = Vec::new();
    if reach >= sketch.reach {
        handles.push(Input::Interference.handle(on(top, choices.interference)));
    }
    if sketch.has_dither() {
        handles.push(Input::Dither.handle(on(DITHER, choices.dither)));
    }
    handles.push(Input::Noise.handle(on(NOISE, choices.noise)));
    Plot {
        x: Axis::linear("amplitude", [-reach, reach]),
        y: Axis::named("", names.into_iter().map(str::to_owned).collect()),
        marks: scene.marks,
        spots: message_spots(sketch.codewords.iter().map(|&codeword| on(FOLDED, codeword))),
        handles,
        ..Plot::default()
    }
}

/// The place of a signal's first sample in a lane.
fn on(lane: f64, [amplitude, _]: Point) -> Point {
    [amplitude, lane]
}

struct Scene<'a> {
    sketch: &'a Sketch,
    /// The lane of s.
    top: f64,
    head: Point,
    marks: Vec<Mark>,
}

impl Scene<'_> {
    fn arrow(&mut self, lane: f64, [from, to]: [Point; 2], stroke: Stroke) {
        self.marks.extend(arrow([on(lane, from), on(lane, to)], self.head, stroke));
    }

    fn arrow_from_zero(&mut self, lane: f64, signal: Point, stroke: Stroke) {
        self.arrow(lane, [[0.0; 2], signal], stroke);
    }

    /// Shows where a signal comes from.
    fn link(&mut self, from: Point, to: Point, ink: Ink) {
        self.marks
            .push(Mark::Mesh { lines: [vec![from, to]].into(), stroke: Stroke::dotted(ink, 1.25) });
    }
}

impl Drawing for Scene<'_> {
    fn message(&mut self) {
        let Sketch { shifts, codewords, journey, cell_reach, .. } = self.sketch;
        let corners = vec![[[-cell_reach, -FAR], [*cell_reach, FAR]]];
        self.marks.push(Mark::Boxes { corners, ink: Ink::Transmitted, opacity: 0.1 });
        let v = journey.codeword;
        if self.sketch.has_modulo() {
            let copies = || shifts.iter().map(|[shift, _]| v[0] + shift);
            let lines = copies().map(|copy| vec![[copy, -0.5], [copy, SENT]]).collect();
            self.marks.push(Mark::Mesh { lines, stroke: Stroke::solid(Ink::Region, 1.0) });
            let points = copies().map(|copy| [copy, SENT]).collect();
            self.marks.push(Mark::Symbols { points, symbol: Symbol::Dot, ink: Ink::Codeword });
        }
        let points = codewords.iter().map(|&codeword| on(FOLDED, codeword)).collect();
        self.marks.push(Mark::Symbols { points, symbol: Symbol::Dot, ink: Ink::Region });
        self.marks.push(dot(on(FOLDED, v), Symbol::Dot, Ink::Codeword));
        self.marks.push(dot(on(SENT, v), Symbol::Dot, Ink::Codeword));
        self.marks.push(Mark::label(on(SENT, v), "v", Ink::Codeword));
    }

    fn interference(&mut self) {
        let Sketch { choices, journey, .. } = self.sketch;
        let stroke = Stroke::solid(Ink::Interference, 1.75);
        self.arrow_from_zero(self.top, choices.interference, stroke);
        if self.sketch.has_dither() {
            self.arrow_from_zero(DITHER, choices.dither, Stroke::solid(DITHER_INK, 1.75));
        }
        if !self.sketch.has("precoder", "none") {
            let start = on(SENT, journey.presubtracted);
            self.link(on(self.top, choices.interference), start, Ink::Interference);
        }
    }

    fn sending(&mut self) {
        let Sketch { choices, journey, subtracted, .. } = self.sketch;
        let s = choices.interference;
        if let Some([x, _]) = *subtracted {
            self.arrow(SENT + BESIDE, [s, [s[0] + x, 0.0]], Stroke::dashed(Ink::Error, 1.75));
            let middle = [s[0] + x / 2.0, SENT + BESIDE];
            self.marks.push(Mark::label(middle, "subtracting", Ink::Error));
        }
        let stroke = Stroke::solid(Ink::Transmitted, 2.5);
        self.arrow(SENT, [journey.presubtracted, goal(journey)], stroke);
        // The same step from zero is what is sent.
        self.arrow_from_zero(SENT - BESIDE, journey.transmitted, stroke);
        self.marks.push(Mark::label(on(SENT - BESIDE, journey.transmitted), "x", Ink::Transmitted));
    }

    fn channel(&mut self) {
        let Sketch { choices, journey, .. } = self.sketch;
        self.arrow_from_zero(NOISE, choices.noise, Stroke::solid(NOISE_INK, 1.75));
        self.marks.push(dot(on(RECEIVED, journey.received), Symbol::LargeDot, Ink::Received));
    }

    fn scaling(&mut self) {
        if !self.sketch.scales() {
            return;
        }
        let journey = &self.sketch.journey;
        let stroke = Stroke::solid(Ink::Received, 1.75);
        self.arrow(RECEIVED, [journey.received, journey.scaled], stroke);
        let [_, name] = self.sketch.names();
        self.marks.push(Mark::label(on(RECEIVED, journey.scaled), name, Ink::Received));
    }

    fn fold(&mut self) {
        let journey = &self.sketch.journey;
        self.link(on(RECEIVED, journey.scaled), on(FOLDED, journey.scaled), Ink::Folded);
        self.arrow(FOLDED, [journey.scaled, journey.folded], Stroke::dashed(Ink::Folded, 1.25));
        self.marks.push(dot(on(FOLDED, journey.folded), Symbol::Ring, Ink::Folded));
    }

    fn decision(&mut self) {
        let Sketch { codewords, journey, region, .. } = self.sketch;
        let [middle, _] = codewords[journey.decision];
        let half = super::extent(region);
        let corners = vec![[[middle - half, FOLDED - 0.4], [middle + half, FOLDED + 0.4]]];
        let ink = if self.sketch.is_right() { Ink::Folded } else { Ink::Error };
        self.marks.push(Mark::Boxes { corners, ink, opacity: 0.3 });
    }
}
