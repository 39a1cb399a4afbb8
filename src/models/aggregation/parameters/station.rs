//! What can be set on one station.

use crate::schema::{Parameter, choices, parameters};

pub(super) const MOST_JOBS: u32 = 5000;
const LARGEST_BANK: u32 = 1_000_000;
/// Times and visits within this factor of 1 keep every probability that matters a normal double.
const WIDEST: f64 = 1e15;

choices! {
    /// How a station serves its jobs.
    pub enum Kind {
        /// One server with one queue.
        Single = "single", "Single server";
        /// A server for every job, so that none waits.
        Delay = "delay", "Delay";
        /// Several servers that share one queue.
        MultiServer = "multi-server", "Servers, one queue";
        /// Several servers with a queue each. A job picks one at random.
        Multiple = "multiple", "Servers, a queue each";
        /// Servers with a queue each, where a job needs one of a server's few agents.
        Vbis = "vbis", "Bank with agents (VBIS)";
        /// Inputs with a queue each, whose first job also needs an output of its choice.
        Crossbar = "crossbar", "Crossbar";
        /// One server whose service time depends on how many jobs are present.
        LoadDependent = "load-dependent", "Load-dependent";
    }
}

parameters! {
    /// One station: a server, or a bank of identical components.
    pub struct Station {
        /// What its metrics are called. Each station needs its own.
        name: Option<String> = None => label("Name").absent("station1, station2…").longest(100);
        /// How it serves its jobs.
        kind: Kind = Kind::Single => label("Kind");
        /// The components of the bank: servers, or inputs of a crossbar.
        size: u32 = 1 => label("Components").symbol("m").range(1, LARGEST_BANK).usual(1, 64)
            .when("kind", &["multi-server", "multiple", "vbis", "crossbar"]);
        /// The mean time that one component takes for a job, in any one unit.
        service_time: f64 = 1.0 => label("Service time").symbol("S").like(positive)
            .usual(0.01, 1000)
            .when("kind", &["single", "delay", "multi-server", "multiple", "vbis", "crossbar"]);
        /// The mean time between completions with 1, 2, 3… jobs present. The last holds beyond.
        service_times: Option<Vec<f64>> = None => label("Service times")
            .absent("such as 2, 1, 0.7").like(positive).longest(MOST_JOBS as usize)
            .when("kind", &["load-dependent"]);
        /// How often a job comes to the station in one cycle.
        visits: f64 = 1.0 => label("Visits").symbol("V").like(positive).usual(0.1, 100);
        /// The most jobs that one component can hold.
        agents: Option<u32> = None => label("Agents").symbol("v")
            .absent("8 for vbis, else no limit").range(1, LARGEST_BANK).usual(1, 32)
            .when("kind", &["vbis", "crossbar"]);
        /// The outputs of the crossbar.
        outputs: Option<u32> = None => label("Outputs").symbol("M").absent("as many as inputs")
            .range(1, LARGEST_BANK).usual(1, 64).when("kind", &["crossbar"]);
    }
}

pub(super) fn positive(parameter: Parameter) -> Parameter {
    parameter.range(1.0 / WIDEST, WIDEST).logarithmic()
}

impl Station {
    /// Its name, given its position from 0.
    pub(crate) fn name_at(&self, position: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("station{}", position + 1))
    }
}
