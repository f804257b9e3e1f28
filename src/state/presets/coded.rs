//! Presets of convolutional and trellis codes.

use super::{Preset, preset};

const CODED: &str = "Convolutional codes (Yu et al. 2005)";
const TCM: &str = "Trellis precoding (Yu et al. 2005)";
const ISI: &str = "ISI channels (Philosof 2003)";
const NESTED: &str = "Nested trellis codes (Philosof 2003)";

pub(super) static PRESETS: &[Preset] = &[
    preset(
        CODED,
        "Rate 1/2, partial presubtraction",
        "scheme=scalar code=conv:133,171 snr=5 target=1e-5",
        &["alpha=1"],
        "Set α to 1 for plain THP, and see how much of the loss α had won back.",
    ),
    preset(
        CODED,
        "Rate 1/4, partial presubtraction",
        "scheme=scalar code=conv:147,163,135,135 snr=2.5 target=1e-5",
        &["alpha=1"],
        "At this lower rate the modulo costs more, and α matters more.",
    ),
    preset(
        CODED,
        "The matched metric",
        "scheme=scalar code=conv:133,171 alpha=0.45 snr=8 sweep=2:1:16",
        &["metric=euclidean"],
        "With so small an α the noise is nearly uniform. Move α up, and the two metrics meet.",
    ),
    preset(
        CODED,
        "A recursive code on AWGN",
        "scheme=scalar code=rsc:23,33 block=1024 precoder=none interference=none ebn0=4 measure=word",
        &[],
        "Add interference, then switch the modulo on.",
    ),
    preset(
        TCM,
        "Trellis precoding, 2 bit/dim",
        "scheme=tcm rate=2 alpha=1 snr=14.5 target=1e-5",
        &["shaping=none", "shaping=none precoder=none interference=none"],
        "The dotted curve is trellis shaping without interference. Precoding all but meets it.",
    ),
    preset(
        TCM,
        "Trellis precoding, 3 bit/dim",
        "scheme=tcm rate=3 alpha=1 snr=20.5 target=1e-5",
        &["shaping=none", "shaping=none precoder=none interference=none"],
        "Switch the shaping off, and lose a decibel.",
    ),
    preset(
        TCM,
        "Trellis precoding with α, 1 bit/dim",
        "scheme=tcm rate=1 snr=8.5 target=1e-5",
        &["alpha=1", "shaping=none alpha=1", "shaping=none precoder=none interference=none"],
        "At this middling SNR both shaping and α count.",
    ),
    preset(
        TCM,
        "Plain TCM on the 32-cross",
        "scheme=tcm rate=2 shaping=none precoder=none interference=none snr=15",
        &["shaping=trellis"],
        "Switch the shaping on, and watch the outer points grow rare.",
    ),
    preset(
        ISI,
        "ISI: TH-FFE against α",
        "scheme=scalar code=conv:147,163,135,135,147,163,135,135 channel=isi:1,0.75,0.25 interference=none snr=-1 sweep=-6:0.5:4",
        &["alpha=1 dither=off"],
        "α and dither beat traditional TH-FFE. At this low rate, ignoring the ISI beats both.",
    ),
    preset(
        ISI,
        "ISI: the same at rate 1/9",
        "scheme=scalar code=conv:133,171,165,133,171,165,133,171,165 channel=isi:1,0.75,0.25 interference=none snr=-1.5 sweep=-6:0.5:4",
        &["alpha=1 dither=off", "metric=euclidean"],
        "The Euclidean metric loses next to nothing, since the noise is nearly Gaussian.",
    ),
    preset(
        ISI,
        "ISI: zero forcing",
        "scheme=scalar code=conv:147,163,135,135,147,163,135,135 channel=isi:1,0.75,0.25 equalizer=zf interference=none snr=0 sweep=-5:0.5:5",
        &["alpha=1 dither=off", "metric=euclidean"],
        "Switch to the MMSE-DFE, which accepts a precursor in return for less noise.",
    ),
    preset(
        ISI,
        "ISI: not minimum phase",
        "scheme=scalar levels=4 channel=isi:0.5,1,-0.3 equalizer=zf interference=none snr=16",
        &["equalizer=mmse"],
        "The filter is all-pass here: it only moves the energy to the first tap.",
    ),
    preset(
        ISI,
        "ISI: a spectral null",
        "scheme=scalar code=conv:133,171 channel=isi:1,1 interference=none snr=4",
        &["equalizer=zf"],
        "No linear filter could undo this channel. The modulo does not need to.",
    ),
    preset(
        NESTED,
        "Shaped against unshaped, rate 1/8",
        "scheme=trellis code=conv:5,5,7,7 snr=-0.5",
        &["shaping=conv:225,367", "scheme=scalar code=conv:5,5,5,5,7,7,7,7 snr=-0.5"],
        "At low SNR shaping is worth more than its shaping gain.",
    ),
    preset(
        NESTED,
        "Shaped against unshaped, rate 1/12",
        "scheme=trellis code=conv:5,5,7,7,7,7 snr=-2",
        &["scheme=scalar code=conv:5,5,5,5,7,7,7,7,7,7,7,7 snr=-2"],
        "The pinned curve sends every code bit twice under a scalar modulo.",
    ),
    preset(
        NESTED,
        "A 128-state shaping code",
        "scheme=trellis code=conv:5,5,7,7 shaping=conv:225,367 snr=-1.2",
        &[],
        "Change the shaping code. It moves the coding gain too, since the two codes nest.",
    ),
    preset(
        NESTED,
        "No fine code, rate 1/2",
        "scheme=trellis code=none snr=8",
        &[],
        "Thesis: 7.8 dB from capacity at 10⁻³. Compare the gap measured here.",
    ),
    preset(
        NESTED,
        "Fine code 53,75, rate 1/4",
        "scheme=trellis code=conv:53,75 snr=1.4",
        &[],
        "Thesis: 4.6 dB from capacity at 10⁻³. Compare the gap measured here.",
    ),
    preset(
        NESTED,
        "Fine code 47,53,75, rate 1/6",
        "scheme=trellis code=conv:47,53,75 snr=-0.8",
        &[],
        "Thesis: 4.4 dB from capacity at 10⁻³. Compare the gap measured here.",
    ),
    preset(
        NESTED,
        "Fine code 25,27,33,37, rate 1/8",
        "scheme=trellis code=conv:25,27,33,37 snr=-1.4",
        &[],
        "Thesis: 4.3 dB from capacity at 10⁻³. Compare the gap measured here.",
    ),
    preset(
        NESTED,
        "Gaussian interference, no dither",
        "scheme=trellis snr=0 dither=off strength=-10",
        &["strength=0", "strength=10", "dither=on"],
        "Strong interference serves as its own dither. Weak interference does not.",
    ),
    preset(
        NESTED,
        "Uniform interference, no dither",
        "scheme=trellis snr=0 dither=off interference=uniform strength=-10",
        &["strength=0", "strength=10", "dither=on"],
        "Turn the dither on, and neither the kind nor the power matters.",
    ),
    preset(
        NESTED,
        "What α and dither each give",
        "scheme=trellis snr=0 strength=0",
        &["alpha=1", "dither=off", "alpha=1 dither=off"],
        "Only with both does the channel become the modulo channel with the least noise.",
    ),
    preset(
        NESTED,
        "The pragmatic decoder",
        "scheme=trellis decoder=pragmatic snr=6",
        &["decoder=joint"],
        "One wrong decision spoils many syndrome bits. Try a shorter shaping code.",
    ),
];
