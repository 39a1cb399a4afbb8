//! The closed network and ALICE as entries in the list of models.

use super::equations::product_form::ProductForm;
use super::network::BankNetwork;
use super::parameters::{Aggregation, Alice, Kind, Station};
use super::presentation::{breakdowns, derivation, diagram, presets, weak_regions};
use super::simulator::{BankSimulator, animation};
use super::solution::{Solution, StationResult};
use super::{import, metrics};
use crate::models::{About, Animator, Family, Importer, Model, Paper, Preset, WeakRegion};
use crate::report::bottleneck::Bottleneck;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Report, Status};
use crate::schema::{InputError, Metric, Wanted, normal_name};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

const PAPER: Paper = Paper {
    authors: "Harrison and Field",
    title: "Performance Modelling of Parallel Computer Architectures",
    published: "ACM, 1986",
};

const EXPONENTIAL: &str =
    "Service times are exponential, and each queue is served in order of arrival.";
const CROSSBAR: &str = "A crossbar settles between one arrival and the next, which is an \
                        approximation.";

/// The part of [`Model`] that follows from being a [`BankNetwork`].
macro_rules! bank_network_model {
    () => {
        type Cache = ();

        fn report(&self, wanted: Wanted, (): &mut ()) -> Result<Report, InputError> {
            Ok(report(&self.into(), wanted))
        }

        fn is_exact(&self, _: &Metric, (): &()) -> bool {
            BankNetwork::from(self).is_exact()
        }

        fn simulator(&self, random: Random) -> Built {
            Ok(Some(boxed(BankSimulator::new(self.into(), random)?)))
        }

        fn diagram(&self, _: Option<[u32; 2]>) -> Option<Diagram> {
            Some(diagram::draw(&self.into()))
        }

        fn derivation(&self) -> Vec<Step> {
            derivation::steps(&self.into())
        }
    };
}

impl Model for Aggregation {
    const ABOUT: About = About {
        name: "aggregation",
        title: "Network of banks",
        summary: "One closed class of jobs among banks of identical components: servers with a \
                  queue each, banks with agents, and crossbars.",
        paper: PAPER,
        assumptions: &[
            "All jobs are alike, and none enters or leaves.",
            EXPONENTIAL,
            "The components of a bank are identical, and a job has no favourite among them.",
            "A bank with agents has at least as many as there are jobs.",
            CROSSBAR,
        ],
        x: "population",
        y: "throughput",
    };
    const METRICS: &'static [Metric] = metrics::AGGREGATION;
    const FAMILY: Family = Family::Queue;
    const GLYPH: &'static str = "M20 3h12v5H20zM20 11h12v5H20zM20 19h12v5H20zM20 13H8v16h34V13H32";
    const PRESETS: &'static [Preset] = presets::AGGREGATION;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::AGGREGATION;
    const ANIMATION: Option<Animator<Self>> = Some(animation::of_banks);
    const FILES: &'static [Importer] = import::ALL;

    fn metrics(&self) -> Vec<Metric> {
        metrics::spelt_out(Self::METRICS, &BankNetwork::from(self).banks)
    }

    fn check(&self) -> Result<(), InputError> {
        Station::check_table(&self.stations).map(drop)
    }

    bank_network_model!();
}

impl Model for Alice {
    const ABOUT: About = About {
        name: "alice",
        title: "ALICE machine",
        summary: "How to split the boards of the ALICE graph-reduction machine between processors \
                  and memory.",
        paper: PAPER,
        assumptions: &[
            "Every agent always has a task, which cycles through ERU, PRU, DMA, PMU and reply.",
            "A cache miss goes from the ERU straight to the DMA.",
            EXPONENTIAL,
            "A task takes any idle agent, although in the machine it stays with its own.",
            "A crossbar output is held for the whole DMA or reply time.",
            CROSSBAR,
        ],
        x: "processor_boards",
        y: "throughput",
    };
    const METRICS: &'static [Metric] = metrics::ALICE;
    const FAMILY: Family = Family::Memory;
    const GLYPH: &'static str =
        "M5 4h8v8H5zM5 20h8v8H5zM35 4h8v8h-8zM35 20h8v8h-8zM13 8l22 16M13 24L35 8M13 8h22M13 24h22";
    const PRESETS: &'static [Preset] = presets::ALICE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALICE;
    const ANIMATION: Option<Animator<Self>> = Some(animation::of_alice);

    fn metrics(&self) -> Vec<Metric> {
        let banks = BankNetwork::from(self).banks;
        let headlines =
            [Self::PRU, Self::PMU].map(|at| metrics::UTILIZATION.of(&banks[at].name).key);
        let mut all = metrics::spelt_out(Self::METRICS, &banks);
        for metric in &mut all {
            metric.headline |= headlines.contains(&metric.key);
        }
        all
    }

    bank_network_model!();
}

fn report(network: &BankNetwork, wanted: Wanted) -> Report {
    let mut report = Report::default();
    if let Some(reason) = network.shortage() {
        report.flag(Status::OutsideValidity, reason);
        return report;
    }
    let state = if needs_queues(network, wanted) {
        ProductForm::solve(network)
    } else {
        ProductForm::solve_for_throughput(network)
    };
    let throughput = state.scaled_throughput();
    report.set(&metrics::THROUGHPUT, throughput);
    report.set(&metrics::CYCLE_TIME, state.cycle_time());
    report.set(&metrics::REWRITE_RATE, network.rewrite_rate(throughput));
    for (index, station) in network.banks.iter().enumerate() {
        if state.has_queues() || station.kind != Kind::LoadDependent {
            report.set(&metrics::UTILIZATION.of(&station.name), state.utilization(index));
        }
    }
    if !state.has_queues() {
        return report;
    }
    let solution = Solution::of(&state);
    report.set(&metrics::RESPONSE_TIME, solution.response_time);
    for StationResult { name, queue_length, queue_sd, distribution, .. } in &solution.stations {
        report.set(&metrics::QUEUE_LENGTH.of(name), *queue_length);
        report.set(&metrics::EMPTY_PROBABILITY.of(name), distribution[0].min(1.0));
        report.set(&metrics::QUEUE_SD.of(name), *queue_sd);
    }
    if wanted.is_everything() {
        if let Some(index) = solution.bottleneck() {
            let name = solution.stations[index].name.clone();
            report.set_bottleneck(Bottleneck::Station { index, name });
        }
        report.breakdowns = breakdowns::breakdowns(network.units, &solution);
        if network.banks.iter().any(|bank| bank.title != bank.name) {
            for table in &mut report.breakdowns {
                table.labels = network.banks.iter().map(|bank| bank.title.clone()).collect();
            }
        }
        report.distributions =
            solution.stations.into_iter().map(|own| (own.name, own.distribution)).collect();
    }
    report
}

fn needs_queues(network: &BankNetwork, wanted: Wanted) -> bool {
    let has_tables = network.banks.iter().any(|station| station.kind == Kind::LoadDependent);
    let follows_from_throughput = |key: &String| {
        ["throughput", "cycle_time", "rewrite_rate"].contains(&&*normal_name(key))
            || (metrics::UTILIZATION.covers(key) && !has_tables)
    };
    !matches!(wanted, Wanted::Only(keys) if keys.iter().all(follows_from_throughput))
}
