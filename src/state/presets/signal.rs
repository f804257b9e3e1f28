//! Presets of signal codes.

use super::{Preset, preset};

const SIGNAL: &str = "Signal codes (Shalvi, Sommer and Feder 2011)";

pub(super) static PRESETS: &[Preset] = &[
    preset(
        SIGNAL,
        "Signal code, stack decoder",
        "scheme=signal snr=21.2 sweep=20.4:0.2:22",
        &[],
        "Drag the zero. Near the unit circle the notch deepens and the distance grows.",
    ),
    preset(
        SIGNAL,
        "Searching from both ends",
        "scheme=signal decoder=bidirectional snr=20.8 sweep=20.2:0.2:21.6 detail=effort",
        &["decoder=stack"],
        "Paper: a frame error rate of 10⁻³ at 20.8 dB. Watch the two searches meet on the Decoders page.",
    ),
    preset(
        SIGNAL,
        "The patterns of Table I",
        "scheme=signal filter=0.95,0.125,3 snr=21.5 sweep=20.5:0.5:24",
        &["filter=0.9,0.125,2", "filter=0.98,0.125,2", "filter=0.98,0.09,3"],
        "Choose row 5, whose distance takes a long search that you can cancel.",
    ),
    preset(
        SIGNAL,
        "Nested shaping",
        "scheme=signal shaping=nested:100 snr=20 sweep=19.2:0.4:22 detail=shaping",
        &["shaping=tomlinson"],
        "The square turns into a Gaussian cloud, and the curve moves left by the shaping gain.",
    ),
    preset(
        SIGNAL,
        "The tail really sent",
        "scheme=signal tail=sent block=200 snr=21 sweep=20:0.25:22.5 axis=ebn0",
        &["tail=known"],
        "On a block this short, the tail’s cost in rate shows against Eb/N0.",
    ),
    preset(
        SIGNAL,
        "An ARMA pattern",
        "scheme=signal filter=0.98,0.125,2 denominator=1,-0.46-0.19j snr=22 sweep=20.5:0.5:24",
        &["denominator=1"],
        "A pole opposite the zeros adds distance. Drag the zeros outside the circle, too.",
    ),
    preset(
        SIGNAL,
        "Pre-equalised ISI",
        "scheme=signal channel=isi:1,0.75,0.25 snr=21.2 sweep=20.4:0.2:22",
        &["channel=awgn"],
        "The channel becomes part of the pattern, and the decoder never hears of it.",
    ),
];
