//! The queue as an entry in the list of models.

use super::equations::Case;
use super::metrics;
use super::parameters::Queue;
use super::presentation::{breakdowns, derivation, diagram, notation, presets, weak_regions};
use super::simulator::{QueueSimulator, animation};
use super::solution::{SATURATED, Solution};
use crate::models::{About, Animator, Family, Model, Paper, Preset, WeakRegion};
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Report, Status};
use crate::schema::{InputError, Metric, Wanted};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for Queue {
    const ABOUT: About = About {
        name: "queue",
        title: "Single queue",
        summary: "The wait and the loss at one station: M/M/1 and its relatives, with several \
                  servers, limited room, any variability or a clock.",
        paper: Paper {
            authors: "Erlang, Pollaczek and Khinchine",
            title: "The classical results for one queue",
            published: "in any textbook of queueing theory",
        },
        assumptions: &[
            "Jobs are served in order of arrival, and one that finds no room is lost.",
            "Times between arrivals and of service are independent, and gamma distributed.",
            "On a clock, the inputs send independently, and service is constant.",
        ],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const FAMILY: Family = Family::Queue;
    const GLYPH: &'static str =
        "M2 16h8M10 9h18v14H10M16 9v14M22 9v14M28 16h2a6 6 0 1 0 12 0a6 6 0 1 0-12 0M42 16h5";
    const PRESETS: &'static [Preset] = presets::ALL;
    const OPENING: &'static str = "methods=chosen";
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(animation::record);

    type Cache = ();

    fn metrics(&self) -> Vec<Metric> {
        let mut all = Self::METRICS.to_vec();
        all.retain(|metric| self.capacity.is_none() || metric.key != metrics::SATURATION_LOAD.key);
        let fourth = if self.capacity.is_some() { metrics::BLOCKING } else { metrics::WAIT_P99 };
        for metric in &mut all {
            metric.headline |= metric.key == fourth.key && !self.is_saturated();
        }
        all
    }

    fn check(&self) -> Result<(), InputError> {
        self.check_sizes()
    }

    fn is_exact(&self, metric: &Metric, (): &()) -> bool {
        let flows = [metrics::BLOCKING.key, metrics::THROUGHPUT.key, metrics::UTILIZATION.key];
        Case::of(self).is_exact() || (self.capacity.is_none() && flows.contains(&metric.key))
    }

    fn report(&self, wanted: Wanted, (): &mut ()) -> Result<Report, InputError> {
        let mut report = Report::default();
        if self.is_saturated() {
            report.flag(Status::Saturated, SATURATED);
        } else {
            fill(self, wanted, &mut report);
        }
        report.set(&metrics::SATURATION_LOAD, self.capacity.is_none().then_some(1.0));
        report.notation = wanted.is_everything().then(|| notation::kendall(self));
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(Some(boxed(QueueSimulator::new(self, random)?)))
    }

    fn diagram(&self, _: Option<[u32; 2]>) -> Option<Diagram> {
        Some(diagram::draw(self))
    }

    fn derivation(&self) -> Vec<Step> {
        derivation::steps(self)
    }
}

fn fill(queue: &Queue, wanted: Wanted, report: &mut Report) {
    let mut solution = Solution::means(queue);
    if wanted.includes(&metrics::WAIT_P95) || wanted.includes(&metrics::WAIT_P99) {
        solution = solution.with_percentiles(queue);
    }
    report.set(&metrics::LATENCY, solution.latency);
    report.set(&metrics::WAIT, solution.wait);
    report.set(&metrics::QUEUE_LENGTH, solution.queue_length);
    report.set(&metrics::BLOCKING, solution.blocking);
    report.set(&metrics::THROUGHPUT, solution.throughput);
    report.set(&metrics::UTILIZATION, solution.utilization);
    report.set(&metrics::WAIT_PROBABILITY, solution.wait_probability);
    report.set(&metrics::EMPTY_PROBABILITY, solution.empty_probability);
    report.set(&metrics::WAIT_P95, solution.wait_p95);
    report.set(&metrics::WAIT_P99, solution.wait_p99);
    if solution.status == Status::OutsideValidity {
        let reason = "With a capacity, the equations need Poisson arrivals, and either one server \
                      or exponential service. These results are those of M/M/m/K, which ignores \
                      the variability that you set. Simulate this queue instead.";
        report.flag(solution.status, reason);
    }
    if wanted.is_everything() {
        report.breakdowns = breakdowns::breakdowns(queue, &solution);
        let distribution = solution.with_distribution(queue).distribution;
        // Thousands of busy servers put all of it beyond the entries that are kept.
        let shown = distribution.filter(|entries| entries.iter().sum::<f64>() > 1e-9);
        report.distributions.extend(shown.map(|entries| ("queue".to_owned(), entries)));
    }
}
