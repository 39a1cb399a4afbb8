//! Running a property on every model. The seed is fixed, so each run tries the same scenarios.

use super::strategy::{Case, Reach, cases};
use crate::models::Entry;
use crate::{Scenario, models};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::cell::Cell;

/// For each model, a property must really check at least this share of its cases.
const LEAST_CHECKED: f64 = 0.2;

/// What became of a case that did not fail.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Checked,
    /// The model refused the scenario, or gave no result for the property to check.
    Skipped,
}

impl Outcome {
    pub(super) fn checked_if(has_result: bool) -> Self {
        if has_result { Self::Checked } else { Self::Skipped }
    }
}

fn runner(cases: u32, reach: Reach) -> TestRunner {
    let config = Config {
        cases,
        failure_persistence: None,
        max_local_rejects: cases.saturating_mul(1000),
        max_shrink_iters: 2000,
        ..Config::default()
    };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[reach as u8; 32]))
}

/// Tries `property` on `count` usual and `count` extreme scenarios of each model. It is given each
/// scenario and its link, and fails by panicking.
pub(super) fn for_each_scenario(count: u32, property: impl Fn(&Scenario, &str) -> Outcome) {
    let count = std::env::var("FABRIQ_CASES")
        .map_or(count, |count| count.parse().expect("FABRIQ_CASES must be a whole number"));
    for model in models::all() {
        let (name, checked) = (model.about.name, Cell::new(0));
        for reach in [Reach::Usual, Reach::Extreme] {
            let result = runner(count, reach).run(&cases(model, reach), |case| {
                let outcome = property(&case.scenario, &case.link);
                checked.set(checked.get() + u32::from(outcome == Outcome::Checked));
                Ok(())
            });
            if let Err(failure) = result {
                panic!("{name}: {failure}");
            }
        }
        let (checked, tried) = (checked.get(), 2 * count);
        println!("{name}: checked {checked} of {tried}");
        assert!(
            f64::from(checked) >= LEAST_CHECKED * f64::from(tried),
            "{name}: only {checked} of {tried} cases had a result to check"
        );
    }
}

/// Moderate scenarios of a model, always the same ones.
pub(super) fn usual_cases(model: &'static Entry, count: u32) -> impl Iterator<Item = Case> {
    let (cases, mut runner) = (cases(model, Reach::Usual), runner(count, Reach::Usual));
    (0..count).map(move |_| cases.new_tree(&mut runner).unwrap().current())
}

/// Links of moderate scenarios, on which the browser tests compare WebAssembly with native code.
pub(crate) fn sample_links() -> String {
    models::all().flat_map(|model| usual_cases(model, 12)).map(|case| case.link + "\n").collect()
}

#[test]
#[should_panic(expected = "had a result to check")]
fn a_property_that_skips_every_case_fails() {
    for_each_scenario(4, |_, _| Outcome::Skipped);
}

#[test]
fn a_failure_shrinks_to_the_keys_that_cause_it() {
    let delta = crate::scenario::find_model("delta").unwrap();
    let failure = runner(100, Reach::Usual).run(&cases(delta, Reach::Usual), |case| {
        proptest::prop_assert!(case.scenario.values.number("stages") < Some(7.0));
        Ok(())
    });
    let message = failure.unwrap_err().to_string();
    assert!(message.ends_with("#v=1&model=delta&stages=7"), "{message}");
}
