//! The parameters of a plot in words, for its export.

use dirtypaper::Experiment;
use dirtypaper::experiment::{Axis as Level, Field, Key};

use crate::state::{LabState, noun};

/// A page whose plots are not of the experiment in its link provides this as a context.
#[derive(Clone, PartialEq)]
pub struct Caption(pub String);

impl Caption {
    pub(super) fn of_link(link: &str) -> Self {
        Self(experiment_in_words(&LabState::from_link(link).0.experiment, &[]))
    }
}

/// Each key that has an effect and that a link would state, but for those along the `axes`.
pub fn experiment_in_words(experiment: &Experiment, axes: &[&Key]) -> String {
    let is_level = |key: &Key| Level::named(key.name).is_some();
    let varies = |key: &Key| {
        axes.iter().any(|axis| axis.name == key.name || (is_level(axis) && is_level(key)))
    };
    let stated = experiment.settings();
    let matters = |field: &&Field| {
        let name = field.key.name;
        let is_parameter = !["v", "sweep"].contains(&name) && !varies(field.key);
        is_parameter && field.idle.is_none() && stated.get(name).is_some()
    };
    fields_in_words(experiment.fields().iter().filter(matters))
}

pub fn fields_in_words<'a>(fields: impl IntoIterator<Item = &'a Field>) -> String {
    let in_words = |field: &Field| {
        let is_number = field.value.parse::<f64>().is_ok();
        let unit = if is_number { field.key.unit } else { "" };
        let value =
            if is_number { field.label().replace('-', "−") } else { field.label().into() };
        format!("{}: {value} {unit}", noun(field.key)).trim_end().to_owned()
    };
    let parts: Vec<String> = fields.into_iter().map(in_words).collect();
    parts.join("; ") + "."
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_caption_states_the_parameters_that_have_an_effect() {
        let Caption(words) = Caption::of_link("#/lab?lattice=E8&snr=15&interference=none");
        assert!(words.contains("Lattice: E₈") && words.contains("SNR: 15 dB"), "{words}");
        assert!(!words.contains("Interference strength"), "{words}");
    }
}
