//! The scene in two dimensions.

use super::Sketch;
use super::shapes::{DITHER_INK, Input, NOISE_INK, arrow, dot, goal, message_spots, sum};
use super::stage::{Drawing, Stage};
use crate::plot::{Ink, Mark, Plot, Point, Stroke, Symbol, closed};

const ORIGIN: Point = [0.0; 2];
/// The length of an arrow's head, over the plot's reach.
const HEAD_SHARE: f64 = 0.04;

/// All up to `stage`, out to `reach`.
pub fn plot(sketch: &Sketch, stage: Stage, reach: f64) -> Plot {
    let is_close = reach < sketch.reach;
    let mut scene = Scene { sketch, head: [HEAD_SHARE * reach; 2], marks: Vec::new() };
    scene.draw_up_to(stage);
    let mut handles = Vec::new();
    if !is_close {
        handles.push(Input::Interference.handle(sketch.choices.interference));
    }
    if sketch.has_dither() {
        handles.push(Input::Dither.handle(sketch.choices.dither));
    }
    // The noise is drawn from v, where it comes to lie once the receiver has folded.
    handles.push(Input::Noise.handle(sum(sketch.journey.codeword, sketch.choices.noise)));
    Plot {
        handles,
        spots: message_spots(sketch.codewords.iter().copied()),
        ..Plot::square(["first sample", "second sample"], reach, scene.marks)
    }
}

struct Scene<'a> {
    sketch: &'a Sketch,
    head: Point,
    marks: Vec<Mark>,
}

impl Scene<'_> {
    fn arrow(&mut self, from: Point, to: Point, stroke: Stroke) {
        self.marks.extend(arrow([from, to], self.head, stroke));
    }

    fn name(&mut self, at: Point, name: &str, ink: Ink) {
        self.marks.push(Mark::label(at, name, ink));
    }
}

impl Drawing for Scene<'_> {
    fn message(&mut self) {
        let Sketch { cell, shifts, codewords, journey, .. } = self.sketch;
        let has_copies = self.sketch.has_modulo() || self.sketch.folds;
        if has_copies {
            let tile = |&shift: &Point| closed(cell).into_iter().map(|at| sum(at, shift)).collect();
            let lines = shifts.iter().map(tile).collect();
            self.marks.push(Mark::Mesh { lines, stroke: Stroke::solid(Ink::Region, 1.0) });
        }
        self.marks.extend([
            Mark::Polygon { corners: cell.clone(), ink: Ink::Transmitted, opacity: 0.1 },
            Mark::line(closed(cell), Stroke::solid(Ink::Transmitted, 1.25)),
            Mark::Cloud { points: codewords.clone(), ink: Ink::Muted },
        ]);
        if has_copies {
            let points = shifts.iter().map(|&shift| sum(journey.codeword, shift)).collect();
            self.marks.push(Mark::Symbols { points, symbol: Symbol::Dot, ink: Ink::Codeword });
        }
        self.marks.push(dot(journey.codeword, Symbol::LargeDot, Ink::Codeword));
        self.name(journey.codeword, "v", Ink::Codeword);
    }

    fn interference(&mut self) {
        let Sketch { choices, journey, .. } = self.sketch;
        self.arrow(ORIGIN, choices.interference, Stroke::solid(Ink::Interference, 1.25));
        self.name(choices.interference, "s", Ink::Interference);
        if self.sketch.has_dither() {
            self.arrow(ORIGIN, choices.dither, Stroke::solid(DITHER_INK, 1.25));
            self.name(choices.dither, "d", DITHER_INK);
        }
        if self.sketch.has_modulo() && self.sketch.scales() {
            let path = vec![choices.interference, journey.presubtracted];
            self.marks.push(Mark::line(path, Stroke::dotted(Ink::Interference, 1.25)));
            self.marks.push(dot(journey.presubtracted, Symbol::Dot, Ink::Interference));
            let [name, _] = self.sketch.names();
            self.name(journey.presubtracted, name, Ink::Interference);
        }
    }

    fn sending(&mut self) {
        let Sketch { choices, journey, subtracted, .. } = self.sketch;
        if let Some(x) = *subtracted {
            let goal = sum(choices.interference, x);
            self.arrow(choices.interference, goal, Stroke::dashed(Ink::Error, 1.75));
            let middle = sum(choices.interference, x.map(|x| x / 2.0));
            self.name(middle, "subtracting", Ink::Error);
        }
        let stroke = Stroke::solid(Ink::Transmitted, 2.5);
        self.arrow(journey.presubtracted, goal(journey), stroke);
        self.arrow(ORIGIN, journey.transmitted, stroke);
        self.name(journey.transmitted, "x", Ink::Transmitted);
    }

    fn channel(&mut self) {
        let Sketch { choices, journey, .. } = self.sketch;
        let noisy = sum(journey.codeword, choices.noise);
        self.arrow(journey.codeword, noisy, Stroke::solid(NOISE_INK, 1.5));
        self.name(noisy, "z", NOISE_INK);
        let path = vec![choices.interference, journey.received];
        self.marks.push(Mark::line(path, Stroke::dotted(Ink::Received, 1.25)));
        self.marks.push(dot(journey.received, Symbol::Ring, Ink::Received));
        self.name(journey.received, "y", Ink::Received);
    }

    fn scaling(&mut self) {
        if !self.sketch.scales() {
            return;
        }
        let journey = &self.sketch.journey;
        self.arrow(journey.received, journey.scaled, Stroke::solid(Ink::Received, 1.25));
        let [_, name] = self.sketch.names();
        self.name(journey.scaled, name, Ink::Received);
    }

    fn fold(&mut self) {
        let journey = &self.sketch.journey;
        self.arrow(journey.scaled, journey.folded, Stroke::dashed(Ink::Folded, 1.25));
        self.marks.push(dot(journey.folded, Symbol::Ring, Ink::Folded));
        self.name(journey.folded, "y′", Ink::Folded);
    }

    fn decision(&mut self) {
        let Sketch { codewords, journey, region, shifts, folds, .. } = self.sketch;
        let ink = if self.sketch.is_right() { Ink::Folded } else { Ink::Error };
        // A region on the cell's edge goes on at the other side, so its copies are shaded too.
        let shifts = if *folds { &shifts[..] } else { &[ORIGIN] };
        for &shift in shifts {
            let centre = sum(codewords[journey.decision], shift);
            let corners = region.iter().map(|&at| sum(at, centre)).collect();
            self.marks.push(Mark::Polygon { corners, ink, opacity: 0.25 });
        }
    }
}
