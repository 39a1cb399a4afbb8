//! What must hold whatever the method.

use super::{METHODS, wormhole};
use crate::support::{assert_close, metric};
use fabriq::Status;

#[test]
fn the_defaults_give_the_values_of_an_independent_solver() {
    let report = wormhole("");
    assert_close(metric(&report, "latency"), 571.559_51, 1e-7, "latency");
    assert_close(metric(&report, "source_wait"), 125.9646, 1e-6, "source wait");
    assert_close(metric(&report, "saturation_load"), 0.223_588_29, 1e-6, "saturation load");
}

#[test]
fn an_empty_network_takes_the_worm_plus_its_links() {
    // Two of 4³ switches in a mesh are (4² − 1)/(3·4) apart on each axis, counting equal ones.
    let hops = 2.0 + 3.0 * 1.25 * 64.0 / 63.0;
    for method in METHODS {
        let shape = "topology=mesh&side=4&dimensions=3&hosts-per-switch=1";
        let report = wormhole(&format!("{shape}&load=0&method={method}"));
        assert_close(metric(&report, "latency"), 200.0 + 10.0 * hops, 1e-12, method);
    }
}

#[test]
fn hosts_that_never_meet_are_single_queues() {
    let pairs = "topology=single-switch&hosts-per-switch=16&traffic=transpose&load=0.75";
    for method in METHODS {
        let report = wormhole(&format!("{pairs}&length-distribution=fixed&method={method}"));
        assert_close(metric(&report, "latency"), 0.75 * 200.0 / 0.5 + 220.0, 1e-12, method);
        assert_close(metric(&report, "saturation_load"), 1.0, 1e-8, method);
    }
}

#[test]
fn the_saturation_load_divides_the_statuses() {
    for shape in [
        "buffer=20",
        "buffer=20000",
        "topology=mesh&side=5&hosts-per-switch=1&length-distribution=fixed&buffer=200",
        "topology=mesh&side=16&dimensions=1&length-distribution=fixed&buffer=30",
        "side=4&traffic=hot-spot&hot-fraction=0.5",
    ] {
        for method in METHODS {
            let at = |load: f64| wormhole(&format!("{shape}&method={method}&load={load}"));
            let limit = metric(&at(0.0), "saturation_load");
            assert!(limit <= metric(&at(0.0), "ideal_throughput"));
            assert_eq!(at(limit * (1.0 - 1e-7)).status, Status::Ok, "{shape} {method}");
            assert_eq!(at(limit * (1.0 + 1e-7)).status, Status::Saturated, "{shape} {method}");
        }
    }
}

#[test]
fn extreme_inputs_give_finite_waits() {
    for sizes in [
        "message-flits=1&buffer=1&link-delay=0",
        "message-flits=1&buffer=100&link-delay=0",
        "message-flits=1000000&buffer=1&link-delay=0.5",
        "message-flits=1000000&buffer=100000000&link-delay=1000000",
    ] {
        for (method, lengths) in METHODS.iter().flat_map(|m| [(m, "fixed"), (m, "exponential")]) {
            let keys = format!("{sizes}&method={method}&length-distribution={lengths}");
            let at = |load: f64| wormhole(&format!("hosts-per-switch=64&{keys}&load={load:e}"));
            let limit = metric(&at(1e6), "saturation_load");
            let reports = [0.0, 1e-300, 1e-9, 1e-4, 0.5, 0.999].map(|share| at(share * limit));
            let latencies = reports.each_ref().map(|report| metric(report, "latency"));
            assert!(latencies.is_sorted(), "{keys}: {latencies:?}");
            assert_eq!(latencies[0], metric(&reports[0], "zero_load_latency"));
        }
    }
}

#[test]
fn the_shares_add_up_to_the_latency() {
    let report = wormhole("method=refined");
    let total = report.breakdowns[0].columns[0].values.iter().flatten().sum();
    assert_close(total, metric(&report, "latency"), 1e-12, "shares");
}

#[test]
fn overload_names_the_bottleneck_and_keeps_what_still_holds() {
    let report = wormhole("topology=custom&edges=0-1,1-2&switch-names=a,b,c&load=0.9");
    assert_eq!(report.status, Status::Saturated);
    assert!(report.warnings[0].contains("link a->b"), "{:?}", report.warnings);
    assert_eq!(report.metrics.get("latency"), None);
    assert_close(metric(&report, "max_link_utilization"), 0.9 * 32.0 / 11.0, 1e-12, "peak");
}

#[test]
fn a_buffer_below_the_round_trip_is_outside_validity() {
    assert_eq!(wormhole("buffer=20&load=0.1").status, Status::Ok);
    let report = wormhole("buffer=19&load=0.1");
    assert_eq!(report.status, Status::OutsideValidity);
    assert!(report.warnings[0].contains("at least 20"));
}

#[test]
fn a_link_that_is_just_full_at_the_top_of_the_search_is_no_root() {
    let link = "model=wormhole&topology=single-switch&hosts-per-switch=64&\
                length-distribution=fixed&method=refined";
    // Head-of-line blocking holds a large input-queued switch to 2 − √2 (Karol, Hluchyj and
    // Morgan).
    assert_close(
        metric(&crate::support::solve(link), "saturation_load"),
        2.0 - 2_f64.sqrt(),
        0.02,
        "saturation",
    );
}

#[test]
fn a_saturation_that_the_refined_method_disputes_is_reported_as_that() {
    let report = wormhole("topology=mesh");
    assert_eq!(report.status, Status::Saturated);
    let warning = &report.warnings[0];
    assert!(
        warning.contains("paper method says") && warning.contains("method=refined"),
        "{warning}"
    );
    assert!(!warning.contains("without end"));
    assert!(wormhole("topology=mesh&load=0.9").warnings[0].contains("without end"));
}

#[test]
fn doubt_belongs_to_a_metric_and_never_to_an_exact_one() {
    let light = wormhole("load=0.001");
    let doubts = ["latency", "saturation_load"].map(|key| light.accuracy[key].doubtful);
    assert_eq!(doubts, [false, true]);
    assert!(light.accuracy["ideal_throughput"].exact && !light.accuracy["latency"].exact);
    let single_queue = wormhole("topology=single-switch&hosts-per-switch=2&load=0.9");
    assert!(single_queue.weak_regions.is_empty() && single_queue.accuracy["latency"].exact);
}

#[test]
fn the_refined_method_never_fills_a_stable_link() {
    let keys = "topology=mesh&side=5&hosts-per-switch=2&traffic=hot-spot&method=refined";
    let limit = metric(&wormhole(keys), "saturation_load");
    let report = wormhole(&format!("{keys}&load={}", 0.9999 * limit));
    let table = report.breakdowns.iter().find(|table| table.key == "load").unwrap();
    assert!(
        table.columns.iter().flat_map(|column| &column.values).all(|value| value.unwrap() < 1.0)
    );
}
