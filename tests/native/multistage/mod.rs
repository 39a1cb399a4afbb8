//! The multistage network and its simulator.

mod extremes;
mod input;
mod laws;
mod reductions;
mod refined;
mod simulated;
mod tables;

use crate::cases::check_cases;
use fabriq::Scenario;

#[test]
fn reference_cases() {
    check_cases("multistage", "solve", Scenario::solve);
}
