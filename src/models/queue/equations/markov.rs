//! Poisson arrivals and exponential service: M/M/m and M/M/m/K. Times are in service times.

use super::arrivals::poisson;
use super::state::State;
use crate::queueing::multi_server::erlang_c;
use crate::queueing::root::rising_root;

/// In proportion to P(0)…P(`last`), from P(n)/P(n − 1) = a/min(n, m) with a = ρm.
///
/// They are built outwards from the likeliest n, since aⁿ/n! overflows.
fn weights(servers: u32, load: f64, last: u32) -> Vec<f64> {
    let (offered, last) = (load * f64::from(servers), last as usize);
    let ratio = |jobs: usize| offered / jobs.min(servers as usize) as f64;
    let mode = if load >= 1.0 { last } else { offered as usize };
    let mut weights = vec![1.0; last + 1];
    for jobs in (1..=mode).rev() {
        weights[jobs - 1] = weights[jobs] / ratio(jobs);
    }
    for jobs in mode + 1..=last {
        weights[jobs] = weights[jobs - 1] * ratio(jobs);
    }
    weights
}

/// P(0)…P(K) of M/M/m/K.
pub(super) fn finite(servers: u32, load: f64, places: u32) -> Vec<f64> {
    let weights = weights(servers, load, places);
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// M/M/m: W = C/(m(1 − ρ)), where C is Erlang's probability of waiting.
pub(super) fn unbounded(servers: u32, load: f64) -> State {
    let waits = waiting_share(servers, load);
    State {
        wait_probability: Some(waits),
        empty_probability: Some(unbounded_distribution(servers, load, 0)[0].min(1.0)),
        ..State::unbounded(waits / (f64::from(servers) * (1.0 - load)))
    }
}

fn waiting_share(servers: u32, load: f64) -> f64 {
    erlang_c(servers, load * f64::from(servers)).min(1.0)
}

/// P(0)…P(m) of M/M/m, and then its geometric tail until there are `longest` entries.
pub(super) fn unbounded_distribution(servers: u32, load: f64, longest: usize) -> Vec<f64> {
    let weights = weights(servers, load, servers);
    let all_busy = weights[servers as usize];
    let total = weights.iter().sum::<f64>() + all_busy * load / (1.0 - load);
    let mut distribution: Vec<f64> = weights.iter().map(|weight| weight / total).collect();
    let mut next = all_busy / total * load;
    while distribution.len() < longest && next > 1e-16 * (1.0 - load) {
        distribution.push(next);
        next *= load;
    }
    distribution
}

/// Solves P(wait > t) = C·exp(−m(1 − ρ)t) = `tail`.
pub(super) fn unbounded_percentile(servers: u32, load: f64, tail: f64) -> f64 {
    (waiting_share(servers, load) / tail).ln().max(0.0) / (f64::from(servers) * (1.0 - load))
}

/// Solves P(wait > t) = `tail` for M/M/m/K. A job that finds m + j present waits for j + 1
/// departures at rate m, so P(wait > t) = Σ_i Poisson(i; mt)·P(it finds m + i or more).
pub(super) fn finite_percentile(servers: u32, load: f64, places: u32, tail: f64) -> f64 {
    let mut found = weights(servers, load, places);
    found.pop();
    let admitted: f64 = found.iter().sum();
    let mut at_least = found.split_off(servers as usize);
    let mut sum = 0.0;
    for share in at_least.iter_mut().rev() {
        sum += *share / admitted;
        *share = sum;
    }
    if sum <= tail {
        return 0.0;
    }
    let beyond = |departures: f64| -> f64 {
        (0..).zip(&at_least).map(|(count, share)| poisson(count, departures) * share).sum()
    };
    let longest = 2.0 * at_least.len() as f64 + 20.0;
    rising_root(0.0, longest, 1e-12, |departures| tail - beyond(departures)) / f64::from(servers)
}
