//! Input that is refused, and results that come with a warning.

use crate::support::{assert_refused, metric, solve, try_solve};
use fabriq::Status;

#[test]
fn bad_input_names_its_key_and_a_remedy() {
    for (keys, key, words) in [
        ("processors=63", "processors", "32 or 64"),
        ("radix=3", "processors", "27 or 81"),
        ("outstanding=0", "outstanding", "from 1"),
        ("think-time=0.5", "think_time", "from 1"),
        ("switch-outputs=11", "switch_outputs", "at most 10"),
        ("switch-outputs=1&traffic=hot-spot", "traffic", "at least two memories"),
        ("switch-outputs=3&traffic=transpose", "traffic", "there are 729"),
        ("processors=32&traffic=transpose", "traffic", "square number"),
        ("processors=27&radix=3&traffic=bit-reversal", "traffic", "power of two"),
        ("traffic=matrix", "matrix", "missing"),
        ("traffic=matrix&processors=512", "traffic", "at most 256"),
        ("traffic=matrix&processors=4&matrix=1,1,,1,1", "matrix", "4 rows of 4"),
        ("traffic=matrix&processors=2&matrix=0,0,,0,0", "matrix", "all zero"),
    ] {
        assert_refused(&format!("model=multistage&{keys}"), key, &[words]);
    }
}

#[test]
fn a_hot_spot_with_too_little_symmetry_offers_a_near_one() {
    let link = "model=multistage&traffic=hot-spot&processors=1048576&hot-share=";
    let error = try_solve(&format!("{link}0.3")).unwrap_err();
    let (key, share) = error.fixes[0].set.clone().unwrap();
    assert_eq!(key, "hot_share");
    assert!((share.parse::<f64>().unwrap() - 0.3).abs() < 1e-3, "{share}");
    assert_eq!(solve(&format!("{link}{share}")).status, Status::Ok);
    assert_eq!(solve(&format!("{link}0.3&wiring=cube")).status, Status::Ok);
}

#[test]
fn a_buffer_changes_nothing_but_is_warned_of() {
    let (unbounded, bounded) = (solve("model=multistage"), solve("model=multistage&buffer=4"));
    assert_eq!(unbounded.metrics, bounded.metrics);
    assert!(unbounded.warnings.is_empty());
    assert!(bounded.warnings[0].contains("ignores buffer"), "{:?}", bounded.warnings);
}

#[test]
fn a_row_of_zeros_silences_its_processor() {
    let report =
        solve("model=multistage&processors=2&traffic=matrix&matrix=0,0,,1,0&outstanding=1");
    assert_eq!(metric(&report, "latency"), 4.0);
    assert_eq!(metric(&report, "min_throughput"), 0.0);
    assert!(report.warnings[0].contains("Only 1 of the 2"), "{:?}", report.warnings);
}

#[test]
fn a_hot_spot_is_named_and_an_empty_group_has_no_metrics() {
    let report = solve("model=multistage&traffic=hot-spot&memory-time=2&hot-share=1");
    assert_eq!(report.bottleneck.as_deref(), Some("memory 0, the hot spot"));
    assert_eq!(metric(&report, "hot_latency"), metric(&report, "latency"));
    assert_eq!(report.metrics.get("cold_latency"), None);
}
