//! The multistage network as an entry in the list of models.

use super::analysis::Analysis;
use super::breakdowns::breakdowns;
use super::centres::{Network, Which};
use super::equations::Equations;
use super::simulator;
use super::solver::{Point, solve, solve_from};
use super::{Multistage, Solution, Traffic, metrics, presets, weak_regions};
use crate::models::{About, Animator, Model, Paper, Preset, WeakRegion};
use crate::network::staged::Topology;
use crate::network::traffic::Pattern;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Report, Status};
use crate::schema::number::readable;
use crate::schema::{InputError, Metric, Wanted, normal_name};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

/// The queueing network of the last point of a sweep, what it was built from, and its solution.
#[derive(Default)]
pub(crate) struct LastPoint(Option<(Topology, Pattern, Network, Point)>);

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
            "Each switch output and each memory has an unbounded queue, served in order of arrival.",
            "There is one path to each memory, and the reply retraces it on a second network.",
            "A processor that is below its limit of requests sends after a geometric think time.",
            "A memory takes a fixed time for each request.",
            "An arriving message finds the mean queue, less its own share of it.",
        ],
        x: "outstanding",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const PRESETS: &'static [Preset] = presets::ALL;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(simulator::Machine::animation);
    type Cache = LastPoint;

    fn metrics(&self) -> Vec<Metric> {
        let hot = self.pattern().map_or(0, |pattern| pattern.hot_sources());
        let has_cold = self.traffic == Traffic::HotSpot && hot < self.processors;
        let mut all = Vec::new();
        for metric in metrics::ALL {
            match metric.key.split('_').next() {
                Some("forward" | "return") => {
                    all.extend((1..=self.topology().stages).map(|stage| metric.of(stage)));
                }
                Some("hot") if hot == 0 => {}
                Some("cold") if !has_cold => {}
                _ => all.push(metric.clone()),
            }
        }
        all
    }

    fn check(&self) -> Result<(), InputError> {
        self.pattern().map(drop)
    }

    fn report(
        &self,
        wanted: Wanted,
        LastPoint(built): &mut LastPoint,
    ) -> Result<Report, InputError> {
        let (topology, pattern) = (self.topology(), self.pattern()?);
        let equations = Equations::new(self);
        let (point, network) = match built.take() {
            Some(last) if last.0 == topology && last.1 == pattern => {
                (solve_from(&last.2, &equations, last.3), last.2)
            }
            _ => {
                let network = self.network(&pattern);
                (solve(&network, &equations), network)
            }
        };
        let analysis = Analysis::new(self, &network, &point);
        *built = Some((topology, pattern, network, point));
        let solution = Solution::new(self, &analysis);
        let mut report = Report { status: solution.status, ..Report::default() };
        record(&solution, wanted, &mut report);
        if wanted.is_everything() {
            report.bottleneck = Some(analysis.bottleneck_in_words());
            self.warn(&analysis, &solution, &mut report);
            report.breakdowns = breakdowns(self, &analysis, &report);
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(simulator::Machine::new(self, random)?)))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        self.picture(route)
    }

    fn derivation(&self) -> Vec<Step> {
        self.analyse().map(|analysis| self.steps(&analysis)).unwrap_or_default()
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
    let is_stage = |key: &String| normal_name(key).contains("_stage_");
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

impl Multistage {
    fn warn(&self, analysis: &Analysis, solution: &Solution, report: &mut Report) {
        if !analysis.has_converged {
            report.warn(
                "The equations did not settle, so these figures are rough. Simulate instead.",
            );
        } else if solution.status == Status::OutsideValidity {
            report.warn(format!(
                "The model puts the utilisation of {} at {}, and nothing can exceed 1. It misses \
                 much of the queueing where few processors share a path, so the throughput is too \
                 high. Lower outstanding, or simulate.",
                analysis.bottleneck_in_words(),
                readable(solution.max_utilization),
            ));
        }
        if let Some(buffer) = self.buffer {
            report.warn(format!(
                "The model ignores buffer = {buffer} and takes every queue to be unbounded. Full \
                 queues block the stages behind them, which can cut throughput sharply under a hot \
                 spot or heavy load. Simulate to see the effect."
            ));
        }
        let hot = self.pattern().map_or(0, |pattern| pattern.hot_sources());
        let solved = analysis.merged(Which::Hot).map_or(0, |group| group.processors as u32);
        if solved != hot {
            report.warn(format!(
                "hot_share makes {hot} processors hot, which an omega network mixes into too many \
                 kinds of processor to solve. These figures are for {solved}."
            ));
        }
        let senders = analysis.merged(Which::All).map_or(0, |all| all.processors as u32);
        if senders < self.processors {
            report.warn(format!(
                "Only {senders} of the {} processors send, since the other rows of matrix are all \
                 zero. Throughput is the mean over all of them.",
                self.processors,
            ));
        }
    }
}
