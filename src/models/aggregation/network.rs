//! The one form to which both models come down, for the solver and the simulator alike.

use super::parameters::{Aggregation, Alice, Kind, Station};
use crate::models::Method;
use crate::schema::quoted;

const USUAL_AGENTS: u32 = 8;

/// A closed network of banks.
#[derive(Clone, Debug)]
pub(crate) struct BankNetwork {
    pub(crate) population: u32,
    pub(crate) banks: Vec<Bank>,
    pub(crate) method: Method,
    pub(crate) routing: JobRouting,
    pub(crate) units: Units,
}

/// How a job picks its next station. The equations need only the visits, which are the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum JobRouting {
    /// Along a [`Route`](crate::sim::kernel::Route) that makes the visits in each cycle.
    ByVisits,
    /// Round ALICE's stations in order, skipping the PRU on a cache miss. A task is pinned to
    /// its own PRU and board.
    AliceCycle { hit_rate: f64 },
}

/// The units in which results are given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    pub(crate) time: &'static str,
    /// One over the unit of time.
    pub(crate) rate: &'static str,
    pub(crate) throughput: &'static str,
    /// Throughput is counted over 10 to this power of the unit of time.
    pub(crate) throughput_exponent: i32,
}

impl Units {
    /// What turns a rate into a throughput.
    pub(crate) fn throughput_scale(self) -> f64 {
        f64::from(10_i32.pow(self.throughput_exponent as u32))
    }
}

/// A [`Station`] with its defaults filled in, and without the keys that its kind ignores.
#[derive(Clone, Debug)]
pub(crate) struct Bank {
    pub(crate) name: String,
    /// The name as it is shown, where `name` is that in keys.
    pub(crate) title: String,
    pub(crate) kind: Kind,
    /// m
    pub(crate) size: u32,
    /// S with 1, 2, 3… jobs present. The last holds beyond, and most kinds have only one.
    service_times: Vec<f64>,
    /// V
    pub(crate) visits: f64,
    /// v, if the agents are limited.
    pub(crate) agents: Option<u32>,
    /// M, at a crossbar.
    pub(crate) outputs: Option<u32>,
    /// The most jobs that can want one output, where jobs are pinned to their outputs.
    pub(crate) jobs_per_output: Option<u32>,
}

impl From<&Aggregation> for BankNetwork {
    fn from(model: &Aggregation) -> Self {
        Self {
            population: model.population,
            banks: banks(&model.stations),
            method: model.method,
            routing: JobRouting::ByVisits,
            units: Units {
                time: "time units",
                rate: "per time unit",
                throughput: "cycles/time unit",
                throughput_exponent: 0,
            },
        }
    }
}

impl From<&Alice> for BankNetwork {
    fn from(machine: &Alice) -> Self {
        let mut banks = banks(&machine.stations());
        // A reply goes to its task's own board.
        banks[Alice::REPLY].jobs_per_output = Some(2 * machine.agents);
        Self {
            population: machine.population(),
            banks,
            method: machine.method,
            routing: JobRouting::AliceCycle { hit_rate: machine.hit_rate },
            units: Units {
                time: "µs",
                rate: "per µs",
                throughput: "transactions/s",
                throughput_exponent: 6,
            },
        }
    }
}

/// The names of ALICE's units are initials, which keys have in lower case.
fn title_of(name: String) -> String {
    if ["eru", "pru", "dma", "pmu"].contains(&&*name) { name.to_uppercase() } else { name }
}

fn banks(stations: &[Station]) -> Vec<Bank> {
    stations.iter().enumerate().map(|(position, station)| Bank::new(station, position)).collect()
}

impl BankNetwork {
    /// The rewrites that ALICE completes at a throughput. No other network has any.
    pub(crate) fn rewrite_rate(&self, throughput: f64) -> Option<f64> {
        match self.routing {
            JobRouting::ByVisits => None,
            JobRouting::AliceCycle { hit_rate } => Some(hit_rate * throughput),
        }
    }

    /// Whether the equations involve no approximation.
    ///
    /// A crossbar's speed is approximate, and so is the paper's for agents that share a server.
    /// Pinned tasks have a product form too, but not this one. A lone job meets none of that.
    pub(crate) fn is_exact(&self) -> bool {
        let is_exact = |bank: &Bank| match self.routing {
            JobRouting::AliceCycle { .. } => !bank.has_separate_queues(),
            JobRouting::ByVisits if bank.kind == Kind::Crossbar => bank.size == 1,
            JobRouting::ByVisits => self.method == Method::Refined || !bank.has_shared_servers(),
        };
        self.population == 1 || self.banks.iter().all(is_exact)
    }

    /// Why the jobs do not fit, if a bank has fewer agents than there are jobs.
    pub(crate) fn shortage(&self) -> Option<String> {
        let rooms = self.banks.iter().filter_map(|bank| Some((bank.room()?, bank)));
        let (room, bank) = rooms.min_by_key(|(room, _)| *room)?;
        (room < u64::from(self.population)).then(|| {
            format!(
                "Station {} has {room} agents in all, but any of the {} jobs may need one. Lower \
                 population to {room}, or give the station more agents.",
                quoted(&bank.name),
                self.population,
            )
        })
    }
}

impl Bank {
    /// `position` counts from 0, and names a station that has no name.
    pub(crate) fn new(station: &Station, position: usize) -> Self {
        let Station { kind, visits, .. } = *station;
        Self {
            name: station.name_at(position),
            title: title_of(station.name_at(position)),
            kind,
            size: match kind {
                Kind::Single | Kind::Delay | Kind::LoadDependent => 1,
                _ => station.size,
            },
            service_times: match (kind, &station.service_times) {
                (Kind::LoadDependent, Some(times)) => times.clone(),
                _ => vec![station.service_time],
            },
            visits,
            agents: match kind {
                Kind::Vbis => station.agents.or(Some(USUAL_AGENTS)),
                Kind::Crossbar => station.agents,
                _ => None,
            },
            outputs: (kind == Kind::Crossbar).then(|| station.outputs.unwrap_or(station.size)),
            jobs_per_output: None,
        }
    }

    /// mv, if the agents are limited.
    pub(crate) fn room(&self) -> Option<u64> {
        Some(u64::from(self.size) * u64::from(self.agents?))
    }

    /// Whether it has several components whose agents share a server.
    pub(crate) fn has_shared_servers(&self) -> bool {
        self.size > 1 && self.agents > Some(1)
    }

    /// Whether each component has its own queue.
    pub(crate) fn has_separate_queues(&self) -> bool {
        matches!(self.kind, Kind::Multiple | Kind::Vbis | Kind::Crossbar)
    }

    /// The mean time of one service while the station holds `jobs`, which is at least 1.
    pub(crate) fn service_time(&self, jobs: usize) -> f64 {
        self.service_times[jobs.min(self.service_times.len()) - 1]
    }
}
