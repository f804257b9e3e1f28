//! The scorecard and its record.

use std::collections::BTreeSet;

use dirtypaper::papers::{Record, Verdict, claims};

use crate::measure::experiment;

#[test]
fn every_claim_has_a_name_of_its_own_a_link_and_a_value() {
    let record = Record::shipped();
    assert!(
        claims().count() >= 60
            && claims().map(|claim| claim.id).collect::<BTreeSet<_>>().len() == claims().count()
    );
    assert_eq!(record.findings.len(), claims().filter(|claim| !claim.is_quick()).count());
    for claim in claims() {
        experiment(&claim.link());
        let finding = if claim.is_quick() {
            claim.measure().flatten().last().unwrap()
        } else {
            record.findings[claim.id].clone()
        };
        let [low, high] = finding.interval.unwrap_or([finding.value; 2]);
        assert!(low <= finding.value && finding.value <= high, "{}", claim.id);
        assert_eq!(
            claim.verdict(&finding) == Verdict::NoNumber,
            claim.published.is_empty(),
            "{}",
            claim.id
        );
    }
}

#[test]
fn a_sample_of_the_record_replays_exactly() {
    let record = Record::shipped();
    for id in [
        "philosof-capacity-2",
        "philosof-isi-8",
        "yu-four-states",
        "erez-area-pam",
        "erez-limit-third",
        "erez-iterations-2",
        "shalvi-stack-effort",
        "bechlawi-reshape",
        "bechlawi-outage-2",
    ] {
        assert_eq!(
            claims().find(|claim| claim.id == id).unwrap().measure().flatten().last().as_ref(),
            record.findings.get(id),
            "{id}"
        );
    }
}
