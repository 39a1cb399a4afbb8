//! Solving the refined method: each stage is offered what its neighbours really pass to it.

use super::chain::{Stage, StageChain};
use super::refined::{DeltaSwitch, EffectiveService, Refusals, backlog_when_busy};
use crate::models::delta::parameters::{Delta, Resubmissions, Retry};
use crate::queueing::finite_markov::MarkovQueue;
use crate::queueing::root::{difference, rising_root};
use crate::report::Status;

const TOLERANCE: f64 = 1e-13;
/// A queue that cannot carry a flow at this intensity is taken to be unable to carry it at all.
const HIGHEST_INTENSITY: f64 = 1e9;

pub(super) fn solve_refined(network: &Delta) -> StageChain {
    let balance = FlowBalance::new(network);
    match (network.resubmissions, network.retry) {
        (Resubmissions::Extra, _) => balance.with_backlog(),
        (_, Retry::PreviousStage) if network.stages > 1 => balance.retrying_in_place(),
        _ => balance.thinning(),
    }
}

/// The chain if resubmissions come on top, unless it is saturated. This spares the search for the
/// saturation load.
pub(super) fn solve_if_stable(network: &Delta) -> Option<StageChain> {
    let balance = FlowBalance::new(network);
    balance.can_carry_load().then(|| balance.stable_backlog()).flatten()
}

/// Whether it is stable, which is quicker still.
pub(super) fn is_stable(network: &Delta) -> bool {
    FlowBalance::new(network).can_carry_load()
}

struct FlowBalance<'a> {
    network: &'a Delta,
    switch: DeltaSwitch,
}

/// A later stage, before it is known how often it refuses the stage before.
#[derive(Clone, Copy)]
struct Receiver {
    queue: MarkovQueue,
    /// The packets that it admits.
    flow: f64,
    /// θ
    recovery: f64,
}

/// The stages that are solved so far, from the last one back.
#[derive(Default)]
struct SolvedStages {
    stages: Vec<Stage>,
    last_refusals: Option<Refusals>,
}

impl<'a> FlowBalance<'a> {
    fn new(network: &'a Delta) -> Self {
        Self { network, switch: DeltaSwitch::new(network.radix, network.buffer) }
    }

    fn queue(&self, intensity: f64) -> MarkovQueue {
        MarkovQueue::new(intensity, self.network.buffer)
    }

    /// A refused packet returns as part of the load, long after. Each stage passes on a(1 − B) of
    /// the flow a that it is offered, with B = (1 − σ)P.
    fn thinning(&self) -> StageChain {
        let mut sender = self.queue(self.network.load);
        let (mut stages, mut flow) = (vec![Stage::from(sender)], sender.carried());
        let mut last_refusals = None;
        for _ in 1..self.network.stages {
            let queue = self.queue(flow);
            let smoothing = self.switch.smoothing(&sender, &queue);
            let blocking = (1.0 - smoothing) * queue.full;
            flow *= 1.0 - blocking;
            let occupancy = flow * queue.stay();
            stages.push(Stage { blocking, occupancy, utilization: flow, ..queue.into() });
            (sender, last_refusals) = (queue, Some(Refusals::new(&queue, smoothing, 1.0)));
        }
        by_littles_law(stages, flow, last_refusals)
    }

    /// Refused packets are served again, which slows each stage. The flow X is that which stage 1
    /// admits when the later stages carry X.
    fn retrying_in_place(&self) -> StageChain {
        let load = self.network.load;
        let first_stage = |second: &Receiver| {
            let needed = |refusals: Refusals| load * (1.0 + refusals.per_packet());
            let excess = |intensity| {
                let refusals = self.refusals_of(&self.queue(intensity), second, 2, 0.0);
                difference(intensity, needed(refusals))
            };
            let highest = needed(self.refusals(second, 0.0, 1.0));
            self.queue(rising_root(load, highest, TOLERANCE, excess))
        };
        let (flow, second, mut solved) = self.highest_flow(load.min(1.0), |flow, second| {
            difference(flow, load * first_stage(second).admitted)
        });
        let first = first_stage(&second);
        self.record(&second, self.refusals_of(&first, &second, 2, 0.0), &mut solved);
        solved.finish(first.into(), flow)
    }

