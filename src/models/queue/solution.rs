//! The answer for one queue, as Rust callers get it.

use super::equations::{self, Case};
use super::parameters::Queue;
use crate::models::Model;
use crate::report::Status;
use crate::schema::InputError;

const LONGEST_DISTRIBUTION: usize = 5000;

pub(super) const SATURATED: &str = "Work arrives at least as fast as it can be served, so the \
                                    queue grows without end. Keep load below 1, or set a capacity.";

/// The answer for one queue. Times are those of the jobs that are admitted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if no equations cover this queue, and M/M/m/K stands in for it.
    pub status: Status,
    /// Whether no approximation was made.
    pub is_exact: bool,
    /// The mean stay: the wait and the service.
    pub latency: f64,
    /// The mean time from admission to the start of service.
    pub wait: f64,
    /// The mean number of jobs, with those in service.
    pub queue_length: f64,
    /// The share of arrivals that are lost.
    pub blocking: f64,
    /// The rate of admitted jobs.
    pub throughput: f64,
    /// The share of time for which a server is busy.
    pub utilization: f64,
    /// The share of admitted jobs that wait, where it is known exactly.
    pub wait_probability: Option<f64>,
    /// The share of time with no job present, where it is known exactly.
    pub empty_probability: Option<f64>,
    /// The wait that 95% of the jobs do not exceed, where it is known exactly.
    pub wait_p95: Option<f64>,
    /// The same for 99%.
    pub wait_p99: Option<f64>,
    /// The probability of 0, 1, 2… jobs present, up to 4,999, where it is known exactly.
    pub distribution: Option<Vec<f64>>,
}

impl Queue {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range or does not fit the others, or if the queue grows
    /// without end. A [`Scenario`](crate::Scenario) reports the last as saturated.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        if self.is_saturated() {
            return Err(InputError::at("load", SATURATED));
        }
        Ok(Solution::means(self).with_percentiles(self).with_distribution(self))
    }
}

impl Solution {
    /// The means alone, of a queue that is not saturated.
    pub(super) fn means(queue: &Queue) -> Self {
        let (case, state) = (Case::of(queue), equations::solve(queue));
        let wait = state.wait * queue.service_time;
        let (latency, throughput) =
            (wait + queue.service_time, queue.arrival_rate() * state.admitted);
        let is_covered = !matches!(case, Case::OtherFinite(_));
        Self {
            status: if is_covered { Status::Ok } else { Status::OutsideValidity },
            is_exact: case.is_exact(),
            latency,
            wait,
            queue_length: throughput * latency,
            blocking: state.blocking,
            throughput,
            utilization: (queue.load * state.admitted).min(1.0),
            wait_probability: state.wait_probability,
            empty_probability: state.empty_probability,
            wait_p95: None,
            wait_p99: None,
            distribution: None,
        }
    }

    pub(super) fn with_percentiles(self, queue: &Queue) -> Self {
        let [wait_p95, wait_p99] = [0.05, 0.01]
            .map(|tail| Some(equations::wait_exceeded_by(queue, tail)? * queue.service_time));
        Self { wait_p95, wait_p99, ..self }
    }

    pub(super) fn with_distribution(self, queue: &Queue) -> Self {
        Self { distribution: equations::distribution(queue, LONGEST_DISTRIBUTION), ..self }
    }
}
