//! Draws the lines of a plot's axes, and its colour bar.

use super::draw::{Painter, Surface};
use super::frame::{Frame, Rect};
use super::gutters::Axes;
use super::{Ink, Stroke};

const TICK_PX: f64 = 3.0;
const COLOUR_STEPS: u32 = 64;

impl<S: Surface> Painter<'_, S> {
    pub(super) fn axes(&mut self, axes: &Axes, boxed: bool) {
        let Rect { left, top, right, bottom } = axes.main.area;
        let crisp = |at: &f64| at.floor() + 0.5;
        let [across, up] = axes.ticks_px.each_ref().map(|ticks| ticks.iter().map(crisp));
        let mut outline: Vec<_> =
            across.map(|x| vec![[x, bottom], [x, bottom + TICK_PX]]).collect();
        if boxed {
            outline.extend(up.map(|y| vec![[left - TICK_PX, y], [left, y]]));
            outline.push(axes.main.area.outline());
        } else {
            let grid = up.map(|y| vec![[left, y], [right, y]]).collect();
            self.stroke(grid, Stroke::solid(Ink::Grid, 1.0));
            outline.push(vec![[left, bottom], [right, bottom]]);
        }
        if let Some(margin) = &axes.margin {
            outline.push(vec![[margin.area.left, top], [margin.area.left, bottom]]);
        }
        self.stroke(outline, Stroke::solid(Ink::Region, 1.0));
    }

    pub(super) fn colour_bar(&mut self, bar: &Frame) {
        let value = |step: f64| bar.y.value_at(step / f64::from(COLOUR_STEPS));
        let cell = |step: f64| ([[0.0, value(step)], [1.0, value(step + 1.0)]], value(step + 0.5));
        let cells: Vec<_> = (0..COLOUR_STEPS).map(f64::from).map(cell).collect();
        self.heat(&cells, bar, &bar.y);
        self.stroke(vec![bar.area.outline()], Stroke::solid(Ink::Region, 1.0));
    }
}
