//! The model and the simulator, against each other and against bounds that need no queueing theory.

use crate::simulation::try_simulate;
use crate::support::{assert_close, metric, solve};
use fabriq::Report;

pub(super) fn simulate(link: &str) -> Report {
    try_simulate(link, |options| (options.precision, options.effort) = (0.01, 0.05)).unwrap()
}

#[track_caller]
pub(super) fn assert_agree(keys: &str, metrics: &[&str], tolerance: f64) {
    let link = format!("model=multistage&{keys}");
    let (solved, simulated) = (solve(&link), simulate(&link));
    for name in metrics {
        let what = format!("{name} of {keys}");
        assert_close(metric(&solved, name), metric(&simulated, name), tolerance, &what);
    }
}

/// The tolerance is the paper's own claim, an error under 5%.
#[test]
fn shared_links_and_any_hot_memories_agree_with_simulation() {
    for keys in [
        "memories-per-link=4&memory-time=4",
        "memories-per-link=2&memory-time=8&outstanding=16&radix=4",
        "memories-per-link=8&memory-time=8&switch-outputs=1&reply-packets=2",
        "memories-per-link=4&memory-time=6&traffic=shuffle&outstanding=2&think-time=4",
        "memories-per-link=4&memory-time=4&traffic=hot-spot&hot-spots=37",
        "memory-time=2&traffic=hot-spot&hot-spots=5,12&hot-weights=3,1&hot-fraction=0.5",
    ] {
        let keys = format!("processors=16&method=refined&{keys}");
        assert_agree(&keys, &["latency", "throughput"], 0.05);
    }
}

#[test]
fn the_new_permutations_agree_with_simulation_in_every_wiring() {
    for traffic in ["bit-complement", "shuffle", "tornado", "neighbor"] {
        for wiring in ["omega", "baseline", "cube"] {
            let keys = format!("processors=16&think-time=8&traffic={traffic}&wiring={wiring}");
            assert_agree(&format!("{keys}&outstanding=2"), &["latency", "throughput"], 0.05);
        }
    }
}

#[test]
fn a_shared_link_carries_what_its_memories_serve_until_it_is_full() {
    // One link, with replies of 2 packets. Each memory serves a request in 8 cycles.
    let link = "model=multistage&processors=8&radix=8&switch-outputs=1&memory-time=8&\
                reply-packets=2&outstanding=32";
    for (per_link, bound) in [(1, 0.125), (2, 0.25), (16, 0.5)] {
        let link = format!("{link}&memories-per-link={per_link}");
        for report in [solve(&link), simulate(&link)] {
            assert_close(metric(&report, "total_throughput"), bound, 0.01, &link);
        }
    }
}

#[test]
fn more_memories_on_a_link_do_not_help_the_one_that_is_hot() {
    let link = "model=multistage&processors=16&memories-per-link=4&memory-time=4&\
                traffic=hot-spot&hot-spots=22&hot-fraction=1";
    // Eight hot processors share one memory.
    for report in [solve(link), simulate(link)] {
        assert_close(metric(&report, "hot_throughput"), 0.25 / 8.0, 0.02, "hot throughput");
    }
    assert_eq!(solve(link).bottleneck.as_deref(), Some("memory 22, the hot spot"));
}
