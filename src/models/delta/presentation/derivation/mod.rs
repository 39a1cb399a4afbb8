//! How the latency came about.

mod paper;
mod queue;
mod refined;

use crate::models::Method;
use crate::models::delta::equations::chain::StageChain;
use crate::models::delta::parameters::Delta;
use crate::report::derivation::Step;

pub(crate) fn steps(network: &Delta, chain: &StageChain) -> Vec<Step> {
    match (chain.latency, network.method) {
        (None, _) => vec![refined::saturation(chain.flow)],
        (Some(latency), Method::Paper) => paper::steps(network, chain, latency),
        (Some(latency), Method::Refined) => refined::steps(network, chain, latency),
    }
}
