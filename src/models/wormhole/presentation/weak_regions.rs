//! Where the wormhole model strays from simulation. docs/accuracy.md measures them.

use crate::models::wormhole::parameters::{LengthDistribution, Method, Wormhole};
use crate::models::{WeakRegion, is_past};
use crate::network::traffic::Traffic;

pub(crate) const ALL: &[WeakRegion<Wormhole>] = &[
    WeakRegion {
        name: "Under load, by the paper's methods",
        reason: "They make a worm wait for worms from its own input, so latency is too high and the saturation load too low. The refined method is closer.",
        metrics: &["latency"],
        contains: |network, report| {
            network.method != Method::Refined && is_past(0.15, network.load, report)
        },
    },
    WeakRegion {
        name: "Near saturation, by the refined method",
        reason: "A small error in the saturation load makes a large one in latency.",
        metrics: &["latency"],
        contains: |network, report| {
            network.method == Method::Refined && is_past(0.6, network.load, report)
        },
    },
    WeakRegion {
        name: "Short exponential worms",
        reason: "Worms of whole flits vary less than the model's exponential lengths, so its waits are too long.",
        metrics: &["latency"],
        contains: |network, report| {
            network.length_distribution == LengthDistribution::Exponential
                && network.message_flits < 8.0
                && is_past(0.15, network.load, report)
        },
    },
    WeakRegion {
        name: "Permutations under load",
        reason: "A few steady flows share each link, and those are not the Poisson streams that the model takes them for.",
        metrics: &["latency"],
        contains: |network, report| {
            !matches!(network.traffic, Traffic::Uniform | Traffic::HotSpot | Traffic::Matrix)
                && is_past(0.35, network.load, report)
        },
    },
];
