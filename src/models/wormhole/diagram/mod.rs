//! A picture of the switches and links, coloured by load.

mod grid;
mod own_graph;
#[cfg(test)]
mod tests;

use super::solution::{Point, System};
use super::{Network, Wormhole};
use crate::network::switched::Place;
use crate::report::diagram::{Diagram, Link, Node, Shape, Tracing};
use crate::schema::number::readable;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

/// Where things go.
#[derive(Debug, Default)]
struct Layout {
    caption: String,
    aspect: f64,
    spots: Vec<Spot>,
    /// For each link of the graph, the spots that it joins and its bend.
    links: Vec<([usize; 2], f64)>,
}

/// A switch, or a group of them if it has a name.
#[derive(Debug)]
struct Spot {
    at: [f64; 2],
    switches: Vec<u32>,
    group: Option<String>,
}

impl Spot {
    fn switch(switch: u32, at: [f64; 2]) -> Self {
        Self { at, switches: vec![switch], group: None }
    }
}

/// The place of item `index` of `count` around a circle, from the top.
fn on_circle(index: u32, count: u32) -> [f64; 2] {
    let (sine, cosine) = (TAU * f64::from(index) / f64::from(count)).sin_cos();
    [f64::midpoint(1.0, sine), f64::midpoint(1.0, -cosine)]
}

pub(super) fn draw(model: &Wormhole, route: Option<[u32; 2]>) -> Option<Diagram> {
    let network = model.network().ok()?;
    match network.flows.downstream_first() {
        Ok(order) => {
            let system = System::ordered(model, network, &order);
            Some(Scene::new(model, &system.network, Some(system.at(model)), Vec::new()).draw(route))
        }
        Err(cycle) => Some(Scene::new(model, &network, None, cycle).draw(route)),
    }
}

/// What there is to show.
struct Scene<'a> {
    model: &'a Wormhole,
    network: &'a Network,
    /// There is none if the routes have a cycle.
    point: Option<Point<'a>>,
    cycle: Vec<usize>,
    busiest: Vec<usize>,
}

impl<'a> Scene<'a> {
    fn new(
        model: &'a Wormhole,
        network: &'a Network,
        point: Option<Point<'a>>,
        cycle: Vec<usize>,
    ) -> Self {
        Self { model, network, point, cycle, busiest: network.flows.busiest() }
    }

    fn draw(&self, route: Option<[u32; 2]>) -> Diagram {
        let graph = &self.network.graph;
        if graph.switches() == 1 {
            return self.star(route);
        }
        let (traced, summary) = self.trace(route);
        let marked = [&self.cycle[..], &traced[..]].concat();
        let layout = match graph.grid {
            Some(grid) => grid::layout(graph, grid, &marked),
            None => own_graph::layout(graph, &[&marked[..], &self.busiest[..1]].concat()),
        };
        let mut bundles: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
        for (link, (ends, _)) in layout.links.iter().enumerate() {
            bundles.entry(*ends).or_default().push(link);
        }
        let drawn = bundles.iter().filter(|([from, to], _)| from != to);
        let links = drawn.map(|(&[from, to], members)| Link {
            from,
            to,
            bend: layout.links[members[0]].1,
            on_route: members.iter().any(|link| traced.contains(link)),
            in_cycle: members.iter().any(|link| self.cycle.contains(link)),
            ..self.bundle(members)
        });
        let node = |(index, spot): (usize, &Spot)| self.node(spot, bundles.get(&[index; 2]));
        Diagram {
            caption: format!(
                "{} Links are coloured by their load, and switches by that of their busiest host \
                 link.",
                layout.caption
            ),
            aspect: layout.aspect,
            nodes: layout.spots.iter().enumerate().map(node).collect(),
            links: links.collect(),
            tracing: Some(tracing("switch", graph.switches(), summary)),
        }
    }

    /// The links of the route that was asked for, and the route in words.
    fn trace(&self, route: Option<[u32; 2]>) -> (Vec<usize>, String) {
        let Network { graph, routes, .. } = self.network;
        let Some([from, to]) = route else { return Default::default() };
        if from.max(to) >= graph.switches() {
            return (Vec::new(), format!("The switches are 0 to {}.", graph.switches() - 1));
        }
        let links: Vec<usize> = routes.between(from, to).collect();
        let mut stops = vec![graph.name(from)];
        stops.extend(links.iter().map(|link| graph.name(graph.links[*link][1])));
        let summary =
            format!("{}: {} links, with the two host links.", stops.join(" → "), links.len() + 2);
        (links, summary)
    }

