//! Our changes to the paper's equations, in its notation.

use super::placement::{Placement, Recurrence, average_over_busy};

/// A bank whose components each have one server for their v agents. The k jobs at a component
/// then queue in one of k! orders, so w(k) = v!/(v − k)!. This is exact.
pub(super) struct SharedServer {
    /// v
    pub(super) agents: f64,
}

impl Placement for SharedServer {
    fn agents(&self) -> Option<f64> {
        Some(self.agents)
    }

    fn weight_ratio(&self, held: f64) -> f64 {
        self.agents - held
    }

    /// W_m(n) has no closed form, but it is the sum that normalises b(a, n).
    fn total_weight_ratios(&self, components: u32, jobs: usize) -> Vec<f64> {
        average_over_busy(self, components, jobs, &|busy| busy as f64).weight_ratios
    }

    /// α = v(m − a + 1)/a and β = (av − n + 1)/a, which are those of section 2.3 over a.
    fn recurrence(&self, m: f64, a: f64) -> Recurrence {
        let v = self.agents;
        Recurrence { to_idle: v * (m - a + 1.0) / a, to_busy: a * v / a, fall_per_job: 1.0 / a }
    }

    fn mean_busy(&self, components: u32, jobs: usize) -> Vec<f64> {
        average_over_busy(self, components, jobs, &|busy| busy as f64).means
    }
}

/// r(n) = Σ_a b(a, n)·A(a), for a crossbar each of whose outputs has its own `pinned` jobs.
///
/// Few jobs can then want the same output, so the a busy inputs compete like jobs for a bank with
/// agents. Its mean number A(a) of busy components replaces Ma/(M + a − 1) of section 3.3.1.
pub(super) fn pinned_crossbar_rates(
    placement: &dyn Placement,
    inputs: u32,
    outputs: u32,
    pinned: u32,
    jobs: usize,
) -> Vec<f64> {
    let bank = SharedServer { agents: f64::from(pinned) };
    let busy_outputs = [vec![0.0], bank.mean_busy(outputs, jobs.min(inputs as usize))].concat();
    average_over_busy(placement, inputs, jobs, &|busy| busy_outputs[busy]).means
}
