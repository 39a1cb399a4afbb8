//! What computes: the paper's equations and ours, each for one queue of every stage.

pub(super) mod chain;
mod flow_balance;
pub(super) mod paper;
pub(super) mod refined;

use super::parameters::{Delta, Resubmissions};
use crate::models::Method;
use crate::report::Status;
use chain::StageChain;

/// Solves a network by the method that it names.
pub(super) fn solve(network: &Delta) -> StageChain {
    match network.method {
        Method::Paper if exceeded_limit(network).is_some() => {
            StageChain { status: Status::OutsideValidity, ..paper::solve_paper(network) }
        }
        Method::Paper => paper::solve_paper(network),
        Method::Refined => flow_balance::solve_refined(network),
    }
}

/// The same if its status is ok, and without the saturation load, which takes most of the time.
pub(super) fn solve_if_ok(network: &Delta) -> Option<StageChain> {
    let chain = match (network.resubmissions, network.method) {
        (Resubmissions::Included, _) => solve(network),
        (_, Method::Refined) => flow_balance::solve_if_stable(network)?,
        (_, Method::Paper) => {
            flow_balance::is_stable(network).then(|| paper::solve_paper(network))?
        }
    };
    (chain.status == Status::Ok).then_some(chain)
}

/// The refined method's saturation load, if resubmissions come on top and the load is past it. The
/// paper's method knows no such limit.
pub(super) fn exceeded_limit(network: &Delta) -> Option<f64> {
    let is_extra = network.resubmissions == Resubmissions::Extra;
    let chain = is_extra.then(|| flow_balance::solve_refined(network))?;
    chain.saturation_load.filter(|_| chain.status == Status::Saturated)
}
