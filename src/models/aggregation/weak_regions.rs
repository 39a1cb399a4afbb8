//! Where the closed models stray from simulation. docs/accuracy.md measures them.

use super::{Aggregation, Alice, Kind, LoadSharing, Network};
use crate::models::{Method, WeakRegion};

pub(super) const AGGREGATION: &[WeakRegion<Aggregation>] = &[
    WeakRegion {
        name: "Banks with agents, by the paper's method",
        reason: "It spreads the jobs too evenly, so throughput is too high where such a bank is the bottleneck. The refined method is closer.",
        contains: |network, report| {
            let has_agents =
                |station: &super::Station| station.agents > Some(1) && station.size > 1;
            network.method == Method::Paper
                && network.system().stations.iter().any(has_agents)
                && !report.metrics.is_empty()
        },
    },
    WeakRegion {
        name: "A crossbar as the bottleneck",
        reason: "Its speed ignores that an input stays blocked for as long as its output is taken.",
        contains: |network, report| {
            let is_bottleneck = |name: &str| report.bottleneck == Some(format!("station {name}"));
            network
                .system()
                .stations
                .iter()
                .any(|station| station.kind == Kind::Crossbar && is_bottleneck(station.label()))
        },
    },
];

pub(super) const ALICE: &[WeakRegion<Alice>] = &[
    WeakRegion {
        name: "Several agents, by the paper's method",
        reason: "It spreads the tasks too evenly over the rewrite units, so throughput is a few percent too high. The refined method is closer.",
        contains: |machine, _| {
            machine.method == Method::Paper
                && machine.agents > 1
                && machine.load_sharing == LoadSharing::Random
        },
    },
    WeakRegion {
        name: "Slow replies",
        reason: "Tasks return to their own boards, which evens out the reply crossbar's load. The model does not know that, so its throughput is too low.",
        contains: |machine, _| {
            let has_crossbar =
                (machine.network, machine.load_sharing) == (Network::Crossbar, LoadSharing::Random);
            has_crossbar && machine.reply_time > 0.5 * machine.pru_time * machine.hit_rate
        },
    },
];
