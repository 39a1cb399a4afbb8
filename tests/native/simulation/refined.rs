//! The refined methods against simulation, where a simpler model goes far wrong.

use super::simulate;
use crate::support::{assert_close, metric, solve};

#[track_caller]
fn assert_near_simulation(link: &str, name: &str, tolerance: f64) {
    let (solved, simulated) = (solve(&format!("{link}&method=refined")), simulate(link, 0.01));
    assert_close(metric(&solved, name), metric(&simulated, name), tolerance, link);
}

#[test]
fn retries_from_a_long_queue_are_independent() {
    let link = "model=delta&stages=2&buffer=1&retry=previous-stage&resubmissions=extra";
    assert_near_simulation(&format!("{link}&load=0.38"), "latency", 0.1);
    assert_near_simulation(&format!("{link}&load=1"), "saturation_load", 0.05);
}

#[test]
fn short_queues_send_more_evenly_than_poisson() {
    assert_near_simulation("model=delta&radix=2&stages=7&buffer=1&load=0.6", "throughput", 0.05);
}

#[test]
fn worms_queue_long_for_the_top_of_a_thin_tree() {
    let link = "model=fat-tree&processors=64&children=2&parents=1";
    assert_near_simulation(&format!("{link}&load=0.037"), "latency", 0.07);
    assert_near_simulation(&format!("{link}&load=1"), "saturation_load", 0.05);
}

#[test]
fn pinned_tasks_even_out_slow_replies() {
    let link = "model=alice&processor-boards=8&agents=4&reply-time=200";
    assert_near_simulation(link, "throughput", 0.05);
}
