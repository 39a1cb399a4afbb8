//! The picture of the network, with each link's load, occupancy and wait.

use crate::models::wormhole::equations::{OperatingPoint, PreparedNetwork};
use crate::models::wormhole::parameters::Wormhole;
use crate::models::wormhole::wiring::{Wiring, WiringKeys};
use crate::network::switched::picture::Picture;
use crate::report::diagram::{Diagram, Tracing};
use crate::schema::number::{amount, readable};
use std::ops::Range;

pub(crate) fn draw(model: &Wormhole, route: Option<[u32; 2]>) -> Option<Diagram> {
    let wiring = Wiring::new(&WiringKeys::of(model)).ok()?;
    let picture = |wiring: &Wiring, point: Option<OperatingPoint>, cycle| {
        let details = |link| {
            point.as_ref().and_then(|point| point.state_of(link)).map_or_else(
                String::new,
                |state| {
                    let occupancy = readable(state.utilization);
                    let wait = amount(state.wait, "cycles");
                    format!(", occupancy {occupancy}, wait {wait}")
                },
            )
        };
        let picture = Picture {
            network: &wiring.network,
            has_hosts: false,
            links: wiring.flows.links.iter().map(|link| (&link.place, link.share())).collect(),
            load: model.load,
            details: &details,
            route: &|from, to| wiring.routes.between(from, to).collect(),
            busiest: wiring.flows.busiest(),
            cycle,
        };
        let mut diagram = picture.draw(route);
        if let (Some(tracing), Some(point), Some(ends)) = (&mut diagram.tracing, &point, route) {
            time_route(tracing, point, ends);
        }
        diagram
    };
    Some(match wiring.flows.downstream_first() {
        Ok(order) => {
            let prepared = PreparedNetwork::ordered(wiring, &order);
            picture(&prepared.wiring, Some(prepared.at(model)), Vec::new())
        }
        Err(cycle) => picture(&wiring, None, cycle),
    })
}

/// Adds the mean latency of the worms between two switches or, on a single switch, two hosts.
fn time_route(tracing: &mut Tracing, point: &OperatingPoint, ends: [u32; 2]) {
    let graph = &point.prepared.wiring.network.graph;
    let is_star = graph.switches() == 1;
    if ends.iter().any(|end| *end >= tracing.sources) || (is_star && ends[0] == ends[1]) {
        return;
    }
    let [sources, destinations] =
        ends.map(|end| if is_star { end..end + 1 } else { graph.hosts_on(end) });
    let common =
        |one: &Range<u32>, other: &Range<u32>| one.start.max(other.start)..one.end.min(other.end);
    let mut traffic = 0.0;
    let mut time = Some(0.0);
    for flow in point.flows() {
        let from = common(&flow.sources, &sources);
        let to = common(&flow.destinations, &destinations);
        // No host sends to itself.
        let share = flow.share * (from.len() * to.len() - common(&from, &to).len()) as f64;
        traffic += share;
        time = time.zip(flow.latency).map(|(time, latency)| time + share * latency);
    }
    if traffic > 0.0 {
        tracing.latency = time.map(|time| time / traffic);
    } else {
        tracing.summary += " This traffic sends nothing that way.";
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::switched::{Routing, Topology};
    use crate::report::diagram::Link;

    fn own_graph(edges: impl Iterator<Item = [u32; 2]>) -> Wormhole {
        Wormhole { topology: Topology::Custom, edges: Some(edges.collect()), ..Wormhole::default() }
    }

    fn ends(diagram: &Diagram, is_marked: fn(&Link) -> bool) -> Vec<[&str; 2]> {
        let label = |node: usize| diagram.nodes[node].label.as_str();
        let marked = diagram.links.iter().filter(|link| is_marked(link));
        marked.map(|link| [label(link.from), label(link.to)]).collect()
    }

    #[test]
    fn a_cycle_is_marked_although_nothing_can_be_solved() {
        let routing = Some(Routing::DimensionOrder);
        let diagram = draw(&Wormhole { side: 4, routing, ..Wormhole::default() }, None).unwrap();
        let cycle = [["0", "1"], ["1", "2"], ["2", "3"], ["3", "0"]];
        assert_eq!(ends(&diagram, |link| link.in_cycle), cycle);
    }

    #[test]
    fn a_saturated_graph_shows_its_names_its_bottleneck_and_a_route() {
        let mut model = own_graph([[0, 1], [1, 2], [2, 3]].into_iter());
        model.load = 0.9;
        model.switch_names = Some(["a", "b", "c", "d"].map(String::from).to_vec());
        let diagram = draw(&model, Some([3, 1])).unwrap();
        assert_eq!(ends(&diagram, |link| link.bottleneck), [["b", "c"], ["c", "b"]]);
        assert_eq!(ends(&diagram, |link| link.on_route), [["c", "b"], ["d", "c"]]);
        assert!(diagram.tracing.unwrap().summary.starts_with("d → c → b"));
        assert!(draw(&model, Some([0, 4])).unwrap().tracing.unwrap().summary.contains("0 to 3"));
    }

    #[test]
    fn every_picture_is_in_its_frame_with_room_between_nodes() {
        let grids = [(2, 1), (16, 1), (16, 2), (2, 3), (3, 3), (5, 3), (6, 3)]
            .map(|(side, dimensions)| Wormhole { side, dimensions, ..Wormhole::default() });
        let others = [
            Wormhole {
                topology: Topology::SingleSwitch,
                hosts_per_switch: 64,
                ..Wormhole::default()
            },
            own_graph([[0, 1]].into_iter()),
            own_graph((1..256).map(|leaf| [0, leaf])),
            own_graph((1..256).map(|next| [next - 1, next])),
            own_graph((1..31).map(|child| [(child - 1) / 2, child])),
            own_graph((0..40).flat_map(|one| (0..one).map(move |other| [one, other]))),
        ];
        for model in grids.iter().chain(&others) {
            let diagram = draw(model, Some([0, 1])).unwrap();
            assert!(diagram.links.len() <= 1024 && diagram.links.iter().any(|link| link.on_route));
            for (index, node) in diagram.nodes.iter().enumerate() {
                assert!([node.x, node.y].iter().all(|at| (0.0..=1.0).contains(at)), "{node:?}");
                for other in &diagram.nodes[..index] {
                    let apart = (node.x - other.x).hypot((node.y - other.y) * diagram.aspect);
                    assert!(apart > 0.02, "{}: {node:?} is on {other:?}", diagram.caption);
                }
            }
        }
    }
}
