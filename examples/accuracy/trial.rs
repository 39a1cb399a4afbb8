//! One random scenario, simulated and then solved by each method.

use crate::cache::{Estimate, Outcome, scenario, simulate, solve_exactly};
use crate::draw::{Dice, Draw, rounded};
use crate::group::{Drawn, Group};
use fabriq::{Accuracy, Report, Status};
use std::collections::BTreeMap;

/// The error, in percent, that a result counts as when it is missing. That happens when a method
/// calls a stable network saturated.
pub const MISSING: f64 = 100.0;
/// An error beyond this, in percent, needs a warning.
pub const TOLERATED: f64 = 10.0;

/// One method against one simulation.
pub struct Trial {
    pub group: &'static Group,
    pub method: &'static str,
    /// With the method, and the load of an open network.
    pub link: String,
    /// For each headline metric that both the method and the simulation give.
    pub deviations: BTreeMap<String, Deviation>,
    capacity_metric: &'static str,
    /// The wider of the simulations' own 95% intervals, in percent.
    pub noise: f64,
    /// Why the report calls any result doubtful, each as "Name. Reason.".
    pub warnings: Vec<String>,
    is_latency_doubtful: bool,
}

/// How far one metric is from simulation, and what the report says of it.
#[derive(Clone, Copy)]
pub struct Deviation {
    /// In percent of the simulated value.
    pub error: f64,
    pub accuracy: Accuracy,
}

impl Trial {
    pub fn latency_error(&self) -> Option<f64> {
        Some(self.deviations.get(self.group.latency)?.error)
    }

    pub fn capacity_error(&self) -> Option<f64> {
        Some(self.deviations.get(self.capacity_metric)?.error)
    }

    /// The error of latency or capacity, whichever is further off.
    pub fn error(&self) -> f64 {
        let latency = self.latency_error().unwrap_or(MISSING);
        self.capacity_error().filter(|capacity| capacity.abs() > latency.abs()).unwrap_or(latency)
    }

    /// Whether latency or capacity is far off, and that very metric is not called doubtful.
    pub fn is_silent_miss(&self) -> bool {
        let latency = self.latency_error().unwrap_or(MISSING);
        let is_silent = |own: &Deviation| own.error.abs() > TOLERATED && !own.accuracy.doubtful;
        (latency.abs() > TOLERATED && !self.is_latency_doubtful)
            || self.deviations.get(self.capacity_metric).is_some_and(is_silent)
    }
}

/// Scenario `index` of a group, by each of its methods.
pub fn trials(draw: Draw, group: &'static Group, index: usize) -> Outcome<Vec<Trial>> {
    let mut dice = Dice::new(draw, group.name, index);
    let drawn = (group.scenario)(&mut dice);
    let is_solvable = matches!(drawn, Drawn::Solvable(_));
    let (link, limit) = match drawn {
        Drawn::Complete(keys) | Drawn::Solvable(keys) => {
            (format!("model={}&{keys}", group.model), None)
        }
        Drawn::WithoutLoad(keys) => {
            let link = format!("model={}&{keys}", group.model);
            let limit = saturation_load(&link, group.effort)?;
            let load = rounded(dice.uniform(0.2, 0.8) * limit.value);
            (format!("{link}&load={load}"), Some(limit))
        }
    };
    let simulated = if is_solvable { solve_exactly(&link) } else { simulate(&link, group.effort) }?;
    let truth = |metric: &str| match limit {
        Some(limit) if metric == "saturation_load" => Ok(limit),
        _ => simulated.get(metric),
    };
    let capacity_metric = if limit.is_some() { "saturation_load" } else { "throughput" };
    let [latency, capacity] = [truth(group.latency)?, truth(capacity_metric)?];
    let noise = 100.0 * (latency.interval / latency.value).max(capacity.interval / capacity.value);

    let trial = |&method: &&'static str| {
        let link = if method.is_empty() { link.clone() } else { format!("{link}&method={method}") };
        let report = scenario(&link)?.solve()?;
        let mut deviations = BTreeMap::new();
        for (metric, &accuracy) in &report.accuracy {
            if let (Some(value), Ok(truth)) = (report.metrics.get(metric), truth(metric)) {
                let error = 100.0 * (value / truth.value - 1.0);
                deviations.insert(metric.clone(), Deviation { error, accuracy });
            }
        }
        Ok(Trial {
            group,
            method,
            link,
            deviations,
            capacity_metric,
            noise,
            warnings: warnings(&report),
            is_latency_doubtful: report.accuracy.get(group.latency).is_some_and(|own| own.doubtful),
        })
    };
    group.methods.iter().map(trial).collect()
}

/// What an open network carries when it is offered all that its links can take.
pub fn saturation_load(link: &str, effort: f64) -> Outcome<Estimate> {
    let simulated = simulate(&format!("{link}&load=1"), effort)?;
    // A network without contention carries it all, and may not be found saturated.
    simulated.get("saturation_load").or(Ok(Estimate { value: 1.0, interval: 0.0 }))
}

fn warnings(report: &Report) -> Vec<String> {
    let mut warnings = report.weak_regions.clone();
    if report.status == Status::OutsideValidity {
        warnings.push("Outside validity. The status says so, and why.".to_owned());
    }
    warnings
}
