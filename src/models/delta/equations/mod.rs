//! What computes: the paper's equations and ours, each for one queue of every stage.

pub(super) mod chain;
mod flow_balance;
pub(super) mod paper;
pub(super) mod refined;

use super::parameters::Delta;
use crate::models::Method;
use chain::StageChain;

/// Solves a network by the method that it names.
pub(super) fn solve(network: &Delta) -> StageChain {
    match network.method {
        Method::Paper => paper::solve_paper(network),
        Method::Refined => flow_balance::solve_refined(network),
    }
}
