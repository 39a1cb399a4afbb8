//! The fat-tree, the hypercube and their engine.

use crate::cases::check_cases;
use crate::support::{assert_close, assert_refused, metric, solve};
use fabriq::models::fat_tree::FatTree;
use fabriq::models::fat_tree::engine::{ChannelClass, Network, Options};
use fabriq::{Scenario, Status};

#[test]
fn reference_cases() {
    check_cases("fat-tree", "solve", Scenario::solve);
}

/// The mean length of a route from processor 0, counted one destination at a time.
fn counted_distance(processors: u32, channels_to: impl Fn(u32) -> u32) -> f64 {
    f64::from((1..processors).map(channels_to).sum::<u32>()) / f64::from(processors - 1)
}

#[test]
fn an_empty_network_takes_the_route_plus_the_worm() {
    for method in ["paper", "refined"] {
        let empty = format!("load=0&message-flits=40&method={method}");
        let tree = solve(&format!("model=fat-tree&processors=243&children=3&{empty}"));
        let distance = counted_distance(243, |to| 2 * (to.ilog(3) + 1));
        assert_close(metric(&tree, "latency"), distance + 39.0, 1e-14, "fat-tree");

        let cube = solve(&format!("model=hypercube&processors=128&{empty}"));
        let distance = counted_distance(128, |to| to.count_ones() + 2);
        assert_close(metric(&cube, "latency"), distance + 39.0, 1e-14, "hypercube");
    }
}

#[test]
fn two_processors_are_one_deterministic_queue() {
    for model in ["fat-tree&children=2", "hypercube"] {
        let report = solve(&format!("model={model}&processors=2&load=0.75"));
        assert_close(metric(&report, "source_wait"), 0.75 * 16.0 / 0.5, 1e-14, model);
        assert_close(metric(&report, "saturation_load"), 1.0, 1e-12, model);
    }
}

#[test]
fn the_saturation_load_divides_the_statuses() {
    for shape in [
        "model=fat-tree",
        "model=fat-tree&method=refined",
        "model=fat-tree&processors=1048576&children=2&parents=1",
        "model=fat-tree&processors=64&children=2&parents=16&method=refined",
        "model=hypercube&processors=1048576&blocking-correction=false",
    ] {
        let at = |load: f64| solve(&format!("{shape}&message-flits=64&load={load}"));
        let limit = metric(&at(0.0), "saturation_load");
        assert_eq!(at(limit * (1.0 - 1e-9)).status, Status::Ok, "{shape}");
        assert_eq!(at(limit * (1.0 + 1e-9)).status, Status::Saturated, "{shape}");
    }
}

#[test]
fn overload_names_the_bottleneck_and_keeps_only_what_still_holds() {
    let report = solve("model=fat-tree&load=0.5");
    let names: Vec<&str> = report.metrics.iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["saturation_load", "mean_distance"]);
    assert!(report.warnings[0].contains("up links from switch level"), "{:?}", report.warnings);
}

#[test]
fn worms_shorter_than_a_route_are_outside_the_model() {
    assert_eq!(solve("model=fat-tree&message-flits=10").status, Status::Ok);
    let short = solve("model=fat-tree&message-flits=9");
    assert_eq!(short.status, Status::OutsideValidity);
    assert!(short.metrics.get("latency").is_some());
    assert_eq!(solve("model=hypercube&message-flits=11").status, Status::OutsideValidity);
}

#[test]
fn a_size_that_fits_no_tree_offers_its_neighbours() {
    assert_refused("model=fat-tree&processors=63", "processors", &["16 or 64"]);
    assert_refused("model=hypercube&processors=63", "processors", &["32 or 64"]);
    let mut tree = FatTree::default();
    tree.children = 0;
    assert_eq!(tree.solve().unwrap_err().key.as_deref(), Some("children"));
}

#[test]
fn the_engine_gives_hokstads_wait_for_a_pair_of_links() {
    let mut network = Network::default();
    let pair = network.add(ChannelClass::new("pair", 1.0).servers(2)).unwrap();
    let channels = network.solve(0.6, 10.0, Options::default()).unwrap().unwrap();
    let (rate, x) = (2.0 * 0.06, 10.0);
    let hokstad = rate * rate * x * x * x / (2.0 * (4.0 - rate * rate * x * x));
    assert_close(channels[pair].wait, hokstad, 1e-13, "wait");
}

#[test]
fn the_engine_refuses_a_class_that_leads_nowhere() {
    let mut network = Network::default();
    assert!(network.add(ChannelClass::new("loop", 1.0).exit(0, 1.0, 1)).is_err());
    assert!(network.add(ChannelClass::new("idle", f64::NAN)).is_err());
    let end = network.add(ChannelClass::new("end", 1.0)).unwrap();
    let error = network.add(ChannelClass::new("leaky", 1.0).exit(end, 0.5, 1)).unwrap_err();
    assert!(error.message.contains("add up to 1"), "{error}");
}
