//! Which keys a simulation follows, and what it says of the others.

use super::simulate;
use crate::support::{assert_close, metric};

/// The latency is that of a simulator that was written apart from this one.
#[test]
fn a_blind_choice_of_up_link_is_simulated() {
    let blind = simulate("model=fat-tree&load=0.02&multi-server=false", 0.005);
    assert_close(metric(&blind, "latency"), 35.26, 0.015, "blind choice");
    assert!(blind.warnings.is_empty(), "{:?}", blind.warnings);
}

#[test]
fn a_key_of_the_equations_gets_a_note() {
    let report = simulate("model=fat-tree&processors=16&load=0.1&blocking-correction=false", 0.1);
    assert_eq!(
        report.warnings,
        ["blocking_correction concerns the equations only, so the simulation ignores it."]
    );
}
