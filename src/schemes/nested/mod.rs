//! Nested lattice codes.

mod presets;

use dirtypaper::Experiment;
use dirtypaper::experiment::Field;
use dirtypaper::lattice::Lattice;

use super::interface::Scheme;
use crate::state::PresetFamily;

pub struct Nested;

impl Scheme for Nested {
    fn name(&self) -> &'static str {
        "nested"
    }

    fn presets(&self) -> &'static [PresetFamily] {
        presets::FAMILIES
    }

    fn describe(&self, field: &Field, pin: &Experiment, current: &Experiment) -> Option<String> {
        match field.key.name {
            "lattice" => Some(field.value.parse::<Lattice>().ok()?.title().to_owned()),
            "shaping" => {
                let lattice: Lattice = field.value.strip_prefix("lattice:")?.parse().ok()?;
                Some(format!("shaped by {}", lattice.title()))
            }
            "decoder" => Some(format!("list of {}", field.value.strip_prefix("reshape:")?)),
            "words" if carry_as_much(pin, current) => Some(String::new()),
            _ => None,
        }
    }
}

/// Whether the frames of the two hold the same number of bits, to within a hundredth.
fn carry_as_much(first: &Experiment, second: &Experiment) -> bool {
    let bits = |experiment: &Experiment| experiment.samples_per_frame() as f64 * experiment.rate();
    (bits(first) / bits(second) - 1.0).abs() < 0.01
}
