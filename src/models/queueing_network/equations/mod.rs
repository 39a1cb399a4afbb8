//! What computes. Each method finds how much the stations stretch the demands on them, and all
//! else follows by Little's law.

mod approximate;
pub(super) mod bounds;
mod exact;
mod schweitzer;

use super::network::Network;
use super::parameters::{Kind, Method};
use crate::queueing::convolution::classes::Stretch;

/// What a method finds.
pub(super) struct State {
    /// For each station. The closed classes in it are those that have jobs.
    pub(super) stretches: Vec<Stretch>,
    /// P(0), P(1)… for each station, if there is only one class with jobs and it is closed.
    pub(super) distributions: Vec<Vec<f64>>,
    /// Whether every iteration converged.
    pub(super) has_converged: bool,
}

/// The method that is used, which is not always the one that was asked for.
pub(super) fn method(network: &Network) -> Method {
    match network.method {
        _ if network.population() == 0 => Method::Exact,
        Method::Exact if exact::takes_long(network) => Method::Linearizer,
        asked => asked,
    }
}

/// The station that the open classes fill most, and their load over the most that it can do.
pub(super) fn fullest(network: &Network) -> Option<(usize, f64)> {
    let shares = network
        .queues()
        .map(|(at, station)| (at, network.open_load(station) / station.rate(station.levels())));
    shares.filter(|(_, share)| *share > 0.0).reduce(|a, b| if b.1 > a.1 { b } else { a })
}

/// The first station that the method in use does not cover.
pub(super) fn uncovered(network: &Network) -> Option<usize> {
    let first = network.stations.iter().position(|station| station.kind == Kind::LoadDependent);
    first.filter(|_| method(network) != Method::Exact)
}

/// No station may be full or uncovered.
pub(super) fn solve(network: &Network) -> State {
    let mut state = State {
        stretches: vec![unstretched(network); network.stations.len()],
        distributions: Vec::new(),
        has_converged: true,
    };
    let at_queues = match method(network) {
        Method::Exact if exact::has_one_class(network) => {
            (state.stretches, state.distributions) = exact::one_class(network);
            return state;
        }
        Method::Exact => exact::stretches(network),
        method => {
            let (stretches, has_converged) = approximate::stretches(network, method);
            state.has_converged = has_converged;
            stretches
        }
    };
    for ((at, _), stretch) in network.queues().zip(at_queues) {
        state.stretches[at] = stretch;
    }
    state
}

/// At a delay, a job stays for just its demand.
fn unstretched(network: &Network) -> Stretch {
    Stretch { closed: vec![1.0; network.populated().len()], open: 1.0, occupied: None }
}