    /// Resubmissions come on top, so all of the load must pass, and stage 1 has no limit.
    fn with_backlog(&self) -> StageChain {
        let load = self.network.load;
        let overload = |_, second: &Receiver| (self.backlog_busy(second, 0.0) - 1.0).min(1.0);
        let limit = if self.network.stages == 1 { 1.0 } else { self.highest_flow(1.0, overload).0 };
        let chain = (load < limit).then(|| self.stable_backlog()).flatten();
        let saturated = StageChain { status: Status::Saturated, flow: limit, ..Default::default() };
        StageChain { saturation_load: Some(limit), ..chain.unwrap_or(saturated) }
    }

    fn can_carry_load(&self) -> bool {
        let has_time = |(second, _): (Receiver, _)| self.backlog_busy(&second, 0.0) < 1.0;
        let Delta { load, stages, .. } = *self.network;
        load < 1.0 && (stages == 1 || self.later_stages(load, 0.0).is_some_and(has_time))
    }

    /// v, the utilisation that stage 1 needs if it has no limit, given the share `idle` = 1 − v.
    ///
    /// Its queue has 1/(1 − v) packets when busy, so a packet is retried at the rate ν = 1 − v.
    /// At saturation that is 0, and the attempts are independent.
    fn backlog_busy(&self, second: &Receiver, idle: f64) -> f64 {
        second.flow * (1.0 + self.refusals(second, 0.0, idle).per_packet())
    }

    /// Finds the v that agrees with its own rate of retries. Rounding can leave none at a load
    /// just below saturation.
    fn stable_backlog(&self) -> Option<StageChain> {
        let load = self.network.load;
        if self.network.stages == 1 {
            return Some(SolvedStages::default().finish(backlog(load, 1.0 / (1.0 - load)), load));
        }
        // The later stages depend on stage 1 only if their refused packets go back through it.
        let fixed = match self.network.retry {
            Retry::PreviousStage => Some(self.later_stages(load, 0.0)?.0),
            Retry::Source => None,
        };
        let excess = |idle: f64| match fixed.or_else(|| Some(self.later_stages(load, idle)?.0)) {
            Some(second) => (self.backlog_busy(&second, idle) - (1.0 - idle)).min(1.0),
            None => 1.0,
        };
        let idle = rising_root(0.0, 1.0 - load, TOLERANCE, excess);
        let (second, mut solved) = self.later_stages(load, idle)?;
        self.record(&second, self.refusals(&second, 0.0, idle), &mut solved);
        let busy = self.backlog_busy(&second, idle);
        let prompt_retries = busy - self.backlog_busy(&second, 0.0);
        let stay = backlog_when_busy(idle, prompt_retries, second.recovery);
        (busy < 1.0 && stay.is_finite()).then(|| solved.finish(backlog(busy, stay), load))
    }

    /// The root of `excess` up to `high`, which is given a flow and stage 2 as it carries that
    /// flow. A flow that the later stages cannot carry is too high.
    fn highest_flow(
        &self,
        high: f64,
        excess: impl Fn(f64, &Receiver) -> f64,
    ) -> (f64, Receiver, SolvedStages) {
        let excess =
            |flow| self.later_stages(flow, 0.0).map_or(1.0, |(second, _)| excess(flow, &second));
        let mut flow = rising_root(high * 1e-9, high, TOLERANCE, excess);
        // With long queues the root is at the very edge of what can be carried, on either side.
        let mut margin = f64::EPSILON;
        loop {
            if let Some((second, solved)) = self.later_stages(flow, 0.0) {
                return (flow, second, solved);
            }
            flow *= 1.0 - margin;
            margin = (2.0 * margin).min(0.5);
        }
    }

