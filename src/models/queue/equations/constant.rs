//! The percentiles of the wait in M/D/1, in service times.

use super::arrivals::poisson;
use super::general::unbounded_distribution;
use crate::queueing::root::rising_root;

/// Beyond this wait, its tail is exponential to the last digit.
const LONG: f64 = 20.0;

/// Solves P(wait > t) = `tail`, for a tail of 1% or more. With n = ⌊t⌋ + 1,
///
/// P(wait ≤ t) = Σ_{j<n} Poisson(j; ρ(n − t))·P(at most n − j present).
///
/// Erlang's own formula alternates in sign, and loses every digit at high loads.
pub(super) fn percentile(load: f64, tail: f64) -> f64 {
    if load <= tail {
        return 0.0;
    }
    if let Some(wait) = (load > 0.8).then(|| asymptotic(load, tail)).filter(|wait| *wait > LONG) {
        return wait;
    }
    let present = unbounded_distribution(load, 0.0, LONG as usize + 3);
    let at_most = |jobs: u32| present.iter().take(jobs as usize + 1).sum::<f64>();
    let within = |wait: f64| -> f64 {
        let next = wait as u32 + 1;
        let mean = load * (f64::from(next) - wait);
        (0..next).map(|count| poisson(count, mean) * at_most(next - count)).sum()
    };
    rising_root(0.0, LONG + 1.0, 1e-13, |wait| within(wait) - (1.0 - tail))
}

/// Cramér's tail: P(wait > t) → (1 − ρ)/(θ − 1 + ρ)·exp(−θt), where ρ(exp θ − 1) = θ.
fn asymptotic(load: f64, tail: f64) -> f64 {
    let idle = 1.0 - load;
    // (exp θ − 1)/θ − 1 by its series, which keeps its digits as θ nears 0.
    let growth = |decay: f64| (2..20).rev().fold(0.0, |sum, n| decay / f64::from(n) * (1.0 + sum));
    let decay = rising_root(0.0, 1.0, 1e-14, |decay| growth(decay) - idle / load);
    (idle / (decay - idle) / tail).ln() / decay
}
