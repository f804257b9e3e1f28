//! Warns of the keys that a command was given and does not use.

use dirtypaper::experiment::{Axis, Group, PAGE_KEYS};
use dirtypaper::{Experiment, Settings, Warning};

use crate::messages;

/// Warns of each key that has no effect on a run of `experiment`, or may have been misread.
pub fn warn(experiment: &Experiment, given: &Settings) {
    warnings(experiment, given).into_iter().for_each(messages::warn);
}

pub fn warnings(experiment: &Experiment, given: &Settings) -> Vec<Warning> {
    let mut warnings = experiment.warnings(given);
    for key in PAGE_KEYS {
        let Some(value) = given.get(key) else { continue };
        let advice = match *key {
            "isi" => " Use channel=isi: and the taps.",
            "pam" => " Use levels, under scheme=scalar.",
            "workers" => " Use --threads.",
            "pin" => " Give the pinned experiment a run of its own.",
            "explore" => " Use lattice.",
            "noise" | "level" => " Use snr.",
            "quantizer" => " Use shaping.",
            "axis" if Axis::named(&value.to_lowercase()).is_some() => "",
            "axis" | "axis2" | "values" | "values2" => " Use --vary KEY=VALUES with `run`.",
            _ => "",
        };
        let reason = format!("Only the page reads it.{advice}");
        warnings.push(Warning::idle(key, value, &reason));
    }
    warnings
}

/// The same for a command that simulates nothing, and reads only the operating point and the keys
/// `used`.
pub fn warn_beyond(used: &[&str], command: &str, experiment: &Experiment, given: &Settings) {
    warn(experiment, given);
    // Another axis is turned into an SNR by way of the code's rate.
    let uses_code = experiment.axis() != Axis::Snr;
    let mut unused = Vec::new();
    for field in experiment.fields() {
        let name = field.key.name;
        let is_used = used.contains(&name)
            || ["v", "scheme", experiment.axis().key().name].contains(&name)
            || (uses_code && (field.key.group == Group::Code || name == "block"));
        if !is_used && field.idle.is_none() && given.get(name).is_some() {
            unused.push(name);
        }
    }
    if !unused.is_empty() {
        let unused = unused.join(", ");
        messages::warn(format!(
            "these keys have no effect on `{command}`, which simulates nothing: {unused}. Use \
             `run`."
        ));
    }
}
