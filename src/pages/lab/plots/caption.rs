//! The parameters of the error plot, for an export that stands alone.

use dirtypaper::experiment::Key;

use super::curve_name;
use crate::plot::experiment_in_words;
use crate::session::Role;
use crate::state::LabState;

/// Those of the current curve, and of each pin whose name may not tell them.
pub fn of_curves(state: &LabState, axes: &[&Key]) -> String {
    let mut caption = experiment_in_words(&state.experiment, axes);
    for (index, pin) in state.pins.iter().enumerate() {
        let is_told_by_its_name = pin.label.is_empty()
            && pin.experiment.field("scheme") == state.experiment.field("scheme");
        if !is_told_by_its_name {
            let name = curve_name(state, Role::Pinned(index));
            caption += &format!(" “{name}”: {}", experiment_in_words(&pin.experiment, axes));
        }
    }
    caption
}
