//! Checking a chart by simulation: which runs to make, and what their results say.

use super::answer::MetricRow;
use super::latency_chart::latency_chart;
use crate::Draft;
use crate::plot::{Chart, Point};
use crate::report::{LatencyDistribution, Status};
use crate::schema::{Value, Values};
use crate::study::Study;
use crate::study::plan::Plan;
use crate::study::simulated::{self, SIMULATION_COLOUR, configurations};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Where a simulated point belongs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SimulationPoint {
    /// A hash of all that the run depends on except x, so that a change of input outdates it.
    curve: String,
    x: f64,
}

/// A simulation to run.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SimulationRequest {
    pub(super) point: SimulationPoint,
    pub(super) draft: Draft,
}

/// A simulation that is waiting, under way or done.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SimulationResult {
    pub(super) point: SimulationPoint,
    pub(super) status: Status,
    pub(super) metrics: BTreeMap<String, f64>,
    pub(super) intervals: BTreeMap<String, f64>,
    pub(super) latency_distribution: Option<LatencyDistribution>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Overlay {
    /// The chart with the simulated points on it.
    pub(super) chart: Chart,
    /// For each simulation, whether it still belongs to the input.
    pub(super) is_current: Vec<bool>,
    /// Which of them is the scenario on the form.
    own: Option<usize>,
    pub(super) verdicts: Vec<Verdict>,
    /// The distribution of that scenario's latency.
    distribution: Option<Chart>,
}

/// The model against simulation, for one metric of the scenario on the form.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Verdict {
    label: String,
    unit: String,
    simulated: f64,
    interval: Option<f64>,
    /// Each method's error in percent of the simulated value, if it has a value.
    pub(super) errors: Vec<(String, Option<f64>)>,
}

fn digest(study: &Study, model: &str, values: &Values, x: &str) -> String {
    let mut values = values.clone();
    values.set(x, Value::Absent);
    values.set("method", Value::Absent);
    let mut draft = Draft::default();
    draft.extend_with(&values);
    let mut hasher = DefaultHasher::new();
    (model, study.seed(), x, draft.iter().collect::<Vec<_>>()).hash(&mut hasher);
    format!("{:x}", hasher.finish())
}

fn own_point(study: &Study, key: &str) -> SimulationPoint {
    let (model, values) = (study.scenario.model(), &study.scenario.values);
    // If x is optional and left out, −1 keeps the point off the chart.
    SimulationPoint {
        curve: digest(study, model, values, key),
        x: values.number(key).unwrap_or(-1.0),
    }
}

/// The scenario on the form, and then points spread along each curve of its chart.
pub(crate) fn requests(study: &Study, chart: &Chart) -> Vec<SimulationRequest> {
    let plan = Plan::new(study);
    let key = &plan.x.key;
    let request = |point, scenario: &crate::Scenario| {
        let mut draft = scenario.to_draft();
        draft.set("seed", study.seed().to_string());
        SimulationRequest { point, draft }
    };
    let mut requests = vec![request(own_point(study, key), &study.scenario)];
    for (_, track) in configurations(&plan) {
        let curve = digest(study, track.model.about.name, &track.values, key);
        for x in simulated::spread(&plan, chart, track) {
            let point = SimulationPoint { curve: curve.clone(), x };
            let is_beside = |other: &SimulationRequest| {
                other.point.curve == curve
                    && (chart.x.share(other.point.x) - chart.x.share(x)).abs() < 0.015
            };
            if let Ok(scenario) = track.at(key, x)
                && !requests.iter().any(is_beside)
            {
                requests.push(request(point, &scenario));
            }
        }
    }
    requests
}

/// Lays the simulations that still belong to the input over its chart.
pub(crate) fn overlay(
    study: &Study,
    mut chart: Chart,
    runs: &[SimulationResult],
    metric_rows: &[MetricRow],
) -> Overlay {
    let plan = Plan::new(study);
    let own_point = own_point(study, &plan.x.key);
    let mut is_current: Vec<bool> = runs.iter().map(|run| run.point == own_point).collect();
    let own = is_current.iter().position(|is_own| *is_own);
    let configurations = configurations(&plan);
    for (index, track) in &configurations {
        let curve = digest(study, track.model.about.name, &track.values, &plan.x.key);
        for (run, is_current) in runs.iter().zip(&mut is_current) {
            *is_current |= run.point.curve == curve;
        }
        simulated::add_curves(study, &plan, *index, &mut chart, |key| {
            let own = runs.iter().filter(|run| run.point.curve == curve);
            own.filter_map(|run| chart_point(run, key)).collect()
        });
    }
    let is_shown = |row: &&MetricRow| row.headline || plan.metrics.iter().any(|m| m.key == row.key);
    let verdicts = own
        .map(|own| metric_rows.iter().filter(is_shown).filter_map(move |f| verdict(f, &runs[own])));
    let distribution = own.and_then(|own| {
        latency_chart(
            &study.scenario,
            runs[own].latency_distribution.as_ref()?,
            &runs[own].metrics,
            SIMULATION_COLOUR,
        )
    });
    let percentiles = study
        .scenario
        .chartable_metrics()
        .into_iter()
        .filter(|metric| metric.simulated_only)
        .filter_map(|metric| {
            let run = &runs[own?];
            Some(Verdict {
                simulated: *run.metrics.get(&*metric.key)?,
                interval: run.intervals.get(&*metric.key).copied(),
                label: metric.label.into_owned(),
                unit: metric.unit.to_owned(),
                errors: Vec::new(),
            })
        });
    Overlay {
        chart,
        is_current,
        own,
        verdicts: verdicts.into_iter().flatten().chain(percentiles).collect(),
        distribution,
    }
}

fn chart_point(run: &SimulationResult, metric: &str) -> Option<Point> {
    let [y, error] = [&run.metrics, &run.intervals].map(|numbers| numbers.get(metric).copied());
    simulated::point(run.point.x, run.status, y, error)
}

fn verdict(row: &MetricRow, run: &SimulationResult) -> Option<Verdict> {
    let simulated = *run.metrics.get(&row.key)?;
    let error = |value: f64| Some(100.0 * (value / simulated - 1.0)).filter(|e| e.is_finite());
    let errors = row.estimates.iter().map(|own| (own.method.clone(), own.value.and_then(error)));
    Some(Verdict {
        label: row.label.clone(),
        unit: row.unit.clone(),
        simulated,
        interval: run.intervals.get(&row.key).copied(),
        errors: errors.collect(),
    })
}
