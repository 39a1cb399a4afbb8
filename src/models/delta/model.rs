//! The delta network as an entry in the list of models.

use super::simulator;
use super::solution::{LARGEST_SIZED, Line};
use super::{Delta, Resubmissions, Stage, diagram, metrics, presets, weak_regions};
use crate::models::{About, Method, Model, Paper, Preset, WeakRegion};
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Breakdown, Form, Report, Status};
use crate::schema::number::readable;
use crate::schema::{InputError, Metric, Wanted};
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
            "The stream that reaches each later stage is Poisson too, and the stages are independent.",
        ],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const PRESETS: &'static [Preset] = presets::ALL;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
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
        let line = self.line();
        let solution = self.scaled(&line);
        let mut report = Report { status: line.status, ..Report::default() };
        report.set(&metrics::LATENCY, solution.latency);
        report.set(&metrics::THROUGHPUT, solution.throughput);
        report.set(&metrics::ACCEPTANCE, solution.acceptance);
        report.set(&metrics::SATURATION_LOAD, line.saturation_load);
        if self.has_target() && wanted.includes(&metrics::MIN_BUFFER) {
            report.set(&metrics::MIN_BUFFER, f64::from(self.least_buffer().unwrap_or(0)));
        }
        if let Some(region) = line.region {
            report.set(&metrics::RAW_THROUGHPUT, self.sources() * self.service_rate * line.flow);
            report.set(&metrics::REGION, f64::from(region));
            report.set(&metrics::LIGHT_LOAD_LIMIT, self.light_load_limit());
            if wanted.includes(&metrics::HEAVY_LOAD_LIMIT) {
                report.set(&metrics::HEAVY_LOAD_LIMIT, self.heavy_load_limit());
            }
            report.set(&metrics::BALANCED_LOAD, self.has_balanced_case().then_some(1.0));
        }
        if wanted.is_everything() {
            self.explain(&line, &mut report);
            report.breakdowns = self.breakdowns(&line);
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(simulator::Network::new(self, random)?)))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        Some(diagram::draw(self, route))
    }

    fn derivation(&self) -> Vec<Step> {
        self.steps(&self.line())
    }
}

impl Delta {
    fn explain(&self, line: &Line, report: &mut Report) {
        report.bottleneck = Some(format!("the queues of stage {}", line.fullest_stage()));
        if let (Status::Saturated, Some(limit)) = (line.status, line.saturation_load) {
            report.warn(format!(
                "A load of {} and its resubmissions are more than the network can carry, so the \
                 queues of stage 1 grow without end. Keep load below {}, or use a larger buffer.",
                readable(self.load),
                readable(limit),
            ));
        }
        if line.region == Some(0) {
            report.warn(format!(
                "A load of {} lies between the paper's Case I, which ends at {}, and its Case II, \
                 which starts at {}. Its formulas assume one or the other. The refined method has \
                 no such gap.",
                readable(self.load),
                readable(self.light_load_limit()),
                readable(self.heavy_load_limit()),
            ));
        }
        if line.flow < 0.0 {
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

    fn breakdowns(&self, line: &Line) -> Vec<Breakdown> {
        let Some(latency) = line.latency else { return Vec::new() };
        let each = |value: fn(&Stage) -> f64| line.stages.iter().map(value);
        let (service, once) = (f64::from(self.stages), each(|stage| stage.stay).sum::<f64>());
        let parts =
            [("Service", service), ("Queueing", once - service), ("Retries", latency - once)];
        let by_stage = |key, title| {
            Breakdown::new(key, title, Form::Grouped)
                .rows("Stage", (1..=self.stages).map(|stage| format!("Stage {stage}")))
        };
        vec![
            Breakdown::shares(
                "Latency",
                "time units",
                parts.map(|(name, time)| (name, time.max(0.0) / self.service_rate)),
            )
            .note("Service and queueing are one pass through every stage. Retries are the rest."),
            by_stage("blocking", "Blocking by stage")
                .note("The share of the packets that reach a stage and find its queue full.")
                .column("Blocking", "", each(|stage| stage.blocking)),
            by_stage("occupancy", "Occupancy by stage")
                .note("The mean number of packets in one queue, with the one in service.")
                .column("Occupancy", "packets", each(|stage| stage.occupancy))
                .column("Utilisation", "", each(|stage| stage.utilization)),
        ]
    }
}
