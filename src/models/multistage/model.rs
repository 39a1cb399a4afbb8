//! The multistage network as an entry in the list of models.

use super::equations::method::{LastSolved, analyse};
use super::parameters::Multistage;
use super::presentation::{breakdowns, derivation, diagram, presets, warnings, weak_regions};
use super::simulator::{MultistageSimulator, animation};
use super::solution::Solution;
use super::{import, metrics};
use crate::models::{About, Animator, Family, Importer, Model, Outline, Paper, Preset, WeakRegion};
use crate::network::traffic::Traffic;
use crate::report::Report;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::schema::{Changes, InputError, Metric, Wanted, changes};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for Multistage {
    const ABOUT: About = About {
        name: "multistage",
        title: "Multistage network",
        summary: "How long processors wait for memory across a clocked, buffered network of \
                  switch stages, and how many requests they complete.",
        paper: Paper {
            authors: "Willick and Eager",
            title: "An Analytical Model of Multistage Interconnection Networks",
            published: "ACM, 1990",
        },
        assumptions: &[
            "One clock drives every switch, and a link carries one packet per cycle.",
            "Each switch output and each memory has a queue, served in order of arrival. The \
             paper's method takes it to be unbounded.",
            "With the refined method and a buffer, a message waits until the next queue has room.",
            "There is one path to each memory, and the reply retraces it on a second network.",
            "A processor that is below its limit of requests sends after a geometric think time.",
            "A memory takes a fixed time for each request.",
            "An arriving message finds the mean queue, less its own share of it.",
        ],
        x: "outstanding",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const FAMILY: Family = Family::Memory;
    const GLYPH: &'static str =
        "M4 4h8l12 16h12M4 12h8l12-8h20M4 20h8l12 8h20M4 28h8l12-16h20M36 20h8";
    const PRESETS: &'static [Preset] = presets::ALL;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(animation::record);
    const FILES: &'static [Importer] = import::ALL;
    const WARM_STARTS: bool = true;
    type Cache = Option<LastSolved>;

    fn metrics(&self) -> Vec<Metric> {
        let hot = self.hot_processors();
        let has_cold = self.traffic == Traffic::HotSpot && hot < self.processors;
        let mut all = metrics::OVERALL.to_vec();
        if hot > 0 {
            all.extend([metrics::HOT_LATENCY, metrics::HOT_THROUGHPUT]);
        }
        if has_cold {
            all.extend([metrics::COLD_LATENCY, metrics::COLD_THROUGHPUT]);
        }
        for family in [metrics::FORWARD_STAGE, metrics::RETURN_STAGE] {
            all.extend((1..=self.network().stages).map(|stage| family.of(stage)));
        }
        all
    }

    fn check(&self) -> Result<(), InputError> {
        self.references().map(drop)
    }

    fn report(&self, wanted: Wanted, cache: &mut Option<LastSolved>) -> Result<Report, InputError> {
        let analysis = analyse(self, cache)?;
        let solution = Solution::new(self, &analysis);
        let mut report = Report { status: solution.status, ..Report::default() };
        record(&solution, wanted, &mut report);
        if wanted.is_everything() {
            report.set_bottleneck(analysis.bottleneck.clone());
            warnings::add(self, &analysis, &solution, &mut report);
            report.breakdowns = breakdowns::breakdowns(self, &analysis, &report);
        }
        Ok(report)
    }

    fn is_exact(&self, metric: &Metric, cache: &Option<LastSolved>) -> bool {
        cache.as_ref().is_some_and(|last| last.is_exact) && metric.headline
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(MultistageSimulator::new(self, random)?)))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        Some(diagram::draw(&self.references().ok()?, &analyse(self, &mut None).ok()?, route))
    }

    fn derivation(&self) -> Vec<Step> {
        // A network that is too large to solve has no steps, and `report` says why.
        analyse(self, &mut None).map_or(Vec::new(), |analysis| derivation::steps(self, &analysis))
    }

    fn outline(&self) -> Outline {
        Outline::of_nodes(self.processors)
    }

    fn sizings(&self, nodes: u32, _: Option<u32>) -> Vec<Changes> {
        vec![changes([("processors", nodes)])]
    }
}

fn record(solution: &Solution, wanted: Wanted, report: &mut Report) {
    report.set(&metrics::LATENCY, solution.latency);
    report.set(&metrics::THROUGHPUT, solution.throughput);
    report.set(&metrics::MAX_UTILIZATION, solution.max_utilization);
    report.set(&metrics::MEMORY_RESIDENCE, solution.memory_residence);
    report.set(&metrics::PROCESSOR_RESIDENCE, solution.processor_residence);
    report.set(&metrics::TOTAL_THROUGHPUT, solution.total_throughput);
    report.set(&metrics::MIN_THROUGHPUT, solution.min_throughput);
    report.set(&metrics::MAX_THROUGHPUT, solution.max_throughput);
    report.set(&metrics::HOT_LATENCY, solution.hot_latency);
    report.set(&metrics::HOT_THROUGHPUT, solution.hot_throughput);
    report.set(&metrics::COLD_LATENCY, solution.cold_latency);
    report.set(&metrics::COLD_THROUGHPUT, solution.cold_throughput);
    // Naming every stage costs about as much as solving.
    let is_stage =
        |key: &String| metrics::FORWARD_STAGE.covers(key) || metrics::RETURN_STAGE.covers(key);
    if matches!(wanted, Wanted::Only(keys) if !keys.iter().any(is_stage)) {
        return;
    }
    for (family, times) in [
        (&metrics::FORWARD_STAGE, &solution.forward_stages),
        (&metrics::RETURN_STAGE, &solution.return_stages),
    ] {
        for (stage, time) in (1..).zip(times) {
            report.set(&family.of(stage), *time);
        }
    }
}
