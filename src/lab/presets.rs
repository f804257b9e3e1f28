//! Experiments to start from.

use dirtypaper::Settings;

use super::state::LabState;

#[derive(Debug, PartialEq)]
pub struct Preset {
    /// The heading that it stands under in the list.
    pub family: &'static str,
    pub name: &'static str,
    /// Something to try from here.
    pub hint: &'static str,
    settings: &'static str,
    /// The changes to `settings` that make each pinned curve.
    pins: &'static [&'static str],
}

impl Preset {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::parse(self.settings);
        for changes in self.pins {
            let mut pin = Settings::parse(self.settings);
            pin.overlay(&Settings::parse(changes));
            settings.push("pin", &pin.to_string());
        }
        settings
    }

    pub fn state(&self) -> LabState {
        LabState::from_link(&self.settings().to_string()).0
    }
}

const fn preset(
    family: &'static str,
    name: &'static str,
    settings: &'static str,
    pins: &'static [&'static str],
    hint: &'static str,
) -> Preset {
    Preset { family, name, hint, settings, pins }
}

const IDEAS: &str = "First ideas";
const LATTICES: &str = "Lattices and shaping";

/// The first is what the page opens with.
pub static PRESETS: &[Preset] = &[
    preset(
        IDEAS,
        "Hexagonal dirty-paper code",
        "lattice=A2 snr=16",
        &[],
        "Raise the interference. The received cloud grows, and the error rate stays where it is.",
    ),
    preset(
        IDEAS,
        "Why not just subtract?",
        "lattice=A2 snr=24 precoder=subtract strength=10",
        &["precoder=modulo"],
        "Raise the interference. Subtracting it takes power from the message; the pinned modulo does not.",
    ),
    preset(
        IDEAS,
        "Tomlinson-Harashima precoding",
        "lattice=Z snr=16 alpha=1 dither=off",
        &[],
        "Switch the interference off. The square of x falls back to 16-QAM.",
    ),
    preset(
        IDEAS,
        "Why α is below 1",
        "lattice=Z ratio=2 snr=3 sweep=-4:1:12",
        &["alpha=1"],
        "Move α. Less of it lets in less channel noise, but more self-noise.",
    ),
    preset(
        IDEAS,
        "Why dither?",
        "lattice=Z ratio=2 snr=5 sweep=-2:1:14 dither=off interference=constant strength=0",
        &["dither=on"],
        "Move the interference power. The error rate follows it until you turn the dither on.",
    ),
    preset(
        LATTICES,
        "From ℤ to E₈",
        "lattice=E8 snr=15 measure=bit",
        &["lattice=Z", "lattice=A2", "lattice=D4"],
        "Compare the curves at low error rates, where a denser lattice pays most.",
    ),
    preset(
        LATTICES,
        "E₈ in a cube",
        "lattice=E8 shaping=cube snr=16",
        &["shaping=voronoi"],
        "Switch to the Voronoi cell. The coding gain stays, and 0.65 dB of shaping gain joins it.",
    ),
    preset(
        LATTICES,
        "Trellis shaping, 4 states",
        "lattice=Z shaping=conv:5,7 snr=13",
        &[],
        "Switch between the cube and the trellis codes, and watch the histogram of x turn Gaussian.",
    ),
    preset(
        LATTICES,
        "E₈ with trellis shaping",
        "lattice=E8 shaping=conv:561,753 snr=11.5",
        &["lattice=Z"],
        "The lattice gives the coding gain and the trellis the shaping gain. Change either alone.",
    ),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_preset_reads_cleanly_and_is_unlike_the_others() {
        for (index, preset) in PRESETS.iter().enumerate() {
            let (state, messages) = LabState::from_link(&preset.settings().to_string());
            assert!(messages.is_empty(), "{}: {messages:?}", preset.name);
            assert_eq!(state.pins.len(), preset.pins.len());
            assert!(
                PRESETS[..index].iter().all(|other| other.state().experiment != state.experiment),
                "{}",
                preset.name
            );
        }
    }
}
