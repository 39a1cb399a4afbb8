//! Results as short, aligned text with units, for a person at a terminal. The wording and the
//! layout may change, so a program should read the results themselves.

mod layout;

use crate::report::{Accuracy, Ending, Run};
use crate::schema::number::{exact, readable, round_to};
use crate::schema::{Metric, counted};
use crate::study::Comparison;
use crate::study::goal::Finding;
use crate::study::span::{Span, label_of};
use crate::{Report, Scenario, Status};
use layout::Align::{Left, Right};
use layout::{paragraph, stacked, table};

/// A family of metrics, such as one for each station, is left out if it would make more rows.
const MOST_ROWS: usize = 16;

/// The main metrics of a scenario's report, and all that a reader should know before using them.
pub fn of_report(scenario: &Scenario, report: &Report) -> String {
    let how = match (report.simulation, scenario.values.text("method")) {
        (Some(_), _) => ", simulated".to_owned(),
        (None, Some(method)) => format!(", method {method}"),
        (None, None) => String::new(),
    };
    let heading = format!("{}{how}: {}", scenario.model.about.title, in_words(report.status));
    let rows = metric_rows(scenario, report);
    let mut parts = vec![heading, table(&[Left, Right, Left, Left, Left], &rows)];
    parts.extend(report.simulation.map(|run| paragraph(&account_of(run))));
    parts.extend(report.bottleneck.iter().map(|part| paragraph(&format!("Bottleneck: {part}."))));
    parts.extend(report.warnings.iter().map(|text| paragraph(&format!("Warning: {text}"))));
    parts.extend(report.weak_regions.iter().map(|text| paragraph(&format!("Weak region: {text}"))));
    let hidden = report.metrics.iter().count() - rows.len();
    if hidden > 0 {
        parts
            .push(format!("--format json has {}.", counted(hidden, "more metric", "more metrics")));
    }
    stacked(parts)
}

/// The answer to a goal that was solved for `scenario`.
pub fn of_finding(scenario: &Scenario, finding: &Finding) -> String {
    let (values, mut rows) = (&scenario.values, Vec::new());
    if let Some((value, span)) = finding.value.zip(Span::of(values, &finding.key)) {
        rows.push(vec![label_of(values, &finding.key), exact(value), span.parameter.unit.into()]);
    }
    let metric = scenario.metrics().into_iter().find(|metric| metric.key == finding.metric);
    if let Some((value, metric)) = finding.achieved.zip(metric) {
        rows.push(vec![metric.label.into(), readable(value), metric.unit.into()]);
    }
    let warnings = finding.warnings.iter().map(|text| paragraph(&format!("Warning: {text}")));
    let answer = [paragraph(&finding.summary), table(&[Left, Right, Left], &rows)];
    stacked(answer.into_iter().chain(warnings))
}

/// A column for each configuration, and a row for all that differs.
pub fn of_comparison(comparison: &Comparison) -> String {
    let row = |label: &str, cells: Vec<Option<String>>, unit: &str| -> Vec<String> {
        let cells = cells.into_iter().map(|cell| cell.unwrap_or_else(|| "–".to_owned()));
        [label.to_owned()].into_iter().chain(cells).chain([unit.to_owned()]).collect()
    };
    let Comparison { names, statuses, inputs, results } = comparison;
    let mut rows = vec![row("", names.iter().cloned().map(Some).collect(), "")];
    rows.extend(inputs.iter().map(|input| row(&input.label, input.values.clone(), &input.unit)));
    rows.push(vec![String::new(); names.len() + 2]);
    let statuses = statuses.iter().map(|status| Some(in_words(*status).to_owned()));
    rows.push(row("Status", statuses.collect(), ""));
    for result in results {
        let cells = result.values.iter().map(|value| value.map(readable));
        rows.push(row(&result.label, cells.collect(), &result.unit));
    }
    let advice = if names.len() > 1 {
        ""
    } else {
        "There is nothing to compare with. Add a pin, such as pin.1.model=hypercube."
    };
    stacked([
        table(&[vec![Left], vec![Right; names.len()], vec![Left]].concat(), &rows),
        advice.into(),
    ])
}

fn metric_rows(scenario: &Scenario, report: &Report) -> Vec<Vec<String>> {
    let value_of = |metric: Metric| Some((report.metrics.get(&metric.key)?, metric));
    let mut shown: Vec<_> = scenario.chartable_metrics().into_iter().filter_map(value_of).collect();
    // The least important families go first. A member has the help of its family.
    for family in scenario.model.declared_metrics.iter().rev().filter(|it| it.key.contains('*')) {
        if shown.len() > MOST_ROWS {
            shown.retain(|(_, metric)| metric.headline || metric.help != family.help);
        }
    }
    let row = |(value, metric): (f64, Metric)| {
        let interval = report.intervals.get(&metric.key).filter(|half| *half > 0.0);
        vec![
            metric.label.to_string(),
            readable(value),
            interval.map_or_else(String::new, |half| format!("± {}", readable(round_to(half, 2)))),
            metric.unit.to_owned(),
            trust_in(accuracy_of(&metric, scenario, report)),
        ]
    };
    shown.into_iter().map(row).collect()
}

/// A metric in real units is as accurate as the one that it comes from.
fn accuracy_of(metric: &Metric, scenario: &Scenario, report: &Report) -> Accuracy {
    let key = metric.converted_from.unwrap_or(&metric.key);
    let source = scenario.model.declared_metrics.iter().find(|source| source.key == key);
    let exact = report.simulation.is_none() && source.unwrap_or(metric).is_exact;
    report.accuracy.get(key).copied().unwrap_or(Accuracy { exact, ..Accuracy::default() })
}

fn trust_in(accuracy: Accuracy) -> String {
    let error = (accuracy.typical_error)
        .map(|error| format!("typically {}% off", readable(round_to(100.0 * error, 2))));
    let parts = [
        accuracy.exact.then(|| "exact".to_owned()),
        accuracy.doubtful.then(|| "doubtful".to_owned()),
        error,
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn account_of(run: Run) -> String {
    let ending = match run.ended {
        Ending::Running => "It is still running.",
        Ending::Precision => "It ended at the precision that was asked for.",
        Ending::Budget => "It ended when its budget was spent, which --effort raises.",
        Ending::Saturated => "It measured what the overloaded system carries.",
        Ending::Idle => return String::new(),
    };
    let (samples, seed) = (readable(run.samples), run.seed);
    format!("± is the 95% interval, from a run of {samples} samples with seed {seed}. {ending}")
}

fn in_words(status: Status) -> &'static str {
    match status {
        Status::Ok => "ok",
        Status::Saturated => "saturated",
        Status::OutsideValidity => "outside validity",
    }
}
