//! A processor as a finite-source queue. This replaces equations 3 and 6.
//!
//! The network is a delay, after which a request's slot queues for its processor. With exponential
//! times that is the machine repair model. Other times are met by diffusion scaling: a queue whose
//! arrivals and services have a mean SCV of v behaves like an exponential one with 1/v states for
//! each customer that waits.

/// More states than this change the utilisation by under 0.4%, and are not summed.
const MOST_STATES: f64 = 65_536.0;
/// A sum past this has no room for its first term.
const SATURATED: f64 = 1e17;

#[derive(Clone, Copy, Debug)]
pub(crate) struct FiniteSource {
    /// s: the mean time from one request to the next, while there are free slots.
    pub(crate) service_time: f64,
    /// v
    pub(crate) variability: f64,
}

impl FiniteSource {
    /// A processor whose service time has the variance σ², and whose replies come at random but at
    /// least b cycles apart: v = (σ²/s² + 1 − min(b/s, 1))/2.
    pub(crate) fn new(service_time: f64, variance: f64, reply: f64) -> Self {
        let arrivals = 1.0 - (reply / service_time).min(1.0);
        Self { service_time, variability: (variance / service_time.powi(2)).midpoint(arrivals) }
    }

    /// The utilisation with `slots` slots, whose round trip takes `cycle` without a wait here.
    ///
    /// ```text
    /// ρ = 1 − ErlangB(n, A),   n = 1 + (NC − 1)/v,   A = n·cycle/(s·NC) − 1
    /// ```
    pub(crate) fn utilization(self, slots: f64, cycle: f64) -> f64 {
        self.solve(slots, cycle).0
    }

    /// The wait for the processor, and the slope of `cycle` plus that wait along `cycle`.
    pub(crate) fn wait(self, slots: f64, cycle: f64) -> (f64, f64) {
        let (utilization, slope) = self.solve(slots, cycle);
        let never_waits = slope == 1.0;
        let wait = if never_waits { 0.0 } else { slots * self.service_time / utilization - cycle };
        (wait.max(0.0), slope)
    }

    fn solve(self, slots: f64, cycle: f64) -> (f64, f64) {
        let demand = slots * self.service_time / cycle;
        if slots <= 1.0 || self.variability == 0.0 {
            return if demand <= 1.0 { (demand.max(0.0), 1.0) } else { (1.0, 0.0) };
        }
        let states = (1.0 + (slots - 1.0) / self.variability).min(slots.max(MOST_STATES));
        let offered = (states / demand - 1.0).max(f64::MIN_POSITIVE);
        // 1/ErlangB − 1 = Σ_k n(n − 1)…(n − k + 1)/A^k, which also takes an n that is not whole.
        let (mut term, mut sum, mut moment, mut k) = (1.0, 0.0, 0.0, 0.0);
        while k < states && sum < SATURATED && term * SATURATED > sum {
            term *= (states - k) / offered;
            k += 1.0;
            sum += term;
            moment += k * term;
        }
        if sum < SATURATED {
            (sum / (1.0 + sum), states * moment / (offered * sum * sum))
        } else {
            (1.0, 0.0)
        }
    }
}

#[test]
fn exponential_times_give_the_machine_repair_model() {
    // Exact mean value analysis of a delay of 7 and a server of 2.
    let (mut queue, mut throughput) = (0.0, 0.0);
    let processor = FiniteSource { service_time: 2.0, variability: 1.0 };
    for slots in (1..=12).map(f64::from) {
        let residence = 2.0 * (1.0 + queue);
        throughput = slots / (7.0 + residence);
        queue = throughput * residence;
        assert!((processor.wait(slots, 9.0).0 + 2.0 - residence).abs() < 1e-12);
    }
    assert!((processor.utilization(12.0, 9.0) - 2.0 * throughput).abs() < 1e-14);
}
