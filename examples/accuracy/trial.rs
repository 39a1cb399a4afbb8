//! One random scenario, simulated and then solved by each method.

use crate::cache::{Estimate, Outcome, scenario, simulate};
use crate::draw::{Dice, Draw, rounded};
use crate::group::{Drawn, Group};
use fabriq::{Report, Status};

/// The error, in percent, that a result counts as when it is missing. That happens when a method
/// calls a stable network saturated.
pub const MISSING: f64 = 100.0;
/// An error beyond this, in percent, needs a warning.
pub const TOLERATED: f64 = 10.0;

/// One method against one simulation. Errors are in percent of the simulated value.
pub struct Trial {
    pub group: &'static Group,
    pub method: &'static str,
    /// With the method, and the load of an open network.
    pub link: String,
    /// `None` if the method gives no latency.
    pub latency_error: Option<f64>,
    pub capacity_error: Option<f64>,
    /// The wider of the simulations' own 95% intervals.
    pub noise: f64,
    /// Why the report calls its result doubtful, each as "Name. Reason.".
    pub warnings: Vec<String>,
}

impl Trial {
    /// The error of latency or capacity, whichever is further off.
    pub fn error(&self) -> f64 {
        let latency = self.latency_error.unwrap_or(MISSING);
        self.capacity_error.filter(|capacity| capacity.abs() > latency.abs()).unwrap_or(latency)
    }

    pub fn is_silent_miss(&self) -> bool {
        self.warnings.is_empty() && self.error().abs() > TOLERATED
    }
}

/// Scenario `index` of a group, by each of its methods.
pub fn trials(draw: Draw, group: &'static Group, index: usize) -> Outcome<Vec<Trial>> {
    let mut dice = Dice::new(draw, group.name, index);
    let (link, capacity_metric, capacity) = match (group.scenario)(&mut dice) {
        Drawn::Complete(keys) => {
            let link = format!("model={}&{keys}", group.model);
            let throughput = simulate(&link, group.effort)?.get("throughput")?;
            (link, "throughput", throughput)
        }
        Drawn::WithoutLoad(keys) => {
            let link = format!("model={}&{keys}", group.model);
            let limit = saturation_load(&link, group.effort)?;
            let load = rounded(dice.uniform(0.2, 0.8) * limit.value);
            (format!("{link}&load={load}"), "saturation_load", limit)
        }
    };
    let latency = simulate(&link, group.effort)?.get(group.latency)?;
    let trial = |method: &&'static str| {
        let link = format!("{link}&method={method}");
        let report = scenario(&link)?.solve()?;
        let error = |metric, simulated: Estimate| {
            report.metrics.get(metric).map(|value| 100.0 * (value / simulated.value - 1.0))
        };
        Ok(Trial {
            group,
            method,
            link,
            latency_error: error(group.latency, latency),
            capacity_error: error(capacity_metric, capacity),
            noise: 100.0
                * (latency.interval / latency.value).max(capacity.interval / capacity.value),
            warnings: warnings(&report),
        })
    };
    group.methods.iter().map(trial).collect()
}

/// What an open network carries when it is offered all that its links can take.
fn saturation_load(link: &str, effort: f64) -> Outcome<Estimate> {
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
