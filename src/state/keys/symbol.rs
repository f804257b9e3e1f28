//! The keys of the lab's scene of one symbol. Its signals are in the lattice's own units.

use super::kinds::{Numbers, Options, Part};

/// Further than the strongest interference of a simulation.
const FURTHEST: f64 = 1e12;

pub static SCENE: Options = Options {
    key: "scene",
    label: "The scene of one symbol",
    values: &[("closed", "Closed"), ("line", "Line"), ("plane", "Plane")],
};

pub static COMPARE: Options = Options {
    key: "compare",
    label: "Compare with",
    values: &[("nothing", "Nothing"), ("subtracting", "Subtracting")],
};

pub static MESSAGE: Numbers = Numbers {
    key: "symbol",
    parts: &[Part { label: "Message", unit: "", default: 1.0, span: [0.0, 4095.0, 1.0] }],
};

pub static INTERFERENCE: Numbers =
    Numbers { key: "symbol_s", parts: &[coordinate("s₁", 4.9), coordinate("s₂", 3.7)] };

pub static DITHER: Numbers =
    Numbers { key: "symbol_d", parts: &[coordinate("d₁", -0.9), coordinate("d₂", -0.8)] };

pub static NOISE: Numbers =
    Numbers { key: "symbol_z", parts: &[coordinate("z₁", 0.2), coordinate("z₂", 0.1)] };

const fn coordinate(label: &'static str, default: f64) -> Part {
    Part { label, unit: "", default, span: [-FURTHEST, FURTHEST, 0.01] }
}
