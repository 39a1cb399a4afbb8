//! Open, closed and mixed networks. Their reference cases run with those of the single queue.

mod input;
mod mean_values;

use crate::support::{assert_close, metric, solve};
use fabriq::{Report, Status};

fn network(keys: &str) -> Report {
    solve(&format!("model=queueing-network&{keys}"))
}

const STATIONS: &str = r#"stations=[
    {"name": "think", "kind": "delay", "service_time": 40},
    {"name": "cpu", "service_time": 0.1, "visits": 3},
    {"name": "pool", "kind": "multi-server", "size": 48, "service_time": 15},
    {"name": "pair", "kind": "multi-server", "size": 2, "service_time": 0.5},
    {"name": "store", "kind": "load-dependent", "service_times": [0.6, 0.3, 0.2, 0.31]}]"#;

/// Two classes that are alike are one class, and take the other path through the convolution.
#[test]
fn one_class_is_aggregation_whole_or_split_in_two() {
    let whole = solve(&format!("model=aggregation&population=200&{STATIONS}"));
    let split = "classes=2&class1.population=130&class2.population=70";
    for classes in ["class1.population=200", split] {
        let report = network(&format!("{classes}&{STATIONS}"));
        let is_shared = |name: &str| {
            ["throughput", "response_time", "_utilization", "_queue_length"]
                .iter()
                .any(|end| name.ends_with(end))
        };
        for (name, value) in whole.metrics.iter().filter(|(name, _)| is_shared(name)) {
            assert_close(metric(&report, name), value, 1e-11, name);
        }
    }
}

#[test]
fn one_open_station_is_the_single_queue() {
    for (servers, load) in [(1, 0.8), (3, 0.5), (500, 0.999), (10_000, 0.5)] {
        let rate = load * f64::from(servers) / 2.0;
        let alone = solve(&format!("model=queue&servers={servers}&load={load}&service-time=2"));
        let report = network(&format!(
            "class1.kind=open&class1.arrival-rate={rate}&stations=1&station1.kind=multi-server&\
             station1.size={servers}&station1.service-time=2&method=bard-schweitzer"
        ));
        for [own, other] in [
            ["response_time", "latency"],
            ["station1_queue_length", "queue_length"],
            ["station1_utilization", "utilization"],
        ] {
            assert_close(metric(&report, own), metric(&alone, other), 1e-10, own);
        }
        assert_close(metric(&report, "saturation_arrival_scale"), 1.0 / load, 1e-14, "limit");
    }
}

#[test]
fn the_bounds_hold_the_throughput_between_them() {
    for jobs in [1, 2, 12, 300] {
        let report = network(&format!("class1.population={jobs}"));
        let rising = [
            "asymptotic_lower",
            "balanced_lower",
            "throughput",
            "balanced_upper",
            "asymptotic_upper",
        ];
        let values = rising.map(|name| metric(&report, name));
        assert!(values.is_sorted_by(|less, more| *less <= more * (1.0 + 1e-12)), "{values:?}");
    }
    assert_eq!(network(STATIONS).metrics.get("balanced_upper"), None);
}

#[test]
fn a_long_exact_solution_gives_way_to_linearizer() {
    let large = "classes=4&population-scale=100";
    let (report, asked) = (network(large), network(&format!("{large}&method=linearizer")));
    assert_eq!((report.status, &report.metrics), (Status::Ok, &asked.metrics));
    assert!(report.warnings[0].contains("Linearizer") && asked.warnings.is_empty());
    assert!(
        !report.accuracy["throughput"].exact && network("classes=4").accuracy["throughput"].exact
    );

    for keys in [large, "method=linearizer"] {
        let report = network(&format!("{keys}&{STATIONS}"));
        assert_eq!(
            (report.status, report.metrics.get("throughput")),
            (Status::OutsideValidity, None)
        );
        assert!(report.warnings[0].contains("\"store\""));
    }
}

#[test]
fn scales_round_halves_up_and_an_empty_class_has_no_times() {
    let jobs = |report: &Report, class: &str| {
        metric(report, &format!("{class}_throughput"))
            * metric(report, &format!("{class}_cycle_time"))
    };
    let scaled = network("classes=2&class2.population=5&population-scale=0.5");
    assert_close(jobs(&scaled, "class2"), 3.0, 1e-13, "scaled");
    let mixed = network("classes=2&population-scale=5&mix=0.285");
    assert_close(jobs(&mixed, "class1"), 29.0, 1e-13, "first");
    assert_close(jobs(&mixed, "class2"), 71.0, 1e-13, "second");
    let empty = network("classes=2&mix=0");
    assert_eq!(metric(&empty, "class1_throughput"), 0.0);
    assert_eq!(empty.metrics.get("class1_response_time"), None);
}

#[test]
fn a_pairs_time_scales_a_whole_list_as_slowdown_does() {
    let own = "demands=1&demands.1.station=store&demands.1.class=class1&demands.1.service-time=1.2";
    let [own, slowed] =
        [own, "store.slowdown=2"].map(|keys| network(&format!("{STATIONS}&{keys}")));
    assert_close(
        metric(&own, "store_queue_length"),
        metric(&slowed, "store_queue_length"),
        1e-13,
        "jobs",
    );
}
