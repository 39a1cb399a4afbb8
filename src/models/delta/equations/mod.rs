//! What computes: the paper's equations and ours, each for one queue of every stage.

pub(super) mod chain;
pub(super) mod paper;
mod refined;

use super::parameters::{Delta, Resubmissions};
use crate::models::Method;
use chain::StageChain;

/// Solves a network by the method that it names.
pub(super) fn solve(network: &Delta) -> StageChain {
    match (network.method, network.resubmissions) {
        (Method::Paper, _) => paper::solve_paper(network),
        (Method::Refined, Resubmissions::Included) => refined::solve_refined(network),
        (Method::Refined, Resubmissions::Extra) => refined::solve_refined_with_backlog(network),
    }
}
