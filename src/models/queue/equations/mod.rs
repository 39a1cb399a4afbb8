//! What computes. The parameters pick a [`Case`], and each case has its own equations.

pub(super) mod approximate;
mod arrivals;
mod constant;
mod general;
mod markov;
mod state;

pub(super) use state::State;

use super::parameters::{Method, Queue};

/// The kinds of queue that differ in their equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    /// A switch's output with so many inputs.
    Clocked(u32),
    /// M/M/m
    Markov,
    /// M/M/m/K, and M/G/m/m, in which only the mean service time matters.
    FiniteMarkov(u32),
    /// M/G/1
    General,
    /// M/G/1/K
    FiniteGeneral(u32),
    /// M/G/1/K with Hu and Kleinrock's law of service times in place of the gamma law.
    FiniteFitted(u32),
    /// Any other queue with a limit, for which M/M/m/K stands in.
    OtherFinite(u32),
    /// D/D/m, in which no job waits.
    Regular,
    /// Any other queue without a limit.
    Other,
}

impl Case {
    pub(super) fn of(queue: &Queue) -> Self {
        let Queue { servers, service_scv, arrival_scv, .. } = *queue;
        if let Some(inputs) = queue.clocked_inputs {
            return Self::Clocked(inputs);
        }
        // The fitted law is the true one if service is constant.
        let is_fitted = queue.method == Method::TwoMoment && service_scv != 0.0;
        match (queue.capacity, arrival_scv == 1.0) {
            (None, true) if service_scv == 1.0 => Self::Markov,
            (None, true) if servers == 1 => Self::General,
            (None, _) if arrival_scv + service_scv == 0.0 => Self::Regular,
            (None, _) => Self::Other,
            (Some(places), true) if service_scv == 1.0 || places == servers => {
                Self::FiniteMarkov(places)
            }
            (Some(places), true) if servers == 1 && is_fitted => Self::FiniteFitted(places),
            (Some(places), true) if servers == 1 => Self::FiniteGeneral(places),
            (Some(places), _) => Self::OtherFinite(places),
        }
    }

    pub(super) fn is_exact(self) -> bool {
        !matches!(self, Self::FiniteFitted(_) | Self::OtherFinite(_) | Self::Other)
    }
}

/// The steady state of a queue that is not saturated.
pub(super) fn solve(queue: &Queue) -> State {
    let Queue { load, servers, service_scv, .. } = *queue;
    let finite = |distribution: Vec<f64>| State::finite(&distribution, servers, load);
    match Case::of(queue) {
        Case::Clocked(inputs) => {
            State::unbounded(general::clocked_wait(load, queue.service_time, inputs))
        }
        Case::Markov => markov::unbounded(servers, load),
        Case::General => general::unbounded(load, service_scv),
        Case::FiniteMarkov(places) => finite(markov::finite(servers, load, places)),
        Case::FiniteGeneral(places) => finite(general::finite(load, service_scv, places)),
        Case::FiniteFitted(places) => {
            finite(general::fitted(load, service_scv, places)).only_means()
        }
        Case::OtherFinite(places) => finite(markov::finite(servers, load, places)).only_means(),
        Case::Regular => State::unbounded(0.0),
        Case::Other => State::unbounded(approximate::wait(queue)),
    }
}

/// P(0), P(1)… of the number of jobs present, where that is known exactly. Without a capacity it
/// ends where it becomes negligible, or after `longest` entries.
pub(super) fn distribution(queue: &Queue, longest: usize) -> Option<Vec<f64>> {
    let Queue { load, servers, service_scv, .. } = *queue;
    let mut distribution = match Case::of(queue) {
        Case::Markov => markov::unbounded_distribution(servers, load, longest),
        Case::General => general::unbounded_distribution(load, service_scv, longest),
        Case::FiniteMarkov(places) => markov::finite(servers, load, places),
        Case::FiniteGeneral(places) => general::finite(load, service_scv, places),
        _ => return None,
    };
    distribution.truncate(longest);
    Some(distribution)
}

/// The wait, in service times, that a share `tail` of the admitted jobs exceed, if it is known.
pub(super) fn wait_exceeded_by(queue: &Queue, tail: f64) -> Option<f64> {
    let Queue { load, servers, .. } = *queue;
    match Case::of(queue) {
        Case::Markov => Some(markov::unbounded_percentile(servers, load, tail)),
        Case::FiniteMarkov(places) => Some(markov::finite_percentile(servers, load, places, tail)),
        Case::General if queue.service_scv == 0.0 => Some(constant::percentile(load, tail)),
        _ => None,
    }
}
