//! The picture of the network, with each link's load, occupancy and wait, and a packet's route.

use crate::models::Cached;
use crate::models::router::equations::OperatingPoint;
use crate::models::router::parameters::Router;
use crate::models::router::wiring::Wiring;
use crate::network::switched::picture::Picture;
use crate::network::switched::{LinkPlace, RouteState};
use crate::report::diagram::Diagram;
use crate::schema::number::{amount, readable};
use crate::sorting::sort;

/// `route` is a pair of hosts.
pub(crate) fn draw(model: &Router, route: Option<[u32; 2]>) -> Option<Diagram> {
    let mut cache = Cached::default();
    let point = model.operating_point(&mut cache).ok()?;
    let wiring = &point.prepared.wiring;
    let network = &wiring.network;
    // The bottleneck is what fills first, as in the report, and so is there at a load of 0 too.
    let fullest = point.at_saturation().fullest_links();
    let mut busiest: Vec<usize> = fullest.into_iter().map(|link| link as usize).collect();
    sort(&mut busiest);

    let numbers = 0..network.link_count();
    let places: Vec<LinkPlace> = numbers.clone().map(|link| network.place(link)).collect();
    let lengths = network.floor_plan().lengths;
    let details = |number: usize| {
        let link = point.link(number as u32);
        let state = link.occupancy.zip(link.wait).map_or_else(String::new, |(occupancy, wait)| {
            format!(", occupancy {}, wait {}", readable(occupancy), amount(wait, "cycles"))
        });
        format!("{state}, length {}", amount(lengths[number], "tiles"))
    };
    let picture = Picture {
        network,
        has_hosts: true,
        links: places.iter().zip(numbers.map(|link| point.prepared.flow_on(link))).collect(),
        load: model.load,
        details: &details,
        route: &|from, to| one_route(wiring, from, to).0,
        busiest,
        cycle: Vec::new(),
    };
    let mut diagram = picture.draw(route);
    let traced = route.filter(|[from, to]| *from.max(to) < network.hosts());
    if let (Some([from, to]), Some(tracing)) = (traced, &mut diagram.tracing) {
        let (links, has_choice) = one_route(wiring, from, to);
        if has_choice {
            tracing.summary += " It is one of several routes, which packets take by chance.";
        }
        if wiring.has_traffic(from, to) {
            let ends = [network.link_from(from), network.link_into(to)];
            tracing.latency = latency_along(&point, links.iter().map(|it| *it as u32).chain(ends));
        } else {
            tracing.summary += " This traffic sends nothing that way.";
        }
    }
    Some(diagram)
}

/// The mean latency, with the times of a route's own links in place of those of the mean route.
fn latency_along(point: &OperatingPoint, route: impl Iterator<Item = u32>) -> Option<f64> {
    let parts = point.parts()?;
    let prepared = point.prepared;
    let per_router = (parts.pipeline - 1.0) / (prepared.mean_hops() - 1.0);
    let time = |link: u32| {
        let delay = prepared.wiring.delays[link as usize];
        Some(point.link(link).wait? + f64::from(delay) + per_router)
    };
    let mut hops = 0.0;
    let mut total = 0.0;
    for link in prepared.busiest_first() {
        hops += prepared.flow_on(link);
        total += prepared.flow_on(link) * time(link)?;
    }
    let own: f64 = route.map(time).sum::<Option<f64>>()?;
    Some(parts.total() + own - prepared.mean_hops() * total / hops)
}

