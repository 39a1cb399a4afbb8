//! Unequal senders, rectangular grids, links with their own delays, and the latency of each flow.

use super::{METHODS, wormhole};
use crate::support::{assert_close, assert_refused, metric};
use fabriq::{Breakdown, Draft, Report, Scenario, Status, sim};

const UNEQUAL: &str = "topology=mesh&side=2&hosts-per-switch=1&load=0.1&traffic=matrix&\
                       matrix=0,90,0,0,,0,0,0,5,,0,0,0,5,,0,0,0,0";
const LINE: &str = "topology=custom&edges=0-1,1-2&edge-delays=1,50&hosts-per-switch=1&link-delay=1&\
                    message-flits=8&length-distribution=fixed";

fn table<'a>(report: &'a Report, key: &str) -> &'a Breakdown {
    report.breakdowns.iter().find(|table| table.key == key).unwrap()
}

fn cell(report: &Report, key: &str, row: &str) -> f64 {
    let table = table(report, key);
    table.columns[0].values[table.rows.iter().position(|name| name == row).unwrap()].unwrap()
}

fn simulate(keys: &str) -> Result<Report, fabriq::InputError> {
    let scenario = Scenario::from_draft(&Draft::from_link(&format!("model=wormhole&{keys}")))?;
    let mut options = sim::Options::default();
    options.effort = 0.05;
    sim::simulate(&scenario, &options)
}

#[test]
fn senders_keep_their_proportions_only_under_weights() {
    // The rows' totals are 90, 5 and 5, so host 0 sends 2.7 times their mean.
    let weighted = wormhole(&format!("{UNEQUAL}&matrix-rates=weights"));
    assert_close(cell(&weighted, "load", "0->1"), 0.27, 1e-12, "link load");
    assert_close(metric(&weighted, "ideal_throughput"), 1.0 / 2.7, 1e-12, "ideal");
    assert_close(cell(&wormhole(UNEQUAL), "load", "0->1"), 0.1, 1e-12, "as released");
}

#[test]
fn simulated_senders_keep_their_proportions() {
    // Two separate M/D/1 queues with 8 flits, at loads of 0.6 and 0.2, wait 6 and 1 cycles.
    let keys = "topology=single-switch&hosts-per-switch=2&traffic=matrix&matrix=0,3,,1,0&\
                matrix-rates=weights&load=0.4&message-flits=8&length-distribution=fixed&\
                link-delay=1";
    let exact = 10.0 + 0.75 * 6.0 + 0.25 * 1.0;
    assert_close(metric(&wormhole(keys), "latency"), exact, 1e-9, "model");
    assert_close(metric(&simulate(keys).unwrap(), "latency"), exact, 0.01, "simulator");
}

#[test]
fn a_rectangular_mesh_equals_its_edge_list_and_has_its_bisection_bound() {
    let edges = "0-1,1-2,2-3,4-5,5-6,6-7,8-9,9-10,10-11,0-4,4-8,1-5,5-9,2-6,6-10,3-7,7-11";
    let listed = wormhole(&format!("topology=custom&edges={edges}&hosts-per-switch=1"));
    for shape in ["4x3", "[4, 3]", "4×3", "4,3", "4x1x3"] {
        let grid = format!("topology=mesh&shape={shape}&hosts-per-switch=1");
        let latency = metric(&wormhole(&format!("{grid}&routing=up-down")), "latency");
        assert_close(latency, metric(&listed, "latency"), 1e-10, shape);
        // Six hosts send 6/11 of their load over three links.
        assert_close(
            metric(&wormhole(&format!("{grid}&routing=xy")), "ideal_throughput"),
            11.0 / 12.0,
            1e-12,
            shape,
        );
    }
}

#[test]
fn a_tornado_loads_a_ring_by_its_stride() {
    let report = wormhole("topology=mesh&shape=8x1&hosts-per-switch=1&traffic=tornado&load=0.1");
    // Five hosts send three links to the right, and three send five links to the left.
    assert_close(metric(&report, "mean_hops"), 2.0 + 30.0 / 8.0, 1e-12, "hops");
    assert_close(metric(&report, "ideal_throughput"), 1.0 / 3.0, 1e-12, "ideal");
}

