//! Presets of turbo and repeat-accumulate codes.

use super::{Preset, preset};

const TURBO: &str = "Turbo codes (Erez and ten Brink 2005)";
const RA: &str = "Repeat-accumulate codes (Erez and ten Brink 2005)";

macro_rules! memory_6 {
    (quarter, $rest:literal) => {
        concat!("scheme=ra shaping=conv:133,171 doping=on variables=2:0.3382,3:0.5,10:0.1199,120:0.04187 alpha=0.35 ", $rest)
    };
    (half, $rest:literal) => {
        concat!("scheme=ra shaping=conv:133,171 doping=on variables=2:0.530422,3:0.32,28:0.141291,220:0.008286 checks=1:0.2,3:0.8 alpha=0.55 ", $rest)
    };
}

pub(super) static PRESETS: &[Preset] = &[
    preset(
        TURBO,
        "Turbo 37,21, rate 1/2",
        "scheme=scalar code=turbo:37,21 rate=1/2 block=100000 alpha=0.65 ebn0=3 sweep=2.7:0.1:3.3 noise=bit",
        &[],
        "The cliff is 0.35 dB from the scalar modulo’s limit, and yet 3 dB from Shannon’s.",
    ),
    preset(
        TURBO,
        "Turbo 25,37, rate 1/3",
        "scheme=scalar code=turbo:25,37 rate=1/3 block=100000 alpha=0.55 ebn0=2.8 sweep=2.4:0.1:3 noise=llr",
        &[],
        "Move α, and watch the LLR curve that the modulo bends back.",
    ),
    preset(
        TURBO,
        "Turbo 37,21, short block",
        "scheme=scalar code=turbo:37,21 rate=1/2 block=2000 alpha=0.65 ebn0=3.6 noise=bit",
        &["alpha=1"],
        "Open the Decoders page to watch one block decode.",
    ),
    preset(
        TURBO,
        "LTE turbo code on AWGN",
        "scheme=scalar code=lte precoder=none interference=none ebn0=0.6 sweep=0:0.1:1 measure=word",
        &["algorithm=log-map"],
        "The pinned log-MAP decoder gains about 0.1 dB on max-log.",
    ),
    preset(
        RA,
        "Memory 2, short block",
        "scheme=ra alpha=0.4 block=6000 ebn0=1.4",
        &[],
        "Lower Eb/N0 until decoding sticks, and see why on the Decoders page.",
    ),
    preset(
        RA,
        "Memory 2, K = 60000",
        "scheme=ra alpha=0.4 ebn0=1.1 sweep=0.8:0.1:1.4",
        &[],
        "Paper: converges at 1.1 dB, 1.9 dB from capacity.",
    ),
    preset(
        RA,
        "Memory 6, 1/4 bit/dim, short block",
        memory_6!(quarter, "block=6000 ebn0=1"),
        &[],
        "Switch the doping off, and decoding cannot start.",
    ),
    preset(
        RA,
        "Memory 6, 1/4 bit/dim, K = 60000",
        memory_6!(quarter, "ebn0=0.6 sweep=0.3:0.1:0.8"),
        &[],
        "Paper: converges at 0.5 dB, 1.3 dB from capacity. Here only some blocks do there.",
    ),
    preset(
        RA,
        "Memory 6, 1/2 bit/dim, short block",
        memory_6!(half, "block=6000 ebn0=1.6"),
        &[],
        "Nodes of degree 2 bring the cliff closer, and leave a floor.",
    ),
    preset(
        RA,
        "Memory 6, 1/2 bit/dim, K = 60000",
        memory_6!(half, "ebn0=1.1 sweep=0.8:0.1:1.3"),
        &[],
        "Paper: converges at 1.0 dB, 1.0 dB from capacity.",
    ),
    preset(
        RA,
        "Our design: memory 8, K = 750000",
        "scheme=ra shaping=conv:561,753 doping=on interleaver=spread variables=2:0.45,3:0.136336,6:0.226835,7:0.093647,32:0.016236,38:0.04773,330:0.029216 checks=1:0.35,2:0.4,4:0.15,8:0.1 iterations=600 block=750000 alpha=0.343 ebn0=0.18 sweep=0.18",
        &[],
        "It converges 1.0 dB from capacity. One block takes a quarter of an hour or more.",
    ),
];
