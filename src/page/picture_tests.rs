//! The pictures and animations as the page gets them.

use super::answer::picture;
use crate::report::diagram::{Diagram, Shape};
use crate::study::Study;
use crate::{Draft, Scenario};

fn study(link: &str) -> Study {
    Study::from_draft(&Draft::from_link(link)).expect(link)
}

fn traced(link: &str, [from, to]: [u32; 2]) -> Diagram {
    picture(&study(&format!("{link}&trace={from},{to}"))).expect(link)
}

fn latency(link: &str, ends: [u32; 2]) -> Option<f64> {
    traced(link, ends).tracing.unwrap().latency
}

fn reported(link: &str, metric: &str) -> f64 {
    study(link).scenario.solve().unwrap().metrics.get(metric).expect(link)
}

fn assert_close(found: f64, expected: f64, link: &str) {
    assert!((found / expected - 1.0).abs() < 1e-7, "{link}: {found} against {expected}");
}

#[test]
fn a_route_in_an_empty_network_takes_its_length_and_that_of_the_message() {
    for (link, ends, expected) in [
        // 16 flits, less one, and a cycle on each channel.
        ("model=fat-tree&load=0", [0, 3], 15.0 + 2.0),
        ("model=fat-tree&load=0", [5, 1000], 15.0 + 10.0),
        ("model=fat-tree&load=0&clock-ghz=2", [5, 1000], 25.0 / 2.0),
        ("model=hypercube&load=0", [1, 0b11_0000_0110], 15.0 + 2.0 + 5.0),
        // 200 flits, and 10 cycles on each of the links.
        ("model=wormhole&topology=mesh&side=4&load=0", [0, 15], 200.0 + 10.0 * 8.0),
        ("model=wormhole&topology=single-switch&load=0", [0, 3], 200.0 + 10.0 * 2.0),
        // Six stages each way, the memory and its link.
        ("model=multistage&think-time=1e9", [3, 60], 12.0 + 1.0 + 1.0),
        ("model=delta&load=1e-6&service-rate=2&stages=5", [0, 700], 5.0 / 2.0),
    ] {
        let found = latency(link, ends).expect(link);
        assert!((found / expected - 1.0).abs() < 1e-5, "{link}: {found} against {expected}");
    }
}

#[test]
fn the_mean_of_all_routes_under_uniform_traffic_is_the_reported_latency() {
    for (link, ends) in [
        ("model=fat-tree&method=refined&processors=64&load=0.1", 64),
        ("model=fat-tree&method=refined&processors=27&children=3&parents=1&load=0.04", 27),
        ("model=fat-tree&method=refined&processors=16&multi-server=false&load=0.2", 16),
        ("model=hypercube&processors=64&load=0.3", 64),
        ("model=hypercube&method=refined&processors=16&load=0.3", 16),
    ] {
        // Every processor is like the first.
        let sum: f64 = (1..ends).map(|to| latency(link, [0, to]).unwrap()).sum();
        assert_close(sum / f64::from(ends - 1), reported(link, "latency"), link);
    }
    for (link, hosts) in [
        ("model=wormhole&topology=mesh&method=refined&hosts-per-switch=1", 1.0),
        ("model=wormhole&hosts-per-switch=2&load=0.2", 2.0),
    ] {
        let pairs = (0..81).map(|pair| [pair / 9, pair % 9]);
        let time = |ends @ [from, to]: [u32; 2]| {
            let flows = hosts * (hosts - f64::from(from == to));
            assert_eq!(latency(link, ends).is_some(), flows > 0.0);
            latency(link, ends).map_or(0.0, |latency| flows * latency)
        };
        let flows = 9.0 * hosts * (9.0 * hosts - 1.0);
        assert_close(pairs.map(time).sum::<f64>() / flows, reported(link, "latency"), link);
    }
}

#[test]
fn a_hot_processor_waits_long_only_for_the_hot_memory() {
    for keys in ["method=paper", "wiring=cube&memories-per-link=2", "method=refined&buffer=4"] {
        let link = format!(
            "model=multistage&processors=8&traffic=hot-spot&hot-spots=5&hot-fraction=0.4&\
             memory-time=3&{keys}"
        );
        let memories = if keys.contains("per-link") { 16 } else { 8 };
        let times: Vec<f64> = (0..memories).map(|to| latency(&link, [1, to]).unwrap()).collect();
        // The four hot processors are alike. Each spreads what is not set aside over all memories.
        let mean = 0.4 * times[5] + 0.6 * times.iter().sum::<f64>() / f64::from(memories);
        assert_close(mean, reported(&link, "hot_latency"), &link);
        assert!(times[5] > 1.3 * times[2], "{link}: {times:?}");
        assert_eq!(latency(&link, [7, 5]), None);
    }
}

