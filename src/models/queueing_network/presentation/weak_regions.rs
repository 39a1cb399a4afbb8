//! Where the approximations stray from the exact solution. docs/accuracy.md measures them.

use crate::models::WeakRegion;
use crate::models::queueing_network::parameters::{Kind, Method, QueueingNetwork};
use crate::report::Report;

/// Whether a station that `fits` is busy for at least a share of the time.
fn has_busy(network: &QueueingNetwork, report: &Report, share: f64, fits: fn(u32) -> bool) -> bool {
    network.stations.iter().enumerate().any(|(at, station)| {
        let servers = if station.kind == Kind::MultiServer { station.size } else { 1 };
        let key = format!("{}_utilization", station.name_at(at));
        fits(servers) && report.metrics.get(&key) >= Some(share)
    })
}

pub(crate) const ALL: &[WeakRegion<QueueingNetwork>] = &[
    WeakRegion {
        name: "Several servers, by an approximation",
        reason: "It takes them for one fast server and a delay, where jobs wait although servers \
                 are idle. So the response time is too high.",
        metrics: &["throughput", "response_time"],
        contains: |network, report| has_busy(network, report, 0.2, |servers| servers > 1),
    },
    WeakRegion {
        name: "A busy station, by Bard-Schweitzer",
        reason: "It overstates the queue that a job finds at the bottleneck, so the response time \
                 is too high. Linearizer is closer.",
        metrics: &["response_time"],
        contains: |network, report| {
            network.method == Method::BardSchweitzer && has_busy(network, report, 0.7, |_| true)
        },
    },
];
