//! The parameters of the error plot and the map, for an export that stands alone.

use dirtypaper::Experiment;
use dirtypaper::experiment::{Axis as Level, Field, Key};

use super::curve_name;
use super::names::in_words;
use crate::session::Role;
use crate::state::LabState;

/// Every key in effect, but for those that vary along the `axes`.
pub fn of_experiment(experiment: &Experiment, axes: &[&Key]) -> String {
    let is_level = |key: &Key| Level::named(key.name).is_some();
    let varies = |key: &Key| {
        axes.iter().any(|axis| axis.name == key.name || (is_level(axis) && is_level(key)))
    };
    let written = experiment.settings();
    let is_stated = |field: &&Field| {
        let name = field.key.name;
        written.get(name).is_some() && field.idle.is_none() && !["v", "sweep"].contains(&name)
    };
    let fields = experiment.fields().iter().filter(is_stated).filter(|field| !varies(field.key));
    let words: Vec<String> = fields.map(|field| in_words(field, experiment)).collect();
    words.join(", ") + "."
}

/// The same, and for each pin the keys that its name may not tell.
pub fn of_curves(state: &LabState, axes: &[&Key]) -> String {
    let mut caption = of_experiment(&state.experiment, axes);
    for (index, pin) in state.pins.iter().enumerate() {
        let is_told_by_its_name = pin.label.is_empty()
            && pin.experiment.field("scheme") == state.experiment.field("scheme");
        if !is_told_by_its_name {
            let name = curve_name(state, Role::Pinned(index));
            caption += &format!(" “{name}”: {}", of_experiment(&pin.experiment, axes));
        }
    }
    caption
}
