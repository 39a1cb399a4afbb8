//! A picture of the switches and links, coloured by load.

use super::flows::LinkPlace;
use super::graph::Graph;
use super::layout::{PlacedNode, layout, on_circle};
use crate::report::diagram::{Diagram, Link, Node, Shape, Tracing};
use crate::schema::number::readable;
use std::collections::BTreeMap;

/// What a model knows of its network's links. The graph's links come first, and then those out of
/// and into each group of hosts in turn.
pub(crate) struct Picture<'a> {
    pub(crate) graph: &'a Graph,
    /// Where each link lies, and its traffic at a load of 1.
    pub(crate) links: Vec<(&'a LinkPlace, f64)>,
    pub(crate) load: f64,
    /// Any further values of a link, such as ", wait 2 cycles".
    pub(crate) details: &'a dyn Fn(usize) -> String,
    /// The links from one switch to another.
    pub(crate) route: &'a dyn Fn(u32, u32) -> Vec<usize>,
    /// The busiest links, in order. There is at least one.
    pub(crate) busiest: Vec<usize>,
    /// The links of a cyclic dependency, if there is one.
    pub(crate) cycle: Vec<usize>,
}

impl Picture<'_> {
    /// Draws the network, with the route between two switches traced.
    pub(crate) fn draw(&self, route: Option<[u32; 2]>) -> Diagram {
        let graph = self.graph;
        if graph.switches() == 1 {
            return self.star(route);
        }
        let (traced, summary) = self.trace(route);
        let marked = [&self.cycle[..], &traced[..]].concat();
        let layout = layout(graph, &marked, self.busiest[0]);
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
        let drawn_node =
            |(index, node): (usize, &PlacedNode)| self.node(node, bundles.get(&[index; 2]));
        Diagram {
            caption: format!(
                "{} Links are coloured by their load, and switches by that of their busiest host \
                 link.",
                layout.caption
            ),
            aspect: layout.aspect,
            nodes: layout.nodes.iter().enumerate().map(drawn_node).collect(),
            links: links.collect(),
            tracing: Some(tracing("switch", graph.switches(), summary)),
        }
    }

    /// The links of the route that was asked for, and the route in words.
    fn trace(&self, route: Option<[u32; 2]>) -> (Vec<usize>, String) {
        let graph = self.graph;
        let Some([from, to]) = route else { return Default::default() };
        if from.max(to) >= graph.switches() {
            return (Vec::new(), format!("The switches are 0 to {}.", graph.switches() - 1));
        }
        let links = (self.route)(from, to);
        let mut stops = vec![graph.name(from)];
        stops.extend(links.iter().map(|link| graph.name(graph.links[*link][1])));
        let summary =
            format!("{}: {} links, with the two host links.", stops.join(" → "), links.len() + 2);
        (links, summary)
    }

    /// The values of the busiest of some links, of which there is at least one.
    fn bundle(&self, members: &[usize]) -> Link {
        let share = |link: usize| self.links[link].1;
        let busier = |best, link: &usize| if share(*link) > share(best) { *link } else { best };
        let link = members.iter().fold(members[0], busier);
        let (name, load) = (self.links[link].0.label(self.graph, link), self.load * share(link));
        let subject = match members.len() {
            1 => format!("Link {name}"),
            count => format!("Link {name}, the busiest of {count}"),
        };
        let delay = self
            .graph
            .delay(link)
            .map_or_else(String::new, |delay| format!("delay {}, ", readable(delay)));
        Link {
            description: format!(
                "{subject}: {delay}load {}{}.",
                readable(load),
                (self.details)(link)
            ),
            utilization: Some(load),
            bottleneck: self.busiest.binary_search(&link).is_ok(),
            ..Link::default()
        }
    }

    /// The links out of and into each group of hosts that is wanted, in that order.
    fn host_links(&self, is_wanted: impl Fn(&std::ops::Range<u32>) -> bool) -> Vec<usize> {
        let links = self.links.iter().enumerate().skip(self.graph.links.len());
        let wanted = links.filter(|(_, (place, _))| match place {
            LinkPlace::From(hosts) | LinkPlace::Into(hosts) => is_wanted(hosts),
            LinkPlace::Inner => false,
        });
        wanted.map(|(index, _)| index).collect()
    }

    /// A node, with the values of its host links and of any links `within` it.
    fn node(&self, node: &PlacedNode, within: Option<&Vec<usize>>) -> Node {
        let switch_of = |host: u32| self.graph.switch_of(host);
        let mut hidden =
            self.host_links(|hosts| node.switches.binary_search(&switch_of(hosts.start)).is_ok());
        hidden.extend(within.into_iter().flatten());
        let Link { description, utilization, bottleneck, .. } = if hidden.is_empty() {
            Link { description: "It has no hosts.".to_owned(), ..Link::default() }
        } else {
            self.bundle(&hidden)
        };
        let name = self.graph.name(node.switches[0]);
        let (shape, subject, label) = match &node.group {
            Some(group) => (
                Shape::Group,
                format!("{group}, with {} switches", node.switches.len()),
                group.clone(),
            ),
            None => {
                let at = self.graph.coordinates(node.switches[0]).map(|at| format!(" at {at}"));
                let hosts = match self.graph.hosts_on(node.switches[0]).len() {
                    0 | 1 => String::new(),
                    count => format!(", with {count} hosts"),
                };
                (Shape::Switch, format!("Switch {name}{}{hosts}", at.unwrap_or_default()), name)
            }
        };
        let ([x, y], description) = (node.at, format!("{subject}. {description}"));
        Node { x, y, shape, label, description, utilization, bottleneck }
    }

    /// A single switch, with its hosts around it.
    fn star(&self, route: Option<[u32; 2]>) -> Diagram {
        let hosts = self.graph.hosts();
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
