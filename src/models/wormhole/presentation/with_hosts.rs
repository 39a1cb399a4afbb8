//! The picture of a small network with every host and link, on which it can be watched running.

use super::diagram;
use crate::models::pictures::Part;
use crate::models::wormhole::parameters::Wormhole;
use crate::network::switched::Graph;
use crate::report::diagram::{Diagram, Link, Node, Shape};
use std::f64::consts::{PI, TAU};

/// The graph's links come first, then one out of each host, and then one into each.
pub(crate) fn draw(model: &Wormhole, graph: &Graph) -> Diagram {
    let plain = diagram::draw(model, None).expect("a network that can be simulated has a picture");
    let switches = graph.switches() as usize;
    let places: Vec<[f64; 2]> = match switches {
        1 => vec![[0.5, 0.5]],
        _ => plain.nodes[..switches].iter().map(|node| [node.x, node.y]).collect(),
    };
    let switch = |(id, at): (u32, &[f64; 2])| {
        Part::named(format!("Switch {}", graph.name(id))).node(*at, Shape::Switch, graph.name(id))
    };
    let host = |id| {
        Part::named(format!("Host {id}")).node(host_place(graph, &places, id), Shape::Terminal, "")
    };
    let mut nodes: Vec<Node> =
        (0..).zip(&places).map(switch).chain((0..graph.hosts()).map(host)).collect();
    fit(nodes.iter_mut().map(|node| &mut node.x).collect());
    fit(nodes.iter_mut().map(|node| &mut node.y).collect());

    let inner = graph.links.iter().enumerate().map(|(link, ends)| {
        let [from, to] = ends.map(|end| end as usize);
        let drawn = plain.links.iter().find(|link| (link.from, link.to) == (from, to));
        let part = Part::named(format!("Link {}", graph.link_name(link)));
        // The plain picture leaves out the links between the layers of a cube.
        Link { bend: drawn.map_or(0.15, |link| link.bend), ..part.link(from, to) }
    });
    let hosts =
        || (0..graph.hosts()).map(|id| (id, graph.switch_of(id) as usize, switches + id as usize));
    let out =
        hosts().map(|(id, switch, host)| Part::named(format!("From host {id}")).link(host, switch));
    let into =
        hosts().map(|(id, switch, host)| Part::named(format!("To host {id}")).link(switch, host));
    Diagram {
        caption: "Squares are switches and circles are hosts. Each worm has a letter, and its \
                  flits wait at the far end of a link."
            .into(),
        aspect: (plain.aspect + 0.2).min(0.8),
        nodes,
        links: inner.chain(out).chain(into).collect(),
        tracing: None,
    }
}

/// Hosts stand on the diagonals of a grid, and otherwise on the outer side of their switch.
fn host_place(graph: &Graph, places: &[[f64; 2]], host: u32) -> [f64; 2] {
    let switch = graph.switch_of(host);
    let ([x, y], hosts) = (places[switch as usize], graph.hosts_on(switch));
    let (rank, count) = (f64::from(host - hosts.start), hosts.len() as f64);
    let distances = places.iter().map(|other| (other[0] - x).hypot(other[1] - y));
    let room = distances.filter(|apart| *apart > 0.0).fold(1.0, f64::min);
    let is_ring = graph.grid.as_ref().is_some_and(|grid| grid.wraps && grid.sides.len() == 1);
    let angle = if places.len() == 1 || (graph.grid.is_some() && !is_ring) {
        1.25 * PI + TAU * rank / count
    } else {
        (y - 0.5).atan2(x - 0.5) + 0.25 + (rank + 0.5 - count / 2.0) * PI / count.max(3.0)
    };
    let reach = room * if hosts.len() == 1 { 0.7 } else { 0.48 };
    [x + reach * angle.cos(), y + reach * angle.sin()]
}

/// Stretches some coordinates to run from 0 to 1.
fn fit(coordinates: Vec<&mut f64>) {
    let all = || coordinates.iter().map(|at| **at);
    let (low, high) = (all().fold(f64::MAX, f64::min), all().fold(f64::MIN, f64::max));
    for at in coordinates {
        *at = if high - low > 1e-9 { (*at - low) / (high - low) } else { 0.5 };
    }
}
