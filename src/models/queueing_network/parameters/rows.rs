//! What can be set on one class, on one station, and on one class at one station.

use crate::models::stations::{MOST_JOBS, station_keys};
use crate::schema::{ParameterBuilder, choices, parameters};

choices! {
    /// Whether the jobs of a class come and go.
    pub enum ClassKind {
        /// A fixed number of jobs, each of which makes one trip after another.
        Closed = "closed", "Closed";
        /// Jobs that arrive as a Poisson stream, make one trip and leave.
        Open = "open", "Open";
    }
}

choices! {
    /// How a station serves its jobs.
    pub enum Kind {
        /// One server with one queue.
        Single = "single", "Single server";
        /// A server for every job, so that none waits.
        Delay = "delay", "Delay";
        /// Several servers that share one queue.
        MultiServer = "multi-server", "Servers, one queue";
        /// One server whose service time depends on how many jobs are present.
        LoadDependent = "load-dependent", "Load-dependent";
    }
}

parameters! {
    /// Jobs that are alike.
    pub struct Class {
        /// What its metrics are called. Each class needs its own.
        name: Option<String> = None => label("Name").absent("class1, class2…").longest(100);
        /// Whether its jobs come and go.
        kind: ClassKind = ClassKind::Closed => label("Kind");
        /// The jobs of the class. None enters and none leaves.
        population: u32 = 10 => label("Jobs").symbol("N").range(0, MOST_JOBS).usual(1, 50)
            .when("kind", &["closed"]);
        /// The jobs that arrive in one unit of time.
        arrival_rate: f64 = 0.1 => label("Arrival rate").symbol("λ").usual(0, 2)
            .when("kind", &["open"]);
    }
}

parameters! {
    /// One station. Its time and visits hold for every class that has none of its own there.
    pub struct Station {
        ..station_keys {
            kind: Kind, size: servers, service_time: service_time,
            visits: ParameterBuilder::logarithmic
        };
        /// Multiplies all service times at the station.
        slowdown: f64 = 1.0 => label("Slowdown").usual(0, 4);
    }
}

parameters! {
    /// The time or the visits of one class at one station, in place of the station's.
    pub struct Demand {
        /// The name of the station.
        station: Option<String> = None => label("Station").longest(100).naming_row_of("stations");
        /// The name of the class.
        class: Option<String> = None => label("Class").longest(100).naming_row_of("classes");
        /// The mean time of one service. At a load-dependent station it replaces the first of the
        /// times, and the others keep their proportion to it.
        service_time: Option<f64> = None => label("Service time").symbol("S")
            .absent("the station's").usual(0.01, 1000).logarithmic();
        /// How often a job of the class comes to the station on one trip through the network.
        visits: Option<f64> = None => label("Visits").symbol("V").absent("the station's")
            .usual(0.1, 100).logarithmic();
    }
}

fn servers(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.label("Servers").when("kind", &["multi-server"])
}

fn service_time(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.logarithmic().when("kind", &["single", "delay", "multi-server"])
}

impl Class {
    /// Its name, given its position from 0.
    pub(crate) fn name_at(&self, position: usize) -> String {
        self.name.clone().unwrap_or_else(|| format!("class{}", position + 1))
    }
}
