//! The unknowns of a network with blocking, and what each sweep derives from them.

use super::graph::QueueGraph;
use super::queue::{QueueTiming, SolvedQueue};
use crate::models::multistage::equations::qnm::MultistageQnm;
use crate::models::multistage::equations::residence::ResidenceEquations;
use libm::{exp, expm1, log, log1p};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LinkState {
    /// H and V: the mean and the variance of the time that a head waits for room. Unknowns.
    pub(super) blocked: f64,
    pub(super) variance: f64,
    /// p: one link's share of its sender's messages.
    pub(super) share: f64,
    /// u: the mean time from one message's crossing until the next is offered.
    pub(super) gap: f64,
    /// Δ
    pub(super) excess: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct NodeState {
    /// From −1 for an empty queue to 1 for a full one. An unknown: see [`Self::relax`].
    pub(super) fill: f64,
    /// NC times the processors' visits: how many requests would be here if all places were alike.
    pub(super) population: f64,
    /// T
    pub(super) service_time: f64,
    /// g = 1 − Σ(a processor's share of the flow)²/NC
    pub(super) g: f64,
    /// e = Σ(an input's share)² − Σ(a processor's share on an input)²/NC
    pub(super) e: f64,
    /// λ
    pub(super) throughput: f64,
    pub(super) wait: f64,
    /// The Δ of all its departures together.
    pub(super) excess: f64,
    /// On the way back, the wait since the request left this line.
    pub(super) between: f64,
    /// None at a processor.
    pub(super) solved: Option<SolvedQueue>,
}

impl NodeState {
    pub(super) fn keep(&mut self, solved: SolvedQueue) {
        (self.throughput, self.wait, self.solved) =
            (solved.throughput(), solved.wait(), Some(solved));
    }

    /// The ln r to solve the chain for, and the next fill, given the ln r that is offered.
    ///
    /// A queue goes from empty to full within about v/K of r = 1, so plain substitution would flip
    /// it to and fro. Instead it takes an implicit Euler step of filling with its surplus:
    ///
    /// ```text
    /// t + c·(fill(t) − fill) = ln r,   fill(t) = t/(4v/K + |t|),   c = K/(2·population)
    /// ```
    ///
    /// Once the fill has settled, t = ln r.
    pub(super) fn relax(&self, log_load: f64, variability: f64, places: f64) -> (f64, f64) {
        let width = 4.0 * variability / places;
        let storage = (places / (2.0 * self.population)).min(1e3);
        let target = log_load + storage * self.fill;
        let linear = width + storage - target.abs();
        let root = (linear * linear + 4.0 * target.abs() * width).sqrt();
        let size = if linear > 0.0 {
            2.0 * target.abs() * width / (linear + root)
        } else {
            (root - linear) / 2.0
        };
        (size.copysign(target), (size / (width + size)).copysign(target))
    }
}

#[derive(Clone, Debug)]
pub(super) struct SweepState {
    /// By class. The latencies are unknowns.
    pub(super) latencies: Vec<f64>,
    pub(super) throughputs: Vec<f64>,
    pub(super) links: Vec<LinkState>,
    pub(super) nodes: Vec<NodeState>,
    /// The least latency, and the time against which a blocking time is small.
    idle_latency: f64,
    unit: f64,
}

impl SweepState {
    /// An empty network.
    pub(super) fn new(
        qnm: &MultistageQnm,
        graph: &QueueGraph,
        equations: &ResidenceEquations,
        timings: &[QueueTiming],
    ) -> Self {
        let slots = vec![equations.outstanding; qnm.classes.len()];
        let nodes = graph.nodes.iter().zip(timings).map(|(node, timing)| NodeState {
            fill: -1.0,
            population: qnm.flow(&qnm.centres[node.centre], &slots),
            service_time: timing.service_time,
            ..NodeState::default()
        });
        let mut state = Self {
            latencies: vec![equations.idle_latency; slots.len()],
            throughputs: vec![1.0; slots.len()],
            links: vec![LinkState::default(); graph.links.len()],
            nodes: nodes.collect(),
            idle_latency: equations.idle_latency,
            unit: timings[0].spacing.max(timings[slots.len()].spacing),
        };
        state.share_out(qnm, graph, equations.outstanding);
        state
    }

    /// Sets every p, g and e from the throughputs.
    pub(super) fn share_out(&mut self, qnm: &MultistageQnm, graph: &QueueGraph, outstanding: f64) {
        let totals: Vec<f64> = graph
            .nodes
            .iter()
            .map(|node| qnm.flow(&qnm.centres[node.centre], &self.throughputs))
            .collect();
        for ((node, state), total) in graph.nodes.iter().zip(&mut self.nodes).zip(&totals) {
            let (visits, per_total) = (qnm.visits_at(&qnm.centres[node.centre]), 1.0 / total);
            let squares = visits.map(|(class, _, visit)| {
                visit.users * (visit.ratio * self.throughputs[class] * per_total).powi(2)
            });
            (state.g, state.e) = (1.0 - squares.sum::<f64>() / outstanding, 0.0);
        }
        for (link, state) in graph.links.iter().zip(&mut self.links) {
            let (mut share, mut squares, per_total) = (0.0, 0.0, 1.0 / totals[link.to]);
            for used in &graph.uses[link.uses.clone()] {
                let own = used.ratio * self.throughputs[used.class] * per_total;
                share += used.users * own;
                squares += used.users * own * own;
            }
            state.share = share * totals[link.to] / totals[link.from];
            self.nodes[link.to].e += link.per_receiver * (share * share - squares / outstanding);
        }
    }

    /// The unknowns, scaled so that like changes in them matter about alike.
    pub(super) fn unknowns(&self) -> Vec<f64> {
        let of_link = |link: &LinkState| {
            [log1p(link.blocked / self.unit), log1p(link.variance / self.unit.powi(2)) / 4.0]
        };
        let latencies = self.latencies.iter().map(|latency| log(*latency));
        let fills = self.nodes.iter().map(|node| node.fill / 2.0);
        latencies.chain(self.links.iter().flat_map(of_link)).chain(fills).collect()
    }

    /// The inverse of [`Self::unknowns`], which also brings each back into its range.
    pub(super) fn set_unknowns(&mut self, unknowns: &[f64]) {
        let (latencies, rest) = unknowns.split_at(self.latencies.len());
        let (links, fills) = rest.split_at(2 * self.links.len());
        for (latency, value) in self.latencies.iter_mut().zip(latencies) {
            *latency = exp(*value).max(self.idle_latency);
        }
        for (link, values) in self.links.iter_mut().zip(links.chunks(2)) {
            link.blocked = self.unit * expm1(values[0].max(0.0));
            link.variance = self.unit.powi(2) * expm1(4.0 * values[1].max(0.0));
        }
        for (node, value) in self.nodes.iter_mut().zip(fills) {
            node.fill = (2.0 * value).clamp(-1.0, 1.0);
        }
    }
}
