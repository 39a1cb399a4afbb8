//! One server with any law of service times: M/G/1, M/G/1/K and the clocked queue.
//!
//! Waits are in service times.

use super::arrivals::{Arrivals, TINY};
use super::state::State;
use crate::queueing::finite_general::ServiceDistribution;

/// W/S = ρ(1 − 1/(kS)) / (2(1 − ρ)), where each of k inputs sends with probability ρ/(kS) in a
/// cycle (Kruskal and Snir 1983, for S = 1).
pub(super) fn clocked_wait(load: f64, cycles: f64, inputs: u32) -> f64 {
    load * (1.0 - 1.0 / (f64::from(inputs) * cycles)) / (2.0 * (1.0 - load))
}

/// M/G/1: W/S = ρ(1 + C²) / (2(1 − ρ)), the Pollaczek-Khinchine formula.
pub(super) fn unbounded(load: f64, scv: f64) -> State {
    State {
        wait_probability: Some(load),
        empty_probability: Some(1.0 - load),
        ..State::unbounded(load * (1.0 + scv) / (2.0 * (1.0 - load)))
    }
}

/// P(n) of M/G/1 with gamma service. It is what departures leave behind, and P(0) = 1 − ρ.
pub(super) fn unbounded_distribution(load: f64, scv: f64, longest: usize) -> Vec<f64> {
    let left = left_behind(&Arrivals::gamma(load, scv, longest), 1e-16);
    left.iter().map(|weight| (1.0 - load) * weight / left[0]).collect()
}

/// P(0)…P(K) of M/G/1/K with gamma service.
pub(super) fn finite(load: f64, scv: f64, places: u32) -> Vec<f64> {
    over_time(&Arrivals::gamma(load, scv, places as usize))
}

/// The same with Hu and Kleinrock's law, which has the same two moments.
pub(super) fn fitted(load: f64, scv: f64, places: u32) -> Vec<f64> {
    let (law, places) = (ServiceDistribution::fitted(scv), places as usize);
    let phases = law.phases.into_iter().map(|(chance, mean)| (chance, mean, 1.0));
    let parts = phases
        .chain([(law.constant, 1.0, 0.0)])
        .filter(|(chance, ..)| *chance > 0.0)
        .map(|(chance, mean, scv)| (chance, Arrivals::gamma(load * mean, scv, places)));
    over_time(&Arrivals::mixture(places, parts))
}

/// In proportion to π_j, the probability that a departure leaves j jobs behind, for j < K or until
/// it falls below `least`. The queue crosses each level as often downwards as upwards:
///
/// π_j·P(A = 0) = π₀·P(A ≥ j) + Σ_{0<i<j} π_i·P(A > j − i)
fn left_behind(arrivals: &Arrivals, least: f64) -> Vec<f64> {
    let Arrivals { none, more_than, .. } = arrivals;
    let reach = more_than.iter().take_while(|chance| **chance > 0.0).count().max(1);
    let mut weights = vec![1.0];
    for level in 1..more_than.len() {
        let from_busy = weights[1..].iter().rev().zip(&more_than[1..reach]);
        let upwards = weights[0] * more_than[level - 1]
            + from_busy.map(|(weight, chance)| weight * chance).sum::<f64>();
        if upwards > 1e100 * none {
            // In overload the weights grow without bound, so they are scaled back to end in 1.
            let scale = none / upwards;
            for weight in &mut weights {
                *weight = if *weight * scale < TINY { 0.0 } else { *weight * scale };
            }
            weights.push(1.0);
        } else if upwards > least * none {
            weights.push(upwards / none);
        } else {
            break;
        }
    }
    weights
}

/// P(j) = π_j/(1 + L) for j < K, and P(K) = L/(1 + L), where L = Σ π_j·E[(A − K + max(j, 1))⁺]
/// jobs are lost during one service. Only sums are taken, so rare blocking keeps its digits.
fn over_time(arrivals: &Arrivals) -> Vec<f64> {
    let mut weights = left_behind(arrivals, TINY);
    weights.resize(arrivals.more_than.len(), 0.0);
    let mut excess = arrivals.beyond;
    let mut lost = 0.0;
    for (level, chance) in (1..weights.len()).zip(arrivals.more_than.iter().rev()) {
        excess += chance;
        lost += excess * if level == 1 { weights[0] + weights[1] } else { weights[level] };
    }
    weights.push(lost);
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

#[test]
fn the_fitted_queue_is_the_one_inside_the_wormhole_model() {
    use crate::queueing::finite_general::{FiniteQueue, Moments};
    for (load, scv, places) in [(0.8, 4.0, 8), (1.2, 0.25, 3), (0.5, 0.5, 2), (3.0, 2.0, 16)] {
        let own = State::finite(&fitted(load, scv, places), 1, load);
        let mut other = FiniteQueue::default();
        other.with_offered_rate(load, Moments { mean: 1.0, second: 1.0 + scv }, places as usize);
        assert!((own.admitted / other.admitted() - 1.0).abs() < 1e-10);
        assert!((own.wait / other.wait().mean - 1.0).abs() < 1e-10);
    }
}