    /// Works back from the last stage to stage 2 as the network delivers `flow`, or gives `None`
    /// if it cannot. Stage 1 is idle for the share `idle` of the time, if that matters.
    fn later_stages(&self, flow: f64, idle: f64) -> Option<(Receiver, SolvedStages)> {
        let receiver = |queue, flow, service| Receiver {
            queue,
            flow,
            recovery: self.switch.recovery_rate(&queue, service),
        };
        let last = (flow < 1.0).then(|| MarkovQueue::carrying(flow, self.network.buffer))?;
        let mut next = receiver(last, flow, EffectiveService::PLAIN);
        let mut solved = SolvedStages::default();
        for stage in (3..=self.network.stages).rev() {
            let sender = self.sender(&next, stage, idle)?;
            let refusals = self.refusals_of(&sender, &next, stage, idle);
            self.record(&next, refusals, &mut solved);
            next = match self.network.retry {
                Retry::PreviousStage => receiver(sender, flow, refusals.service_before()),
                Retry::Source => receiver(sender, sender.carried(), EffectiveService::PLAIN),
            };
        }
        Some((next, solved))
    }

    /// The queue before `stage`, which makes 1 + F attempts for each packet that is admitted.
    fn sender(&self, next: &Receiver, stage: u32, idle: f64) -> Option<MarkovQueue> {
        // Searching in r/(1 + r) keeps the bracket short.
        let queue = |share: f64| self.queue(share / (1.0 - share));
        let excess = |share| {
            let sender = queue(share);
            let attempts = 1.0 + self.refusals_of(&sender, next, stage, idle).per_packet();
            difference(sender.carried(), next.flow * attempts)
        };
        let [low, high] = [next.flow, HIGHEST_INTENSITY].map(|r| r / (1.0 + r));
        // No sender is busier than one that retries at once, and r/(1 + r) is at most u.
        let busiest = next.flow * (1.0 + self.refusals(next, 0.0, 1.0).per_packet());
        (busiest < high || excess(high) > 0.0)
            .then(|| queue(rising_root(low, high.min(busiest), TOLERANCE, excess)))
    }

    /// The refusals at `stage`, whose packets come from a finite queue.
    ///
    /// A packet that goes back one stage is retried after a residence time T there, so ν = 1/T. One
    /// that goes back to its source must cross all the stages before, which are taken to be like
    /// the sender, and may be refused on the way.
    fn refusals_of(
        &self,
        sender: &MarkovQueue,
        next: &Receiver,
        stage: u32,
        idle: f64,
    ) -> Refusals {
        let retry_rate = match self.network.retry {
            Retry::PreviousStage => 1.0 / sender.stay(),
            Retry::Source => {
                let between = stage as i32 - 2;
                sender.admitted.powi(between) * idle
                    / (1.0 + idle * f64::from(between) * sender.stay())
            }
        };
        self.refusals(next, self.switch.smoothing(sender, &next.queue), retry_rate)
    }

    fn refusals(&self, receiver: &Receiver, smoothing: f64, retry_rate: f64) -> Refusals {
        let Receiver { queue, recovery, .. } = receiver;
        Refusals::new(queue, smoothing, self.switch.retry_factor(queue, *recovery, retry_rate))
    }

    fn record(&self, Receiver { queue, .. }: &Receiver, refusals: Refusals, to: &mut SolvedStages) {
        let occupancy = self.switch.occupancy(queue, refusals.retry_factor);
        to.stages.push(Stage {
            blocking: refusals.per_packet() / (1.0 + refusals.per_packet()),
            occupancy,
            stay: (occupancy / queue.carried()).max(1.0),
            ..(*queue).into()
        });
        to.last_refusals.get_or_insert(refusals);
    }
}

impl SolvedStages {
    fn finish(mut self, first: Stage, flow: f64) -> StageChain {
        self.stages.push(first);
        self.stages.reverse();
        by_littles_law(self.stages, flow, self.last_refusals)
    }
}

/// A queue of stage 1 that has no limit.
fn backlog(utilization: f64, stay: f64) -> Stage {
    Stage {
        intensity: utilization,
        blocking: 0.0,
        occupancy: utilization * stay,
        utilization,
        stay,
    }
}

/// latency = ΣN_i/X
fn by_littles_law(stages: Vec<Stage>, flow: f64, last_refusals: Option<Refusals>) -> StageChain {
    let held: f64 = stages.iter().map(|stage| stage.occupancy).sum();
    StageChain { latency: Some(held / flow), stages, flow, last_refusals, ..StageChain::default() }
}