#[test]
fn routes_by_a_matrix_have_the_latencies_of_the_same_hot_spot() {
    let spot = "model=multistage&processors=4&traffic=hot-spot&hot-fraction=0.6&memory-time=2";
    let rows = ["7,1,1,1", "7,1,1,1", "0,1,1,1", "0,1,1,1"].join("%0A");
    let matrix =
        format!("model=multistage&processors=4&memory-time=2&traffic=matrix&matrix={rows}");
    for ends in [[0, 0], [1, 1], [0, 3], [2, 1], [3, 2]] {
        assert_close(latency(&matrix, ends).unwrap(), latency(spot, ends).unwrap(), spot);
    }
}

#[test]
fn a_saturated_network_has_routes_but_no_latency() {
    for model in ["fat-tree", "hypercube", "wormhole"] {
        let diagram = traced(&format!("model={model}&load=0.99"), [0, 5]);
        assert!(diagram.links.iter().any(|link| link.on_route));
        assert_eq!(diagram.tracing.unwrap().latency, None);
    }
}

#[test]
fn a_large_network_is_drawn_in_two_dimensions_with_any_route_unbroken() {
    for (link, ends) in [
        ("model=fat-tree", [77, 900]),
        ("model=fat-tree&processors=1048576&children=2&parents=1", [123_456, 123_457]),
        ("model=fat-tree&processors=4096&children=16", [4000, 300]),
        ("model=hypercube", [1001, 6]),
        ("model=hypercube&processors=1048576", [17, 22]),
        ("model=multistage", [41, 22]),
        ("model=multistage&processors=1048576&traffic=hot-spot", [999_999, 5]),
        ("model=delta", [41, 22]),
    ] {
        let Diagram { nodes, links, .. } = traced(link, ends);
        assert!(nodes.len() >= 16 && nodes.iter().any(|node| node.y != nodes[0].y), "{link}");
        assert!(nodes.iter().all(|node| node.shape != Shape::Group), "{link}");
        let mut route: Vec<_> = links.iter().filter(|link| link.on_route).collect();
        let mut at = nodes.iter().position(|node| node.source == Some(ends[0])).expect(link);
        while let Some(next) = route.iter().position(|link| link.from == at) {
            at = route.remove(next).to;
        }
        assert_eq!((route.len(), nodes[at].destination), (0, Some(ends[1])), "{link}");
    }
}

#[test]
fn what_a_refusal_offers_makes_a_network_small_enough_to_watch() {
    for link in [
        "model=fat-tree",
        "model=fat-tree&processors=256&children=2&parents=9&message-flits=100",
        "model=hypercube",
        "model=multistage",
        "model=multistage&processors=81&radix=3&outstanding=100",
        "model=delta",
        "model=delta&radix=64",
        "model=router",
        "model=alice",
        "model=alice&processor-boards=2&agents=40",
        "model=aggregation",
        "model=wormhole",
        "model=wormhole&side=5&dimensions=3",
        "model=wormhole&topology=single-switch&hosts-per-switch=40",
        "model=wormhole&topology=custom&edges=0-1,1-2,2-0,2-3",
    ] {
        let refusal = study(link).scenario.animation(1).unwrap_err();
        let changes: Vec<_> = refusal.fixes.iter().filter_map(|fix| fix.set.clone()).collect();
        let shrink = |scenario: Scenario, (key, text): &(String, String)| {
            assert!(refusal.message.contains(&format!("{key} to {text}")), "{refusal}");
            let mut scenario = scenario;
            scenario.values.set(key, crate::schema::Value::Number(text.parse().unwrap()));
            scenario
        };
        let small = changes.iter().fold(study(link).scenario, shrink);
        assert_eq!(small.values.problems(), [], "{link}");
        let film = small.animation(1).expect(link);
        assert!(film.frames.iter().all(|frame| frame.links.len() == film.diagram.links.len()));
        assert!(film.frames.iter().flat_map(|it| &it.links).any(|it| it.is_moving), "{link}");
    }
}

#[test]
fn routes_through_routers_have_the_mean_latency_and_gain_alike_with_each_hop() {
    let link = "model=router&topology=mesh&side=3&self-traffic=false&load=0.3";
    let sum: f64 = (0..81).filter_map(|pair| latency(link, [pair / 9, pair % 9])).sum();
    assert_close(sum / 72.0, reported(link, "latency"), link);
    // A line of two has one route, whose latency the model gives in closed form.
    let line = "model=router&topology=mesh&dimensions=1&self-traffic=false&load=0";
    let first = reported(&format!("{line}&side=2"), "zero_load_latency");
    for hops in 1..5 {
        // Routing, allocation, the switch, its output and the link take a cycle each.
        let expected = first + 5.0 * f64::from(hops - 1);
        assert_close(latency(&format!("{line}&side=5"), [0, hops]).unwrap(), expected, line);
    }
}
