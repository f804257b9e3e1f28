//! Presets of nested lattice codes.

use super::{Preset, preset};

const IDEAS: &str = "First ideas";
const LATTICES: &str = "Lattices and shaping";

const CONSTELLATIONS: &str = "Lattice constellations (Al Bechlawi 2016)";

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
    preset(
        LATTICES,
        "The Leech lattice",
        "lattice=Leech snr=14 measure=2d",
        &["lattice=E8", "lattice=BW16"],
        "One decibel of shaping gain and a steep curve, from 24 dimensions. Type any other lattice.",
    ),
    preset(
        CONSTELLATIONS,
        "Unbounded lattices",
        "lattice=E8 shaping=unbounded vnr=3 measure=2d",
        &["lattice=Z", "lattice=D4", "lattice=BW16", "lattice=Leech"],
        "With no shaping region only the density counts. Higher dimensions near Poltyrev’s limit.",
    ),
    preset(
        CONSTELLATIONS,
        "Three shapings of E₈",
        "lattice=E8 snr=16 measure=2d precoder=none interference=none",
        &["shaping=box", "shaping=cube", "shaping=parallelepiped", "lattice=Z"],
        "The parallelepiped wastes so much power that plain QAM wins.",
    ),
    preset(
        CONSTELLATIONS,
        "The re-shaping decoder",
        "lattice=E8 ratio=2 decoder=reshape:10 snr=8.9 sweep=5:0.5:12 measure=2d precoder=none interference=none",
        &["decoder=lattice", "decoder=reshape:3", "lattice=Z decoder=lattice"],
        "Thesis: 1 dB over the MMSE lattice decoder. With ties broken alike it is 0.35 dB.",
    ),
    preset(
        CONSTELLATIONS,
        "E₈ on a fading channel",
        "lattice=E8 channel=rayleigh snr=26 measure=2d",
        &["decoder=reshape:10", "shaping=parallelepiped", "lattice=Z"],
        "One deep fade can hide the vector (2, 0, …, 0), so the curve falls only one decade in 10 dB.",
    ),
    preset(
        CONSTELLATIONS,
        "Short packets, 1 bit/dim",
        "lattice=BW16 ratio=2 words=3 decoder=reshape:10 snr=9 measure=word precoder=none interference=none",
        &[
            "lattice=E8 words=6",
            "scheme=scalar code=lte levels=4 rate=1/2 block=48 algorithm=log-map snr=9 precoder=none interference=none",
        ],
        "Frames of about 48 bits, against the LTE turbo code on 16-QAM. Its 12 tail bits lower its rate.",
    ),
    preset(
        CONSTELLATIONS,
        "Short packets, 1.6 bit/dim",
        "lattice=BW16 ratio=3 words=2 decoder=reshape:10 snr=13 measure=word precoder=none interference=none",
        &[
            "lattice=E8 words=4",
            "scheme=scalar code=lte levels=8 rate=1/2 block=48 algorithm=log-map snr=13 precoder=none interference=none",
        ],
        "Frames of about 48 bits, against the LTE turbo code on 64-QAM. Its 12 tail bits lower its rate.",
    ),
    preset(
        CONSTELLATIONS,
        "Short packets, 2 bit/dim",
        "lattice=BW16 ratio=4 words=2 decoder=reshape:10 snr=15.5 measure=word precoder=none interference=none",
        &[
            "lattice=E8 words=4",
            "scheme=scalar code=lte levels=8 rate=2/3 block=64 algorithm=log-map snr=15.5 precoder=none interference=none",
        ],
        "Frames of about 64 bits, against the LTE turbo code on 64-QAM. Its 12 tail bits lower its rate.",
    ),
    preset(
        CONSTELLATIONS,
        "Short packets, 2.3 bit/dim",
        "lattice=BW16 ratio=5 words=1 decoder=reshape:10 snr=17.5 measure=word precoder=none interference=none",
        &[
            "lattice=E8 words=2",
            "scheme=scalar code=lte levels=8 rate=4/5 block=40 algorithm=log-map snr=17.5 precoder=none interference=none",
        ],
        "Frames of about 40 bits, against the LTE turbo code on 64-QAM. Its 12 tail bits lower its rate.",
    ),
];
