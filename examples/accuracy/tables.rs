//! Trials summed up, as tables.

use crate::group::Group;
use crate::trial::{Deviation, Trial};
use std::collections::BTreeMap;

/// Fewer points than this give no typical error.
const FEWEST_FOR_TYPICAL: usize = 5;

fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut text = format!("| {} |\n|{}\n", headings.join(" | "), " --- |".repeat(headings.len()));
    for row in rows {
        text.extend(["| ", &row.join(" | "), " |\n"]);
    }
    text
}

/// The mean absolute error, and the worst with its sign.
fn mean_and_worst(errors: impl Iterator<Item = f64>) -> String {
    let errors: Vec<f64> = errors.collect();
    let Some(worst) = errors.iter().max_by(|one, other| one.abs().total_cmp(&other.abs())) else {
        return "–".to_owned();
    };
    let mean = errors.iter().map(|error| error.abs()).sum::<f64>() / errors.len() as f64;
    format!("{mean:.1} / {worst:+.1}").replace('-', "−")
}

fn share(trials: &[&Trial], counts: fn(&Trial) -> bool) -> String {
    let count = trials.iter().filter(|trial| counts(trial)).count();
    format!("{:.1}%", 100.0 * count as f64 / trials.len() as f64)
}

/// In the order of their first appearance.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}

/// A row for each group and method, and a last one for `refined` over all the groups.
pub fn by_method(trials: &[Trial]) -> String {
    let row = |title: &str, method: &str, belongs: &dyn Fn(&Group) -> bool| {
        let own: Vec<&Trial> =
            trials.iter().filter(|trial| trial.method == method && belongs(trial.group)).collect();
        vec![
            title.to_owned(),
            if method.is_empty() { "–".to_owned() } else { format!("`{method}`") },
            mean_and_worst(own.iter().map(|trial| trial.error())),
            mean_and_worst(own.iter().filter_map(|trial| trial.latency_error())),
            mean_and_worst(own.iter().filter_map(|trial| trial.capacity_error())),
            share(&own, |trial| !trial.warnings.is_empty()),
            share(&own, Trial::is_silent_miss),
        ]
    };
    let pairs = distinct(trials.iter().map(|trial| (trial.group.title, trial.method)));
    let rows = pairs.iter().map(|(title, method)| row(title, method, &|own| own.title == *title));
    table(
        &["scenarios", "method", "error", "latency", "capacity", "warned", "silent misses"],
        rows.chain([row("**All**", "refined", &|_| true)]),
    )
}

/// A row for each weak region of each model, and one for what lies in none.
pub fn by_region(trials: &[Trial]) -> String {
    let mut rows = Vec::new();
    for model in distinct(trials.iter().map(|trial| trial.group.model)) {
        let own = || trials.iter().filter(move |trial| trial.group.model == model);
        let mut add = |region: String, holds: &dyn Fn(&&Trial) -> bool| {
            let errors = mean_and_worst(own().filter(holds).map(Trial::error));
            let count = own().filter(holds).count();
            rows.push(vec![format!("`{model}`"), region, count.to_string(), errors]);
        };
        for warning in distinct(own().flat_map(|trial| &trial.warnings)) {
            add(warning.clone(), &|trial| trial.warnings.contains(warning));
        }
        add("Everywhere else".to_owned(), &|trial| trial.warnings.is_empty());
    }
    table(&["model", "region", "points", "error"], rows)
}

/// The CSV from which reports take each metric's typical error: its mean absolute error where it
/// is not doubtful, and where it is. Exact results are left out.
pub fn typical_errors(trials: &[Trial]) -> String {
    let mut errors = BTreeMap::<[&str; 3], [Vec<f64>; 2]>::new();
    for trial in trials {
        for (metric, Deviation { error, accuracy }) in &trial.deviations {
            if !accuracy.exact {
                let own = errors.entry([trial.group.model, trial.method, metric]).or_default();
                own[usize::from(accuracy.doubtful)].push(error.abs());
            }
        }
    }
    let mean = |errors: Vec<f64>| match errors.len() {
        ..FEWEST_FOR_TYPICAL => String::new(),
        // A simulated wait of zero leaves no relative error.
        _ if errors.iter().any(|error| !error.is_finite()) => String::new(),
        count => format!("{:.1}", errors.iter().sum::<f64>() / count as f64),
    };
    let mut text = "model,method,metric,usual,doubtful\n".to_owned();
    for (names, errors) in errors {
        text.extend([&names.join(","), ",", &errors.map(mean).join(","), "\n"]);
    }
    text
}

pub fn ranges(groups: &[&Group]) -> String {
    let row = |group: &&Group| {
        let Group { title, name, covers, effort, .. } = group;
        vec![(*title).to_owned(), format!("`{name}`"), (*covers).to_owned(), effort.to_string()]
    };
    table(&["scenarios", "group", "drawn from", "effort"], groups.iter().map(row))
}
