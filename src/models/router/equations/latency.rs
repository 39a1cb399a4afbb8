//! One pass through eq 10 to 25 at one load, and the sums of eq 8 and 27.

use super::holding::{Holding, Recursion};
use super::sharing::{self, Sharing};
use super::waiting::{self, Waiting};
use super::zero_load::Equations;
use crate::network::switched::Role;

/// The state of each class. Past saturation, only the utilisations mean anything.
#[derive(Debug)]
pub(crate) struct Pass {
    pub(crate) sharing: Vec<Sharing>,
    pub(crate) holding: Vec<Holding>,
    pub(crate) waiting: Vec<Waiting>,
}

impl Pass {
    pub(super) fn new(equations: &Equations, load: f64) -> Self {
        let [sharing, of_turns] = sharing::solve(equations, load);
        let mut recursion = Recursion::new(equations, &of_turns);
        let mut holding = vec![Holding::default(); sharing.len()];
        let mut waiting = vec![Waiting::default(); sharing.len()];
        for index in (0..sharing.len()).rev() {
            holding[index] = recursion.solve(index, sharing[index]);
            let own = waiting::solve(equations, index, load, &holding[index], &mut recursion.waits);
            let utilization = own.utilization.max(sharing[index].effective_load);
            waiting[index] = Waiting { utilization, ..own };
        }
        Self { sharing, holding, waiting }
    }

    /// That of the fullest class.
    pub(super) fn utilization(&self) -> f64 {
        self.waiting.iter().map(|class| class.utilization).fold(0.0, f64::max)
    }
}

/// Where the average packet's time goes, in cycles. The parts add up to the latency.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LatencyParts {
    /// Until its head leaves its host.
    pub source_wait: f64,
    /// In the routers' pipelines, and one cycle to enter the network.
    pub pipeline: f64,
    /// On the links.
    pub wires: f64,
    /// Waiting for virtual channels, or behind other packets in them.
    pub channel_wait: f64,
    /// Losing the switch and the links to the flits of other packets.
    pub switch_wait: f64,
    /// From the head to the tail of a packet that meets no other, with its stalls for credits.
    pub serialization: f64,
}

impl LatencyParts {
    /// Eq 8: T₀ = RP + 1 + Σw + L − 1 + stalls, over R routers whose pipelines take P cycles each.
    pub(super) fn at_zero_load(equations: &Equations) -> Self {
        let classes = &equations.classes.list;
        let routers = classes.iter().map(|class| class.visits).sum::<f64>() - 1.0;
        Self {
            pipeline: routers * f64::from(equations.design.pipeline_cycles()) + 1.0,
            wires: classes.iter().map(|class| class.visits * f64::from(class.delay)).sum(),
            serialization: (equations.length - 1.0).max(0.0) + equations.stalls.at_delivery,
            source_wait: 0.0,
            channel_wait: 0.0,
            switch_wait: 0.0,
        }
    }

    /// Eq 27: each wait on each class, times how many of that class the average packet crosses.
    pub(super) fn new(equations: &Equations, pass: &Pass) -> Self {
        let mut parts = Self::at_zero_load(equations);
        for (index, class) in equations.classes.list.iter().enumerate() {
            let Waiting { source_wait, channel_wait, .. } = pass.waiting[index];
            let Sharing { head_wait, link_wait, lag, .. } = pass.sharing[index];
            let final_lag = if class.role == Role::IntoHost { lag } else { 0.0 };
            parts.source_wait += class.visits * source_wait;
            parts.channel_wait += class.visits * channel_wait;
            parts.switch_wait += class.visits * (head_wait + link_wait + final_lag);
        }
        parts
    }

    pub(crate) fn zero_load(&self) -> f64 {
        self.pipeline + self.wires + self.serialization
    }

    pub(crate) fn total(&self) -> f64 {
        self.zero_load() + self.source_wait + self.channel_wait + self.switch_wait
    }
}
