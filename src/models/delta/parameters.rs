//! What can be set on a delta network.

use crate::models::Method;
use crate::network::staged::{StagedNetwork, Wiring};
use crate::schema::{choices, parameters};

choices! {
    /// Where a packet goes when a full queue refuses it.
    pub enum Retry {
        /// Back to its source, to cross the whole network again.
        Source = "source", "To its source";
        /// Back into the queue that it has just left, as in the paper's addendum.
        PreviousStage = "previous-stage", "To the stage before";
    }
}

choices! {
    /// How packets that are sent again count towards the load.
    pub enum Resubmissions {
        /// They are part of the load, and their wait at the source is not timed.
        Included = "included", "Part of the load";
        /// They come on top of the load, and queue at stage 1. The paper's method ignores this.
        Extra = "extra", "On top of the load";
    }
}

parameters! {
    /// Poisson sources that send to uniform destinations through stages of finite queues.
    pub struct Delta {
        /// The inputs of each switch, and its outputs.
        radix: u32 = 4 => label("Switch radix").symbol("b").range(2, 64).usual(2, 16);
        /// The switches on each route. The network has radix to this power of sources.
        stages: u32 = 3 => label("Stages").symbol("z").range(1, 12);
        /// The places at each output of a switch, with the one in service.
        buffer: u32 = 4 => label("Buffer").symbol("L").unit("packets")
            .range(1, 100_000).usual(1, 64);
        /// How fast an output sends while it has packets. The times are exponential.
        service_rate: f64 = 1.0 => label("Service rate").symbol("μ").unit("packets/time unit")
            .range(1e-15, 1e15).usual(0.1, 10).logarithmic();
        /// Where a packet goes when a full queue refuses it.
        retry: Retry = Retry::Source => label("Refused packets go");
        /// The rate at which a source sends, over the service rate.
        load: f64 = 0.5 => label("Load").symbol("ρ").group("Workload")
            .range(1e-6, 1000).usual(0.02, 2);
        /// How packets that are sent again count towards the load.
        resubmissions: Resubmissions = Resubmissions::Included => label("Resubmissions")
            .group("Workload");
        /// The published equations, or our balance of the flows.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
        /// The chance of a full or an empty queue that the paper's Cases may neglect.
        tolerance: f64 = 0.05 => label("Tolerance").symbol("ε").group("Model").range(0, 1)
            .excluding_min().excluding_max().usual(0.005, 0.5).equations_only();
        /// Finds the least buffer that accepts at least this share of the load.
        target_acceptance: Option<f64> = None => label("Least acceptance").group("Buffer sizing")
            .excluding_min().usual(0.5, 1).equations_only();
        /// Finds the least buffer that keeps the latency within this.
        target_latency: Option<f64> = None => label("Longest latency").unit("time units")
            .group("Buffer sizing").excluding_min().usual(1, 50).equations_only();
    }
}

impl Delta {
    /// n = b^z
    pub(crate) fn sources(&self) -> f64 {
        f64::from(self.radix).powi(self.stages as i32)
    }

    /// The wiring. All wirings behave alike under uniform traffic.
    pub(super) fn network(&self) -> StagedNetwork {
        let Self { radix, stages, .. } = *self;
        StagedNetwork { wiring: Wiring::Omega, inputs: radix, outputs: radix, stages }
    }
}
