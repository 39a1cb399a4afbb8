//! Bounds on the throughput of one closed class among single servers and delays.

use crate::models::queueing_network::network::Network;

/// Bounds on the throughput of N jobs. D and Z are the demands at all servers and at all delays,
/// and Dmax and Davg the largest and the mean demand of the servers that have any.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// N/(Z + ND): each job waits for all the others.
    pub asymptotic_lower: f64,
    /// min(N/(Z + D), 1/Dmax): no job waits, or the bottleneck never idles.
    pub asymptotic_upper: f64,
    /// N/(Z + D + (N − 1)·Dmax/(1 + Z/(ND)))
    pub balanced_lower: f64,
    /// min(1/Dmax, N/(Z + D + (N − 1)·Davg/(1 + Z/D)))
    pub balanced_upper: f64,
}

impl Bounds {
    pub(crate) fn apply_to(network: &Network) -> bool {
        network.classes.len() == 1
            && !network.has_open_class()
            && network.stations.iter().all(|station| station.levels() == 1)
    }

    pub(crate) fn of(network: &Network) -> Option<Self> {
        if !Self::apply_to(network) || network.population() == 0 {
            return None;
        }
        let (jobs, delay) = (f64::from(network.population()), network.delay(0));
        let demands = || network.queues().map(|(_, own)| own.demand(0)).filter(|own| *own > 0.0);
        let (total, largest) = (demands().sum::<f64>(), demands().fold(0.0, f64::max));
        let mean = total / demands().count().max(1) as f64;
        // The throughput if each job waits for `demand` behind a share of the others.
        let with_wait = |demand: f64, busy: f64| {
            jobs / (delay + total + (jobs - 1.0) * demand * busy / (busy + delay))
        };
        Some(Self {
            asymptotic_lower: jobs / (delay + jobs * total),
            asymptotic_upper: (jobs / (delay + total)).min(1.0 / largest),
            balanced_lower: with_wait(largest, jobs * total),
            balanced_upper: with_wait(mean, total).min(1.0 / largest),
        })
    }
}
