//! Where the router's model strays from simulation. docs/accuracy.md measures them.

use crate::models::router::parameters::{Injection, Router};
use crate::models::{WeakRegion, is_past};
use crate::network::switched::Topology;
use crate::network::traffic::Traffic;

pub(crate) const ALL: &[WeakRegion<Router>] = &[
    WeakRegion {
        name: "Near saturation",
        reason: "A small error in the saturation load makes a large one in latency. That starts \
                 sooner with permutations, long packets, an internal speedup or few, wide \
                 switches.",
        metrics: &["latency"],
        contains: |network, report| {
            is_past(if is_sensitive(network) { 0.65 } else { 0.8 }, network.load, report)
        },
    },
    WeakRegion {
        name: "Bursts under load",
        reason: "Most of the wait is at the hosts, and it turns on how fast a burst can drain, \
                 which the model knows only roughly.",
        metrics: &["latency"],
        contains: |network, report| {
            network.injection == Injection::OnOff && is_past(0.25, network.load, report)
        },
    },
    WeakRegion {
        name: "Saturation under a permutation",
        reason: "A few steady flows share each link. They can fall into step, for better or worse, \
                 and the model takes them to be random.",
        metrics: &["saturation_load"],
        contains: |network, _| is_permutation(network),
    },
    WeakRegion {
        name: "Saturation with an internal speedup",
        reason: "The gain depends on how many flits have gathered in the buffers, which the model \
                 only estimates.",
        metrics: &["saturation_load"],
        contains: |network, _| network.internal_speedup > 1,
    },
    WeakRegion {
        name: "Saturation with speculation and one-flit packets",
        reason: "Every flit then gambles on a channel, and what that wastes depends on how the two \
                 allocators fall into step.",
        metrics: &["saturation_load"],
        contains: |network, _| network.speculative && network.lengths().contains(&1),
    },
];

fn is_permutation(network: &Router) -> bool {
    !matches!(network.traffic, Traffic::Uniform | Traffic::HotSpot | Traffic::Matrix)
}

fn is_sensitive(network: &Router) -> bool {
    use Topology::{Butterfly, FatTree, FlattenedButterfly, SingleSwitch};
    is_permutation(network)
        || network.lengths().iter().any(|flits| *flits > network.buffer)
        || network.internal_speedup > 1
        || matches!(network.topology, SingleSwitch | Butterfly | FatTree | FlattenedButterfly)
}
