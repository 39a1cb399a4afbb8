//! The names of every model's metrics and breakdowns.

use super::{frozen, open};
use crate::support::solve;
use fabriq::Metrics;
use fabriq::sim::{Options, simulate};

const METRICS: &str = include_str!("metrics.json");

#[track_caller]
fn assert_metrics(metrics: &Metrics, names: &str, link: &str) {
    for name in names.split(' ') {
        assert!(metrics.get(name).is_some(), "{link} has lost {name}");
    }
}

#[test]
fn models_keep_their_metrics() {
    for (link, names) in frozen::<String>(METRICS, "solved") {
        assert_metrics(&solve(&link).metrics, &names, &link);
    }
}

#[test]
fn simulators_keep_their_metrics() {
    let mut options = Options::default();
    options.effort = 0.02;
    for (link, names) in frozen::<String>(METRICS, "simulated") {
        let report = simulate(open(&link).scenario(), &options).unwrap();
        assert_metrics(&report.metrics, &names, &link);
    }
}

/// Links name these in `detail`.
#[test]
fn models_keep_their_breakdowns() {
    for (link, keys) in frozen::<String>(METRICS, "breakdowns") {
        let breakdowns = solve(&link).breakdowns;
        for key in keys.split(' ') {
            assert!(breakdowns.iter().any(|own| own.key == key), "{link} has lost {key}");
        }
    }
}
