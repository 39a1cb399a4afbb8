//! What the tests share.

use fabriq::{Draft, InputError, Report, Scenario};
use std::collections::BTreeMap;

/// Solves a scenario that is written like a link, such as `model=fat-tree&load=0.03`.
pub fn try_solve(link: &str) -> Result<Report, InputError> {
    Scenario::from_draft(&Draft::from_link(link))?.solve()
}

#[track_caller]
pub fn solve(link: &str) -> Report {
    try_solve(link).unwrap_or_else(|error| panic!("{link}: {error}"))
}

#[track_caller]
pub fn metric(report: &Report, name: &str) -> f64 {
    report.metrics.get(name).unwrap_or_else(|| panic!("no {name} in {report:?}"))
}

/// Asserts that a scenario is refused at `key`, with each of `words` in the message.
#[track_caller]
pub fn assert_refused(link: &str, key: &str, words: &[&str]) {
    let error = try_solve(link).expect_err(link);
    assert_eq!(error.key.as_deref(), Some(key), "{error}");
    for word in words {
        assert!(error.message.contains(word), "{word:?} is not in: {error}");
    }
}

/// Asserts that two numbers agree to a relative tolerance.
#[track_caller]
pub fn assert_close(actual: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (actual - expected).abs() <= tolerance * expected.abs(),
        "{what}: {actual} is not within {tolerance} of {expected}"
    );
}

/// The rows of a CSV file of `tests/cases`, by heading.
pub fn rows_of(name: &str) -> Vec<BTreeMap<String, String>> {
    let text =
        std::fs::read_to_string(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    let cells = |line: &str| line.split(',').map(String::from).collect::<Vec<_>>();
    let (headings, rows) = text.split_once('\n').unwrap();
    rows.lines().map(|row| cells(headings).into_iter().zip(cells(row)).collect()).collect()
}
