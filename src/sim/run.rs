//! Running a simulator until its answer is precise enough, or its budget is spent.

use super::batches::{Batches, estimate, total};
use super::counters::Sums;
use super::kernel::{OVERFLOW, Random};
use super::percentiles;
use super::simulator::Simulator;
use crate::report::{Ending, Metrics, Report, Run, Status};
use crate::schema::Metric;
use crate::schema::number::readable;
use crate::schema::units::Scale;
use crate::{InputError, Scenario};
use rand::SeedableRng;

/// The work of a run at an effort of 1.
const BUDGET: f64 = 3e8;
/// A system with more queues or links than this no longer fits the cache, and its steps are slower.
const CACHED_SIZE: f64 = 80_000.0;
/// The work of one call of [`Simulation::advance`].
const SLICE: u64 = 200_000;
const FIRST_SPAN: u64 = 10_000;
/// The first eighth of a run is its warm-up, so it must last eight times as long as the system
/// needs to reach its steady state. If the budget forbids that, half is dropped.
const WARM_UPS: f64 = 8.0;
const FEWEST_SAMPLES: f64 = 300_000.0;

/// How to run a simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The same seed gives the same numbers, on every platform.
    pub seed: u32,
    /// The run ends once the headline metric's 95% interval is within this share of its value.
    pub precision: f64,
    /// The work budget, as a multiple of the usual few seconds. It counts steps, not time.
    pub effort: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, precision: 0.005, effort: 1.0 }
    }
}

/// A simulation under way, which can be advanced a slice at a time.
pub struct Simulation {
    simulator: Option<Box<dyn Simulator>>,
    options: Options,
    batches: Batches,
    work: u64,
    budget: u64,
    /// The simulated time of the whole run.
    duration: f64,
    is_saturated: bool,
    ended: Ending,
    progress: f64,
    warnings: Vec<String>,
    /// The metrics in real units, and their factors.
    conversions: Vec<(Metric, f64)>,
}

impl Simulation {
    /// Sets up a scenario's simulator.
    ///
    /// # Errors
    /// If the network is too large to simulate, a time is no whole number of cycles where the
    /// simulator needs one, the routes have a cycle, or an option is not positive.
    pub fn new(scenario: &Scenario, options: &Options) -> Result<Self, InputError> {
        for (key, value, most) in
            [("precision", options.precision, 1.0), ("effort", options.effort, 1e6)]
        {
            if !(value > 0.0 && value <= most) {
                return Err(InputError::at(
                    key,
                    format!("{key} must be above 0 and at most {most}."),
                ));
            }
        }
        let random = Random::seed_from_u64(options.seed.into());
        let simulator = (scenario.model.simulator)(&scenario.values, random)?;
        let size = simulator.as_ref().map_or(0, |simulator| simulator.size());
        Ok(Self {
            budget: (BUDGET * options.effort / (1.0 + size as f64 / CACHED_SIZE)) as u64,
            batches: Batches::new(
                simulator.as_ref().map_or_else(Sums::default, |simulator| simulator.zeroed_sums()),
                FIRST_SPAN,
            ),
            ended: if simulator.is_some() { Ending::Running } else { Ending::Idle },
            simulator,
            options: *options,
            conversions: Scale::of(&scenario.values).conversions(&scenario.chartable_metrics()),
            work: 0,
            duration: 0.0,
            is_saturated: false,
            progress: 0.0,
            warnings: scenario.simulation_warnings(),
        })
    }

    /// Simulates for a few milliseconds, and says whether the run has ended.
    pub fn advance(&mut self) -> bool {
        let Some(simulator) = self.simulator.as_mut().filter(|_| self.ended == Ending::Running)
        else {
            return true;
        };
        let (wanted, sums) = (self.batches.work_left().min(SLICE), &mut self.batches.open);
        let start = sums.time;
        let work = simulator.advance(wanted, sums);
        self.duration += sums.time - start;
        self.work += work;
        if !self.is_saturated && simulator.backlog() >= OVERFLOW {
            self.saturate();
        } else if self.batches.add_work(work) {
            self.judge();
        }
        self.ended != Ending::Running
    }

