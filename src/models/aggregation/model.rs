//! The closed network and ALICE as entries in the list of models.

use super::simulator;
use super::{
    Aggregation, Alice, Kind, Solution, StationResult, System, metrics, presets, weak_regions,
};
use crate::models::{About, Model, Paper, Preset, WeakRegion};
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Breakdown, Form, Report, Status};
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
const CROSSBAR: &str =
    "A crossbar settles between one arrival and the next, which is an approximation.";

impl Model for Aggregation {
    const ABOUT: About = About {
        name: "aggregation",
        title: "Closed network",
        summary: "Throughput and queues of a fixed number of jobs among stations of your own: \
                  servers, delays, banks and crossbars.",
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
    const PRESETS: &'static [Preset] = presets::AGGREGATION;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::AGGREGATION;
    type Cache = ();

    fn metrics(&self) -> Vec<Metric> {
        self.system().metrics()
    }

    fn check(&self) -> Result<(), InputError> {
        self.check_stations()
    }

    fn report(&self, wanted: Wanted, (): &mut ()) -> Result<Report, InputError> {
        Ok(self.system().report(wanted))
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(simulator::Network::new(self.system(), random)?)))
    }

    fn diagram(&self, _: Option<[u32; 2]>) -> Option<Diagram> {
        Some(self.system().diagram())
    }

    fn derivation(&self) -> Vec<Step> {
        self.system().derivation()
    }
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
    const PRESETS: &'static [Preset] = presets::ALICE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALICE;
    type Cache = ();

    fn metrics(&self) -> Vec<Metric> {
        self.system().metrics()
    }

    fn report(&self, wanted: Wanted, (): &mut ()) -> Result<Report, InputError> {
        Ok(self.system().report(wanted))
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(simulator::Network::new(self.system(), random)?)))
    }

    fn diagram(&self, _: Option<[u32; 2]>) -> Option<Diagram> {
        Some(self.system().diagram())
    }

    fn derivation(&self) -> Vec<Step> {
        self.system().derivation()
    }
}

impl System {
    fn report(&self, wanted: Wanted) -> Report {
        let mut report = Report::default();
        if let Some(reason) = self.shortage() {
            report.flag(Status::OutsideValidity, reason);
            return report;
        }
        let state = self.state(self.needs_queues(wanted));
        let throughput = state.throughput * self.rate_scale();
        report.set(&metrics::THROUGHPUT, throughput);
        report.set(&metrics::CYCLE_TIME, state.cycle_time());
        report.set(&metrics::REWRITE_RATE, self.hit_rate.map(|hits| hits * throughput));
        let has_queues = state.marginals.len() == self.stations.len();
        for (index, station) in self.stations.iter().enumerate() {
            if has_queues || station.kind != Kind::LoadDependent {
                report.set(&metrics::UTILIZATION.of(station.label()), state.utilization(index));
            }
        }
        if !has_queues {
            return report;
        }
        let solution = state.solution();
        report.set(&metrics::RESPONSE_TIME, solution.response_time);
        for StationResult { name, queue_length, queue_sd, distribution, .. } in &solution.stations {
            report.set(&metrics::QUEUE_LENGTH.of(name), *queue_length);
            report.set(&metrics::EMPTY_PROBABILITY.of(name), distribution[0].min(1.0));
            report.set(&metrics::QUEUE_SD.of(name), *queue_sd);
        }
        if wanted.is_everything() {
            report.bottleneck = solution
                .bottleneck()
                .map(|index| format!("station {}", solution.stations[index].name));
            report.breakdowns = self.breakdowns(&solution);
            report.distributions =
                solution.stations.into_iter().map(|own| (own.name, own.distribution)).collect();
        }
        report
    }

    fn needs_queues(&self, wanted: Wanted) -> bool {
        let has_tables = self.stations.iter().any(|station| station.kind == Kind::LoadDependent);
        let follows_from_throughput = |key: &String| {
            ["throughput", "cycle_time", "rewrite_rate"].contains(&&*normal_name(key))
                || (metrics::UTILIZATION.covers(key) && !has_tables)
        };
        !matches!(wanted, Wanted::Only(keys) if keys.iter().all(follows_from_throughput))
    }

    fn breakdowns(&self, solution: &Solution) -> Vec<Breakdown> {
        let unit = if self.hit_rate.is_some() { "µs" } else { "time units" };
        let all = || solution.stations.iter();
        let time = |own: &StationResult| own.queue_length * self.rate_scale() / solution.throughput;
        let by_station = |key, title| {
            Breakdown::new(key, title, Form::Grouped)
                .rows("Station", all().map(|own| own.name.as_str()))
        };
        vec![
            Breakdown::shares("Cycle time", unit, all().map(|own| (own.name.as_str(), time(own))))
                .note("The time that one cycle spends at each station, over all its visits."),
            by_station("utilization", "Utilisation")
                .note("The share of time for which a component of each station is serving. A delay has none.")
                .column("Utilisation", "", all().map(|own| own.utilization)),
            by_station("jobs", "Jobs by station")
                .note("The mean number of jobs in each station, with those in service.")
                .column("Jobs", "jobs", all().map(|own| own.queue_length)),
        ]
    }
}
