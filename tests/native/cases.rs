//! The reference cases, whose values come from the papers and from independent programs.

use crate::support::{assert_close, metric};
use fabriq::{InputError, Report, Scenario};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
struct Case {
    name: String,
    run: String,
    scenario: serde_json::Value,
    status: Option<String>,
    #[serde(default)]
    expect: BTreeMap<String, f64>,
    #[serde(default)]
    rel_tol: f64,
}

/// Checks the cases of `tests/cases/{file}.json` that are to be run by `run`.
pub fn check_cases(
    file: &str,
    run: &str,
    runner: impl Fn(&Scenario) -> Result<Report, InputError>,
) {
    let path = format!("{}/tests/cases/{file}.json", env!("CARGO_MANIFEST_DIR"));
    let mut cases: Vec<Case> =
        serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    cases.retain(|case| case.run == run);
    assert!(!cases.is_empty());
    for case in cases {
        let report = Scenario::from_json(&case.scenario.to_string())
            .and_then(|scenario| runner(&scenario))
            .unwrap_or_else(|error| panic!("{}: {error}", case.name));
        let status = serde_json::to_value(report.status).unwrap();
        if let Some(expected) = &case.status {
            assert_eq!(&status, expected.as_str(), "{}", case.name);
        }
        assert!(status == "ok" || !report.warnings.is_empty(), "{} has no reason", case.name);
        for (name, expected) in &case.expect {
            let what = format!("{}: {name}", case.name);
            assert_close(metric(&report, name), *expected, case.rel_tol, &what);
        }
    }
}
