//! The keys of the view that pick one of a few named values.

/// A key with its values and their labels, the default first.
#[derive(Debug, PartialEq)]
pub struct Options {
    pub key: &'static str,
    pub label: &'static str,
    pub values: &'static [(&'static str, &'static str)],
}

const fn options(
    key: &'static str,
    label: &'static str,
    values: &'static [(&'static str, &'static str)],
) -> Options {
    Options { key, label, values }
}

pub static NOISE: Options =
    options("noise", "What to show", &[("density", "Noise"), ("bit", "By bit"), ("llr", "LLR")]);
pub static DETAIL: Options = options(
    "detail",
    "What to show",
    &[("events", "Events"), ("effort", "Effort"), ("shaping", "Shaping")],
);
pub static STUDY: Options = options(
    "study",
    "Study",
    &[("block", "One block"), ("area", "Area limits"), ("design", "Designer")],
);
pub static PRIORS: Options = options(
    "priors",
    "Priors",
    &[("gaussian", "Gaussian"), ("erasure", "Erasure"), ("matched", "Matched")],
);
pub static SCALE: Options =
    options("scale", "Vertical scale", &[("linear", "Linear"), ("log", "Log")]);
pub static SIGNALLING: Options =
    options("signalling", "Constellation", &[("pam", "4-PAM"), ("bpsk", "BPSK")]);
pub static QUANTIZER: Options = options(
    "quantizer",
    "Quantizer",
    &[
        ("conv:7,5", "7,5 · memory 2"),
        ("conv:15,17", "15,17 · memory 3"),
        ("conv:23,35", "23,35 · memory 4"),
        ("conv:53,75", "53,75 · memory 5"),
        ("conv:133,171", "133,171 · memory 6"),
        ("conv:247,371", "247,371 · memory 7"),
        ("conv:561,753", "561,753 · memory 8"),
        ("conv:1167,1545", "1167,1545 · memory 9"),
        ("conv:2335,3661", "2335,3661 · memory 10"),
    ],
);

pub static LOOK: Options = options(
    "look",
    "What to look at",
    &[("cells", "Cells"), ("code", "Construction A"), ("gains", "Gains")],
);
pub static NEST: Options =
    options("nest", "Nested sublattice", &[("1", "None"), ("2", "2Λ"), ("3", "3Λ"), ("4", "4Λ")]);
pub static REDUCE: Options =
    options("reduce", "Basis of the search", &[("off", "As drawn"), ("on", "LLL-reduced")]);

pub static PICTURE: Options =
    options("picture", "Picture", &[("dusk", "Dusk"), ("paper", "Stains"), ("grey", "Flat grey")]);

pub(super) static ALL: &[&Options] = &[
    &NOISE,
    &DETAIL,
    &STUDY,
    &PRIORS,
    &SCALE,
    &SIGNALLING,
    &QUANTIZER,
    &LOOK,
    &NEST,
    &REDUCE,
    &PICTURE,
];