#[test]
fn each_link_has_its_own_delay() {
    // The three pairs are 1, 50 and 51 cycles apart, besides two host links and 8 flits.
    let report = wormhole(&format!("{LINE}&load=0"));
    assert_close(metric(&report, "zero_load_latency"), 44.0, 1e-12, "mean");
    assert_eq!(table(&report, "flows").rows[..2], ["0->2", "2->0"]);
    assert_close(cell(&report, "flows", "1->2"), 60.0, 1e-12, "one flow");
    assert_close(
        metric(&simulate(&format!("{LINE}&load=0.001")).unwrap(), "latency"),
        44.0,
        0.01,
        "simulated",
    );
    let one_way =
        wormhole("topology=custom&edges=0-1,1-0&edge-delays=3,7&hosts=1,1&link-delay=0&load=0");
    assert_eq!(["0->1", "1->0"].map(|flow| cell(&one_way, "flows", flow)), [203.0, 207.0]);
}

#[test]
fn a_long_link_throttles_a_short_buffer() {
    let keys = "topology=custom&edges=0-1&edge-delays=20&hosts=1,1&link-delay=1&buffer=10&\
                message-flits=10&length-distribution=fixed";
    let report = wormhole(keys);
    assert_eq!(report.status, Status::OutsideValidity);
    assert!(report.warnings[0].contains("at least 40"), "{:?}", report.warnings);
    // Ten credits go round in 40 cycles.
    assert_close(
        metric(&simulate(&format!("{keys}&load=1")).unwrap(), "saturation_load"),
        0.25,
        0.01,
        "carried",
    );
}

#[test]
fn the_flows_average_to_the_latency_and_come_worst_first() {
    let weighted = format!("{UNEQUAL}&matrix-rates=weights");
    let hot = "topology=mesh&shape=3x2&hosts-per-switch=1&traffic=hot-spot&hot-spots=4";
    for (keys, method) in
        [LINE, &weighted, hot].into_iter().flat_map(|keys| METHODS.map(|method| (keys, method)))
    {
        let report = wormhole(&format!("{keys}&method={method}"));
        let column = |at: usize| {
            table(&report, "flows").columns[at].values.iter().map(|value| value.unwrap())
        };
        let total: f64 = column(0).zip(column(2)).map(|(latency, load)| latency * load).sum();
        assert_close(total / column(2).sum::<f64>(), metric(&report, "latency"), 1e-10, keys);
        assert!(column(0).is_sorted_by(|one, next| *one >= next * (1.0 - 1e-6)), "{keys}");
    }
}

#[test]
fn links_of_a_grid_have_their_coordinates() {
    let report = wormhole("topology=mesh&shape=4x2&hosts-per-switch=1");
    let loads = table(&report, "load");
    assert_eq!([&loads.rows[0], &loads.labels[0]], ["1->2", "(1,0)→(2,0)"]);
    assert!(report.bottleneck.unwrap().starts_with("link 1->2 from (1,0) to (2,0)"));
}

#[test]
fn an_overridden_key_gets_a_warning() {
    let report = wormhole("topology=mesh&side=5&shape=2x3&load=0.01");
    assert_eq!(report.warnings, ["side has no effect, since shape overrides it."]);
}

#[test]
fn lists_that_do_not_fit_are_refused() {
    let line = "topology=custom&edges=0-1,1-2";
    for (keys, key, word) in [
        ("shape=17x16", "shape", "272 switches"),
        ("shape=1x1", "shape", "one switch"),
        ("shape=4x", "shape", "4x3"),
        ("shape=4x2.5", "shape", "whole number"),
        (&format!("{line}&edge-delays=1"), "edge_delays", "2, not 1"),
        (&format!("{line}&edge-delays=1,-2"), "edge_delays", "item 2"),
        (&format!("{line},0-1&edge-delays=1,2,3"), "edge_delays", "twice"),
        (&format!("{line}&hosts=1,1"), "hosts", "3, not 2"),
        (&format!("{line}&hosts=0,1,0"), "hosts", "at least 2"),
        ("traffic=hot-spot&hot-spots=36", "hot_spots", "0 to 35"),
        ("traffic=hot-spot&hot-spots=3,3", "hot_spots", "twice"),
        ("traffic=hot-spot&hot-spots=3,4&hot-weights=1", "hot_weights", "2, not 1"),
        ("traffic=shuffle", "traffic", "power of two"),
        ("side=2&traffic=tornado", "traffic", "none of the hosts"),
    ] {
        assert_refused(&format!("model=wormhole&{keys}"), key, &[word]);
    }
    let refusal = simulate(&format!("{line}&edge-delays=1,2.5")).unwrap_err();
    assert_eq!(refusal.key.as_deref(), Some("edge_delays"));
}
