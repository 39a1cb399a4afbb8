//! Where the closed models stray from simulation. docs/accuracy.md measures them.

use crate::models::aggregation::metrics::UTILIZATION;
use crate::models::aggregation::network::{Bank, BankNetwork};
use crate::models::aggregation::parameters::{Aggregation, Alice, AliceNetwork, LoadSharing};
use crate::models::{Method, WeakRegion};
use crate::report::Report;

const FLOW: &[&str] = &["throughput", "response_time", "cycle_time"];
const MACHINE_FLOW: &[&str] = &[
    "throughput",
    "response_time",
    "cycle_time",
    "rewrite_rate",
    "pru_utilization",
    "pmu_utilization",
];

pub(crate) const AGGREGATION: &[WeakRegion<Aggregation>] = &[WeakRegion {
    name: "Busy banks with agents, by the paper's method",
    reason: "It spreads the jobs too evenly, so throughput is too high. The refined method is \
             closer.",
    metrics: FLOW,
    contains: |network, report| {
        let is_weak =
            |bank: &Bank| bank.has_shared_servers() && utilization(bank, report) > Some(0.3);
        network.method == Method::Paper && BankNetwork::from(network).banks.iter().any(is_weak)
    },
}];

pub(crate) const ALICE: &[WeakRegion<Alice>] = &[
    WeakRegion {
        name: "Busy processor boards, by the paper's method",
        reason: "It spreads the tasks too evenly over the units of a board, so throughput is too \
                 high. The refined method is closer.",
        metrics: MACHINE_FLOW,
        contains: |machine, report| {
            let [eru, pru, dma, _] = utilizations(machine, report);
            let busy_units = [eru, pru, dma].into_iter().filter(|unit| *unit > Some(0.6)).count();
            is_random_by_paper(machine) && machine.agents > 1 && busy_units > 1
        },
    },
    WeakRegion {
        name: "Slow replies, by the paper's method",
        reason: "Tasks return to their own boards, which evens out the reply crossbar's load. The \
                 paper ignores that, so its throughput is too low. The refined method is closer.",
        metrics: MACHINE_FLOW,
        contains: |machine, report| {
            let [eru, pru, dma, reply] = utilizations(machine, report);
            is_random_by_paper(machine)
                && machine.network == AliceNetwork::Crossbar
                && reply > Some(0.2)
                && [eru, pru, dma].into_iter().all(|unit| unit < Some(0.6))
        },
    },
];

fn is_random_by_paper(machine: &Alice) -> bool {
    (machine.method, machine.load_sharing) == (Method::Paper, LoadSharing::Random)
}

fn utilization(bank: &Bank, report: &Report) -> Option<f64> {
    report.metrics.get(&UTILIZATION.of(&bank.name).key)
}

/// Of the ERU, PRU, DMA and reply units.
fn utilizations(machine: &Alice, report: &Report) -> [Option<f64>; 4] {
    let banks = BankNetwork::from(machine).banks;
    [Alice::ERU, Alice::PRU, Alice::DMA, Alice::REPLY].map(|at| utilization(&banks[at], report))
}
