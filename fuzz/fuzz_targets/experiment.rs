//! Any text gives an experiment that survives its link.
#![no_main]

use dirtypaper::{Experiment, Settings};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (experiment, _) = Experiment::salvage(&Settings::parse(text));
    assert_eq!(experiment.to_string().parse().as_ref(), Ok(&experiment));
    assert!(
        experiment.rate().is_finite()
            && !experiment.sweep_db().is_empty()
            && !experiment.title().is_empty()
    );
    for field in experiment.fields() {
        experiment.facts(field.key.name);
    }
});
