//! Input that is refused, and results that come with a warning.

use crate::support::{assert_close, assert_refused, metric, solve};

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
        ("memories-per-link=20000", "memories_per_link", "at most 16384"),
        ("traffic=hot-spot&memories-per-link=2&hot-spots=128", "hot_spots", "0 to 127"),
        ("traffic=tornado&wiring=baseline&processors=512", "wiring", "at most 256"),
        ("traffic=shuffle&switch-outputs=1&memories-per-link=64", "traffic", "64 links"),
        ("traffic=matrix", "matrix", "missing"),
        ("traffic=matrix&processors=512", "traffic", "at most 256"),
        ("traffic=matrix&processors=4&matrix=1,1,,1,1", "matrix", "4 rows of 4"),
        ("traffic=matrix&processors=2&matrix=0,0,,0,0", "matrix", "all zero"),
    ] {
        assert_refused(&format!("model=multistage&{keys}"), key, &[words]);
    }
}

#[test]
fn a_hot_spot_with_too_little_symmetry_is_rounded_and_says_so() {
    let link = "model=multistage&traffic=hot-spot&memory-time=2";
    for (processors, radix) in [(1_048_576, 2), (531_441, 3)] {
        for share in [0.007, 0.3, 0.617, 0.993] {
            let report =
                solve(&format!("{link}&processors={processors}&radix={radix}&hot-share={share}"));
            // Memory 0 is always busy, and gets a fifth of each hot processor's requests.
            let expected = 0.5 / (0.2 * share * f64::from(processors));
            assert_close(metric(&report, "hot_throughput"), expected, 3e-3, "hot throughput");
        }
    }
    let large = format!("{link}&processors=1048576&hot-share=0.3");
    assert!(solve(&large).warnings[0].contains("makes 314573 processors hot"));
    assert_eq!(solve(&format!("{large}&wiring=cube")).warnings, [""; 0]);
}

#[test]
fn by_the_papers_method_a_buffer_changes_nothing_but_is_warned_of() {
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
