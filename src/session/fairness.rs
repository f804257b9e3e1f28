//! The error rate by which curves are compared, unless the user chooses.

use dirtypaper::Experiment;

use crate::state::Measure;

/// A longer word has more ways to go wrong, so words of different lengths are not counted as
/// equals. `usual` is the measure for the first of the `compared` experiments alone.
pub fn fair_measure(usual: Measure, compared: &[&Experiment], has_files: bool) -> Measure {
    let bits = |experiment: &Experiment| experiment.samples_per_frame() as f64 * experiment.rate();
    let is_alike = |experiment: &&Experiment| {
        // Frames of several words are made to compare packets of equal size.
        let is_equal_packet = (bits(experiment) / bits(compared[0]) - 1.0).abs() < 0.01;
        experiment.samples_per_frame() == compared[0].samples_per_frame()
            || (!experiment.frame_is_word() && is_equal_packet)
    };
    if usual != Measure::Word || compared.iter().all(is_alike) {
        return usual;
    }
    // A file does not say how long its words are.
    let fair: &[Measure] =
        if has_files { &[Measure::Bit] } else { &[Measure::PerTwoDimensions, Measure::Bit] };
    let suits_all = |measure: &Measure| compared.iter().all(|other| measure.applies_to(other));
    fair.iter().copied().find(suits_all).unwrap_or(usual)
}
