//! From the stations' speeds to throughput and queues.

use super::{Aggregation, Alice, Kind, System, bank};
use crate::models::Model;
use crate::queueing::convolution;
use crate::schema::InputError;

/// The answer for a closed network. ALICE's times are in microseconds, and its throughput is per
/// second.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The cycles that all jobs complete together in a unit of time.
    pub throughput: f64,
    /// The mean time that a job takes for one cycle.
    pub cycle_time: f64,
    /// The part of a cycle that is not spent at delay stations.
    pub response_time: f64,
    /// In the order in which they were given.
    pub stations: Vec<StationResult>,
}

/// The state of one station.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StationResult {
    /// Its name.
    pub name: String,
    /// The mean number of jobs in the whole station.
    pub queue_length: f64,
    /// The share of time for which a component is serving. A delay has none.
    pub utilization: Option<f64>,
    /// The standard deviation of the number of jobs at one component.
    pub queue_sd: f64,
    /// The probability that one component holds 0, 1, 2… jobs.
    pub distribution: Vec<f64>,
}

impl Aggregation {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, two stations share a name, or a bank has fewer agents
    /// than there are jobs. A [`Scenario`](crate::Scenario) reports the last as outside validity.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        let system = self.system();
        system
            .shortage()
            .map_or_else(|| Ok(system.solve()), |reason| Err(InputError::at("population", reason)))
    }
}

impl Alice {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(self.system().solve())
    }
}

/// A network as far as it has been solved.
pub(super) struct State<'a> {
    pub(super) system: &'a System,
    /// r(n) for each station, from n = 1.
    pub(super) rates: Vec<Vec<f64>>,
    /// P(n) from n = 0, for every station or for the last alone.
    pub(super) marginals: Vec<Vec<f64>>,
    /// X, per unit of the service times.
    pub(super) throughput: f64,
}

impl System {
    fn solve(&self) -> Solution {
        self.state(true).solution()
    }

    /// The throughput alone needs a third of the convolutions that the queues do.
    pub(super) fn state(&self, with_queues: bool) -> State<'_> {
        let jobs = self.population as usize;
        let rates: Vec<_> =
            self.stations.iter().map(|station| bank::rates(station, self.method, jobs)).collect();
        let speeds: Vec<Vec<f64>> = (self.stations.iter().zip(&rates))
            .map(|(station, rates)| {
                (1..)
                    .zip(rates)
                    .map(|(n, rate)| rate / (station.visits * station.time_with(n)))
                    .collect()
            })
            .collect();
        let last = speeds.len() - 1;
        let marginals = convolution::marginals(&speeds, if with_queues { 0 } else { last });
        let throughput = convolution::throughput(&marginals[marginals.len() - 1], &speeds[last]);
        State { system: self, rates, marginals, throughput }
    }
}

impl State<'_> {
    pub(super) fn cycle_time(&self) -> f64 {
        f64::from(self.system.population) / self.throughput
    }

    /// XVS/m. For a load-dependent station it is 1 − P(0), which needs the queues.
    pub(super) fn utilization(&self, index: usize) -> Option<f64> {
        let station = &self.system.stations[index];
        let share = match station.kind {
            Kind::Delay => return None,
            Kind::LoadDependent => self.marginals[index][1..].iter().sum(),
            _ => self.throughput * station.visits * station.service_time / f64::from(station.size),
        };
        Some(share.min(1.0))
    }

    /// For a state that has its queues.
    pub(super) fn solution(&self) -> Solution {
        let System { stations, method, .. } = self.system;
        let results: Vec<StationResult> = (stations.iter().zip(&self.marginals).enumerate())
            .map(|(index, (station, marginal))| {
                let distribution = bank::component_distribution(station, *method, marginal);
                let centre = mean(&distribution, |held| held);
                StationResult {
                    name: station.label().to_owned(),
                    queue_length: mean(marginal, |held| held),
                    utilization: self.utilization(index),
                    queue_sd: mean(&distribution, |held| (held - centre).powi(2)).sqrt(),
                    distribution,
                }
            })
            .collect();
        let working =
            stations.iter().zip(&results).filter(|(station, _)| station.kind != Kind::Delay);
        Solution {
            throughput: self.throughput * self.system.rate_scale(),
            cycle_time: self.cycle_time(),
            response_time: working.map(|(_, result)| result.queue_length).sum::<f64>()
                / self.throughput,
            stations: results,
        }
    }
}

fn mean(distribution: &[f64], value: impl Fn(f64) -> f64) -> f64 {
    (0..).zip(distribution).map(|(held, probability)| probability * value(f64::from(held))).sum()
}

impl Solution {
    /// The position of the busiest station, unless all are delays.
    pub(super) fn bottleneck(&self) -> Option<usize> {
        let busy = self
            .stations
            .iter()
            .enumerate()
            .filter_map(|(index, own)| Some((index, own.utilization?)));
        busy.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(index, _)| index)
    }
}
