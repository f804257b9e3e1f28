//! Presets of nested lattice codes.

use super::{Preset, preset};

const IDEAS: &str = "First ideas";
const LATTICES: &str = "Lattices and shaping";

pub(super) static PRESETS: &[Preset] = &[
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
