//! Solving for the value of a parameter that meets a target.

mod candidates;
mod search;
mod stepwise;

use crate::Scenario;
use crate::schema::number::{exact, readable};
use crate::schema::text::choose;
use crate::schema::units::Scale;
use crate::schema::{Declared, InputError, Metric, Value, choices, parameters};
use crate::study::span::{Span, label_of};
use search::{Probe, Search};
use serde::Serialize;
use stepwise::{Pauses, Stepwise};

choices! {
    /// What kind of value is wanted.
    pub enum Find {
        /// The largest that keeps the metric within its target.
        Largest = "largest", "Largest";
        /// The smallest that keeps the metric within its target.
        Smallest = "smallest", "Smallest";
        /// The one at which the metric is highest.
        Maximum = "maximum", "Maximum";
        /// The one at which the metric is lowest.
        Minimum = "minimum", "Minimum";
    }
}

parameters! {
    /// A design question. Only values at which the status is `ok` can answer it.
    ///
    /// ```
    /// use fabriq::Scenario;
    /// use fabriq::study::goal::{Find, Goal};
    ///
    /// let mut goal = Goal::default();
    /// goal.find = Find::Maximum;
    /// goal.adjust = Some("processor_boards".into());
    /// let finding = goal.solve(&Scenario::from_json(r#"{"model": "alice"}"#)?)?;
    /// assert_eq!(finding.value, Some(17.0));
    /// # Ok::<(), fabriq::InputError>(())
    /// ```
    pub struct Goal {
        /// What kind of value is wanted.
        find: Find = Find::Largest => label("Find");
        /// The numeric parameter whose value is wanted.
        adjust: Option<String> = None => absent("the model's own x").longest(200);
        /// The metric that decides.
        goal: Option<String> = None => absent("the model's own y").longest(200);
        /// The lowest that the metric may be.
        at_least: Option<f64> = None => range(-1e300, 1e300);
        /// The highest that the metric may be.
        at_most: Option<f64> = None => range(-1e300, 1e300);
    }
}

/// The answer to a [`Goal`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Finding {
    /// The parameter that was adjusted.
    pub key: String,
    /// Its value, unless none will do.
    pub value: Option<f64>,
    /// The metric that decided.
    pub metric: String,
    /// The metric at that value.
    pub achieved: Option<f64>,
    /// The answer in a sentence or two.
    pub summary: String,
    /// The model's warnings and weak regions at that value or, if none will do, at the nearest.
    pub warnings: Vec<String>,
}

/// A search under way, which can be advanced one value at a time. Dropping it stops it.
pub struct GoalSearch(Stepwise<Result<Finding, InputError>>);

impl GoalSearch {
    /// Tries one more value, and gives what [`Goal::solve`] would once the search has ended.
    pub fn advance(&mut self) -> Option<Result<Finding, InputError>> {
        self.0.advance().cloned()
    }

    /// How much of the range is searched, from 0 to 1. A search may end early.
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    pub(crate) fn finish(&mut self) -> Result<Finding, InputError> {
        loop {
            if let Some(result) = self.advance() {
                return result;
            }
        }
    }
}

impl Goal {
    /// Searches the whole range of the parameter, with the others as they are in `scenario`.
    ///
    /// Sizes and up to 512 whole numbers are tried one by one. Wider ranges are tried on a grid
    /// that is refined at each peak and crossing, so the metric need not be monotone.
    ///
    /// # Errors
    /// If the parameter or the metric is not the model's, or the target is missing or empty.
    pub fn solve(&self, scenario: &Scenario) -> Result<Finding, InputError> {
        self.search(scenario).finish()
    }

    /// Starts the search of [`Goal::solve`], for a caller that shows its progress or may stop it.
    pub fn search(&self, scenario: &Scenario) -> GoalSearch {
        let (goal, scenario) = (self.clone(), scenario.clone());
        GoalSearch(Stepwise::new(async move |pauses| goal.answer(&scenario, pauses).await))
    }

    async fn answer(&self, scenario: &Scenario, pauses: Pauses) -> Result<Finding, InputError> {
        self.check_ranges()?;
        let (key, span) = self.parameter(scenario)?;
        let metric = self.metric(scenario)?;
        let target = self.target()?;
        let mut search = Search::new(scenario, &key, span, &metric, target, pauses);
        let found = match self.find {
            Find::Largest => search.outermost(true).await,
            Find::Smallest => search.outermost(false).await,
            Find::Maximum => search.best(1.0).await,
            Find::Minimum => search.best(-1.0).await,
        };
        let name = label_of(&scenario.values, &key);
        let real = Scale::of(&scenario.values).of_rate(span.parameter.unit);
        let words = Words { name: &name, unit: span.parameter.unit, real, metric: &metric };
        let nearest = found.or_else(|| search.nearest_miss());
        let mut summary = match found {
            Some(probe) => self.success(&words, probe, search.is_end_of_range(probe.x)),
            None => self.failure(&words, nearest),
        };
        if let Some(method) = scenario.values.text("method") {
            summary.extend([" This is by the ", method, " method."]);
        }
        if search.has_skipped {
            summary += " Values at which the model is outside its validity were passed over.";
        }
        Ok(Finding {
            key: key.clone(),
            value: found.map(|probe| probe.x),
            metric: metric.key.to_string(),
            achieved: found.and_then(|probe| probe.y),
            summary,
            warnings: nearest.map(|probe| doubts(scenario, &key, probe.x)).unwrap_or_default(),
        })
    }

