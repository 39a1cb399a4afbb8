//! Every key either changes what is simulated, or is declared to concern the equations only.

use super::runner::usual_cases;
use crate::models::{self, Entry};
use crate::schema::{Kind, Parameter, text};
use crate::study::Study;
use crate::{Metrics, Scenario, sim};

/// The most scenarios of a model that are tried. Most keys need only a few.
const MOST_CASES: u32 = 3000;
/// How often a key of the equations must be seen to change nothing.
const COMPARISONS: u32 = 5;

/// A key of a model, or a column of one of its tables, that is still to be checked.
struct OpenKey {
    parameter: &'static Parameter,
    /// The value that it had in an earlier scenario, for when its default will not do.
    earlier: Option<String>,
    unchanged_runs: u32,
}

fn open_keys(declared: &'static [Parameter]) -> Vec<OpenKey> {
    let mut keys = Vec::new();
    for parameter in declared {
        let never_applies = parameter.conditions.iter().any(|(_, names)| names.is_empty());
        match parameter.kind {
            Kind::Table(columns) => keys.extend(open_keys(columns)),
            // Names only label the parts of a network.
            Kind::Names => {}
            _ if never_applies => {}
            _ => keys.push(OpenKey { parameter, earlier: None, unchanged_runs: 0 }),
        }
    }
    keys
}

/// What a brief simulation measures, if the scenario can be simulated.
fn simulated(scenario: &Scenario) -> Option<Metrics> {
    let options = sim::Options { effort: 0.001, ..sim::Options::default() };
    Some(sim::simulate(scenario, &options).ok()?.metrics)
}

impl OpenKey {
    /// The scenario with only this key changed, if the key is set in it and can be changed.
    fn varied(&mut self, scenario: &Scenario) -> Option<Scenario> {
        let mut set = scenario.values.flattened();
        set.retain(|(name, own, value)| {
            std::ptr::eq(*own, self.parameter)
                && **value != own.default
                && scenario.values.applies(name)
        });
        let written = |value| text::write(self.parameter.kind, value);
        let (name, now) = set.first().map(|(name, _, value)| (name, written(value)))?;
        let other_rows = set.iter().map(|(_, _, value)| written(value));
        let others =
            other_rows.chain(self.earlier.replace(now.clone())).filter(|text| *text != now);
        // The default is tried first, by leaving the key out.
        [None].into_iter().chain(others.map(Some)).find_map(|text| {
            let mut draft = scenario.to_draft();
            match text {
                None => draft.remove(name),
                Some(text) => draft.set(name, text),
            }
            Scenario::from_draft(&draft).ok()
        })
    }
}

/// The presets, which have tables whose rows fit together, and then random scenarios.
fn scenarios(model: &'static Entry) -> impl Iterator<Item = Scenario> {
    let presets = model.presets.iter().map(|preset| {
        Study::from_link(&format!("model={}&{}", model.about.name, preset.link)).unwrap().scenario
    });
    presets.chain(usual_cases(model, MOST_CASES).map(|case| case.scenario))
}

/// The keys that were never seen to do what they declare.
fn unconfirmed_keys(model: &'static Entry) -> Vec<&'static str> {
    let mut keys = open_keys((model.parameters)());
    let mut scenarios = scenarios(model);
    while !keys.is_empty()
        && let Some(scenario) = scenarios.next()
    {
        let own = std::cell::LazyCell::new(|| simulated(&scenario));
        keys.retain_mut(|key| {
            let Some(varied) = key.varied(&scenario) else { return true };
            let Some(own) = own.as_ref() else { return true };
            let Some(other) = simulated(&varied) else { return true };
            if !key.parameter.equations_only {
                return other == *own;
            }
            assert_eq!(
                other,
                *own,
                "{} changes the simulation of {}",
                key.parameter.key,
                scenario.to_draft().to_link()
            );
            key.unchanged_runs += 1;
            key.unchanged_runs < COMPARISONS
        });
    }
    keys.iter().map(|key| key.parameter.key).collect()
}

#[test]
fn every_key_reaches_the_simulator_or_concerns_the_equations_only() {
    for model in models::all() {
        let keys = unconfirmed_keys(model);
        assert!(
            keys.is_empty(),
            "{}: {keys:?} changed no simulation. Simulate them, or declare them `equations_only`.",
            model.about.name
        );
    }
}
