//! The M/G/1/K queue, with a service time that is known by two moments.
//!
//! K counts the customer in service. Equation numbers are Hu and Kleinrock's.

mod distribution;
mod moments;
#[cfg(test)]
mod tests;

pub(crate) use distribution::ServiceDistribution;
pub(crate) use moments::Moments;

use super::root::rising_root;

/// A share of customers that is too small to show in any result.
pub(crate) const NEGLIGIBLE: f64 = 1e-12;

/// The wait in an M/G/1 queue without a limit, whose utilisation is below 1.
///
/// W̄ = λE[S²] / 2(1 − ρ) and E[W²] = 2W̄² + λE[S³] / 3(1 − ρ), with E[S³] of the fitted
/// distribution.
pub(crate) fn mg1_wait(rate: f64, service: Moments) -> Moments {
    let idle = 1.0 - rate * service.mean;
    let third = ServiceDistribution::fitted(service.scv()).third_moment() * service.mean.powi(3);
    let mean = rate * service.second / (2.0 * idle);
    Moments { mean, second: 2.0 * mean * mean + rate * third / (3.0 * idle) }
}

/// The steady state of an M/G/1/K queue. Solving another queue reuses the storage.
#[derive(Debug, Default)]
pub(crate) struct FiniteQueue {
    service: Moments,
    capacity: usize,
    /// r, the arrival rate times the mean service, with the customers who are turned away.
    offered: f64,
    /// In proportion to π_j, the chance that a departure leaves j behind. Negligible ones are cut.
    left_behind: Vec<f64>,
    /// The sum of `left_behind`, which is infinite if the queue is always full.
    total: f64,
    /// The chance of a constant service with at least 1, 2… arrivals during it.
    tails: Vec<f64>,
}

impl FiniteQueue {
    /// Solves the queue to which customers come at `rate`, and are lost if it is full.
    pub(crate) fn with_offered_rate(
        &mut self,
        rate: f64,
        service: Moments,
        capacity: usize,
    ) -> &Self {
        (self.service, self.capacity) = (service, capacity);
        self.balance(&ServiceDistribution::fitted(service.scv()), rate * service.mean);
        self
    }

    /// Solves the queue that admits customers at `rate`: r(1 − ρ) = ρπ₀(r) (eq 10).
    ///
    /// A rate that it cannot admit gives the limit of a queue that is always full.
    pub(crate) fn with_carried_rate(
        &mut self,
        rate: f64,
        service: Moments,
        capacity: usize,
    ) -> &Self {
        let carried = rate * service.mean;
        self.with_offered_rate(rate, service, capacity);
        if carried >= 1.0 {
            (self.offered, self.total) = (f64::INFINITY, f64::INFINITY);
            return self;
        }
        // π₀ falls as r rises, so its value at r = ρ bounds the root from above.
        let mut high = carried / (self.total * (1.0 - carried));
        if high <= carried * (1.0 + NEGLIGIBLE) {
            return self;
        }
        let distribution = ServiceDistribution::fitted(service.scv());
        let mut excess = |offered: f64| {
            if offered != self.offered {
                self.balance(&distribution, offered);
            }
            let excess = offered * (1.0 - carried) / carried - 1.0 / self.total;
            if excess.abs() * self.total < NEGLIGIBLE { 0.0 } else { excess }
        };
        let mut low = carried;
        while high > 8.0 * low {
            if excess(4.0 * low) < 0.0 { low *= 4.0 } else { high = 4.0 * low }
        }
        let root = rising_root(low, high, NEGLIGIBLE, &mut excess);
        excess(root);
        self
    }

    /// The share of customers who are admitted, 1 − P_B = 1 / (π₀ + r).
    pub(crate) fn admitted(&self) -> f64 {
        (1.0 / (1.0 / self.total + self.offered)).min(1.0)
    }

