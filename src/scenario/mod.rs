//! From text to a checked scenario, and back.

mod draft;
mod json;
mod link;
mod parse;

pub use draft::Draft;
pub(crate) use parse::{ParsedScenario, read_values};

use crate::models::{self, Entry, Outline, Solver};
use crate::report::{Report, Status};
use crate::schema::Choice;
use crate::schema::number::readable;
use crate::schema::units::Scale;
use crate::schema::{InputError, Kind, Metric, Parameter, Value, Values, Wanted};
use crate::schema::{join_with, nearest, same_name, text};

/// A model and its parameters, which have passed their checks.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub(crate) model: &'static Entry,
    pub(crate) values: Values,
    /// On text that could have been meant another way.
    pub(crate) notes: Vec<String>,
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values
    }
}

impl Scenario {
    /// The names of the models.
    pub fn models() -> impl Iterator<Item = &'static str> {
        models::all().map(|model| model.about.name)
    }

    /// The name of the model.
    pub fn model(&self) -> &'static str {
        self.model.about.name
    }

    /// Solves the model.
    ///
    /// # Errors
    /// What only shows once the network is built, such as a cycle in its routes.
    pub fn solve(&self) -> Result<Report, InputError> {
        let mut report = self.solve_with(&mut self.solver(), Wanted::Everything)?;
        report.warnings.extend(self.input_warnings());
        Ok(report)
    }

    /// The keys that differ from their defaults, with `model`.
    pub fn to_draft(&self) -> Draft {
        let mut draft = Draft::default();
        draft.set("model", self.model());
        draft.extend_with(&self.values);
        draft
    }

    /// A solver to call with this scenario's values or, in a sweep, with those of its variants.
    pub(crate) fn solver(&self) -> Solver {
        (self.model.solver)()
    }

    /// The whole report. Where it says saturated and a better method does not, it says just that.
    pub(crate) fn solve_with(
        &self,
        solver: &mut Solver,
        wanted: Wanted,
    ) -> Result<Report, InputError> {
        let mut report = solver(&self.values, wanted)?;
        if report.status == Status::Saturated
            && let Some(warning) = self.disputed_saturation(&report, solver)
        {
            // The first warning is the reason for the status.
            report.warnings.splice(..report.warnings.len().min(1), [warning]);
        }
        Ok(report)
    }

    pub(crate) fn outline(&self) -> Outline {
        (self.model.outline)(&self.values)
    }

    /// The label of what the model chose for a parameter that was left to it.
    pub(crate) fn automatic_choice(&self, parameter: &Parameter) -> Option<&'static str> {
        let Kind::Choice(choices) = parameter.kind else { return None };
        let automatic = self.outline().automatic;
        let (_, name) = automatic.iter().find(|(key, _)| *key == parameter.key)?;
        choices.iter().find(|choice| choice.name == *name).map(|choice| choice.label)
    }

    /// The method that is closest to simulation, unless it is the chosen one.
    pub(crate) fn better_method(&self) -> Option<&'static Choice> {
        let best = self.model.methods().first().copied();
        best.filter(|best| self.values.text("method") != Some(best.name))
    }

    fn disputed_saturation(&self, own: &Report, solver: &mut Solver) -> Option<String> {
        let (better, chosen) = (self.better_method()?.name, self.values.text("method")?);
        let metrics = self.metrics();
        let limit =
            metrics.iter().find(|metric| metric.boundary.is_some_and(|limit| limit.saturates));
        let shown: Vec<&Metric> = metrics.first().into_iter().chain(limit).collect();
        let keys: Vec<String> = shown.iter().map(|metric| metric.key.to_string()).collect();
        let other = self.with("method", Value::Text(better.to_owned())).ok()?;
        let other = solver(&other.values, Wanted::Only(&keys)).ok()?;
        let figure = |metric: &Metric, report: &Report| {
            let value = readable(report.metrics.get(&metric.key)?);
            Some(format!("a {} of {value}", metric.label.to_lowercase()))
        };
        let own_limit = limit.and_then(|limit| figure(limit, own));
        (other.status != Status::Saturated).then(|| {
            format!(
                "The {chosen} method says that this is saturated{}, but the {better} method, which \
                 is closer to simulation, does not. It gives {}.{} Use method={better}.",
                own_limit.map_or_else(String::new, |limit| format!(", with {limit}")),
                join_with("and", shown.iter().filter_map(|metric| figure(metric, &other))),
                own.bottleneck
                    .as_ref()
                    .map_or_else(String::new, |part| format!(" The bottleneck is {part}.")),
            )
        })
    }

    /// Those of the model, and then those that only a simulation gives.
    pub(crate) fn chartable_metrics(&self) -> Vec<Metric> {
        let simulated = self.model.simulated_metrics();
        let converted = Scale::of(&self.values).conversions(&simulated);
        [self.metrics(), simulated, converted.into_iter().map(|(metric, _)| metric).collect()]
            .concat()
    }

    pub(crate) fn metrics(&self) -> Vec<Metric> {
        (self.model.metrics)(&self.values)
    }

    /// Records the first cycles of the network, if it is small enough to watch.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn animation(
        &self,
        seed: u32,
    ) -> Result<crate::sim::animation::Animation, InputError> {
        let animate = self.model.animation.ok_or_else(|| {
            InputError::at("model", "This model cannot be watched. Choose another.")
        })?;
        animate(&self.values, rand::SeedableRng::seed_from_u64(seed.into()))
    }

    /// The parameter along the chart unless another is chosen: the model's own or, where that has
    /// no effect, the one that saturates it.
    pub(crate) fn own_x(&self) -> &'static str {
        let usual = self.model.about.x;
        let limits = self.model.declared_metrics.iter().filter_map(|metric| metric.boundary);
        let mut keys = [usual].into_iter().chain(limits.map(|limit| limit.parameter));
        keys.find(|key| self.values.applies(key)).unwrap_or(usual)
    }

    /// This scenario with one value changed, if that passes the checks.
    pub(crate) fn with(&self, key: &str, value: Value) -> Result<Self, InputError> {
        let mut changed = self.clone();
        changed.values.set(key, value);
        match changed.values.problems().into_iter().next() {
            Some(problem) => Err(problem),
            None => (changed.model.check)(&changed.values).map(|()| changed),
        }
    }

    /// The input warnings, and one for each changed parameter that a simulation does not follow.
    pub(crate) fn simulation_warnings(&self) -> Vec<String> {
        let mut warnings = self.input_warnings();
        for (name, parameter, value) in self.values.flattened() {
            // A simulation is itself the alternative to every method, so that needs no warning.
            let is_changed = *value != parameter.default && parameter.key != "method";
            if parameter.equations_only && is_changed && self.values.applies(&name) {
                warnings.push(format!(
                    "{name} concerns the equations only, so the simulation ignores it."
                ));
            }
        }
        warnings
    }

    /// A warning for each parameter that was changed although it does not apply, and for
    /// each number that could have been meant another way.
    pub fn input_warnings(&self) -> Vec<String> {
        let mut warnings = self.notes.clone();
        for (name, parameter, value) in self.values.flattened() {
            if *value == parameter.default || self.values.applies(&name) {
                continue;
            }
            if let Some(other) = parameter.overriding_key(&self.values) {
                warnings.push(format!("{name} has no effect, since {other} overrides it."));
                continue;
            }
            let unless = parameter.conditions.iter().filter(|(_, names)| !names.is_empty());
            let unless: Vec<String> = unless
                .map(|(key, names)| format!("{key} is {}", join_with("or", *names)))
                .collect();
            warnings.push(match unless.as_slice() {
                [] => format!("{name} has no effect on this model."),
                _ => format!("{name} has no effect unless {}.", unless.join(" and ")),
            });
        }
        warnings
    }
}

/// The model called `name`, or an error that suggests the nearest.
pub(crate) fn find_model(name: &str) -> Result<&'static Entry, InputError> {
    let names: Vec<&str> = Scenario::models().collect();
    let found = text::choose("model", &names, name);
    found.map(|index| models::all().collect::<Vec<_>>()[index]).map_err(|error| {
        let is_misspelt = nearest(name, Scenario::models()).is_some();
        value_taken_for_model(name).filter(|_| !is_misspelt).unwrap_or(error)
    })
}

/// Points from a name such as `mesh` to the model that has it as a value.
fn value_taken_for_model(name: &str) -> Option<InputError> {
    let (model, key, value) = models::all().find_map(|model| {
        (model.parameters)().iter().filter(|parameter| parameter.key != "method").find_map(
            |parameter| {
                let Kind::Choice(choices) = parameter.kind else { return None };
                let choice = choices.iter().find(|choice| same_name(choice.name, name))?;
                Some((model.about.name, parameter.key, choice.name))
            },
        )
    })?;
    let message = format!("model cannot be {value}. Use the model {model} with {key}={value}.");
    Some(InputError::at("model", message).offer(model))
}
