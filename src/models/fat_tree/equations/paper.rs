//! The equations of Greenberg and Guan (1997), in the paper's order.
//!
//! A worm has M flits (the paper's s/f). A channel gets worms at rate λ, each of which waits W for
//! it and then holds it for x. The paper's fat-tree has c = 4 children and p = 2 parents.

use super::channel::{HoldingTime, NextChannel};
use crate::queueing::multi_server::Wait;

/// ρ = λx (eq 4). The network is saturated once any channel reaches 1 (eq 26).
pub(super) fn utilization(rate: f64, holding: HoldingTime) -> f64 {
    rate * holding.mean
}

/// V = (x − M)² (eq 5), from the time x − M for which the worm is blocked.
fn variance(blocked: f64) -> f64 {
    blocked * blocked
}

/// W, the wait for one of m links: M/G/1 for one link (eq 6), and Hokstad's M/G/2 for two (eq 8).
///
/// The queue is offered the worms of all its links, mρ, as the authors' correction to eq 21 and 23
/// says.
pub(super) fn wait(servers: u32, utilization: f64, holding: HoldingTime) -> f64 {
    Wait::new(servers, f64::from(servers) * utilization, holding.mean, holding.variance).mean()
}

/// P = 1 − (λ_i/λ_j)·q/g (eq 10), the share of the worms at channel j that did not come by link i.
///
/// A worm on i needs j's class with probability q, at one of g queues. Rates are per link, so the
/// paper's factor m cancels.
pub(super) fn rival_share(rate: f64, next_rate: f64, probability: f64, queues: f64) -> f64 {
    // With more parents than children, one link can bring more than the next carries.
    (1.0 - rate / next_rate * probability / queues).max(0.0)
}

/// x_i = Σ q·(x_j + P·W_j) (eq 11), or M at the last channel (eq 16).
///
/// Eq 18, 20 and 22 are this for the down links, the top links and the other up links of a tree.
pub(super) fn holding_time<'a>(
    flits: f64,
    exits: impl Iterator<Item = NextChannel<'a>>,
) -> HoldingTime {
    // Summing what exceeds M gives exactly M when nothing waits.
    let mut blocked = 0.0;
    for NextChannel { probability, servers, utilization, holding, rival_share, .. } in exits {
        let onward = holding.mean + rival_share * wait(servers, utilization, holding);
        blocked += probability * (onward - flits);
    }
    HoldingTime { mean: flits + blocked, variance: variance(blocked) }
}

/// U_l = (N − c^l)/(N − 1) (eq 12), the probability that a worm climbs past level l of a tree.
///
/// Eq 22 also takes it as the probability that a worm which has reached level l climbs on.
pub(super) fn climb_probability(processors: f64, children: f64, level: u32) -> f64 {
    (processors - children.powi(level as i32)) / (processors - 1.0)
}

/// λ/λ₀ = U_l·(c/p)^l (eq 14 and 15), for a link up from level l or down to it.
pub(super) fn link_rate(climb_probability: f64, children: f64, parents: f64, level: u32) -> f64 {
    climb_probability * (children / parents).powi(level as i32)
}

/// L = W + x + D − 1 (eq 25), with W and x of the injection channel and D channels on a route.
pub(crate) fn latency(source_wait: f64, source_holding: f64, mean_distance: f64) -> f64 {
    source_wait + source_holding + (mean_distance - 1.0)
}
