//! What can be set on a closed network of stations.

use super::Alice;
use crate::models::Method;
use crate::schema::{InputError, Parameter, choices, parameters, quoted, same_name};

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
        service_time: f64 = 1.0 => label("Service time").symbol("S").like(positive).usual(0.01, 1000)
            .when("kind", &["single", "delay", "multi-server", "multiple", "vbis", "crossbar"]);
        /// The mean time between completions with 1, 2, 3… jobs present. The last holds beyond.
        service_times: Option<Vec<f64>> = None => label("Service times").absent("such as 2, 1, 0.7")
            .like(positive).longest(MOST_JOBS as usize).when("kind", &["load-dependent"]);
        /// How often a job comes to the station in one cycle.
        visits: f64 = 1.0 => label("Visits").symbol("V").like(positive).usual(0.1, 100);
        /// The most jobs that one component can hold.
        agents: Option<u32> = None => label("Agents").symbol("v").absent("8 for vbis, else no limit")
            .range(1, LARGEST_BANK).usual(1, 32).when("kind", &["vbis", "crossbar"]);
        /// The outputs of the crossbar.
        outputs: Option<u32> = None => label("Outputs").symbol("M").absent("as many as inputs")
            .range(1, LARGEST_BANK).usual(1, 64).when("kind", &["crossbar"]);
    }
}

parameters! {
    /// A fixed number of jobs that circulate among stations.
    pub struct Aggregation {
        /// The jobs in the network. None enters and none leaves.
        population: u32 = 272 => label("Jobs").symbol("N").group("Workload").range(1, MOST_JOBS).usual(1, 272);
        /// By default, the five stations of the ALICE machine.
        stations: Vec<Station> = Alice::default().stations() => label("Stations").longest(64);
        /// The published recurrences, or ours for banks with agents.
        method: Method = Method::Paper => label("Method").group("Model");
    }
}

pub(super) fn positive(parameter: Parameter) -> Parameter {
    parameter.range(1.0 / WIDEST, WIDEST).logarithmic()
}

impl Station {
    /// Its name, given its position from 0.
    pub(super) fn name_at(&self, position: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("station{}", position + 1))
    }
}

impl Aggregation {
    pub(super) fn check_stations(&self) -> Result<(), InputError> {
        if self.stations.is_empty() {
            let error = InputError::at("stations", "stations is empty. Give at least one station.");
            return Err(error.offer_removal("Use the default"));
        }
        let mut names: Vec<String> = Vec::new();
        for (position, station) in self.stations.iter().enumerate() {
            let (name, row) = (station.name_at(position), position + 1);
            if let Some(first) = names.iter().position(|other| same_name(other, &name)) {
                let message = format!(
                    "stations has a duplicate name: rows {} and {row} are both called {}. Give \
                     each station a name of its own.",
                    first + 1,
                    quoted(&name),
                );
                return Err(InputError::at(format!("stations.{row}.name"), message));
            }
            if station.kind == Kind::LoadDependent
                && station.service_times.as_ref().is_none_or(Vec::is_empty)
            {
                let key = format!("stations.{row}.service_times");
                let message = format!(
                    "{key} is missing, and a load-dependent station needs it. List the times for \
                     1, 2, 3… jobs, such as 2,1,0.7."
                );
                return Err(InputError::at(key, message).offer("2,1,0.7"));
            }
            names.push(name);
        }
        Ok(())
    }
}
