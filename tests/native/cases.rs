//! The reference cases, whose values come from the papers and from independent programs.
//!
//! A case whose source is "regression pin" has none that can be run again. It shows only that a
//! result has not changed.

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

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

fn read(file: &str, run: &str) -> Vec<Case> {
    let text = std::fs::read_to_string(format!("{FOLDER}/{file}.json")).unwrap();
    let cases: Vec<Case> = serde_json::from_str(&text).unwrap();
    cases.into_iter().filter(|case| case.run == run).collect()
}

/// The names, without `.json`, of the files that have a case to be run by `run`.
pub fn files_with(run: &str) -> Vec<String> {
    let files: Vec<String> = std::fs::read_dir(FOLDER)
        .unwrap()
        .filter_map(|entry| {
            Some(entry.unwrap().file_name().to_str()?.strip_suffix(".json")?.to_owned())
        })
        .filter(|file| !read(file, run).is_empty())
        .collect();
    assert!(!files.is_empty(), "no case is to be run by {run}");
    files
}

/// Checks the cases of `tests/cases/{file}.json` that are to be run by `run`.
pub fn check_cases(
    file: &str,
    run: &str,
    runner: impl Fn(&Scenario) -> Result<Report, InputError>,
) {
    let cases = read(file, run);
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
