//! Our method: each stage is offered what its neighbours really pass to it.

use super::chain::{Stage, StageChain};
use crate::models::delta::parameters::{Delta, Retry};
use crate::queueing::finite_markov::MarkovQueue;
use crate::queueing::root::rising_root;
use crate::report::Status;

const TOLERANCE: f64 = 1e-14;

/// Thins a flow through `count` queues, a ← a·A(a), and gives what is left.
fn forward(network: &Delta, flow: f64, count: u32, mut visit: impl FnMut(MarkovQueue)) -> f64 {
    (0..count).fold(flow, |flow, _| {
        let queue = MarkovQueue::new(flow, network.buffer);
        visit(queue);
        queue.carried()
    })
}

/// Visits stages z down to 2 as they carry X, and gives s, the share of stage 1's services
/// that succeed, or 0 if X cannot be carried.
///
/// s = (1 − B)/(1 + B), since a prompt retry finds the queue still full about half the time.
fn backward(network: &Delta, flow: f64, mut visit: impl FnMut(MarkovQueue)) -> f64 {
    let mut useful = 1.0;
    for _ in 1..network.stages {
        if flow >= useful {
            return 0.0;
        }
        let queue = MarkovQueue::carrying(flow / useful, network.buffer);
        visit(queue);
        useful = queue.admitted / (1.0 + queue.full);
    }
    useful
}

/// The root of `excess` up to `high`, kept on the side where the later stages can carry it.
fn feasible_flow(network: &Delta, high: f64, excess: impl FnMut(f64) -> f64) -> f64 {
    let mut flow = rising_root(high * 1e-9, high, TOLERANCE, excess);
    let mut margin = f64::EPSILON;
    while backward(network, flow, drop) == 0.0 {
        flow *= 1.0 - margin;
        margin *= 2.0;
    }
    flow
}

/// Resubmissions are part of the load. Latency is ΣN_i / X, by Little's law.
pub(super) fn solve_refined(network: &Delta) -> StageChain {
    let mut stages: Vec<Stage> = Vec::new();
    let flow = match network.retry {
        Retry::Source => {
            forward(network, network.load, network.stages, |queue| stages.push(queue.into()))
        }
        Retry::PreviousStage => {
            let first = |useful: f64| MarkovQueue::new(network.load / useful, network.buffer);
            let flow = feasible_flow(network, network.load.min(1.0), |flow| {
                let useful = backward(network, flow, drop);
                flow - if useful > 0.0 { network.load * first(useful).admitted } else { 0.0 }
            });
            let useful = backward(network, flow, |queue| stages.push(queue.into()));
            stages.push(first(useful).into());
            stages.reverse();
            flow
        }
    };
    by_littles_law(stages, flow)
}

/// Resubmissions come on top, so all of the load must pass, and stage 1 has no limit.
pub(super) fn solve_refined_with_backlog(network: &Delta) -> StageChain {
    let later = network.stages - 1;
    let limit = match network.retry {
        Retry::Source => forward(network, 1.0, later, drop),
        Retry::PreviousStage => {
            feasible_flow(network, 1.0, |flow| flow - backward(network, flow, drop))
        }
    };
    let saturated = StageChain {
        status: Status::Saturated,
        flow: limit,
        saturation_load: Some(limit),
        ..StageChain::default()
    };
    if network.load >= limit {
        return saturated;
    }
    let mut stages: Vec<Stage> = Vec::new();
    let busy = match network.retry {
        Retry::Source => {
            let excess = |busy| forward(network, busy, later, drop) - network.load;
            let busy = rising_root(network.load, 1.0, TOLERANCE, excess);
            forward(network, busy, later, |queue| stages.push(queue.into()));
            busy
        }
        Retry::PreviousStage => {
            network.load / backward(network, network.load, |queue| stages.insert(0, queue.into()))
        }
    };
    if busy >= 1.0 {
        return saturated;
    }
    let (occupancy, stay) = (busy / (1.0 - busy), 1.0 / (1.0 - busy));
    stages.insert(0, Stage { intensity: busy, blocking: 0.0, occupancy, utilization: busy, stay });
    StageChain { saturation_load: Some(limit), ..by_littles_law(stages, network.load) }
}

fn by_littles_law(stages: Vec<Stage>, flow: f64) -> StageChain {
    let held: f64 = stages.iter().map(|stage| stage.occupancy).sum();
    StageChain { latency: Some(held / flow), stages, flow, ..StageChain::default() }
}
