//! The delta network as an entry in the list of models.

use super::equations::chain::{Case, StageChain};
use super::equations::{self, paper};
use super::metrics;
use super::parameters::{Delta, Resubmissions};
use super::presentation::{breakdowns, derivation, diagram, presets, weak_regions};
use super::simulator::{DeltaSimulator, animation};
use super::solution::LARGEST_SIZED;
use crate::models::{About, Animator, Family, Method, Model, Outline, Paper, Preset, WeakRegion};
use crate::network::switched::radix_and_stages;
use crate::report::bottleneck::Bottleneck;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Report, Status};
use crate::schema::number::readable;
use crate::schema::{Changes, InputError, Metric, Wanted};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for Delta {
    const ABOUT: About = About {
        name: "delta",
        title: "Delta network",
        summary: "How much of its load a network of finite queues accepts, how long packets take \
                  with their retries, and how much buffer is enough.",
        paper: Paper {
            authors: "Makrucki and Mudge",
            title: "A Queueing Model of Delta Networks",
            published: "University of Michigan, report SEL-TR-159 and its addendum, 1982",
        },
        assumptions: &[
            "Each source sends a Poisson stream, to any destination alike.",
            "Each switch output is a queue of limited room, with exponential service.",
            "A full queue refuses a packet, which is sent again. Nothing is held back beforehand.",
            "The stream that reaches each later stage is Poisson too, and the stages are \
             independent.",
        ],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const FAMILY: Family = Family::Memory;
    const GLYPH: &'static str =
        "M3 5h11v6H3M3 21h11v6H3M14 8l16 16M14 24L30 8M30 5h11v6H30M30 21h11v6H30";
    const PRESETS: &'static [Preset] = presets::ALL;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(animation::record);
    type Cache = ();

    fn metrics(&self) -> Vec<Metric> {
        let applies = |metric: &&Metric| match &*metric.key {
            "latency" | "throughput" | "acceptance" => true,
            "saturation_load" => self.resubmissions == Resubmissions::Extra,
            "min_buffer" => self.has_target(),
            _ => self.method == Method::Paper,
        };
        metrics::ALL.iter().filter(applies).cloned().collect()
    }

    fn report(&self, wanted: Wanted, (): &mut ()) -> Result<Report, InputError> {
        let chain = equations::solve(self);
        let solution = self.scaled(&chain);
        let mut report = Report { status: chain.status, ..Report::default() };
        report.set(&metrics::LATENCY, solution.latency);
        report.set(&metrics::THROUGHPUT, solution.throughput);
        report.set(&metrics::ACCEPTANCE, solution.acceptance);
        report.set(&metrics::SATURATION_LOAD, chain.saturation_load);
        if self.has_target() && wanted.includes(&metrics::MIN_BUFFER) {
            report.set(&metrics::MIN_BUFFER, f64::from(self.least_buffer().unwrap_or(0)));
        }
        if let Some(case) = chain.case {
            report.set(&metrics::RAW_THROUGHPUT, self.sources() * self.service_rate * chain.flow);
            report.set(&metrics::REGION, f64::from(case as u8));
            report.set(&metrics::LIGHT_LOAD_LIMIT, paper::light_load_limit(self));
            if wanted.includes(&metrics::HEAVY_LOAD_LIMIT) {
                report.set(&metrics::HEAVY_LOAD_LIMIT, paper::heavy_load_limit(self));
            }
            report.set(&metrics::BALANCED_LOAD, paper::has_balanced_case(self).then_some(1.0));
        }
        if wanted.is_everything() {
            self.explain(&chain, &mut report);
            report.breakdowns = breakdowns::breakdowns(self, &chain);
        }
        Ok(report)
    }

    /// One stage is an M/M/1/L queue, or an M/M/1 queue if resubmissions come on top.
    fn is_exact(&self, _: &Metric, (): &()) -> bool {
        self.stages == 1
            && (self.method, self.resubmissions) != (Method::Paper, Resubmissions::Extra)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(DeltaSimulator::new(self, random)?)))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        Some(diagram::draw(self, route))
    }

    fn derivation(&self) -> Vec<Step> {
        derivation::steps(self, &equations::solve(self))
    }

    fn outline(&self) -> Outline {
        Outline { nodes: self.radix.checked_pow(self.stages), ..Outline::default() }
    }

    fn sizings(&self, nodes: u32, _: Option<u32>) -> Vec<Changes> {
        radix_and_stages(self.radix, nodes)
    }
}

impl Delta {
    fn explain(&self, chain: &StageChain, report: &mut Report) {
        report.set_bottleneck(Bottleneck::Stage(chain.fullest_stage()));
        if let (Status::Saturated, Some(limit)) = (chain.status, chain.saturation_load) {
            report.warn(format!(
                "A load of {} and its resubmissions are more than the network can carry, so the \
                 queues of stage 1 grow without end. Keep load below {}, or use a larger buffer.",
                readable(self.load),
                readable(limit),
            ));
        }
        if self.method == Method::Paper
            && let Some(limit) = equations::exceeded_limit(self)
        {
            report.warn(format!(
                "With resubmissions on top, the refined method finds this network saturated from a \
                 load of {}. The paper's method cannot show that. Use method=refined.",
                readable(limit),
            ));
        }
        if chain.case == Some(Case::Gap) {
            let consequence = if self.stages == 1 {
                "That matters only from the second stage on, so these results are not affected."
            } else {
                "Its formulas assume one or the other. The refined method has no such gap."
            };
            report.warn(format!(
                "A load of {} lies between the paper's Case I, which ends at {}, and its Case II, \
                 which starts at {}. {consequence}",
                readable(self.load),
                readable(paper::light_load_limit(self)),
                readable(paper::heavy_load_limit(self)),
            ));
        }
        if chain.flow < 0.0 {
            report.warn(
                "The paper's throughput is negative here, because it takes each stage's loss from \
                 a flow that was never thinned. The true throughput is not near zero. Use the \
                 refined method.",
            );
        }
        if (self.method, self.resubmissions) == (Method::Paper, Resubmissions::Extra) {
            report.warn(
                "The paper's method takes resubmissions to be part of the load. Only the refined \
                 method and the simulator put them on top.",
            );
        }
        if report.metrics.get(&metrics::MIN_BUFFER.key) == Some(0.0) {
            report.warn(format!(
                "No buffer up to {LARGEST_SIZED} meets the target. Ease it, or lower load."
            ));
        }
    }
}
