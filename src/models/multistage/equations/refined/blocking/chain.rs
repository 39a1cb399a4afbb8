//! One finite queue and the heads that it blocks, as a birth-death chain.
//!
//! The service rate is 1, and each message is 1/v states, so that with unbounded room the chain
//! has Kingman's wait, v·r/(1 − r). The first K/v states have the arrival rate r. Each further 1/v
//! states stand for j = 1, 2… blocked inputs out of κ, and have the arrival rate r·(1 − j/κ).
//! The geometric sums take exponents that are not whole.

use libm::{exp, expm1, log1p};

#[derive(Clone, Copy, Debug)]
pub(super) struct BlockingChain {
    /// ρ: the chance that the queue is not empty.
    pub(super) utilization: f64,
    /// The mean number of messages that wait behind the head.
    pub(super) waiting: f64,
    /// E[j]/κ: the share of the offered messages that are held back.
    pub(super) blocking: f64,
    /// q = E[j | j > 0] − 1: how many other inputs are blocked while one is.
    pub(super) others_blocked: f64,
    /// The v that was used. It makes the queue's tail fall by 1 + (y − 1)/v for each message,
    /// where y = max(r, 1/r), and so keeps Kingman's wait far from r = 1 too.
    pub(super) step: f64,
}

impl BlockingChain {
    /// Takes ln r, v, K and κ.
    pub(super) fn new(log_load: f64, variability: f64, places: f64, inputs: f64) -> Self {
        let log_load = if log_load.abs() < 1e-14 { 1e-14 } else { log_load };
        let step = log_load.abs() / log1p(expm1(log_load.abs()) / variability);
        let log_full = (places / step + 1.0) * log_load;
        let (log_largest, unblocked) = geometric_sum(log_load, places / step);

        // Every weight is over exp(scale), the largest so far, so that none overflows.
        let mut scale = (log_largest + log_load).max(0.0);
        let (mut blocked, mut heads, mut j, mut log_first) = (0.0, 0.0, 1.0_f64, log_full);
        loop {
            // On a large switch, several values of j are summed as one.
            let span = (j / 4.0).floor().max(1.0);
            let is_last = j / inputs >= 1.0 - 1e-9;
            let log_rate = if is_last { 0.0 } else { log_load + log1p(-j / inputs) };
            let (log_largest, sum) =
                if is_last { (0.0, 1.0) } else { geometric_sum(log_rate, span / step) };
            if log_first + log_largest > scale {
                let shrink = exp(scale - log_first - log_largest);
                (blocked, heads, scale) =
                    (blocked * shrink, heads * shrink, log_first + log_largest);
            }
            let weight = sum * exp(log_first + log_largest - scale);
            blocked += weight;
            heads += weight * j.min(inputs);
            if is_last || (log_rate < 0.0 && weight <= 1e-17 * blocked) {
                break;
            }
            log_first += log_rate * span / step;
            j += span;
        }
        let busy = unblocked * exp(log_largest + log_load - scale) + blocked;
        let total = busy + exp(-scale);

        // Σ P(state > n/v) over n = 1…K − 1, less the blocked states.
        let (behind, log_ratio, full) = (places - 1.0, log_load / step, exp(log_full - scale));
        let tails = if (behind * log_ratio).abs() < 1.0 {
            let curvature = behind * exp_remainder(log_ratio) + exp_remainder(-behind * log_ratio);
            full * curvature / expm1(log_ratio)
        } else {
            let (log_largest, sum) = geometric_sum(log_ratio, behind);
            behind * full - sum * exp(log_largest + log_ratio + log_load - scale)
        };
        Self {
            utilization: busy / total,
            waiting: (behind * blocked + tails / expm1(log_load)).max(0.0) / total,
            blocking: heads / total / inputs,
            others_blocked: if blocked > 1e-200 { heads / blocked - 1.0 } else { 0.0 },
            step,
        }
    }
}

/// Σ e^(i·t) over i = 0…count − 1, as the logarithm of its largest term and the sum over that term.
fn geometric_sum(t: f64, count: f64) -> (f64, f64) {
    let fall = -t.abs().max(1e-30);
    ((count - 1.0) * t.max(0.0), expm1(count * fall) / expm1(fall))
}

/// e^x − 1 − x, without losing digits near 0.
fn exp_remainder(x: f64) -> f64 {
    if x.abs() < 1e-3 {
        x * x / 2.0 * (1.0 + x / 3.0 * (1.0 + x / 4.0 * (1.0 + x / 5.0)))
    } else {
        expm1(x) - x
    }
}

#[cfg(test)]
mod tests {
    use super::BlockingChain;

    #[test]
    fn one_state_for_each_message_is_the_chain_summed_state_by_state() {
        for (load, places, inputs) in [(0.6, 3, 2), (1.0, 5, 4), (2.5, 1, 3), (1.001, 8, 1)] {
            let mut weights = vec![1.0];
            for state in 0..places + inputs {
                let blocked = f64::from((state - places).max(0)) / f64::from(inputs);
                weights.push(weights[state as usize] * load * (1.0 - blocked));
            }
            let mean = |value: &dyn Fn(i32) -> i32| {
                let terms =
                    (0..).zip(&weights).map(|(state, weight)| f64::from(value(state)) * weight);
                terms.sum::<f64>() / weights.iter().sum::<f64>()
            };
            let chain = BlockingChain::new(f64::ln(load), 1.0, places.into(), inputs.into());
            for (ours, summed) in [
                (chain.utilization, mean(&|state| state.min(1))),
                (chain.waiting, mean(&|state| (state.min(places) - 1).max(0))),
                (chain.blocking, mean(&|state| (state - places).max(0)) / f64::from(inputs)),
            ] {
                assert!((ours - summed).abs() < 1e-10, "{ours} against {summed} at {load}");
            }
        }
    }

    #[test]
    fn a_long_queue_has_kingmans_wait() {
        let chain = BlockingChain::new(f64::ln(0.8), 0.25, 1000.0, 2.0);
        assert!((chain.waiting / chain.utilization - 0.25 * 0.8 / 0.2).abs() < 1e-12);
    }
}
