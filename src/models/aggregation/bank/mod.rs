//! A bank of components as one server, whose speed depends on the jobs that it holds.
//!
//! The jobs lie at the m components as (k₁…k_m) with weight Π w(k_i), and W_m(n) is the total
//! weight of the ways to place n of them.

#[cfg(test)]
mod tests;

use super::{Kind, Station};
use crate::models::Method;

/// The weights of the numbers of busy components add up to this, which leaves room below for the
/// unlikely ones: under [`Placement::SharedServer`] those can come to matter later.
const TOTAL: f64 = 1e280;
const NEGLIGIBLE: f64 = 1e-140;

#[derive(Clone, Copy, Debug)]
enum Placement {
    /// No agents: w(k) = 1 (section 2.2).
    Free,
    /// The paper's v agents, as if each had its own server: w(k) = C(v, k) (section 2.3).
    OwnServers(f64),
    /// Ours, for v agents that share one server: w(k) = v!/(v − k)!.
    SharedServer(f64),
}

impl Placement {
    fn of(station: &Station, method: Method) -> Self {
        match (station.agents.map(f64::from), method) {
            (None, _) => Self::Free,
            (Some(agents), Method::Paper) => Self::OwnServers(agents),
            (Some(agents), Method::Refined) => Self::SharedServer(agents),
        }
    }

    fn most(self, components: u32, jobs: usize) -> usize {
        match self {
            Self::Free if components > 0 => jobs,
            Self::Free => 0,
            Self::OwnServers(agents) | Self::SharedServer(agents) => {
                (agents * f64::from(components)).min(jobs as f64) as usize
            }
        }
    }

    /// w(k + 1)/w(k)
    fn growth(self, held: f64) -> f64 {
        match self {
            Self::Free => 1.0,
            Self::OwnServers(agents) => (agents - held) / (held + 1.0),
            Self::SharedServer(agents) => agents - held,
        }
    }

    /// W_m(n)/W_m(n − 1) for n from 1, for as many of `jobs` as fit.
    fn total_growths(self, components: u32, jobs: usize) -> Vec<f64> {
        let (size, most) = (f64::from(components), self.most(components, jobs));
        let counts = (1..=most).map(|count| count as f64);
        match self {
            Self::Free => counts.map(|n| (size + n - 1.0) / n).collect(),
            Self::OwnServers(agents) => counts.map(|n| (size * agents - n + 1.0) / n).collect(),
            Self::SharedServer(_) => self.means(components, most, |busy| busy).1,
        }
    }

    /// For n = 1 to `jobs`, the mean of `value` over the number a of busy components, and the
    /// factor by which the total weight grew.
    ///
    /// b(a, n) ∝ α·b(a − 1, n − 1) + β·b(a, n − 1). Without agents, α = m − a + 1 and
    /// β = a + n − 1 (section 2.4). With them, α = v(m − a + 1) and β = av − n + 1 (section 2.3),
    /// and a shared server divides both by a.
    fn means(
        self,
        components: u32,
        jobs: usize,
        value: impl Fn(f64) -> f64,
    ) -> (Vec<f64>, Vec<f64>) {
        let (size, states) = (f64::from(components), jobs.min(components as usize) + 1);
        // For each a: α, and β as its start less its fall with each job.
        let terms = |busy: f64| match self {
            Self::Free => [size - busy + 1.0, busy, -1.0],
            Self::OwnServers(agents) => [agents * (size - busy + 1.0), busy * agents, 1.0],
            Self::SharedServer(agents) => {
                [agents * (size - busy + 1.0), busy * agents, 1.0].map(|term| term / busy)
            }
        };
        let terms: Vec<[f64; 3]> = (0..states).map(|busy| terms(busy as f64)).collect();
        let values: Vec<f64> = (0..states).map(|busy| value(busy as f64)).collect();
        let mut weights = vec![0.0; states];
        weights[0] = TOTAL;
        let (mut low, mut high, mut scale) = (0, 0, 1.0);
        let (mut means, mut growths) = (Vec::with_capacity(jobs), Vec::with_capacity(jobs));
        for placed in 0..jobs {
            high = (high + 1).min(states - 1);
            let (mut total, mut sum, mut fewer) = (0.0, 0.0, 0.0);
            if low == 0 {
                (fewer, low) = (weights[0], 1);
            }
            let rows = weights[low..=high].iter_mut().zip(&terms[low..]).zip(&values[low..]);
            for ((weight, [opening, start, fall]), value) in rows {
                let same = *weight * scale;
                // In WebAssembly, `max` would be a call.
                let staying = start - fall * placed as f64;
                *weight = opening * fewer + if staying > 0.0 { staying * same } else { 0.0 };
                fewer = same;
                total += *weight;
                sum += *weight * value;
            }
            scale = TOTAL / total;
            means.push(sum / total);
            growths.push(total / TOTAL);
            low += usize::from(weights[low] < 1.0 / TOTAL);
            if weights[high] < 1.0 / TOTAL {
                (weights[high], high) = (0.0, high - 1);
            }
        }
        (means, growths)
    }
}

/// r(n) for n = 1 to `jobs`: the services that the station runs at once while it holds n jobs.
pub(super) fn rates(station: &Station, method: Method, jobs: usize) -> Vec<f64> {
    let (size, placement) = (f64::from(station.size), Placement::of(station, method));
    let counts = (1..=jobs).map(|count| count as f64);
    match (station.kind, station.outputs.map(f64::from), placement) {
        (Kind::Delay, ..) => counts.collect(),
        (Kind::Single | Kind::MultiServer | Kind::LoadDependent, ..) => {
            counts.map(|n| n.min(size)).collect()
        }
        // a busy inputs keep Ma/(M + a − 1) of M outputs busy (section 3.3.1).
        (_, Some(outputs), _) => {
            placement
                .means(station.size, jobs, |busy| outputs * busy / (outputs + busy - 1.0).max(1.0))
                .0
        }
        (_, None, Placement::Free) => counts.map(|n| size * n / (size + n - 1.0)).collect(),
        // The printed recurrence for A(n) is unstable, so this follows the chance q(n) that a
        // component is empty: A(n) = m(1 − q(n)), q(n) = q(n − 1)·(1 − v/(mv − n + 1)).
        (_, None, Placement::OwnServers(agents)) => {
            let fill = |busy: &mut f64, n: f64| {
                *busy += (1.0 - *busy) * (agents / (size * agents - n + 1.0)).min(1.0);
                Some(size * *busy)
            };
            counts.scan(0.0, fill).collect()
        }
        (_, None, Placement::SharedServer(_)) => placement.means(station.size, jobs, |busy| busy).0,
    }
}

/// The probability that one component holds k jobs: Σ_n P(n)·w(k)·W_{m−1}(n − k)/W_m(n)
/// (section 4.5), where `marginal` is P(n) for the whole station.
pub(super) fn component_distribution(
    station: &Station,
    method: Method,
    marginal: &[f64],
) -> Vec<f64> {
    if !station.has_separate_queues() {
        return marginal.to_vec();
    }
    let (placement, jobs) = (Placement::of(station, method), marginal.len() - 1);
    let most = placement.most(1, jobs);
    let own: Vec<f64> = (0..most).map(|held| placement.growth(held as f64)).collect();
    let others: Vec<f64> =
        placement.total_growths(station.size - 1, jobs).iter().map(|growth| 1.0 / growth).collect();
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