    /// An estimate of how much of the run is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        if self.ended == Ending::Running {
            self.progress.max(self.work as f64 / self.budget as f64).min(0.99)
        } else {
            1.0
        }
    }

    /// The results so far, with the half-width of each one's 95% interval.
    pub fn report(&self) -> Report {
        let [metrics, intervals] = self.estimate();
        let samples = total(self.measured()).completed;
        let run =
            Run { seed: self.options.seed, ended: self.ended, duration: self.duration, samples };
        let mut report = Report { metrics, intervals, simulation: Some(run), ..Report::default() };
        if self.is_saturated {
            let carried = report.metrics.get("saturation_load").map(readable);
            let advice = carried
                .map_or("Lower the load.".to_owned(), |load| format!("Keep load below {load}."));
            let reason = "The load is more than the simulated network carries, so the queues \
                          at its sources kept growing.";
            report.flag(Status::Saturated, format!("{reason} {advice}"));
        } else if self.ended == Ending::Idle {
            report.metrics.set("throughput", 0.0);
            report.intervals.set("throughput", 0.0);
            report.warn(
                "The load is too light for any message to be sent, so there is nothing to \
                 time. Raise it.",
            );
        }
        if !self.is_saturated {
            percentiles::record(self.measured(), &mut report);
        }
        if !matches!(self.ended, Ending::Running | Ending::Idle) && self.warm_up_ratio() < 2.0 {
            report.warn(
                "The work budget ran out before this system had settled, so the results may be \
                 further off than their intervals say. Simulate a smaller one, or raise the \
                 effort.",
            );
        }
        report.convert(&self.conversions);
        report.warnings.extend(self.warnings.iter().cloned());
        report
    }

    fn warm_up_ratio(&self) -> f64 {
        self.simulator.as_ref().map_or(0.0, |simulator| simulator.warm_up_ratio())
    }

    fn measured(&self) -> &[Sums] {
        self.batches.after((1.0 / self.warm_up_ratio()).clamp(1.0 / WARM_UPS, 0.5))
    }

    fn estimate(&self) -> [Metrics; 2] {
        estimate(self.measured(), |sums| {
            let mut report = Report::default();
            if let Some(simulator) = &self.simulator {
                simulator.measure(sums, &mut report);
            }
            report.metrics
        })
    }

    /// The growth of the sources' backlog, in half-widths of its own interval. The ups and downs
    /// of a stable system cancel, which keeps it near 0.
    fn growth(&self) -> f64 {
        let [growth, interval] = estimate(self.measured(), |sums| {
            let mut metrics = Metrics::default();
            metrics.set("growth", sums.backlog_growth / sums.time);
            metrics
        })
        .map(|metrics| metrics.get("growth").unwrap_or_default());
        if growth > 0.0 { growth / interval } else { 0.0 }
    }

    /// Decides, after a batch, whether to go on.
    fn judge(&mut self) {
        let is_spent = self.work >= self.budget && self.batches.count() >= 8;
        // Testing the precision after every batch would end more runs on an interval that is narrow
        // only by chance.
        if !is_spent && (self.batches.count() < 24 || !self.batches.count().is_multiple_of(4)) {
            return;
        }
        let samples = self.measured().iter().map(|batch| batch.completed).sum::<f64>();
        let sample_ratio = (self.warm_up_ratio() / WARM_UPS).min(samples / FEWEST_SAMPLES);
        let growth = if self.is_saturated { 0.0 } else { self.growth() };
        if (sample_ratio >= 1.0 && growth > 2.0)
            || (is_spent && self.warm_up_ratio() >= 2.0 && growth > 1.0)
        {
            return self.saturate();
        }
        let [value, interval] =
            self.estimate().map(|metrics| metrics.iter().next().map(|(_, value)| value));
        let precision_ratio = value
            .zip(interval)
            .map_or(0.0, |(value, interval)| self.options.precision * value / interval);
        self.progress = self.progress.max(sample_ratio.min(precision_ratio * precision_ratio));
        let is_precise = sample_ratio >= 1.0
            && (precision_ratio >= 1.0 || interval == Some(0.0))
            && growth < 0.5;
        self.ended = match (is_precise, is_spent) {
            (false, false) => Ending::Running,
            _ if self.is_saturated => Ending::Saturated,
            (true, _) => Ending::Precision,
            (false, true) => Ending::Budget,
        };
    }

    /// Starts again, to measure the throughput at saturation, with at least a third of the budget.
    fn saturate(&mut self) {
        if let Some(simulator) = &mut self.simulator {
            simulator.saturate();
        }
        self.batches = Batches::new(self.batches.open.zeroed(), FIRST_SPAN);
        self.budget = self.budget.max(self.work + self.budget / 3);
        self.is_saturated = true;
    }
}
