//! Takes in what the workers send back.

use dirtypaper::Experiment;

use super::operating::CLOUD_SAMPLES;
use super::progress::Progress;
use super::{Picture, Run, Session, Target, Ticket};
use crate::compute::{FramesResponse, Interim};

impl Session {
    /// Counts a slice. Returns whether it brought the first picture of new settings, or a step.
    pub fn count(&mut self, ticket: Ticket, response: FramesResponse) -> bool {
        // What was under way at a pause is not counted, so that the numbers stand still at once.
        let asked_for = response.scene.is_some()
            || matches!(ticket.target, Target::Operating { stepped: true, .. });
        if self.is_paused() && !asked_for {
            self.give_back(ticket);
            return false;
        }
        if matches!(ticket.target, Target::Operating { .. }) && !self.is_obsolete(&ticket) {
            self.operating.iteration = None;
            self.operating.last_slice_seconds = response.seconds;
        }
        if let Some((progress, experiment)) = self.progress_of(&ticket) {
            progress.count(&ticket.frames, &response, experiment);
        }
        if let Target::Curve { id, .. } = ticket.target
            && let Some(curve) =
                self.curves.iter_mut().find(|curve| curve.id == id && curve.limits.is_none())
        {
            curve.limits = response.limits;
        }
        let (Target::Operating { generation, experiment, pair, stepped }, Some(mut probe)) =
            (ticket.target, response.probe)
        else {
            return false;
        };
        match (&mut self.picture, response.scene) {
            (Some(picture), _) if picture.generation == generation && !picture.provisional => {
                if self.still && !stepped && picture.probe.samples.len() == CLOUD_SAMPLES {
                    probe.samples.clear();
                    probe.unshaped.clear();
                }
                picture.probe.merge(&probe, CLOUD_SAMPLES);
                picture.stepped = stepped;
                stepped
            }
            (picture, Some(scene))
                if picture.as_ref().is_none_or(|picture| picture.generation <= generation) =>
            {
                *picture = Some(Picture {
                    generation,
                    experiment,
                    pair,
                    scene,
                    probe,
                    stepped,
                    provisional: false,
                });
                true
            }
            _ => false,
        }
    }

    /// Takes news of a slice that is still being decoded. Returns whether it brought a picture.
    pub fn hear(&mut self, ticket: Ticket, Interim { iteration, preview }: Interim) -> bool {
        if self.is_obsolete(&ticket) {
            return false;
        }
        let Target::Operating { generation, experiment, pair, stepped } = ticket.target else {
            return false;
        };
        self.operating.iteration =
            if experiment.most_iterations().is_some() { iteration } else { None };
        let Some((scene, probe)) = preview else { return false };
        self.picture = Some(Picture {
            generation,
            experiment,
            pair,
            scene,
            probe,
            stepped,
            provisional: true,
        });
        true
    }

    /// Takes back the frames of a slice that will not be finished.
    pub fn give_back(&mut self, ticket: Ticket) {
        if let Some((progress, _)) = self.progress_of(&ticket) {
            progress.give_back(ticket.frames);
        }
    }

    fn progress_of(&mut self, ticket: &Ticket) -> Option<(&mut Progress, &Experiment)> {
        match ticket.target {
            Target::Operating { .. } if self.is_obsolete(ticket) => None,
            Target::Operating { .. } => {
                Some((&mut self.operating.progress, &self.operating.experiment))
            }
            Target::Curve { id, point } => {
                let curve = self.curves.iter_mut().find(|curve| curve.id == id)?;
                Some((
                    curve.points.iter_mut().find(|progress| progress.id == point)?,
                    &curve.experiment,
                ))
            }
            Target::Survey { run, point } => {
                let Run { experiment, progress } = self.survey.run_mut(run)?;
                (progress.id == point).then_some((progress, &*experiment))
            }
        }
    }
}
