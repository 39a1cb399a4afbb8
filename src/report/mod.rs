//! What a model answers, in a form that is the same for all of them.

mod accuracy;
pub(crate) mod bottleneck;
mod breakdown;
pub(crate) mod derivation;
pub(crate) mod diagram;
pub(crate) mod flows;
mod latency_distribution;
mod metrics;
mod notation;
pub(crate) mod quantity;
mod run;

pub use accuracy::Accuracy;
pub use breakdown::{Breakdown, Column, Form};
pub use latency_distribution::LatencyDistribution;
pub use metrics::Metrics;
pub(crate) use notation::Notation;
pub use run::{Ending, Run};

use crate::schema::Metric;
use bottleneck::Bottleneck;
use serde::Serialize;
use std::collections::BTreeMap;

/// How far a result can be relied on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The model applies and the system is stable.
    #[default]
    Ok,
    /// More is offered than the system can carry, so waits have no finite mean.
    Saturated,
    /// The scenario breaks an assumption of the model. Any metrics are doubtful.
    OutsideValidity,
}

/// The result of solving or simulating a scenario.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Report {
    /// Unless this is [`Status::Ok`], a warning says why.
    pub status: Status,
    /// The results by name. Each is finite or absent.
    pub metrics: Metrics,
    /// From a simulation, the half-width of each metric's 95% confidence interval.
    #[serde(default, skip_serializing_if = "Metrics::is_empty")]
    pub intervals: Metrics,
    /// How the simulation went, if this is one's result.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub simulation: Option<Run>,
    /// What a reader should know before relying on the metrics.
    pub warnings: Vec<String>,
    /// The busiest part of the system, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub bottleneck: Option<String>,
    /// The same as data, for code that needs to know which part it is.
    #[serde(skip)]
    pub(crate) typed_bottleneck: Option<Bottleneck>,
    /// The regions that hold this scenario and where the method is known to stray from simulation.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub weak_regions: Vec<String>,
    /// For each headline metric of a model, whether it is exact and how far off it usually is.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(test, ts(as = "Option<BTreeMap<String, Accuracy>>", optional))]
    pub accuracy: BTreeMap<String, Accuracy>,
    /// From a simulation, how the latency is distributed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub latency_distribution: Option<LatencyDistribution>,
    /// By station, the probability that one of its components holds 0, 1, 2… jobs.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub distributions: BTreeMap<String, Vec<f64>>,
    /// Where the time goes, by stage, class, link or station.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub breakdowns: Vec<Breakdown>,
    /// The name of a single queue, for the page.
    #[serde(skip)]
    pub(crate) notation: Option<Notation>,
    /// The latency by source and destination, for the page's heat map.
    #[serde(skip)]
    pub(crate) flow_map: Option<flows::FlowMap>,
}

impl Report {
    /// Records a metric, unless it has no finite value.
    pub(crate) fn set(&mut self, metric: &Metric, value: impl Into<Option<f64>>) {
        if let Some(value) = value.into() {
            self.metrics.set(&metric.key, value);
        }
    }

    /// Records the busiest part of the system, as data and in words.
    pub(crate) fn set_bottleneck(&mut self, bottleneck: Bottleneck) {
        self.bottleneck = Some(bottleneck.to_string());
        self.typed_bottleneck = Some(bottleneck);
    }

    /// Adds each metric that is converted from one that is present, and its interval.
    pub(crate) fn convert(&mut self, conversions: &[(Metric, f64)]) {
        for (metric, factor) in conversions {
            for numbers in [&mut self.metrics, &mut self.intervals] {
                if let Some(value) = metric.converted_from.and_then(|source| numbers.get(source)) {
                    numbers.set(&metric.key, value * factor);
                }
            }
        }
    }

    /// How a station is shown, given its name in keys.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn label_of<'a>(&'a self, station: &'a str) -> &'a str {
        let mut rows =
            self.breakdowns.iter().flat_map(|table| table.rows.iter().zip(&table.labels));
        rows.find(|(name, _)| *name == station).map_or(station, |(_, label)| label)
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Sets the status, and says why.
    pub(crate) fn flag(&mut self, status: Status, reason: impl Into<String>) {
        self.status = status;
        self.warn(reason);
    }
}