    /// The share of time with `count` or more present: 1 − (1 − P_B) Σ_{k<count} π_k.
    pub(crate) fn at_least(&self, count: usize) -> f64 {
        if self.total.is_infinite() {
            return 1.0;
        }
        let fewer: f64 = self.left_behind.iter().take(count).sum();
        (1.0 - self.admitted() * fewer / self.total).max(0.0)
    }

    /// The wait of an admitted customer: the first two moments of eq 14.
    pub(crate) fn wait(&self) -> Moments {
        let (capacity, offered) = (self.capacity as f64, self.offered);
        let ahead = capacity - 1.0;
        let mut wait = Moments { mean: ahead, second: ahead * (ahead + self.service.scv()) };
        if self.total.is_finite() {
            // At light load, eq 14 loses all its digits by cancellation. The queue is then never
            // full, so the wait is that of M/G/1.
            if self.capacity == 1 || offered == 0.0 {
                return Moments::ZERO;
            } else if offered < 1e-6 || (offered < 0.99 && self.admitted() > 1.0 - NEGLIGIBLE) {
                return mg1_wait(offered / self.service.mean, self.service);
            }
            let (mut free, mut free_pairs) = (0.0, 0.0);
            for (present, weight) in self.left_behind.iter().enumerate().skip(1) {
                let room = capacity - present as f64;
                free += weight * room;
                free_pairs += weight * room * (room + 1.0);
            }
            let scale = 1.0 / (self.total * offered);
            wait.mean = (wait.mean - free * scale).max(0.0);
            wait.second += (free_pairs / offered - ahead * (2.0 * free + capacity)) * scale;
            wait.second = wait.second.max(wait.mean * wait.mean);
        }
        wait.scaled(self.service.mean)
    }

    /// π_j a₀ = π₀ t_j + Σ_{0<i<j} π_i t_{j−i+1}, where a₀ is the chance of no arrival during a
    /// service and t_k that of at least k.
    ///
    /// An exponential phase has geometric t_k, so its part of the sum is carried along.
    fn balance(&mut self, distribution: &ServiceDistribution, offered: f64) {
        self.offered = offered;
        let mut none = self.count_constant_arrivals(distribution.constant, offered);
        let mut phases = distribution.phases.map(|(chance, mean)| {
            let quiet = 1.0 / (1.0 + offered * mean);
            none += chance * quiet;
            let ratio = offered * mean * quiet;
            (chance * ratio, ratio, chance * ratio)
        });
        let per_none = 1.0 / none;
        self.left_behind.clear();
        self.left_behind.push(1.0);
        self.total = 1.0;
        for present in 1..self.capacity {
            let earlier = self.left_behind[1..].iter().rev().zip(self.tails.iter().skip(1));
            let constant = earlier.map(|(weight, tail)| weight * tail).sum::<f64>()
                + self.tails.get(present - 1).unwrap_or(&0.0);
            let weight = (constant + phases[0].2 + phases[1].2) * per_none;
            for (first, ratio, sum) in &mut phases {
                *sum = (*sum + weight * *first) * *ratio;
            }
            self.left_behind.push(weight);
            self.total += weight;
            if self.total > 1e200 {
                self.total = f64::INFINITY;
            }
            if weight < 1e-18 * offered || self.total.is_infinite() {
                break;
            }
        }
    }

    /// Fills `tails`, and returns the chance of a constant service with no arrival.
    fn count_constant_arrivals(&mut self, chance: f64, offered: f64) -> f64 {
        self.tails.clear();
        if chance == 0.0 {
            return 0.0;
        }
        let none = chance * (-offered).exp();
        let mut tail = if offered < 0.1 { -chance * (-offered).exp_m1() } else { chance - none };
        let (least, mut exactly) = (1e-14 * tail, none);
        while tail > least && self.tails.len() + 1 < self.capacity {
            self.tails.push(tail);
            exactly *= offered / self.tails.len() as f64;
            tail -= exactly;
        }
        none
    }
}
