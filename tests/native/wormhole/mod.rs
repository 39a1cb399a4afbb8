//! Wormhole networks with finite buffers.

mod bad_input;
mod laws;
mod networks;
mod own_networks;
mod random_graphs;

use crate::cases::check_cases;
use crate::support::solve;
use fabriq::{Report, Scenario};

const METHODS: [&str; 3] = ["paper", "modified", "refined"];

#[track_caller]
fn wormhole(keys: &str) -> Report {
    solve(&format!("model=wormhole&{keys}"))
}

#[test]
fn reference_cases() {
    check_cases("wormhole", "solve", Scenario::solve);
}
