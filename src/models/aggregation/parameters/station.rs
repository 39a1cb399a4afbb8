//! What can be set on one station.

use crate::models::stations::{MOST_SERVERS, positive, station_keys};
use crate::schema::{ParameterBuilder, choices, parameters};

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
        ..station_keys { kind: Kind, size: size, service_time: service_time, visits: positive };
        /// The most jobs that one component can hold.
        agents: Option<u32> = None => label("Agents").symbol("v")
            .absent("8 in a bank with agents, else no limit").range(1, MOST_SERVERS).usual(1, 32)
            .when("kind", &["vbis", "crossbar"]);
        /// The outputs of the crossbar.
        outputs: Option<u32> = None => label("Outputs").symbol("M").absent("as many as inputs")
            .range(1, MOST_SERVERS).usual(1, 64).when("kind", &["crossbar"]);
    }
}

fn size(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Components").when("kind", &["multi-server", "multiple", "vbis", "crossbar"])
}

fn service_time(parameter: ParameterBuilder) -> ParameterBuilder {
    let kinds = &["single", "delay", "multi-server", "multiple", "vbis", "crossbar"];
    positive(parameter).when("kind", kinds)
}
