//! What lies along the axes of the error plot and of the map.

use dirtypaper::Experiment;
use dirtypaper::experiment::{Axis, Group, Key, reference};

use super::keys::lab::{DETAIL, GAP};
use super::{LabState, Readout, Variation};

/// Keys that describe a link or a curve, and no point.
const NO_AXES: [&str; 2] = ["v", "sweep"];

/// The key called `name`, if some scheme has one that can be an axis.
pub fn axis_named(name: &str) -> Option<&'static str> {
    thread_local! {
        static NAMES: Vec<&'static str> =
            reference().into_iter().flat_map(|table| table.keys).map(|key| key.name).collect();
    }
    let name = if name == "α" { "alpha".to_owned() } else { name.to_lowercase() };
    if let Some(level) = Axis::named(&name) {
        return Some(level.key().name);
    }
    let known = NAMES.with(|names| names.iter().copied().find(|known| *known == name));
    known.filter(|name| !NO_AXES.contains(name))
}

/// The keys that have an effect and leave a choice, the levels first.
pub fn keys_on_offer(experiment: &Experiment) -> Vec<&'static Key> {
    let levels = [Axis::Snr, Axis::Ebn0, Axis::Vnr].into_iter();
    let levels = levels.filter(|&axis| has_level(experiment, axis)).map(Axis::key);
    let in_effect = experiment.fields().iter().filter(|field| field.idle.is_none());
    let others = in_effect.map(|field| field.key).filter(|key| {
        let leaves_choice = key.choices.len() > 1 || !key.typed.is_empty();
        leaves_choice && Axis::named(key.name).is_none() && !NO_AXES.contains(&key.name)
    });
    levels.chain(others).collect()
}

/// Whether the points of `experiment` can be stated on `axis`.
pub fn has_level(experiment: &Experiment, axis: Axis) -> bool {
    match axis {
        Axis::Vnr => experiment.axis() == Axis::Vnr || experiment.with("vnr", "0").is_ok(),
        _ => !experiment.is_unbounded(),
    }
}

impl LabState {
    /// The level that curves are drawn against, unless they are drawn against another key.
    pub fn axis(&self) -> Axis {
        let chosen = self.view.axis.and_then(Axis::named);
        chosen.filter(|&axis| has_level(&self.experiment, axis)).unwrap_or(self.experiment.axis())
    }

    /// The key on the horizontal axis of the error plot, if it is no level.
    pub fn varied_key(&self) -> Option<&'static Key> {
        let name = self.view.axis.filter(|name| Axis::named(name).is_none())?;
        Some(self.experiment.field(name)?.key)
    }

    /// The key on the horizontal axis, be it a level or not.
    pub fn horizontal_key(&self) -> &'static Key {
        self.varied_key().unwrap_or_else(|| self.axis().key())
    }

    /// The key on the vertical axis of the map, if there is a map.
    pub fn map_key(&self) -> Option<&'static Key> {
        self.can_map_over(self.view.axis2?)
    }

    /// The key called `name`, if a map can have it beside the horizontal one.
    pub fn can_map_over(&self, name: &str) -> Option<&'static Key> {
        match Axis::named(name) {
            Some(level) => {
                let fits = self.varied_key().is_some() && has_level(&self.experiment, level);
                fits.then(|| level.key())
            }
            None if self.view.axis == Some(name) => None,
            None => Some(self.experiment.field(name)?.key),
        }
    }

    /// What the user chose for the vertical axis, if the experiment has it.
    pub fn chosen_readout(&self) -> Option<Readout> {
        self.view.measure.filter(|readout| readout.applies_to(&self.experiment))
    }

    /// The baselines say something of errors and noise, and nothing of the other readouts.
    pub fn shows_baselines(&self) -> bool {
        matches!(self.chosen_readout(), None | Some(Readout::Errors(_) | Readout::Noise))
    }

    /// Without precoding the noise is the interference. That would only flatten the other curves,
    /// unless the interference is what varies.
    pub fn shows_no_precoding(&self) -> bool {
        let varies = self.varied_key().is_some_and(|key| key.group == Group::Interference);
        self.shows_baselines() && (varies || self.chosen_readout() != Some(Readout::Noise))
    }

    /// Whether some plot needs the curves against the level.
    pub fn shows_level_curves(&self) -> bool {
        self.varied_key().is_none()
            || self.view.option(&GAP) == "split"
            || self.view.option(&DETAIL) == "effort"
    }

    pub fn variation(&self) -> Option<Variation> {
        Some(Variation::new(self.varied_key()?, &self.view.values, &self.experiment))
    }

    /// The horizontal and the vertical axis of the map.
    pub fn map_variations(&self) -> Option<[Variation; 2]> {
        let up = Variation::new(self.map_key()?, &self.view.values2, &self.experiment);
        let levels = || Variation::new(self.axis().key(), "", &self.experiment);
        Some([self.variation().unwrap_or_else(levels), up])
    }

    /// Keeps the other keys of the axes in step, before `key` is set to `value`.
    pub(super) fn turn_axes(&mut self, key: &str, value: &str) {
        let new = axis_named(value);
        if key == "axis2" && new != self.view.axis2 {
            self.view.values2.clear();
        }
        if key != "axis" || new == self.view.axis || (new.is_none() && !value.is_empty()) {
            return;
        }
        let is_level = |name: Option<&str>| name.is_none_or(|name| Axis::named(name).is_some());
        let is_the_maps = self.view.axis2.is_some()
            && (new == self.view.axis2 || (is_level(new) && is_level(self.view.axis2)));
        if is_the_maps {
            // The map turns over, and does not vanish.
            self.view.axis2 = Some(self.horizontal_key().name);
            std::mem::swap(&mut self.view.values, &mut self.view.values2);
        }
        if !is_the_maps || is_level(new) {
            self.view.values.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axes(state: &LabState) -> (&str, Option<&str>) {
        (state.horizontal_key().name, state.map_key().map(|key| key.name))
    }

    #[test]
    fn choosing_the_maps_key_for_the_horizontal_axis_turns_the_map_over() {
        let mut state = LabState::from_link("#/lab?axis2=alpha&values2=0.5:0.1:1").0;
        assert_eq!(axes(&state), ("snr", Some("alpha")));
        state.edit("axis", "alpha").unwrap();
        assert_eq!((axes(&state), &*state.view.values), (("alpha", Some("snr")), "0.5:0.1:1"));
        state.edit("axis", "strength").unwrap();
        assert_eq!((axes(&state), &*state.view.values), (("strength", Some("snr")), ""));
        state.edit("axis", "ebn0").unwrap();
        assert_eq!(axes(&state), ("ebn0", Some("strength")));
    }

    #[test]
    fn a_key_that_the_scheme_lacks_leaves_the_level_on_the_axis_with_a_word() {
        let mut state = LabState::from_link("#/lab?axis=lattice").0;
        let notices = state.edit("scheme", "scalar").unwrap();
        assert_eq!(axes(&state), ("snr", None));
        assert!(notices.warnings.concat().contains("axis=lattice has no effect"), "{notices:?}");
        assert!(state.edit("axis", "latice").is_err());
    }
}
