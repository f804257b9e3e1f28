//! Presets of multilevel lattices.

use super::{Preset, preset};

const GAUSSIAN: &str = "Multilevel lattices (Al Bechlawi 2016)";
const FADING: &str = "Multilevel lattices under fading (Al Bechlawi 2016)";

pub(super) static PRESETS: &[Preset] = &[
    preset(
        GAUSSIAN,
        "Capacity rule against Barnes-Wall",
        "scheme=multilevel orders=4,7 vnr=3 sweep=2:0.25:8",
        &["orders=barnes-wall"],
        "Switch to the Barnes-Wall rule. Its distance is larger, but its rates ignore the capacities.",
    ),
    preset(
        GAUSSIAN,
        "n = 1, 2, 4 in 1024 dimensions",
        "scheme=multilevel partition=2 length=512 orders=2,3,5,7 vnr=2.75 sweep=1.5:0.25:4",
        &["partition=1 length=1024 orders=4,7", "partition=4 length=256 orders=3,4,5,6,7"],
        "These are the thesis’s codes. Switch to the capacity rule, whose choice does better here.",
    ),
    preset(
        GAUSSIAN,
        "n = 1, 2, 4 in 4096 dimensions",
        "scheme=multilevel partition=4 length=1024 vnr=2.25 sweep=1.5:0.25:4.5",
        &["partition=1 length=4096", "partition=2 length=2048"],
        "A finer chain has shorter codes, which the recursive decoder handles better.",
    ),
    preset(
        GAUSSIAN,
        "Three LLRs",
        "scheme=multilevel length=512 orders=3,6 llr=von-mises vnr=2.75 sweep=1.5:0.25:4.5",
        &["llr=exact", "llr=distance"],
        "One cosine does as well as the infinite sum. Look at each level’s LLR curve.",
    ),
    preset(
        GAUSSIAN,
        "Where the recursion ends",
        "scheme=multilevel length=512 orders=3,6 vnr=2.75 sweep=1.5:0.25:4.5",
        &["terminal=repetition"],
        "Decoding the first-order codes exactly is worth about half a decibel.",
    ),
    preset(
        FADING,
        "Diversity 2",
        "scheme=multilevel partition=2 length=256 channel=block-rayleigh vnr=14",
        &["rotation=off"],
        "Move h₂ to 0. The plain points merge, and the rotated ones stay apart.",
    ),
    preset(
        FADING,
        "Diversity 4",
        "scheme=multilevel partition=4 length=256 channel=block-rayleigh vnr=10 sweep=0:2:24",
        &["rotation=off", "partition=2 length=512"],
        "With four fades to a word, the curve follows a steeper outage line.",
    ),
    preset(
        FADING,
        "Fading, with the capacity rule",
        "scheme=multilevel partition=2 length=256 channel=block-rayleigh vnr=10 sweep=0:2:24",
        &["length=512", "length=1024"],
        "When the rates follow the capacities, the length hardly matters.",
    ),
    preset(
        FADING,
        "Fading, without the capacity rule",
        "scheme=multilevel partition=2 length=256 channel=block-rayleigh vnr=10 sweep=0:2:24",
        &["length=512 orders=barnes-wall", "length=1024 orders=barnes-wall"],
        "The pinned codes follow the Barnes-Wall rule, and get worse as they get longer.",
    ),
];
