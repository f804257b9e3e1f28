//! Which frames a free worker is given next.

use super::operating::Operating;
use super::progress::FIRST_NEED;
use super::survey::Address;
use super::{Curve, Pace, Role, Run, Session, Target, Ticket};
use crate::compute::FramesRequest;
use crate::state::{Measure, Readout};

/// A point of a curve, or a cell of the map.
pub(super) enum Point {
    OnCurve { id: u64, index: usize },
    InSurvey(Address),
}

impl Session {
    /// The most pressing work: the operating point's picture, then the curves, then its precision.
    pub fn next(&mut self, now_ms: f64) -> Option<(Ticket, FramesRequest)> {
        if self.pace == Pace::Halted {
            return None;
        }
        let open = self.operating.is_open();
        let stepped = open && self.operating.steps_owed > 0;
        let request = if stepped {
            self.operating.step()
        } else if self.operating.is_waiting()
            || (open && !self.is_paused() && self.operating.is_due(now_ms))
        {
            self.operating.slice(now_ms)
        } else if self.is_paused() {
            return None;
        } else if self.operating.has_head_start(now_ms) {
            // A first sketch of the current curve is cheap, and lets it follow a moving slider.
            return self.slice_for_plots(Role::Current.weight() * FIRST_NEED);
        } else if let Some(work) = self.slice_for_plots(0.0) {
            return Some(work);
        } else if open && self.operating.is_wanted(now_ms) {
            self.operating.slice(now_ms)
        } else {
            return None;
        };
        let Operating { generation, experiment, pair, .. } = &self.operating;
        let target = Target::Operating {
            generation: *generation,
            experiment: experiment.clone(),
            pair: *pair,
            stepped,
        };
        Some((Ticket { target, frames: request.frames.clone() }, request))
    }

    pub(super) fn neediest(&self) -> Option<(Point, f64)> {
        let of_curve = |(role, curve): (Role, &Curve)| {
            let (index, need) = curve.neediest(role, self.readout_of(curve))?;
            Some((Point::OnCurve { id: curve.id, index }, need))
        };
        let of_curves = self.curves().filter(|_| self.runs_curves).filter_map(of_curve);
        let of_survey = self.survey.neediest(self.readout);
        let of_survey = of_survey.map(|(address, need)| (Point::InSurvey(address), need));
        super::neediest(of_curves.chain(of_survey))
    }

    /// Off the error plot, a curve is counted for its errors.
    fn readout_of(&self, curve: &Curve) -> Readout {
        let is_on_plot = self.survey.curves().next().is_none();
        let choices = [self.readout, Readout::Errors(self.measure)];
        let mut choices = choices.into_iter().skip(usize::from(!is_on_plot));
        let own = choices.find(|readout| readout.applies_to(&curve.experiment));
        own.unwrap_or(Readout::Errors(Measure::Word))
    }

    /// A slice of the neediest point, if it has at least `least_need`.
    fn slice_for_plots(&mut self, least_need: f64) -> Option<(Ticket, FramesRequest)> {
        loop {
            let (point, _) = self.neediest().filter(|(_, need)| *need >= least_need)?;
            let work = match point {
                Point::OnCurve { id, index } => self.curve_slice(id, index),
                Point::InSurvey(address) => self.survey_slice(address),
            };
            if work.is_some() {
                self.operating.slices_in_a_row = 0;
                return work;
            }
        }
    }

    fn curve_slice(&mut self, id: u64, index: usize) -> Option<(Ticket, FramesRequest)> {
        let Curve { experiment, points, limits, .. } =
            self.curves.iter_mut().find(|curve| curve.id == id)?;
        let point = &mut points[index];
        let request =
            FramesRequest { with_limit: limits.is_none(), ..point.slice(experiment, self.readout) };
        let target = Target::Curve { id, point: point.id };
        Some((Ticket { target, frames: request.frames.clone() }, request))
    }

    /// `None` if the cell had to be read first, since it may then turn out to need nothing.
    fn survey_slice(&mut self, address: Address) -> Option<(Ticket, FramesRequest)> {
        if self.survey.read(address) {
            return None;
        }
        let (run, Run { experiment, progress }) = self.survey.run_at(address)?;
        let request = progress.slice(experiment, self.readout);
        let target = Target::Survey { run, point: progress.id };
        Some((Ticket { target, frames: request.frames.clone() }, request))
    }
}
