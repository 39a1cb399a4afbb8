//! The M/G/1/K queue, with a service time that is known by two moments.
//!
//! K counts the customer in service. Equation numbers are Hu and Kleinrock's.

mod departures;
mod distribution;
mod moments;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use distribution::ServiceDistribution;
pub(crate) use moments::Moments;
pub(crate) use series::Series;

use super::root::rising_root;
use departures::Departures;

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
    left_behind: Departures,
    /// The sum of `left_behind`, which is infinite if the queue is always full.
    total: f64,
}

impl FiniteQueue {
    /// Solves the queue to which customers come at `rate`, and are lost if it is full.
    #[cfg(test)]
    pub(crate) fn with_offered_rate(
        &mut self,
        rate: f64,
        service: Moments,
        capacity: usize,
    ) -> &Self {
        (self.service, self.capacity) = (service, capacity);
        self.balance(&ServiceDistribution::fitted(service.scv()), rate * service.mean, NEGLIGIBLE);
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
        self.next_in_series(rate, service, capacity, &mut Series::default(), NEGLIGIBLE)
    }

    /// As [`Self::with_carried_rate`], to a relative `tolerance`, for one of a series of queues
    /// whose capacities rise in equal steps.
    pub(crate) fn next_in_series(
        &mut self,
        rate: f64,
        service: Moments,
        capacity: usize,
        series: &mut Series,
        tolerance: f64,
    ) -> &Self {
        (self.service, self.capacity) = (service, capacity);
        let carried = rate * service.mean;
        if carried >= 1.0 {
            (self.offered, self.total) = (f64::INFINITY, f64::INFINITY);
            return self;
        }
        let distribution = ServiceDistribution::fitted(service.scv());
        self.offered = f64::NAN;
        // The excess of eq 10 at an offered load r, and π₀ there.
        let mut solve = |offered: f64| {
            if offered != self.offered {
                self.balance(&distribution, offered, tolerance);
            }
            let empty = 1.0 / self.total;
            let excess = offered * (1.0 - carried) / carried - empty;
            (if excess.abs() < tolerance * empty { 0.0 } else { excess }, empty)
        };
        let root = series.follow(carried, |offered| solve(offered).0).unwrap_or_else(|| {
            // π₀ falls as r rises, so its value at r = ρ bounds the root from above.
            let (mut low, mut high) = (carried, carried * solve(carried).1 / (1.0 - carried));
            if high <= carried * (1.0 + tolerance) {
                return carried;
            }
            while high > 8.0 * low {
                if solve(4.0 * low).0 < 0.0 { low *= 4.0 } else { high = 4.0 * low }
            }
            rising_root(low, high, NEGLIGIBLE, |offered| solve(offered).0)
        });
        solve(root);
        series.record(carried, root);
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
        let fewer: f64 = self.left_behind.sum_below(count);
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
            for (present, weight) in self.left_behind.weights().enumerate().skip(1) {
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

    fn balance(&mut self, distribution: &ServiceDistribution, offered: f64, tolerance: f64) {
        self.offered = offered;
        self.total = self.left_behind.solve(distribution, offered, self.capacity, tolerance);
    }
}