/// The links between the switches of two hosts, and whether chance could have chosen others.
fn one_route(wiring: &Wiring, from: u32, to: u32) -> (Vec<usize>, bool) {
    let Wiring { network, routing, .. } = wiring;
    let mut has_choice = routing.intermediates().len() > 1;
    let mut state = match routing.intermediates() {
        [] => RouteState::DIRECT,
        // Any will do. This one is seldom on the way.
        all => RouteState::through(all[((from + to) as usize + all.len() / 3) % all.len()]),
    };
    let mut at = network.entries[from as usize];
    let mut links = Vec::new();
    loop {
        let mut hops = Vec::new();
        routing.hops(at, state, network.exits[to as usize], &mut hops);
        let Some(first) = hops.first() else { return (links, has_choice) };
        has_choice |= hops.iter().any(|hop| hop.link != first.link);
        links.push(first.link as usize);
        at = network.graph.links[first.link as usize][1];
        state = first.state;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Draft;
    use crate::schema::Declared;

    fn drawn(keys: &str, route: [u32; 2]) -> Diagram {
        let (values, problems) =
            crate::scenario::read_values(Router::declared(), &Draft::from_link(keys), &[]);
        assert_eq!(problems, []);
        draw(&Router::from_values(&values), Some(route)).expect(keys)
    }

    #[test]
    fn routes_run_from_host_to_host() {
        for (keys, route, summary) in [
            ("side=4", [0, 6], "Host 0 → switches 0 → 1 → 2 → 6 → host 6: 5 links."),
            ("side=2&hosts_per_switch=4&host_block=2x2", [4, 2], "switches 0 → 1 → host 2: 3"),
            ("topology=butterfly&radix=2&stages=2", [0, 3], "switches 0 → 3 → host 3: 3 links."),
            ("topology=fat-tree&radix=2&stages=2", [0, 3], "4 links. It is one of several"),
            ("side=2", [0, 4], "The hosts are 0 to 3."),
        ] {
            let told = drawn(keys, route).tracing.unwrap().summary;
            assert!(told.contains(summary), "{told}");
        }
    }

    #[test]
    fn every_topology_is_drawn_and_simulated_at_the_latency_that_is_solved() {
        for topology in crate::network::switched::Topology::ALL {
            let keys = format!(
                "topology={}&side=4&stages=2&edges=0-1,1-2&hosts_per_switch=2&load=0.002",
                topology.name(),
            );
            let draft = Draft::from_link(&format!("model=router&{keys}"));
            let scenario = crate::Scenario::from_draft(&draft).expect(&keys);
            assert!(drawn(&keys, [0, 1]).tracing.unwrap().latency.is_some(), "{keys}");
            let options = crate::sim::Options { effort: 0.005, ..Default::default() };
            let [solved, simulated] = [scenario.solve(), crate::sim::simulate(&scenario, &options)]
                .map(|report| report.unwrap().metrics.get("latency").unwrap());
            assert!((simulated / solved - 1.0).abs() < 0.02, "{keys}: {simulated} and {solved}");
        }
    }

    #[test]
    fn every_picture_is_in_its_frame_with_room_between_nodes() {
        for keys in [
            "side=20&topology=torus",
            "side=4&hosts_per_switch=4&routing=valiant",
            "side=200&dimensions=1&topology=torus",
            "shape=7x7x7",
            "shape=2x2x64",
            "side=2&dimensions=7",
            "topology=single-switch&hosts_per_switch=300",
            "topology=butterfly",
            "topology=butterfly&radix=2&stages=8",
            "topology=fat-tree",
            "topology=fat-tree&radix=8",
            "topology=flattened-butterfly&side=4&hosts_per_switch=4",
            "topology=flattened-butterfly&side=12",
            "topology=flattened-butterfly&side=50&dimensions=1",
            "topology=dragonfly",
            "topology=dragonfly&group_switches=6&global_links=6",
        ] {
            let diagram = drawn(keys, [0, 35]);
            assert!(diagram.links.len() <= 1100, "{keys}");
            assert!(diagram.links.iter().any(|link| link.on_route), "{keys}");
            let marks = diagram.links.iter().map(|link| link.bottleneck);
            assert!(marks.chain(diagram.nodes.iter().map(|node| node.bottleneck)).any(|it| it));
            for (index, node) in diagram.nodes.iter().enumerate() {
                assert!([node.x, node.y].iter().all(|at| (0.0..=1.0).contains(at)), "{node:?}");
                for other in &diagram.nodes[..index] {
                    let apart = (node.x - other.x).hypot((node.y - other.y) * diagram.aspect);
                    assert!(apart > 0.012, "{keys}: {node:?} is on {other:?}");
                }
            }
        }
    }
}
