//! The equations of Harrison and Field (1986), in the paper's order.
//!
//! A bank has m components and holds n jobs, which keep a of the components busy with probability
//! b(a, n). [`Placement`] has the rest of the notation.

use super::placement::{Placement, Recurrence, average_over_busy};

/// Probabilities below this are left out of a component's distribution.
const NEGLIGIBLE: f64 = 1e-140;

/// The multiple server of section 2.2: all placements are equally likely, so w(k) = 1.
pub(super) struct NoAgents;

/// r(n) = mn/(m + n − 1), the mean number of busy components of a multiple server (section 2.2).
fn multiple_server_rate(m: f64, n: f64) -> f64 {
    m * n / (m + n - 1.0).max(1.0)
}

impl Placement for NoAgents {
    fn agents(&self) -> Option<f64> {
        None
    }

    fn weight_ratio(&self, _: f64) -> f64 {
        1.0
    }

    /// W_m(n) = C(m + n − 1, n)
    fn total_weight_ratios(&self, components: u32, jobs: usize) -> Vec<f64> {
        counts(jobs).map(|n| (f64::from(components) + n - 1.0) / n).collect()
    }

    /// α = m − a + 1 and β = a + n − 1 (section 2.4).
    fn recurrence(&self, m: f64, a: f64) -> Recurrence {
        Recurrence { to_idle: m - a + 1.0, to_busy: a, fall_per_job: -1.0 }
    }

    fn mean_busy(&self, components: u32, jobs: usize) -> Vec<f64> {
        counts(jobs).map(|n| multiple_server_rate(f64::from(components), n)).collect()
    }
}

/// The VBIS of section 2.3: all sets of n among the mv agents are equally likely, so
/// w(k) = C(v, k). That would be exact if each agent had its own server.
pub(super) struct OwnServers {
    /// v
    pub(super) agents: f64,
}

impl Placement for OwnServers {
    fn agents(&self) -> Option<f64> {
        Some(self.agents)
    }

    fn weight_ratio(&self, held: f64) -> f64 {
        (self.agents - held) / (held + 1.0)
    }

    /// W_m(n) = C(mv, n)
    fn total_weight_ratios(&self, components: u32, jobs: usize) -> Vec<f64> {
        counts(jobs).map(|n| (f64::from(components) * self.agents - n + 1.0) / n).collect()
    }

    /// α = v(m − a + 1) and β = av − n + 1 (section 2.3).
    fn recurrence(&self, m: f64, a: f64) -> Recurrence {
        let v = self.agents;
        Recurrence { to_idle: v * (m - a + 1.0), to_busy: a * v, fall_per_job: 1.0 }
    }

    /// A(n) = m(1 − q(n)), with q(n) = q(n − 1)·(1 − v/(mv − n + 1)) the probability that a
    /// component is empty. The printed recurrence for A(n) has the same values, but is unstable.
    fn mean_busy(&self, components: u32, jobs: usize) -> Vec<f64> {
        let (m, v) = (f64::from(components), self.agents);
        let add_job = |busy: &mut f64, n: f64| {
            *busy += (1.0 - *busy) * (v / (m * v - n + 1.0)).min(1.0);
            Some(m * *busy)
        };
        counts(jobs).scan(0.0, add_job).collect()
    }
}

/// r(n) = Σ_a b(a, n)·Ma/(M + a − 1) (section 3.3.1): the a busy inputs of a crossbar compete for
/// its M outputs like jobs for a multiple server.
pub(super) fn crossbar_rates(
    placement: &dyn Placement,
    inputs: u32,
    outputs: u32,
    jobs: usize,
) -> Vec<f64> {
    let busy_outputs = |busy: usize| multiple_server_rate(f64::from(outputs), busy as f64);
    average_over_busy(placement, inputs, jobs, &busy_outputs).means
}

/// P(k) = Σ_n P(n)·w(k)·W_{m−1}(n − k)/W_m(n) (section 4.5), the probability that one component
/// holds k jobs, where `marginal` is P(n) for the whole bank.
pub(super) fn component_distribution(
    placement: &dyn Placement,
    components: u32,
    marginal: &[f64],
) -> Vec<f64> {
    let jobs = marginal.len() - 1;
    let most = placement.fitting(1, jobs);
    let own: Vec<f64> = (0..most).map(|held| placement.weight_ratio(held as f64)).collect();
    let others =
        placement.total_weight_ratios(components - 1, placement.fitting(components - 1, jobs));
    let others: Vec<f64> = others.iter().map(|ratio| 1.0 / ratio).collect();
    let (mut distribution, mut weights) = (vec![0.0; most + 1], vec![0.0; most + 1]);
    let mut peak = 0;
    for (count, probability) in
        marginal.iter().enumerate().filter(|(_, probability)| **probability > NEGLIGIBLE)
    {
        // The weights rise to one peak and fall again, so walking out from it cannot overflow.
        let ratio = |held: usize| own[held] * others[count - held - 1];
        let (fewest, most) = (count.saturating_sub(others.len()), most.min(count));
        peak = peak.max(fewest);
        while peak < most && ratio(peak) > 1.0 {
            peak += 1;
        }
        let (mut low, mut high, floor) = (peak, peak, NEGLIGIBLE / probability);
        weights[peak] = 1.0;
        while low > fewest && weights[low] > floor {
            low -= 1;
            weights[low] = weights[low + 1] * (1.0 / ratio(low));
        }
        while high < most && weights[high] > floor {
            weights[high + 1] = weights[high] * ratio(high);
            high += 1;
        }
        let scale = probability / weights[low..=high].iter().sum::<f64>();
        for (sum, weight) in distribution[low..=high].iter_mut().zip(&weights[low..]) {
            *sum += scale * weight;
        }
    }
    distribution
}

/// n = 1 to `jobs`
fn counts(jobs: usize) -> impl Iterator<Item = f64> {
    (1..=jobs).map(|count| count as f64)
}
