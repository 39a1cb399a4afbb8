//! The number of customers that a departure leaves behind in an M/G/1/K queue.

use super::distribution::ServiceDistribution;

/// Weights that add up to more than this are those of a queue that is always full.
const ALWAYS_FULL: f64 = 1e200;
/// Sums of products run in so many lanes, which the compiler turns into vector instructions.
const LANES: usize = 4;

/// Weights in proportion to π_j, the chance that a departure leaves j behind, with π₀ as 1.
///
/// They soon become geometric, so only the first are listed. Solving again reuses the storage.
#[derive(Debug, Default)]
pub(super) struct Departures {
    listed: Vec<f64>,
    /// How many more there are, each `ratio` times the one before.
    further: usize,
    ratio: f64,
    /// The chance of a constant service with at least 1, 2… arrivals during it.
    tails: Vec<f64>,
    /// The `tails` from the last down to the third, after zeros that fill up the lanes.
    reversed: Vec<f64>,
}

impl Departures {
    /// π_j a₀ = π₀ t_j + Σ_{0<i<j} π_i t_{j−i+1}, where a₀ is the chance of no arrival during a
    /// service and t_k that of at least k. An exponential phase has geometric t_k, so its part of
    /// the sum is carried along.
    ///
    /// Returns the sum of the weights to a relative `tolerance`, or infinity if the queue is
    /// always full.
    pub(super) fn solve(
        &mut self,
        service: &ServiceDistribution,
        offered: f64,
        capacity: usize,
        tolerance: f64,
    ) -> f64 {
        let mut none = self.count_arrivals(service.constant, offered, capacity, 0.01 * tolerance);
        let mut phases = service.phases.map(|(chance, mean)| {
            let quiet = 1.0 / (1.0 + offered * mean);
            none += chance * quiet;
            let ratio = offered * mean * quiet;
            (chance * ratio, ratio, chance * ratio)
        });
        let (per_none, second_tail) = (1.0 / none, self.tails.get(1).copied().unwrap_or(0.0));
        // Zeros stand for π₀, which has a term of its own, and for what would come before it.
        let (reach, mut weights) = (self.reversed.len(), std::mem::take(&mut self.listed));
        weights.clear();
        weights.resize(reach + 1, 0.0);
        let (mut last, mut ratio, mut total, mut steady_steps) = (0.0, 0.0, 1.0, 0);
        self.further = 0;
        for present in 1..capacity {
            let constant = self.tails.get(present - 1).unwrap_or(&0.0)
                + sum_of_products(&weights[present - 1..][..reach], &self.reversed);
            let weight = (constant + last * second_tail + (phases[0].2 + phases[1].2)) * per_none;
            for (first, ratio, sum) in &mut phases {
                *sum = (*sum + weight * *first) * *ratio;
            }
            weights.push(weight);
            total += weight;
            if weight <= 1e-18 * offered || total > ALWAYS_FULL {
                break;
            }
            let is_steady = (weight - ratio * last).abs() <= 0.002 * tolerance * weight;
            steady_steps = if is_steady { steady_steps + 1 } else { 0 };
            (ratio, last) = (if present > 1 { weight / last } else { weight }, weight);
            if steady_steps == 2 {
                self.further = capacity - 1 - present;
                total += weight * sum_of_powers(ratio, self.further);
                break;
            }
        }
        weights.drain(..reach);
        weights[0] = 1.0;
        (self.listed, self.ratio) = (weights, ratio);
        if total <= ALWAYS_FULL { total } else { f64::INFINITY }
    }

    /// The weights from j = 0, but for those that are negligible at the end.
    pub(super) fn weights(&self) -> impl Iterator<Item = f64> {
        let next = |weight: &f64| Some(weight * self.ratio).filter(|weight| *weight > 1e-24);
        let geometric = std::iter::successors(self.listed.last().and_then(next), next);
        self.listed.iter().copied().chain(geometric.take(self.further))
    }

    /// The sum of the first `count` weights.
    pub(super) fn sum_below(&self, count: usize) -> f64 {
        let further = count.saturating_sub(self.listed.len()).min(self.further);
        self.listed.iter().take(count).sum::<f64>()
            + self.listed[self.listed.len() - 1] * sum_of_powers(self.ratio, further)
    }

    /// Fills `tails` down to a share of the first, and returns the chance of a constant service
    /// with no arrival.
    fn count_arrivals(&mut self, chance: f64, offered: f64, capacity: usize, share: f64) -> f64 {
        self.tails.clear();
        self.reversed.clear();
        if chance == 0.0 {
            return 0.0;
        }
        let none = chance * (-offered).exp();
        let mut tail = if offered < 0.1 { -chance * (-offered).exp_m1() } else { chance - none };
        let (least, mut exactly) = (share * tail, none);
        while tail > least && self.tails.len() + 1 < capacity {
            self.tails.push(tail);
            exactly *= offered / self.tails.len() as f64;
            tail -= exactly;
        }
        let later = self.tails.get(2..).unwrap_or_default();
        self.reversed.resize(later.len().next_multiple_of(LANES) - later.len(), 0.0);
        self.reversed.extend(later.iter().rev());
        none
    }
}

/// Of two lists whose length is a multiple of [`LANES`].
fn sum_of_products(one: &[f64], other: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (one, other) in one.as_chunks::<LANES>().0.iter().zip(other.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            sums[lane] += one[lane] * other[lane];
        }
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

/// x + x² + … + xⁿ by doubling, which unlike (xⁿ − 1)/(x − 1) does not cancel near x = 1.
fn sum_of_powers(x: f64, n: usize) -> f64 {
    let (mut sum, mut power) = (0.0, 1.0);
    for bit in (0..usize::BITS - n.leading_zeros()).rev() {
        (sum, power) = (sum + sum * power, power * power);
        if (n >> bit) & 1 == 1 {
            power *= x;
            sum += power;
        }
    }
    sum
}
