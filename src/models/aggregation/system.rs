//! The one form to which both models come down, for the solver and the simulator alike.

use super::{Aggregation, Alice, Kind, Station, metrics};
use crate::models::Method;
use crate::schema::{Metric, quoted};

const USUAL_AGENTS: u32 = 8;

/// Stations with a name each, and without the keys that their kind ignores.
#[derive(Clone, Debug)]
pub(crate) struct System {
    pub(crate) population: u32,
    pub(crate) stations: Vec<Station>,
    pub(super) method: Method,
    /// The cache hit rate, if this is the ALICE machine.
    pub(crate) hit_rate: Option<f64>,
}

impl Aggregation {
    pub(crate) fn system(&self) -> System {
        System::new(self.population, &self.stations, self.method, None)
    }
}

impl Alice {
    pub(crate) fn system(&self) -> System {
        System::new(self.population(), &self.stations(), self.method, Some(self.hit_rate))
    }
}

impl System {
    fn new(population: u32, stations: &[Station], method: Method, hit_rate: Option<f64>) -> Self {
        let plain = |(position, station): (usize, &Station)| Station {
            name: Some(station.name_at(position)),
            size: match station.kind {
                Kind::Single | Kind::Delay | Kind::LoadDependent => 1,
                _ => station.size,
            },
            agents: match station.kind {
                Kind::Vbis => station.agents.or(Some(USUAL_AGENTS)),
                kind => station.agents.filter(|_| kind == Kind::Crossbar),
            },
            outputs: (station.kind == Kind::Crossbar)
                .then(|| station.outputs.unwrap_or(station.size)),
            ..station.clone()
        };
        Self {
            population,
            stations: stations.iter().enumerate().map(plain).collect(),
            method,
            hit_rate,
        }
    }

    /// The units of time in the unit of throughput: ALICE's are microseconds and per second.
    pub(crate) fn rate_scale(&self) -> f64 {
        if self.hit_rate.is_some() { 1e6 } else { 1.0 }
    }

    /// The metrics, with each station's spelt out.
    pub(super) fn metrics(&self) -> Vec<Metric> {
        let declared = if self.hit_rate.is_some() { metrics::ALICE } else { metrics::AGGREGATION };
        let mut all = Vec::new();
        for metric in declared {
            let has = |station: &&Station| {
                station.kind != Kind::Delay || metric.key != metrics::UTILIZATION.key
            };
            if metric.key.contains('*') {
                all.extend(
                    self.stations.iter().filter(has).map(|station| metric.of(station.label())),
                );
            } else {
                all.push(metric.clone());
            }
        }
        for metric in all.iter_mut().filter(|_| self.hit_rate.is_some()) {
            metric.headline |= ["pru_utilization", "pmu_utilization"].contains(&&*metric.key);
        }
        all
    }

    /// Why the jobs do not fit, if a bank has fewer agents than there are jobs.
    pub(crate) fn shortage(&self) -> Option<String> {
        let (room, station) = self
            .stations
            .iter()
            .filter_map(|station| Some((station.room()?, station)))
            .min_by_key(|(room, _)| *room)?;
        (room < u64::from(self.population)).then(|| {
            format!(
                "Station {} has {room} agents in all, but any of the {} jobs may need one. Lower \
                 population to {room}, or give the station more agents.",
                quoted(station.label()),
                self.population,
            )
        })
    }
}

/// For the stations of a [`System`].
impl Station {
    pub(crate) fn label(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// mv, if the agents are limited.
    pub(crate) fn room(&self) -> Option<u64> {
        Some(u64::from(self.size) * u64::from(self.agents?))
    }

    /// Whether each component has its own queue.
    pub(crate) fn has_separate_queues(&self) -> bool {
        matches!(self.kind, Kind::Multiple | Kind::Vbis | Kind::Crossbar)
    }

    /// The mean time of one service while the station holds `jobs`, which is at least 1.
    pub(crate) fn time_with(&self, jobs: usize) -> f64 {
        match self.service_times.as_deref().filter(|_| self.kind == Kind::LoadDependent) {
            Some(times) => times[jobs.min(times.len()) - 1],
            None => self.service_time,
        }
    }
}
