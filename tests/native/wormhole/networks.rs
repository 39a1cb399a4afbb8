//! Topologies, routes and traffic patterns.

use super::{METHODS, wormhole};
use crate::support::{assert_close, metric};
use fabriq::Report;
use fabriq::models::wormhole::{Topology, Wormhole};

fn assert_same(one: &Report, other: &Report, what: &str) {
    for (name, value) in one.metrics.iter() {
        assert_close(metric(other, name), value, 1e-8, &format!("{what}: {name}"));
    }
}

/// The `matrix` key for sixteen hosts.
fn matrix(weight: impl Fn(u32, u32) -> f64) -> String {
    let row = |from| (0..16).map(|to| weight(from, to).to_string()).collect::<Vec<_>>().join(",");
    format!("traffic=matrix&matrix={}", (0..16).map(row).collect::<Vec<_>>().join(",,"))
}

#[test]
fn each_pattern_equals_its_matrix() {
    let hot = |from, to| match (from < 6, to == 0) {
        (true, is_hot) => 0.7 / 16.0 + 0.3 * f64::from(is_hot),
        (false, is_hot) => f64::from(!is_hot),
    };
    let two_spots = |from, to| match (from < 8, to) {
        (true, 9) => 0.6 / 16.0 + 0.3,
        (true, 2) => 0.6 / 16.0 + 0.1,
        (true, _) => 0.6 / 16.0,
        (false, _) => f64::from(to != 9 && to != 2),
    };
    for (pattern, weights) in [
        ("traffic=uniform", matrix(|_, _| 1.0)),
        ("traffic=hot-spot&hot-fraction=0.3&hot-share=0.375", matrix(hot)),
        ("traffic=transpose", matrix(|from, to| f64::from(to == from % 4 * 4 + from / 4))),
        ("traffic=bit-reversal", matrix(|from, to| f64::from(to == from.reverse_bits() >> 28))),
        ("traffic=bit-complement", matrix(|from, to| f64::from(to == 15 - from))),
        ("traffic=shuffle", matrix(|from, to| f64::from(to == from * 2 % 16 + from / 8))),
        // On a 2×2 grid, one step along both axes leads from switch s to switch 3 − s.
        ("traffic=neighbour", matrix(|from, to| f64::from(to == (3 - from / 4) * 4 + from % 4))),
        (
            "traffic=hot-spot&hot-fraction=0.4&hot-share=0.5&hot-spots=9,2&hot-weights=3,1",
            matrix(two_spots),
        ),
    ] {
        for method in METHODS {
            let keys = format!("topology=mesh&side=2&load=0.1&method={method}");
            let [named, spelt] = [pattern, &weights].map(|own| wormhole(&format!("{keys}&{own}")));
            assert_same(&named, &spelt, pattern);
        }
    }
}

#[test]
fn a_ring_equals_its_edge_list_in_any_order_and_with_repeats() {
    let listed = wormhole("topology=custom&edges=3-4,1-0,2-1,0-1,2-3,0-4&load=0.1");
    assert_same(&wormhole("side=5&dimensions=1&load=0.1"), &listed, "ring");
}

#[test]
fn the_ideal_throughput_of_a_mesh_is_its_bisection_bound() {
    for (side, per_switch) in [(4, 1), (8, 2), (16, 64)] {
        let report = wormhole(&format!("topology=mesh&side={side}&hosts-per-switch={per_switch}"));
        let hosts = f64::from(side * side * per_switch);
        let bound = f64::from(side) * (hosts - 1.0) / (hosts / 2.0).powi(2);
        assert_close(metric(&report, "ideal_throughput"), bound, 1e-10, "bound");
    }
}

#[test]
fn a_route_of_ones_own_moves_its_traffic_one_way_only() {
    let mut triangle = Wormhole::default();
    triangle.topology = Topology::Custom;
    triangle.edges = Some(vec![[0, 1], [1, 2], [2, 0]]);
    triangle.routes = Some(vec![vec![0, 1, 2]]);
    (triangle.hosts_per_switch, triangle.load) = (1, 0.2);
    let solution = triangle.solve().unwrap();
    let load = |name| solution.links.iter().find(|link| link.name == name).map(|link| link.load);
    assert_eq!(load("0->2"), None);
    assert_close(load("0->1").unwrap(), 0.2, 1e-14, "two routes");
    assert_close(load("2->0").unwrap(), 0.1, 1e-14, "one route");
    assert_close(solution.mean_hops, 3.0 + 1.0 / 6.0, 1e-14, "hops");
}

#[test]
fn a_hot_spot_is_limited_by_the_link_into_it() {
    let all_hot = "traffic=hot-spot&hot-fraction=1&hot-share=1";
    let report = wormhole(&format!("topology=mesh&hosts-per-switch=1&{all_hot}"));
    assert_eq!(report.bottleneck.as_deref(), Some("the link to host 0"));
    assert_close(metric(&report, "ideal_throughput"), 1.0 / 8.0, 1e-14, "bound");
}
