//! One pass over all queues: forwards for the flows, and then backwards for the blocking.

use super::chain::BlockingChain;
use super::graph::{QueueGraph, QueueLink};
use super::queue::{self, BlockedService, Offer, QueueTiming, SolvedQueue};
use super::state::{LinkState, NodeState, SweepState};
use crate::models::multistage::equations::qnm::{CentreKind, MultistageQnm};
use crate::models::multistage::equations::refined::processor::FiniteSource;
use crate::models::multistage::equations::residence::ResidenceEquations;
use libm::{exp, log, pow};

/// The share of the way to its new value that a blocking time moves in a sweep, and a latency's
/// logarithm. The solution does not depend on them.
const BLOCKING_STEP: f64 = 0.7;
const LATENCY_STEP: f64 = 0.6;

/// What a sweep reads and never changes.
pub(super) struct BlockingNetwork<'a> {
    pub(super) qnm: &'a MultistageQnm,
    pub(super) graph: &'a QueueGraph,
    pub(super) equations: &'a ResidenceEquations,
    /// By node.
    pub(super) timings: Vec<QueueTiming>,
    /// By node, whether all its messages have just passed one server that is no faster.
    pub(super) is_paced: Vec<bool>,
    pub(super) is_single_path: bool,
}

impl BlockingNetwork<'_> {
    pub(super) fn sweep(&self, state: &mut SweepState) {
        let (processors, nodes) = (self.qnm.classes.len(), self.graph.nodes.len());
        let busy: Vec<f64> =
            (0..processors).map(|class| self.run_processor(state, class)).collect();
        state.share_out(self.qnm, self.graph, self.equations.outstanding);
        for (class, busy) in busy.into_iter().enumerate() {
            let throughput = state.throughputs[class];
            let replies = (1.0 - self.timings[class].spacing * throughput).max(0.0);
            let variances = [replies / throughput.powi(2), self.equations.think_variance];
            self.offer_onwards(state, class, busy, variances);
        }
        for node in processors..nodes {
            self.pace(state, node);
            let (solved, offer, _) = self.solve_queue(state, node);
            state.nodes[node].keep(solved);
            // The variance of the time between arrivals.
            let gap = solved.service.mean / solved.load;
            let scv = (1.0 - self.timings[node].spacing / gap).max(0.0) + offer.excess;
            self.offer_onwards(
                state,
                node,
                solved.service_weight(),
                [scv.max(0.0) * gap * gap, 0.0],
            );
        }
        for node in (processors..nodes).rev() {
            let (solved, offer, fill) = self.solve_queue(state, node);
            state.nodes[node].keep(solved);
            state.nodes[node].fill = fill;
            self.block_inputs(state, node, &solved, offer);
        }
        let mut latencies = vec![self.equations.idle_latency; processors];
        self.each_wait(state, |_, class, visits, [waiting, blocked]| {
            latencies[class] += visits * (waiting + blocked);
        });
        for (old, new) in state.latencies.iter_mut().zip(latencies) {
            *old *= pow(new / *old, LATENCY_STEP);
        }
    }

    /// Gives each part of the latency: the node, the class, its visits, and the time for each that
    /// it waits behind the head and is blocked at the head. Time at a processor is no part of it.
    pub(super) fn each_wait(
        &self,
        state: &SweepState,
        mut add: impl FnMut(usize, usize, f64, [f64; 2]),
    ) {
        for (link, flow) in self.graph.links.iter().zip(&state.links) {
            if self.graph.nodes[link.from].kind != CentreKind::Processor {
                for used in &self.graph.uses[link.uses.clone()] {
                    add(
                        link.from,
                        used.class,
                        used.visits,
                        [state.nodes[link.from].wait, flow.blocked],
                    );
                }
            }
        }
    }

    fn links<'s>(
        &'s self,
        state: &'s SweepState,
        positions: &'s [usize],
    ) -> impl Iterator<Item = (&'s QueueLink, &'s LinkState)> {
        positions.iter().map(|position| (&self.graph.links[*position], &state.links[*position]))
    }

    fn service(&self, state: &SweepState, node: usize) -> BlockedService {
        let (mut blocked, mut square, mut worst) = (0.0, 0.0, 0.0_f64);
        for (link, flow) in self.links(state, &self.graph.nodes[node].outputs) {
            blocked += link.per_sender * flow.share * flow.blocked;
            worst = worst.max(flow.share * flow.blocked);
            square += link.per_sender * flow.share * (flow.variance + flow.blocked.powi(2));
        }
        let variance = (square - blocked * blocked).max(0.0);
        // An output that only some of a node's queues have must still carry its flow.
        let blocked = worst.max(blocked);
        BlockedService { blocked, mean: state.nodes[node].service_time + blocked, variance }
    }

    /// Sets a processor's throughput from its latency, and gives its utilisation.
    fn run_processor(&self, state: &mut SweepState, class: usize) -> f64 {
        let (equations, service) = (self.equations, self.service(state, class));
        let variance = service.variance + equations.think_variance;
        let mut source = FiniteSource::new(service.mean, variance, self.timings[class].spacing);
        // A sharp corner would hinder the iteration.
        source.variability = source.variability.max(1e-3);
        let away = state.latencies[class] - equations.idle_latency + service.blocked;
        let busy = source.utilization(equations.outstanding, equations.idle_cycle + away);
        state.throughputs[class] = busy / service.mean;
        state.nodes[class].throughput = busy / service.mean;
        busy
    }

    /// A queue behind a server that is no faster has a load of exactly 1 when that one saturates.
    /// It then stays empty, but the chain would be half full. So we make it up to 3% faster.
    fn pace(&self, state: &mut SweepState, node: usize) {
        if self.is_paced[node] {
            let inputs = self.links(state, &self.graph.nodes[node].inputs);
            let flows = inputs.map(|(link, flow)| {
                link.per_receiver * flow.share * state.nodes[link.from].throughput
            });
            let time = self.timings[node].service_time;
            let busy = (flows.sum::<f64>() * time).min(1.0);
            state.nodes[node].service_time = time * (1.0 - 0.03 * busy.powi(16));
        }
    }

    /// Sets each output's gap u between offers, and the excess Δ of their SCV over that of a
    /// Bernoulli stream with the receiver's spacing m′.
    ///
    /// ```text
    /// u = max(1/(pλ) − H, T/p)
    /// Δ = {[(1 − w)·A + w·V′]/p + (1 − p)·(1/λ − h + h′)²/p²}/u² − (1 − m′/u)⁺
    /// ```
    ///
    /// A is the variance of the time between arrivals. V′ = Σ p·V and the mean blocking time h′ are
    /// over the other outputs. A processor adds the variance of its think time to V′.
    fn offer_onwards(
        &self,
        state: &mut SweepState,
        node: usize,
        w: f64,
        [arrivals, think]: [f64; 2],
    ) {
        let (service, outputs) = (self.service(state, node), &self.graph.nodes[node].outputs);
        let NodeState { throughput, service_time, .. } = state.nodes[node];
        let all = self
            .links(state, outputs)
            .map(|(link, flow)| link.per_sender * flow.share * flow.variance);
        let all: f64 = all.sum();
        let departures = |blocking: f64| (1.0 - w) * arrivals + w * (blocking + think);
        for &position in outputs {
            let spacing = self.timings[self.graph.links[position].to].spacing;
            let link = &mut state.links[position];
            let (p, rest) = (link.share, (1.0 - link.share).max(0.0));
            link.gap = (1.0 / (p * throughput) - link.blocked).max(service_time / p);
            let elsewhere =
                if rest > 1e-12 { (service.blocked - p * link.blocked) / rest } else { 0.0 };
            let detour = (1.0 / throughput - service.blocked + elsewhere) / (p * link.gap);
            let own = departures((all - p * link.variance).max(0.0)) / (p * link.gap * link.gap);
            link.excess = own + rest * detour * detour - (1.0 - spacing / link.gap).max(0.0);
        }
        let spaced = (1.0 - self.request_length() * throughput).max(0.0);
        state.nodes[node].excess = throughput.powi(2) * departures(service.variance) - spaced;
    }

    fn request_length(&self) -> f64 {
        self.equations.at(CentreKind::Forward(1)).service_time
    }

    /// With β = λ/(1 + λs) for each input, κ = Σβ·Σ(1/u)/Σ(β/u).
    fn offer(&self, state: &SweepState, node: usize, service: f64) -> Offer {
        let (mut rate, mut excess, mut betas, mut weighted) = (0.0, 0.0, 0.0, 0.0);
        for (link, flow) in self.links(state, &self.graph.nodes[node].inputs) {
            let (offered, beta) =
                (link.per_receiver / flow.gap, 1.0 / (flow.gap + flow.blocked + service));
            rate += offered;
            excess += offered * flow.excess;
            betas += link.per_receiver * beta;
            weighted += offered * beta;
        }
        Offer { rate, excess: excess / rate, inputs: (betas * rate / weighted).max(1.0) }
    }

    /// Also gives what was offered, and the queue's next fill.
    fn solve_queue(&self, state: &mut SweepState, node: usize) -> (SolvedQueue, Offer, f64) {
        let (service, timing) = (self.service(state, node), self.timings[node]);
        let offer = self.offer(state, node, service.mean);
        let (load, kind) = (service.mean * offer.rate, self.graph.nodes[node].kind);
        let NodeState { g, e, .. } = state.nodes[node];
        let mut scv = queue::arrival_scv(kind, timing, service.mean, load, [g, e], offer.excess);
        if matches!(kind, CentreKind::MemoryLink | CentreKind::Return(_)) {
            state.nodes[node].between = self.wait_between(state, node, offer.rate);
        }
        if let CentreKind::Return(_) = kind {
            // Replies that keep their spacing arrive as their requests left, bursts included.
            let (between, time) = (state.nodes[node].between, timing.service_time);
            let lost = queue::jitter_share(between, scv, load, service.mean, time);
            let bursts = (state.nodes[self.graph.mirror(node)].excess - offer.excess).max(0.0);
            // No burst is longer than the requests that there are.
            let bursts = bursts / (1.0 + bursts / state.nodes[node].population);
            let overlap = (1.0 - self.request_length() / service.mean).max(0.0);
            scv = lost * scv + overlap * ((1.0 - lost) * g + load.min(1.0) * bursts);
        }
        if self.is_single_path {
            // The φ of unbounded queues: only think times move requests out of step.
            let drift = 2.0 * self.equations.think_variance;
            scv *= drift / (drift + timing.service_time.powi(2));
        }
        // With v = 0 the queue would jump from empty to full at r = 1.
        let least = 1e-9 + 0.01 * load.min(1.0).powi(8);
        let variability = (g * service.variance / service.mean.powi(2)).midpoint(scv).max(least);
        let places = timing.places(service.mean);
        let (log_load, fill) = state.nodes[node].relax(log(load), variability, places);
        let chain = BlockingChain::new(log_load, variability, places, offer.inputs);
        (SolvedQueue { service, load: exp(log_load), variability, places, chain }, offer, fill)
    }

    /// The mean wait from a request's leaving a line until its reply is back at that line.
    fn wait_between(&self, state: &SweepState, node: usize, rate: f64) -> f64 {
        let by_input = self.graph.nodes[node].inputs.iter().map(|&position| {
            let (link, onward) = (&self.graph.links[position], self.graph.retraced(position).to);
            let back = &state.nodes[link.from];
            let flow = &state.links[position];
            let mut time = state.nodes[onward].wait + flow.blocked;
            // At a memory, the request's queue is also the one that the reply leaves.
            if onward != link.from {
                time += self.service(state, onward).blocked + back.between + back.wait;
            }
            link.per_receiver / flow.gap * time
        });
        by_input.sum::<f64>() / rate
    }

    /// Moves each input's blocking time towards H = G/(1 + λs), with G such that the flows
    /// 1/(u + H) add up to what the queue accepts. A busy input so waits less for each message.
    fn block_inputs(
        &self,
        state: &mut SweepState,
        node: usize,
        solved: &SolvedQueue,
        offer: Offer,
    ) {
        let inputs = &self.graph.nodes[node].inputs;
        let weight = |flow: &LinkState| {
            (flow.gap + flow.blocked) / (flow.gap + flow.blocked + solved.service.mean)
        };
        let refused = offer.rate * solved.chain.blocking;
        let accepted = offer.rate * solved.chain.utilization / solved.load;
        // Newton's method on 1/Σλ, which is linear in G for equal inputs.
        let mut scale = 0.0;
        for _ in 0..50 {
            let (mut carried, mut held, mut slope) = (0.0, 0.0, 0.0);
            for (link, flow) in self.links(state, inputs) {
                let (weight, rate) = (weight(flow), 1.0 / (flow.gap + scale * weight(flow)));
                carried += link.per_receiver * rate;
                held += link.per_receiver * rate * scale * weight / flow.gap;
                slope += link.per_receiver * weight * rate * rate;
            }
            // Of the two equal forms, this takes the one that keeps its digits.
            let surplus = if refused < accepted { refused - held } else { carried - accepted };
            let change = surplus / slope * carried / accepted;
            scale += change;
            if inputs.len() == 1 || change.abs() <= 1e-12 * scale {
                break;
            }
        }
        let variance = solved.blocking_variance();
        for &position in inputs {
            let flow = &mut state.links[position];
            let blocked = scale.max(0.0) * weight(flow);
            flow.blocked += BLOCKING_STEP * (blocked - flow.blocked);
            flow.variance += BLOCKING_STEP * (variance(blocked) - flow.variance);
        }
    }
}
