//! The results for the scenario on the form.

use super::detail::{Detail, Tab, detail, tabs};
use super::slider::Saturation;
use crate::Scenario;
use crate::models::Solver;
use crate::report::bottleneck::Bottleneck;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::quantity::colours;
use crate::report::{Accuracy, Breakdown, Form, Notation, Report, Status};
use crate::schema::units::Scale;
use crate::schema::{InputError, Kind, Metric, Value, Wanted};
use crate::study::{Comparison, Study};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Answer {
    /// What only showed on solving, such as a cycle in the routes. There are then no results.
    pub(super) problem: Option<InputError>,
    status: Status,
    warnings: Vec<String>,
    weak_regions: Vec<String>,
    bottleneck: Option<String>,
    notation: Option<Notation>,
    /// The label of the chosen method.
    method: &'static str,
    /// A method that is closer to simulation, where the chosen one is in doubt.
    better_method: Option<&'static str>,
    pub(super) metric_rows: Vec<MetricRow>,
    saturation: Option<Saturation>,
    shares: Option<Breakdown>,
    /// For each of those, a position in the palette.
    share_colours: Vec<usize>,
    tabs: Vec<Tab>,
    pub(super) detail: Option<Detail>,
    /// Only with a problem. Otherwise the picture follows the chart, which must not wait for it.
    diagram: Option<Diagram>,
    derivation: Vec<Step>,
    comparison: Option<Comparison>,
    /// Why there is no comparison, though there are pins.
    comparison_problem: Option<InputError>,
}

/// One metric, by each method.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct MetricRow {
    pub(super) key: String,
    pub(super) label: String,
    pub(super) unit: String,
    help: String,
    /// The key of the metric that this one gives in real units.
    converted_from: Option<String>,
    pub(super) headline: bool,
    /// That of the chosen method, for a headline metric.
    #[serde(skip_deserializing)]
    accuracy: Option<Accuracy>,
    /// The chosen method comes first.
    pub(super) estimates: Vec<Estimate>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Estimate {
    pub(super) method: String,
    pub(super) value: Option<f64>,
    pub(super) status: Status,
}

/// A scenario's report by each method, with the method's label. The chosen one comes first.
pub(super) type Reports = Vec<(&'static str, Report)>;

/// `shared` is the chart's solver, which then has the network and its saturation loads at hand.
pub(super) fn solve(
    scenario: &Scenario,
    shared: &mut Solver,
    wanted: Wanted,
) -> Result<Reports, InputError> {
    // A link must give the same digits whatever was solved before it.
    let solver = if scenario.model.warm_starts { &mut scenario.solver() } else { shared };
    let report = scenario.solve_with(solver, wanted)?;
    let Some(Kind::Choice(methods)) = scenario.values.find("method").map(|(p, _)| p.kind) else {
        return Ok(vec![("Model", report)]);
    };
    let (chosen, others): (Vec<_>, Vec<_>) =
        methods.iter().partition(|method| scenario.values.text("method") == Some(method.name));
    let keys: Vec<String> =
        scenario.metrics().iter().map(|metric| metric.key.to_string()).collect();
    let mut reports = vec![(chosen.first().map_or("Model", |method| method.label), report)];
    for method in others {
        let other = scenario.with("method", Value::Text(method.name.to_owned()));
        let report = other.and_then(|other| solver(&other.values, Wanted::Only(&keys)));
        reports.extend(report.ok().map(|report| (method.label, report)));
    }
    Ok(reports)
}

impl Answer {
    pub(super) fn refusal(problem: InputError) -> Self {
        Self { problem: Some(problem), ..Self::default() }
    }

    pub(super) fn new(study: &Study, solved: &Result<Reports, InputError>) -> Self {
        let Study { scenario, view, .. } = study;
        let reports = match solved {
            Ok(reports) => reports,
            // The picture may show what is wrong.
            Err(problem) => {
                return Self { diagram: picture(study), ..Self::refusal(problem.clone()) };
            }
        };
        let (method, report) = &reports[0];
        let metrics = scenario.metrics();
        let shares = report.breakdowns.iter().find(|part| part.form == Form::Shares);
        let comparison =
            (view.shows("compare") && !study.pins.is_empty()).then(|| study.comparison());
        Self {
            problem: None,
            status: report.status,
            warnings: report.warnings.clone(),
            weak_regions: report.weak_regions.clone(),
            bottleneck: match &report.typed_bottleneck {
                Some(Bottleneck::Station { name, .. }) => {
                    Some(format!("station {}", report.label_of(name)))
                }
                _ => report.bottleneck.clone(),
            },
            notation: report.notation.clone(),
            method,
            better_method: scenario.better_method().map(|better| better.name).filter(|_| {
                let is_disputed =
                    reports.iter().any(|(_, other)| other.status != Status::Saturated);
                !report.weak_regions.is_empty()
                    || (report.status == Status::Saturated && is_disputed)
            }),
            metric_rows: metrics.iter().map(|metric| metric_row(metric, reports)).collect(),
            saturation: metrics.iter().find_map(|metric| {
                let key = metric.boundary.filter(|limit| limit.saturates)?.parameter.to_owned();
                Some(Saturation { key, value: report.metrics.get(&metric.key)? })
            }),
            shares: shares.cloned(),
            share_colours: colours(shares.iter().flat_map(|it| &it.rows).map(String::as_str)),
            tabs: tabs(report),
            detail: detail(report, view.detail.as_deref()),
            diagram: None,
            derivation: if view.shows("working") {
                (scenario.model.derivation)(&scenario.values)
            } else {
                Vec::new()
            },
            comparison_problem: comparison.clone().and_then(Result::err),
            comparison: comparison.and_then(Result::ok),
        }
    }
}

fn metric_row(metric: &Metric, reports: &Reports) -> MetricRow {
    let estimate = |(method, report): &(&str, Report)| Estimate {
        method: (*method).to_owned(),
        value: report.metrics.get(&metric.key),
        status: report.status,
    };
    MetricRow {
        key: metric.key.to_string(),
        label: metric.label.to_string(),
        unit: metric.unit.to_owned(),
        help: metric.help.to_owned(),
        converted_from: metric.converted_from.map(String::from),
        headline: metric.headline,
        accuracy: reports[0].1.accuracy.get(&*metric.key).copied(),
        estimates: reports.iter().map(estimate).collect(),
    }
}

/// The network's picture, with any route that the view traces.
pub(super) fn picture(Study { scenario, view, .. }: &Study) -> Option<Diagram> {
    let ends = view.trace.as_deref().and_then(|ends| <[f64; 2]>::try_from(ends).ok());
    let route = ends.map(|ends| ends.map(|end| end as u32));
    let mut diagram = (scenario.model.diagram)(&scenario.values, route)?;
    if let (Some(tracing), Some(own)) = (&mut diagram.tracing, scenario.model.timed_metric()) {
        let conversions = Scale::of(&scenario.values).conversions(std::slice::from_ref(own));
        let (metric, factor) = conversions.first().map_or((own, 1.0), |(it, factor)| (it, *factor));
        tracing.latency = tracing.latency.map(|latency| latency * factor);
        metric.unit.clone_into(&mut tracing.unit);
    }
    Some(diagram)
}
