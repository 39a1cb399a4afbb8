//! How a bank's jobs are spread over its components, and the recurrence for how many are busy.
//!
//! The jobs lie at the m components as (k₁…k_m) with weight Π w(k_i). W_m(n) is the total weight
//! of the ways to place n jobs, and b(a, n) is the probability that they keep a components busy.

/// The weights of the numbers of busy components are scaled to add up to this. It is large so that
/// tiny weights do not underflow, since some of them grow to matter as jobs are added.
const TOTAL: f64 = 1e280;

/// A choice of the weight w(k) of a component that holds k jobs.
pub(super) trait Placement {
    /// v, the most jobs that a component can hold.
    fn agents(&self) -> Option<f64>;

    /// w(k + 1)/w(k)
    fn weight_ratio(&self, held: f64) -> f64;

    /// W_m(n)/W_m(n − 1), for n = 1 to `jobs`, all of which must fit.
    fn total_weight_ratios(&self, components: u32, jobs: usize) -> Vec<f64>;

    /// The recurrence for b(a, n), with m components of which a are busy.
    fn recurrence(&self, components: f64, busy: f64) -> Recurrence;

    /// The mean number of busy components, for n = 1 to `jobs`.
    fn mean_busy(&self, components: u32, jobs: usize) -> Vec<f64>;

    /// How many of `jobs` fit on the components.
    fn fitting(&self, components: u32, jobs: usize) -> usize {
        match self.agents() {
            None if components > 0 => jobs,
            None => 0,
            Some(agents) => (agents * f64::from(components)).min(jobs as f64) as usize,
        }
    }
}

/// b(a, n) ∝ α·b(a − 1, n − 1) + β·b(a, n − 1), with β = β₁ − (n − 1)·δ.
#[derive(Clone, Copy)]
pub(super) struct Recurrence {
    /// α, the weight of the n-th job's going to an idle component.
    pub(super) to_idle: f64,
    /// β₁, where β is the weight of its going to a busy one.
    pub(super) to_busy: f64,
    /// δ, by which each earlier job lowers β.
    pub(super) fall_per_job: f64,
}

/// What the recurrence gives for n = 1, 2…
pub(super) struct BusyMeans {
    /// Σ_a b(a, n)·value(a)
    pub(super) means: Vec<f64>,
    /// The factor by which the n-th job multiplied the sum of the unscaled weights.
    pub(super) weight_ratios: Vec<f64>,
}

/// Runs the recurrence for b(a, n) up to n = `jobs`, and averages `value` over a at each step.
///
/// Only the range of a whose weights are not negligible is kept, from `low` to `high`.
pub(super) fn average_over_busy(
    placement: &dyn Placement,
    components: u32,
    jobs: usize,
    value: &dyn Fn(usize) -> f64,
) -> BusyMeans {
    let (size, states) = (f64::from(components), jobs.min(components as usize) + 1);
    let terms: Vec<_> = (0..states).map(|busy| placement.recurrence(size, busy as f64)).collect();
    let values: Vec<f64> = (0..states).map(value).collect();
    let mut weights = vec![0.0; states];
    weights[0] = TOTAL;
    let (mut low, mut high, mut scale) = (0, 0, 1.0);
    let (mut means, mut weight_ratios) = (Vec::with_capacity(jobs), Vec::with_capacity(jobs));
    for placed in 0..jobs {
        high = (high + 1).min(states - 1);
        let (mut total, mut sum, mut fewer) = (0.0, 0.0, 0.0);
        if low == 0 {
            (fewer, low) = (weights[0], 1);
        }
        let rows = weights[low..=high].iter_mut().zip(&terms[low..]).zip(&values[low..]);
        for ((weight, terms), value) in rows {
            let same = *weight * scale;
            // β is clamped with `if`, because `max` is a slow call in WebAssembly.
            let to_busy = terms.to_busy - terms.fall_per_job * placed as f64;
            *weight = terms.to_idle * fewer + if to_busy > 0.0 { to_busy * same } else { 0.0 };
            fewer = same;
            total += *weight;
            sum += *weight * value;
        }
        scale = TOTAL / total;
        means.push(sum / total);
        weight_ratios.push(total / TOTAL);
        low += usize::from(weights[low] < 1.0 / TOTAL);
        if weights[high] < 1.0 / TOTAL {
            (weights[high], high) = (0.0, high - 1);
        }
    }
    BusyMeans { means, weight_ratios }
}
