//! Real units: nanoseconds and bytes a second, from a clock and a flit width.

use crate::support::{assert_close, assert_refused, metric, solve};
use fabriq::study::Study;
use fabriq::{Draft, sim};

/// At 2 GHz, a link of 16 bytes carries 32 GB/s.
const CHIP: &str = "model=wormhole&topology=mesh&side=8&hosts-per-switch=1&buffer=8&link-delay=2&\
                    message-flits=4&length-distribution=fixed&method=refined&load=0.25&\
                    clock-ghz=2&flit-bits=128";

#[test]
fn metrics_come_in_nanoseconds_and_gigabytes_a_second() {
    let report = solve(CHIP);
    assert_close(metric(&report, "latency_ns"), metric(&report, "latency") / 2.0, 1e-15, "ns");
    assert_close(metric(&report, "throughput_gb_s"), 8.0, 1e-15, "throughput");
    assert_close(
        metric(&report, "saturation_gb_s"),
        32.0 * metric(&report, "saturation_load"),
        1e-15,
        "saturation",
    );
    let clocked = solve("model=hypercube&clock-ghz=0.5");
    assert_eq!(metric(&clocked, "latency_ns"), 2.0 * metric(&clocked, "latency"));
    assert_eq!(clocked.metrics.get("throughput_gb_s"), None);
}

#[test]
fn the_bisection_counts_the_links_across_the_middle() {
    for (keys, links) in [
        ("model=wormhole&topology=mesh&side=8", Some(16.0)),
        ("model=wormhole&topology=torus&shape=6x4", Some(16.0)),
        ("model=wormhole&topology=torus&side=3", None),
        ("model=hypercube&processors=64", Some(64.0)),
        ("model=fat-tree&processors=64&children=4&parents=4", Some(64.0)),
        ("model=fat-tree&processors=64&children=2&parents=1", Some(2.0)),
    ] {
        let report = solve(&format!("{keys}&clock-ghz=1&flit-bits=8"));
        assert_eq!(report.metrics.get("bisection_gb_s"), links, "{keys}");
    }
}

#[test]
fn quantities_can_be_typed_with_their_units() {
    let plain = solve(CHIP);
    for typed in [
        "message-flits=64B&clock-ghz=2GHz",
        "message-flits=50 bytes&clock-ghz=2000 MHz&flit-bits=16B",
        "message-flits=512b&buffer=128B&link-delay=1ns&load=8GB/s&flit-bits=128 bits",
        "message-flits=4 flits&link-delay=2 cycles&load=64Gb/s",
    ] {
        assert_eq!(solve(&format!("{CHIP}&{typed}")), plain, "{typed}");
    }
    assert_refused("model=wormhole&message-flits=64B", "message_flits", &["flit_bits"]);
    assert_refused("model=wormhole&link-delay=1ns", "link_delay", &["clock_ghz"]);
    assert_refused(&format!("{CHIP}&buffer=100B"), "buffer", &["whole number", "6.25"]);
    assert_refused(&format!("{CHIP}&message-flits=2GHz"), "message_flits", &["2GHz"]);
}

#[test]
fn sweeps_goals_and_simulations_speak_real_units() {
    let study = Study::from_link(&format!("{CHIP}&x-max=0.2&steps=2&methods=chosen")).unwrap();
    let csv = study.sweep().unwrap().to_csv();
    assert!(
        csv.starts_with("curve,load,latency_ns,status,load_gb_s\n") && csv.ends_with(",ok,6.4\n"),
        "{csv}"
    );
    assert!(study.chart().unwrap().to_svg().contains("Load (GB/s/node)"));
    let goal =
        Study::from_link(&format!("{CHIP}&find=largest&goal=latency-ns&at-most=12")).unwrap();
    let finding = goal.goal().unwrap().solve(goal.scenario()).unwrap();
    assert_close(
        metric(&solve(&format!("{CHIP}&load={}", finding.value.unwrap())), "latency"),
        24.0,
        1e-5,
        "goal",
    );
    assert!(finding.summary.contains("GB/s"), "{}", finding.summary);
    let mut options = sim::Options::default();
    options.effort = 0.005;
    let simulated = sim::simulate(study.scenario(), &options).unwrap();
    assert_eq!(2.0 * metric(&simulated, "latency_p99_ns"), metric(&simulated, "latency_p99"));
    assert_eq!(
        simulated.intervals.get("latency_ns").map(|half| 2.0 * half),
        simulated.intervals.get("latency")
    );
}

#[test]
fn a_pin_does_not_repeat_a_matrix_that_it_shares() {
    let row = |from: u32| {
        (0..16).map(|to| (from * 31 + to * 7 + 1).to_string()).collect::<Vec<_>>().join(",")
    };
    let matrix = (0..16).map(row).collect::<Vec<_>>().join(",,");
    let keys =
        [("model", "multistage"), ("processors", "16"), ("traffic", "matrix"), ("matrix", &matrix)];
    let pinned = keys.map(|(key, text)| (format!("pin.1.{key}"), text));
    let draft: Draft =
        keys.map(|(key, text)| (key.to_owned(), text)).into_iter().chain(pinned).collect();
    let study = Study::from_draft(&draft).unwrap();
    assert!(study.to_link().contains("pin.1.matrix=as.matrix"));
    assert_eq!(Study::from_link(&study.to_link()).unwrap(), study);
}
