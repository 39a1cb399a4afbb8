//! Where the approximations stray from the exact solution. docs/accuracy.md measures them.

use crate::models::WeakRegion;
use crate::models::queueing_network::metrics;
use crate::models::queueing_network::parameters::{Kind, Method, QueueingNetwork};
use crate::report::Report;

/// Past this utilisation the bottleneck alone sets the results, and every method finds them.
const FULL: f64 = 0.99;

/// The servers and the utilisation of each station that has one.
fn loads(network: &QueueingNetwork, report: &Report) -> impl Iterator<Item = (u32, f64)> {
    network.stations.iter().enumerate().filter_map(|(at, station)| {
        let servers = if station.kind == Kind::MultiServer { station.size } else { 1 };
        Some((servers, report.metrics.get(&metrics::UTILIZATION.of(station.name_at(at)).key)?))
    })
}

pub(crate) const ALL: &[WeakRegion<QueueingNetwork>] = &[
    WeakRegion {
        name: "Several busy servers, by an approximation",
        reason: "It takes them for one fast server and a delay, where jobs wait although servers \
                 are idle. So the response time is too high.",
        metrics: &["throughput", "response_time"],
        contains: |network, report| {
            loads(network, report)
                .any(|(servers, busy)| servers > 1 && (0.35..FULL).contains(&busy))
        },
    },
    WeakRegion {
        name: "Near the knee, by Bard-Schweitzer",
        reason: "It overstates the queue that a job finds at the bottleneck, so the response time \
                 is too high. Linearizer is closer.",
        metrics: &["response_time"],
        contains: |network, report| {
            let busiest = loads(network, report).map(|(_, busy)| busy).fold(0.0, f64::max);
            network.method == Method::BardSchweitzer && (0.5..FULL).contains(&busiest)
        },
    },
];