    fn parameter<'a>(&self, scenario: &'a Scenario) -> Result<(String, Span<'a>), InputError> {
        let values = &scenario.values;
        let name = self.adjust.as_deref().unwrap_or_else(|| scenario.own_x());
        let usable = |key: &str| Span::of(values, key).filter(|_| values.applies(key));
        if let Some((key, span)) = values.full_key(name).zip(usable(name)) {
            if span.parameter.is_ignored(values) {
                let message = format!(
                    "adjust cannot be {key}, which the model ignores by this method. Use the \
                     refined method, or simulate a few values of it."
                );
                return Err(InputError::at("adjust", message));
            }
            return Ok((key, span));
        }
        let all = values.flattened();
        let keys = all.iter().map(|(key, ..)| key.as_str()).filter(|key| usable(key).is_some());
        let refusal = choose("adjust", &keys.collect::<Vec<_>>(), name).err();
        Err(refusal.unwrap_or_else(|| InputError::at("adjust", "adjust must name a number.")))
    }

    fn metric(&self, scenario: &Scenario) -> Result<Metric, InputError> {
        let mut metrics = scenario.chartable_metrics();
        let keys: Vec<&str> = metrics.iter().map(|metric| &*metric.key).collect();
        let index = choose("goal", &keys, self.goal.as_deref().unwrap_or(scenario.model.about.y))?;
        if metrics[index].simulated_only {
            let message = format!(
                "goal cannot be {}, which only a simulation gives. Use the mean, and simulate the \
                 answer.",
                metrics[index].key
            );
            return Err(InputError::at("goal", message));
        }
        Ok(metrics.swap_remove(index))
    }

    fn target(&self) -> Result<[f64; 2], InputError> {
        let needs_target = matches!(self.find, Find::Largest | Find::Smallest);
        match (self.at_least, self.at_most) {
            (None, None) if needs_target => Err(InputError::at(
                "at_most",
                format!(
                    "find={} needs a target. Give at_most, at_least or both.",
                    self.find.name()
                ),
            )),
            (Some(low), Some(high)) if low > high => Err(InputError::at(
                "at_most",
                "at_most is below at_least, so nothing can meet both. Change one of them.",
            )),
            (low, high) => Ok([low.unwrap_or(f64::MIN), high.unwrap_or(f64::MAX)]),
        }
    }

    fn target_in_words(&self, words: &Words) -> String {
        let label = words.metric.label.to_lowercase();
        let range = match (self.at_least.map(exact), self.at_most.map(exact)) {
            (Some(low), Some(high)) => format!("from {low} to {high}"),
            (Some(low), None) => format!("at least {low}"),
            (None, Some(high)) => format!("at most {high}"),
            (None, None) => return format!("a {label}"),
        };
        format!("{label} {}", with_unit(&range, words.metric.unit))
    }

    fn success(&self, words: &Words, probe: Probe, is_end: bool) -> String {
        let (value, achieved) = words.of(probe);
        let label = words.metric.label.to_lowercase();
        let claim = match self.find {
            Find::Largest | Find::Smallest => format!(
                "{value} is the {} that keeps {}. It gives {achieved}.",
                self.find.name(),
                self.target_in_words(words),
            ),
            Find::Maximum => format!("{value} gives the highest {label}, {achieved}."),
            Find::Minimum => format!("{value} gives the lowest {label}, {achieved}."),
        };
        if is_end { claim + " That is the end of the parameter's range." } else { claim }
    }

    fn failure(&self, words: &Words, nearest: Option<Probe>) -> String {
        let verdict = format!("No value of {} will do", words.name.to_lowercase());
        let Some((value, achieved)) = nearest.map(|probe| words.of(probe)) else {
            return format!(
                "{verdict}: at each one the system is saturated, the model is outside its \
                 validity, or the metric has no value. Change another parameter."
            );
        };
        format!(
            "{verdict} for {}. {value} comes nearest, with {achieved}.",
            self.target_in_words(words)
        )
    }
}

fn doubts(scenario: &Scenario, key: &str, x: f64) -> Vec<String> {
    let report = scenario.with(key, Value::Number(x)).and_then(|there| there.solve());
    report.map(|report| [report.warnings, report.weak_regions].concat()).unwrap_or_default()
}

struct Words<'a> {
    name: &'a str,
    unit: &'a str,
    /// The factor and the unit that give the parameter in real units.
    real: Option<(f64, &'a str)>,
    metric: &'a Metric,
}

impl Words<'_> {
    /// The parameter with its value, and the metric's value.
    fn of(&self, probe: Probe) -> (String, String) {
        let achieved = readable(probe.y.unwrap_or_default());
        (
            with_unit(&format!("{} {}", self.name, exact(probe.x)), self.unit)
                + &self.real.map_or_else(String::new, |(factor, unit)| {
                    format!(" ({} {unit})", readable(factor * probe.x))
                }),
            with_unit(&achieved, self.metric.unit),
        )
    }
}

fn with_unit(text: &str, unit: &str) -> String {
    // One cycle, and not one cycles.
    let is_one = text.rsplit(' ').next() == Some("1") && !unit.contains('/') && unit.len() > 2;
    format!("{text} {}", if is_one { unit.trim_end_matches('s') } else { unit })
        .trim_end()
        .to_owned()
}
