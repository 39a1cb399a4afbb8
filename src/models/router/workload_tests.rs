//! Workloads of several message classes, against counts of their routes.

use super::design::Design;
use super::equations::PreparedNetwork;
use super::parameters::Router;
use super::simulator::RouterSimulator;
use super::wiring::WiringKeys;
use crate::network::traffic::{ClassTraffic, Demand, Lengths, MessageClass, Traffic, Workload};
use crate::report::Report;
use crate::sim::simulator::Simulator;

/// A line of three switches, with a host on each.
fn line(virtual_channels: u32, load: f64) -> Router {
    Router { side: 3, dimensions: 1, virtual_channels, load, ..Router::default() }
}

/// A class in which only host `from` sends, to host `to`.
fn class([from, to]: [usize; 2], share: f64, flits: u32, virtual_network: u32) -> MessageClass {
    let mut matrix = vec![vec![0.0; 3]; 3];
    matrix[from][to] = 1.0;
    let demand = Demand { traffic: Traffic::Matrix, matrix: Some(matrix), ..Demand::default() };
    let traffic = ClassTraffic { share, demand, virtual_network };
    MessageClass { traffic, lengths: Lengths(vec![(flits, 1.0)]) }
}

fn simulate(model: &Router, classes: Vec<MessageClass>) -> Report {
    let random = rand::SeedableRng::seed_from_u64(1);
    let mut simulator = RouterSimulator::new(model, Workload { classes }, random).unwrap().unwrap();
    let mut sums = simulator.zeroed_sums();
    simulator.advance(2_000_000, &mut sums);
    let mut report = Report::default();
    simulator.measure(&sums, &mut report);
    report
}

#[test]
fn each_class_loads_its_own_routes_on_its_own_channels() {
    let workload = Workload { classes: vec![class([0, 1], 0.25, 1, 0), class([0, 2], 0.75, 3, 1)] };
    let design = |vcs| Design::new(&line(vcs, 0.0), &workload).unwrap();
    let prepared = PreparedNetwork::new(&WiringKeys::new(&line(5, 0.0), workload.clone())).unwrap();
    let wiring = &prepared.wiring;
    let link = |from, to| wiring.network.graph.link(from, to).unwrap() as u32;
    let links = [link(0, 1), link(1, 2), link(1, 0), wiring.network.link_into(1)];
    assert_eq!(links.map(|link| prepared.flow_on(link)), [1.0, 0.75, 0.0, 0.25]);
    assert_eq!([0, 1].map(|class| wiring.lanes(link(0, 1), class, 5)), [0..2, 2..5]);
    assert!(prepared.at(design(2), 0.1).is_ok());
    assert!(prepared.at(design(1), 0.1).is_err_and(|error| error.message.contains("need 2")));
}

#[test]
fn the_simulator_draws_each_class_with_its_pattern_and_its_length() {
    // A quarter of the flits make half of the packets. They cross 2 routers, and the others 3.
    let classes = vec![class([0, 1], 0.25, 1, 0), class([0, 2], 0.75, 3, 1)];
    let metrics = simulate(&line(2, 0.001), classes).metrics;
    // T₀ = 5R + 1 + L.
    for (metric, expected) in [("mean_hops", 3.5), ("latency", 15.5), ("throughput", 0.001)] {
        let found = metrics.get(metric).unwrap();
        assert!((found / expected - 1.0).abs() < 0.02, "{metric}: {found}");
    }
}

#[test]
fn a_class_keeps_to_its_virtual_network() {
    // A channel passes a packet of one flit every 1 + r + v = 3 cycles. The class on the first
    // virtual network has one of the two channels, and the other class never uses it.
    let classes = vec![class([0, 2], 0.999, 1, 0), class([0, 2], 0.001, 1, 1)];
    let carried = simulate(&line(2, 0.34), classes).metrics.get("throughput").unwrap();
    assert!((carried * 3.0 - 1.0).abs() < 0.005, "{carried}");
}
