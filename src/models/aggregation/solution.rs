//! The answer for a closed network, as Rust callers get it.

use super::equations::product_form::ProductForm;
use super::network::BankNetwork;
use super::parameters::{Aggregation, Alice, Kind};
use crate::models::Model;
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
        let network = BankNetwork::from(self);
        match network.shortage() {
            None => Ok(Solution::of(&ProductForm::solve(&network))),
            Some(reason) => Err(InputError::at("population", reason)),
        }
    }
}

impl Alice {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution::of(&ProductForm::solve(&self.into())))
    }
}

impl Solution {
    /// `state` must have its queues.
    pub(super) fn of(state: &ProductForm) -> Self {
        let (mut stations, mut working) = (Vec::new(), 0.0);
        for (index, bank) in state.network.banks.iter().enumerate() {
            let distribution = state.component_distribution(index);
            let queue_length = mean(&state.marginals[index], |held| held);
            let centre = mean(&distribution, |held| held);
            if bank.kind != Kind::Delay {
                working += queue_length;
            }
            stations.push(StationResult {
                name: bank.name.clone(),
                queue_length,
                utilization: state.utilization(index),
                queue_sd: mean(&distribution, |held| (held - centre).powi(2)).sqrt(),
                distribution,
            });
        }
        Self {
            throughput: state.scaled_throughput(),
            cycle_time: state.cycle_time(),
            response_time: working / state.throughput,
            stations,
        }
    }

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

fn mean(distribution: &[f64], value: impl Fn(f64) -> f64) -> f64 {
    (0..).zip(distribution).map(|(held, probability)| probability * value(f64::from(held))).sum()
}
