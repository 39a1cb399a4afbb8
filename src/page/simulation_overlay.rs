//! Checking a chart by simulation: which runs to make, and what their results say.

use super::answer::MetricRow;
use super::describe::steps;
use super::latency_chart::latency_chart;
use crate::Draft;
use crate::plot::{Chart, Curve, Point, Stroke, nice_above};
use crate::report::{LatencyDistribution, Status};
use crate::schema::{Metric, Value, Values};
use crate::sorting::sort_by;
use crate::study::Study;
use crate::study::plan::{Plan, Track};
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

/// The first track of each configuration, with its index. Its other tracks differ only in the
/// method, which simulators ignore.
fn configurations(plan: &Plan) -> Vec<(usize, &Track)> {
    let mut tracks: Vec<_> =
        plan.tracks.iter().enumerate().filter(|_| plan.rows.is_none()).collect();
    tracks.dedup_by_key(|(_, track)| track.configuration);
    tracks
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
    let configurations = configurations(&plan);
    let count = if configurations.len() > 2 { 5 } else { 8 };
    for (_, track) in configurations {
        let curve = digest(study, track.model.about.name, &track.values, key);
        let own = plan.tracks.iter().zip(chart.curves.chunks(plan.metrics.len().max(1)));
        let own = own.filter(|(other, _)| other.configuration == track.configuration);
        for x in spread(own.flat_map(|(_, curves)| curves), count) {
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

/// Up to `count` of the curves' own steps: evenly, or closer together towards saturation.
fn spread<'a>(curves: impl Iterator<Item = &'a Curve>, count: usize) -> Vec<f64> {
    let (saturated, stable): (Vec<&Point>, Vec<&Point>) =
        curves.flat_map(steps).partition(|point| point.status == Status::Saturated);
    // Nothing happens at zero load, so there is nothing to measure.
    let mut xs: Vec<f64> = stable.iter().map(|point| point.x).filter(|x| *x > 0.0).collect();
    sort_by(&mut xs, f64::total_cmp);
    xs.dedup();
    let position = |step: usize| {
        let share = step as f64 / (count - 1) as f64;
        let share = if saturated.is_empty() { share } else { 0.1 + share * (1.3 - 0.47 * share) };
        (share * xs.len().saturating_sub(1) as f64).round() as usize
    };
    (0..count).filter_map(|step| xs.get(position(step)).copied()).collect()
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
        for (position, metric) in plan.metrics.iter().enumerate() {
            let runs = runs.iter().filter(|run| run.point.curve == curve);
            let mut points: Vec<Point> =
                runs.filter_map(|run| chart_point(run, &metric.key)).collect();
            sort_by(&mut points, |one, other| one.x.total_cmp(&other.x));
            let parts =
                [track.name.as_str(), if plan.metrics.len() > 1 { &metric.label } else { "" }];
            let parts: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            let (name, colour) = match parts.as_slice() {
                [] => ("Simulation".to_owned(), SIMULATION_COLOUR),
                parts => {
                    (format!("{}, simulation", parts.join(", ")), plan.colour(*index, position))
                }
            };
            if !points.is_empty() {
                make_room(study, &mut chart, metric, &points);
                chart.curves.push(Curve {
                    name,
                    points,
                    stroke: Stroke::Simulated,
                    colour,
                    dash: chart
                        .curves
                        .iter()
                        .filter(|curve| curve.stroke == Stroke::Simulated)
                        .count(),
                });
            }
        }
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

/// Beside one configuration's methods, simulation takes a colour that none of them has.
const SIMULATION_COLOUR: usize = 3;

fn chart_point(run: &SimulationResult, metric: &str) -> Option<Point> {
    let y = run.metrics.get(metric).copied();
    let error = run.intervals.get(metric).copied();
    (y.is_some() || run.status == Status::Saturated).then(|| Point {
        status: run.status,
        error,
        ..Point::at(run.point.x, y)
    })
}

/// Raises an automatic y axis to hold the points, unless that would flatten the curves.
fn make_room(study: &Study, chart: &mut Chart, metric: &Metric, points: &[Point]) {
    // A percentile has no curve, and lies far above the mean's.
    let is_shown = |y: &f64| metric.simulated_only || *y < 2.5 * chart.y.max;
    let highest = points.iter().filter_map(|point| point.y).filter(is_shown).fold(0.0, f64::max);
    if chart.curves.iter().all(|curve| curve.points.iter().all(|point| point.y.is_none())) {
        chart.y = chart.y.clone().spanning(chart.y.min, study.view.y_max.unwrap_or(highest));
    }
    if study.view.y_max.is_none() && highest >= chart.y.max {
        chart.y.max = nice_above(1.03 * highest).max(highest);
    }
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
