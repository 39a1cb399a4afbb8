//! What differs between the pinned configurations and the current one.

use super::Study;
use super::plan::same_unit;
use super::span::{in_words, label_of};
use crate::Scenario;
use crate::report::Status;
use crate::schema::{InputError, Value};
use serde::Serialize;

/// Configurations side by side. Each list in it has one entry for each of `names`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Comparison {
    /// The pins, and then the current scenario unless it is one of them.
    pub names: Vec<String>,
    /// The status of each.
    pub statuses: Vec<Status>,
    /// The parameters that differ, in words.
    pub inputs: Vec<Difference<String>>,
    /// The metrics that differ, of those that are a headline or that all report.
    pub results: Vec<Difference<f64>>,
}

/// One parameter or metric across a [`Comparison`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Difference<T> {
    /// Its key. The same key in another unit is another row.
    pub key: String,
    /// Its name for a reader.
    pub label: String,
    /// Its unit, which may be empty.
    pub unit: String,
    /// Its value in each configuration that has one.
    pub values: Vec<Option<T>>,
}

/// Rows that fill up one column at a time.
struct Differences<T> {
    columns: usize,
    rows: Vec<Difference<T>>,
}

impl<T: Clone + PartialEq> Differences<T> {
    fn set(&mut self, column: usize, [key, label, unit]: [&str; 3], value: Option<T>) {
        let known = self.rows.iter().position(|row| row.key == key && same_unit(&row.unit, unit));
        let row = known.unwrap_or_else(|| {
            let [key, label, unit] = [key, label, unit].map(String::from);
            self.rows.push(Difference { key, label, unit, values: vec![None; self.columns] });
            self.rows.len() - 1
        });
        self.rows[row].values[column] = value;
    }

    fn differing(mut self) -> Vec<Difference<T>> {
        let is_alone = self.columns == 1;
        self.rows.retain(|row| is_alone || row.values.iter().any(|value| *value != row.values[0]));
        self.rows
    }
}

impl Study {
    /// Solves the pins and the current scenario, and lists what differs.
    ///
    /// # Errors
    /// If one of them cannot be solved.
    pub fn comparison(&self) -> Result<Comparison, InputError> {
        let mut all: Vec<(&str, &Scenario)> =
            self.pins.iter().map(|pin| (pin.name.as_str(), &pin.scenario)).collect();
        if all.iter().all(|(_, scenario)| **scenario != self.scenario) {
            all.push(("Current", &self.scenario));
        }
        let mut results = Differences { columns: all.len(), rows: Vec::new() };
        let (mut statuses, mut headlines) = (Vec::new(), Vec::new());
        for (column, (name, scenario)) in all.iter().enumerate() {
            let report = scenario
                .solve()
                .map_err(|error| InputError::general(format!("{name}: {error}")))?;
            for metric in scenario.metrics() {
                let value = report.metrics.get(&metric.key);
                results.set(column, [&metric.key, &metric.label, metric.unit], value);
                headlines.extend(metric.headline.then_some(metric.key));
            }
            statuses.push(report.status);
        }
        let mut results = results.differing();
        results.retain(|row| {
            headlines.iter().any(|key| *key == row.key) || row.values.iter().all(Option::is_some)
        });
        Ok(Comparison {
            names: all.iter().map(|(name, _)| (*name).to_owned()).collect(),
            statuses,
            inputs: if all.len() > 1 { inputs(&all) } else { Vec::new() },
            results,
        })
    }
}

fn inputs(all: &[(&str, &Scenario)]) -> Vec<Difference<String>> {
    let mut rows = Differences { columns: all.len(), rows: Vec::new() };
    // A matrix is shown only by its size, so different ones are numbered to tell them apart.
    let mut grids: Vec<&Value> = Vec::new();
    for (column, (_, scenario)) in all.iter().enumerate() {
        rows.set(column, ["model", "Model", ""], Some(scenario.model.about.title.to_owned()));
        let values = &scenario.values;
        if let Some(nodes) = scenario.outline().nodes {
            rows.set(column, ["nodes", "Nodes", ""], Some(nodes.to_string()));
        }
        for (key, parameter, value) in values.flattened() {
            if !values.applies(&key) {
                continue;
            }
            let automatic =
                scenario.automatic_choice(parameter).map(|choice| format!("{choice} (automatic)"));
            let mut words = automatic.unwrap_or_else(|| in_words(parameter, value));
            if matches!(value, Value::Grid(_)) {
                grids.extend((!grids.contains(&value)).then_some(value));
                let number = grids.iter().take_while(|other| **other != value).count() + 1;
                words = format!("{words} (no. {number})");
            }
            rows.set(column, [&key, &label_of(values, &key), parameter.unit], Some(words));
        }
    }
    rows.differing()
}
