//! Where the closed models stray from simulation. docs/accuracy.md measures them.

use crate::models::aggregation::network::{Bank, BankNetwork};
use crate::models::aggregation::parameters::{Aggregation, Alice, AliceNetwork, Kind, LoadSharing};
use crate::models::{Method, WeakRegion};
use crate::report::bottleneck::Bottleneck;

pub(crate) const AGGREGATION: &[WeakRegion<Aggregation>] = &[
    WeakRegion {
        name: "Banks with agents, by the paper's method",
        reason: "It spreads the jobs too evenly, so throughput is too high where such a bank is \
                 the bottleneck. The refined method is closer.",
        metrics: &["throughput", "response_time", "cycle_time", "rewrite_rate"],
        contains: |network, report| {
            let has_agents = |bank: &Bank| bank.agents > Some(1) && bank.size > 1;
            network.method == Method::Paper
                && BankNetwork::from(network).banks.iter().any(has_agents)
                && !report.metrics.is_empty()
        },
    },
    WeakRegion {
        name: "A crossbar as the bottleneck",
        reason: "Its speed ignores that an input stays blocked for as long as its output is taken.",
        metrics: &["throughput", "response_time", "cycle_time", "rewrite_rate"],
        contains: |network, report| match report.typed_bottleneck {
            Some(Bottleneck::Station { index, .. }) => {
                network.stations[index].kind == Kind::Crossbar
            }
            _ => false,
        },
    },
];

pub(crate) const ALICE: &[WeakRegion<Alice>] = &[
    WeakRegion {
        name: "Several agents, by the paper's method",
        reason: "It spreads the tasks too evenly over the rewrite units, so throughput is a few \
                 percent too high. The refined method is closer.",
        metrics: &["throughput", "response_time", "cycle_time", "rewrite_rate"],
        contains: |machine, _| {
            machine.method == Method::Paper
                && machine.agents > 1
                && machine.load_sharing == LoadSharing::Random
        },
    },
    WeakRegion {
        name: "Slow replies",
        reason: "Tasks return to their own boards, which evens out the reply crossbar's load. The \
                 model does not know that, so its throughput is too low.",
        metrics: &["throughput", "response_time", "cycle_time", "rewrite_rate"],
        contains: |machine, _| {
            let has_crossbar = (machine.network, machine.load_sharing)
                == (AliceNetwork::Crossbar, LoadSharing::Random);
            has_crossbar && machine.reply_time > 0.5 * machine.pru_time * machine.hit_rate
        },
    },
];
