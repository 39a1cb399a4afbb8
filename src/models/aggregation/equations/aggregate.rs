//! A bank as one server, by the equations that its kind and the method call for.

use super::paper::{self, NoAgents, OwnServers};
use super::placement::Placement;
use super::refined::{self, SharedServer};
use crate::models::Method;
use crate::models::aggregation::network::Bank;
use crate::models::aggregation::parameters::Kind;

fn placement(bank: &Bank, method: Method) -> Box<dyn Placement> {
    match (bank.agents.map(f64::from), method) {
        (None, _) => Box::new(NoAgents),
        (Some(agents), Method::Paper) => Box::new(OwnServers { agents }),
        (Some(agents), Method::Refined) => Box::new(SharedServer { agents }),
    }
}

/// r(n) for n = 1 to `jobs`: the services that the bank runs at once while it holds n jobs.
pub(super) fn rates(bank: &Bank, method: Method, jobs: usize) -> Vec<f64> {
    let counts = (1..=jobs).map(|count| count as f64);
    match (bank.kind, bank.outputs) {
        (Kind::Delay, _) => counts.collect(),
        (Kind::Single | Kind::MultiServer | Kind::LoadDependent, _) => {
            counts.map(|n| n.min(f64::from(bank.size))).collect()
        }
        (_, None) => placement(bank, method).mean_busy(bank.size, jobs),
        (_, Some(outputs)) => {
            let inputs = placement(bank, method);
            match (method, bank.jobs_per_output) {
                (Method::Refined, Some(pinned)) => {
                    refined::pinned_crossbar_rates(&*inputs, bank.size, outputs, pinned, jobs)
                }
                _ => paper::crossbar_rates(&*inputs, bank.size, outputs, jobs),
            }
        }
    }
}

/// The probability that one component holds k jobs, given P(n) for the whole bank.
pub(super) fn component_distribution(bank: &Bank, method: Method, marginal: &[f64]) -> Vec<f64> {
    if bank.has_separate_queues() {
        paper::component_distribution(&*placement(bank, method), bank.size, marginal)
    } else {
        marginal.to_vec()
    }
}
