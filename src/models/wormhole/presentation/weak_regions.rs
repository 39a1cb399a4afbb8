//! Where the wormhole model strays from simulation. docs/accuracy.md measures them.

use crate::models::wormhole::parameters::{LengthDistribution, Method, Wormhole};
use crate::models::{WeakRegion, is_past};
use crate::network::switched::Topology;
use crate::report::Report;

pub(crate) const ALL: &[WeakRegion<Wormhole>] = &[
    WeakRegion {
        name: "Under load, by the paper's methods",
        reason: "They make a worm wait for worms from its own input, so latency is too high and \
                 the saturation load too low. The refined method is closer.",
        metrics: &["latency", "saturation_load"],
        contains: |network, report| network.method != Method::Refined && is_loaded(network, report),
    },
    WeakRegion {
        name: "The saturation load, by the paper's methods",
        reason: "They make a worm wait for worms from its own input, so it is too low. The refined \
                 method is closer.",
        metrics: &["saturation_load"],
        contains: |network, report| {
            network.method != Method::Refined && !is_loaded(network, report)
        },
    },
    WeakRegion {
        name: "Near saturation, by the refined method",
        reason: "A small error in the saturation load makes a large one in latency.",
        metrics: &["latency"],
        contains: |network, report| {
            network.method == Method::Refined && is_past(0.75, network.load, report)
        },
    },
    WeakRegion {
        name: "Deep buffers and exponential worms, by the refined method",
        reason: "Worms reach an inner link more evenly than the Poisson stream that the model \
                 takes them for, so the saturation load can be a tenth too low.",
        metrics: &["saturation_load"],
        contains: |network, _| {
            (network.method, network.length_distribution)
                == (Method::Refined, LengthDistribution::Exponential)
                && network.topology != Topology::SingleSwitch
                && f64::from(network.buffer) >= 4.0 * network.message_flits
        },
    },
];

/// Whether worms wait enough for an error in the waits to show in the latency.
fn is_loaded(network: &Wormhole, report: &Report) -> bool {
    is_past(0.15, network.load, report)
}
