//! The simulators, against the papers, other simulators and exact answers.

mod exact;
mod keys;
mod published;
mod queues;
mod refined;
mod tails;

use crate::cases::{check_cases, files_with};
use crate::support::{assert_close, metric};
use fabriq::sim::{self, Ending, Options};
use fabriq::{Draft, InputError, Report, Scenario, Status};

pub fn try_simulate(link: &str, change: impl FnOnce(&mut Options)) -> Result<Report, InputError> {
    let mut options = Options::default();
    change(&mut options);
    sim::simulate(&Scenario::from_draft(&Draft::from_link(link))?, &options)
}

#[track_caller]
fn simulate(link: &str, precision: f64) -> Report {
    try_simulate(link, |options| options.precision = precision).unwrap()
}

#[test]
fn reference_cases_at_the_default_length() {
    for file in files_with("simulate") {
        check_cases(&file, "simulate", |scenario| sim::simulate(scenario, &Options::default()));
    }
}

#[test]
fn a_run_says_why_it_ended() {
    let precise = simulate("model=delta", 0.005);
    assert_eq!(precise.simulation.unwrap().ended, Ending::Precision);
    assert!(precise.intervals.get("latency").unwrap() <= 0.005 * metric(&precise, "latency"));

    let cut = try_simulate("model=wormhole", |options| options.effort = 0.01).unwrap();
    assert_eq!((cut.status, cut.simulation.unwrap().ended), (Status::Ok, Ending::Budget));
    assert_eq!(simulate("model=hypercube&load=0", 0.005).simulation.unwrap().ended, Ending::Idle);
}

/// The loads are those of simulators that were written apart from these.
#[test]
fn overload_ends_as_saturated_with_the_load_that_is_carried() {
    for (link, expected) in [
        ("model=fat-tree&processors=64&load=1", 0.179),
        ("model=fat-tree&processors=64&load=0.19", 0.179),
        ("model=wormhole&load=1000000", 0.259),
        ("model=wormhole&topology=single-switch&hosts-per-switch=8&load=0.6", 0.544),
    ] {
        let report = simulate(link, 0.005);
        assert_eq!(
            (report.status, report.metrics.get("latency")),
            (Status::Saturated, None),
            "{link}"
        );
        assert_close(metric(&report, "saturation_load"), expected, 0.02, link);
    }
    // One stage of unbounded queues carries a full line.
    let delta = simulate("model=delta&stages=1&resubmissions=extra&load=1.1", 0.005);
    assert_close(metric(&delta, "saturation_load"), 1.0, 1e-9, "delta");
}

#[test]
fn finite_buffers_let_a_hot_spot_stall_the_cold_processors() {
    let cold = |buffer| {
        metric(
            &simulate(
                &format!("model=multistage&traffic=hot-spot&memory-time=2&buffer={buffer}"),
                0.01,
            ),
            "cold_throughput",
        )
    };
    assert_close(cold(""), 0.449, 0.02, "unbounded");
    assert_close(cold("4"), 0.098, 0.05, "four messages");
}

#[test]
fn what_cannot_be_simulated_is_refused_with_the_limit() {
    for (link, key, words) in [
        ("model=hypercube&processors=32768", "processors", "limit is 16384"),
        ("model=fat-tree&processors=4096&children=2&parents=16", "processors", "limit is 500000"),
        ("model=multistage&outstanding=100000", "outstanding", "limit is 1048576"),
        ("model=delta&radix=64&stages=12", "stages", "limit is 4096"),
        ("model=wormhole&link-delay=0", "link_delay", "whole number"),
        ("model=wormhole&side=4&routing=dimension-order", "routing", "cyclic"),
        ("model=aggregation&population=300", "population", "272 agents"),
    ] {
        let error = try_simulate(link, |_| {}).unwrap_err();
        assert!(error.key.as_deref() == Some(key) && error.message.contains(words), "{error}");
    }
}