    /// The values of the busiest of some links, of which there is at least one.
    fn bundle(&self, members: &[usize]) -> Link {
        let Network { graph, flows, .. } = self.network;
        let share = |link: usize| flows.links[link].share();
        let busier = |best, link: &usize| if share(*link) > share(best) { *link } else { best };
        let link = members.iter().fold(members[0], busier);
        let (name, load) = (flows.name(graph, link), self.model.load * share(link));
        let subject = match members.len() {
            1 => format!("Link {name}"),
            count => format!("Link {name}, the busiest of {count}"),
        };
        let state = self.point.as_ref().and_then(|point| point.state_of(link));
        let waits = state.map(|state| {
            let (occupancy, wait) = (readable(state.utilization), readable(state.wait));
            format!(", occupancy {occupancy}, wait {wait} cycles")
        });
        Link {
            description: format!(
                "{subject}: load {}{}.",
                readable(load),
                waits.unwrap_or_default()
            ),
            utilization: Some(load),
            bottleneck: self.busiest.binary_search(&link).is_ok(),
            ..Link::default()
        }
    }

    /// The links out of and into each group of hosts that is wanted, in that order.
    fn host_links(&self, is_wanted: impl Fn(&std::ops::Range<u32>) -> bool) -> Vec<usize> {
        let links =
            self.network.flows.links.iter().enumerate().skip(self.network.graph.links.len());
        let wanted = links.filter(|(_, link)| match &link.place {
            Place::From(hosts) | Place::Into(hosts) => is_wanted(hosts),
            Place::Inner => false,
        });
        wanted.map(|(index, _)| index).collect()
    }

    /// A spot, with the values of its host links and of any links `within` it.
    fn node(&self, spot: &Spot, within: Option<&Vec<usize>>) -> Node {
        let switch_of = |host: u32| host / self.model.hosts_per_switch;
        let mut hidden =
            self.host_links(|hosts| spot.switches.binary_search(&switch_of(hosts.start)).is_ok());
        hidden.extend(within.into_iter().flatten());
        let Link { description, utilization, bottleneck, .. } = self.bundle(&hidden);
        let name = self.network.graph.name(spot.switches[0]);
        let (shape, subject, label) = match &spot.group {
            Some(group) => (
                Shape::Group,
                format!("{group}, with {} switches", spot.switches.len()),
                group.clone(),
            ),
            None => (Shape::Switch, format!("Switch {name}"), name),
        };
        let ([x, y], description) = (spot.at, format!("{subject}. {description}"));
        Node { x, y, shape, label, description, utilization, bottleneck }
    }

    /// A single switch, with its hosts around it.
    fn star(&self, route: Option<[u32; 2]>) -> Diagram {
        let hosts = self.model.hosts_per_switch;
        let traced = route.filter(|[from, to]| from != to && *from.max(to) < hosts);
        let summary = match (route, traced) {
            (None, _) => String::new(),
            (_, Some([from, to])) => format!("Host {from} → the switch → host {to}: 2 links."),
            _ => format!("Choose two different hosts from 0 to {}.", hosts - 1),
        };
        let mut diagram = Diagram {
            caption: format!("One switch and its {hosts} hosts. Links are coloured by their load."),
            aspect: 0.7,
            tracing: Some(tracing("host", hosts, summary)),
            ..Diagram::default()
        };
        for host in 0..hosts {
            let [x, y] = on_circle(host, hosts);
            let (label, description) = (host.to_string(), format!("Host {host}"));
            diagram.nodes.push(Node { x, y, label, description, ..Node::default() });
            let ways = [[host, hosts], [hosts, host]];
            for (way, link) in self.host_links(|group| group.contains(&host)).iter().enumerate() {
                let [from, to] = ways[way].map(|end| end as usize);
                let on_route = traced.is_some_and(|ends| ends[way] == host);
                diagram.links.push(Link { from, to, on_route, ..self.bundle(&[*link]) });
            }
        }
        let (shape, description) = (Shape::Switch, "The switch".to_owned());
        diagram.nodes.push(Node { x: 0.5, y: 0.5, shape, description, ..Node::default() });
        diagram
    }
}

fn tracing(end: &str, count: u32, summary: String) -> Tracing {
    let (source, destination) = (end.to_owned(), end.to_owned());
    Tracing { source, sources: count, destination, destinations: count, summary }
}
