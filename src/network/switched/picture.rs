//! A picture of the switches and links, coloured by load.

use super::layout::{Layout, MOST_HOSTS, PlacedNode, on_circle};
use super::link_place::LinkPlace;
use super::network::Network;
use crate::report::diagram::{Diagram, Link, Node, Shape, Tracing};
use crate::schema::number::readable;
use std::collections::BTreeMap;
use std::ops::Range;

/// What a model knows of its network's links. The graph's links come first, and then those out of
/// and into each group of hosts in turn.
pub(crate) struct Picture<'a> {
    pub(crate) network: &'a Network,
    /// Whether routes run between hosts, and not switches. Hosts are then drawn if there is room.
    pub(crate) has_hosts: bool,
    /// Where each link lies, and its traffic at a load of 1.
    pub(crate) links: Vec<(&'a LinkPlace, f64)>,
    pub(crate) load: f64,
    /// Any further values of a link, such as ", wait 2 cycles".
    pub(crate) details: &'a dyn Fn(usize) -> String,
    /// The links from one switch to another or, with `has_hosts`, between those of two hosts.
    pub(crate) route: &'a dyn Fn(u32, u32) -> Vec<usize>,
    /// The busiest links, in order. There is at least one.
    pub(crate) busiest: Vec<usize>,
    /// The links of a cyclic dependency, if there is one.
    pub(crate) cycle: Vec<usize>,
}

impl Picture<'_> {
    /// Draws the network, with the route between two switches or hosts traced.
    pub(crate) fn draw(&self, route: Option<[u32; 2]>) -> Diagram {
        let graph = &self.network.graph;
        if graph.switches() == 1 {
            return self.star(route);
        }
        let (traced, summary) = self.trace(route);
        let marked = [&self.cycle[..], &traced[..]].concat();
        let mut layout = self.network.layout(&marked, self.busiest[0]);
        self.place_hosts(&mut layout);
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
        let mut hidden = vec![Vec::new(); graph.switches() as usize];
        if layout.hosts.is_empty() {
            for (link, _, _, switch) in self.host_links() {
                hidden[switch as usize].push(link);
            }
        }
        let drawn_node = |(index, node): (usize, &PlacedNode)| {
            let of_hosts = node.switches.iter().flat_map(|switch| &hidden[*switch as usize]);
            let within = bundles.get(&[index; 2]).into_iter().flatten();
            self.node(node, &of_hosts.chain(within).copied().collect::<Vec<_>>())
        };
        let colours = if layout.hosts.is_empty() {
            "Links are coloured by their load, and switches by that of their busiest host link."
        } else {
            "Circles are hosts, and links are coloured by their load."
        };
        let (end, count) = self.ends();
        let mut diagram = Diagram {
            caption: format!("{} {colours}", layout.caption),
            aspect: layout.aspect,
            nodes: layout.nodes.iter().enumerate().map(drawn_node).collect(),
            links: links.collect(),
            tracing: Some(tracing(end, count, summary)),
        };
        self.add_hosts(&mut diagram, &layout, route.filter(|[from, to]| *from.max(to) < count));
        diagram
    }

    /// What routes run between, and how many there are.
    fn ends(&self) -> (&'static str, u32) {
        let graph = &self.network.graph;
        if self.has_hosts { ("host", graph.hosts()) } else { ("switch", graph.switches()) }
    }

    /// The switch that each host sends into if `way` is 0, and else the one that it receives from.
    fn homes(&self, way: usize) -> &[u32] {
        if way == 0 { &self.network.entries } else { &self.network.exits }
    }

    /// The links of the route that was asked for, and the route in words.
    fn trace(&self, route: Option<[u32; 2]>) -> (Vec<usize>, String) {
        let graph = &self.network.graph;
        let (end, count) = self.ends();
        let Some([from, to]) = route else { return Default::default() };
        if from.max(to) >= count {
            let ends = if end == "host" { "hosts" } else { "switches" };
            return (Vec::new(), format!("The {ends} are 0 to {}.", count - 1));
        }
        let links = (self.route)(from, to);
        let first = if self.has_hosts { self.network.entries[from as usize] } else { from };
        let mut stops = vec![graph.name(first)];
        stops.extend(links.iter().map(|link| graph.name(graph.links[*link][1])));
        let stops = stops.join(" → ");
        let count = links.len() + 2;
        let noun = if links.is_empty() { "switch" } else { "switches" };
        let summary = if self.has_hosts {
            format!("Host {from} → {noun} {stops} → host {to}: {count} links.")
        } else {
            format!("{stops}: {count} links, with the two host links.")
        };
        (links, summary)
    }

    /// Shows the concentration of a small flat grid.
    fn place_hosts(&self, layout: &mut Layout) {
        let Network { graph, entries, .. } = self.network;
        let switches = graph.switches();
        if self.has_hosts
            && let Some(grid) = &graph.grid
            && let [across @ ..=5, down @ ..=5] = grid.sides[..]
            && (2 * switches..=MOST_HOSTS.min(4 * switches)).contains(&graph.hosts())
        {
            layout.surround_with_hosts([across, down], entries);
        }
    }

    /// Adds the hosts that have a place. The nodes so far are the switches, in order.
    fn add_hosts(&self, diagram: &mut Diagram, layout: &Layout, route: Option<[u32; 2]>) {
        if layout.hosts.is_empty() {
            return;
        }
        let has_room = layout.hosts.len() <= 32 || self.network.graph.grid.is_some();
        let mut nodes = Vec::new();
        for switch in &mut diagram.nodes {
            switch.source = None;
            switch.destination = None;
        }
        for (host, &[source, sink]) in layout.hosts.iter().enumerate() {
            let first = diagram.nodes.len();
            for [x, y] in [source].into_iter().chain((sink != source).then_some(sink)) {
                let label = if has_room { host.to_string() } else { String::new() };
                let description = format!("Host {host}");
                diagram.nodes.push(Node { x, y, label, description, ..Node::default() });
            }
            let last = diagram.nodes.len() - 1;
            diagram.nodes[first].source = Some(host as u32);
            diagram.nodes[last].destination = Some(host as u32);
            nodes.push([first, last]);
        }
        for (link, way, hosts, switch) in self.host_links() {
            let ends = [nodes[hosts.start as usize][way], switch as usize];
            let on_route = route.is_some_and(|route| route[way] == hosts.start);
            let from = ends[way];
            let to = ends[1 - way];
            diagram.links.push(Link { from, to, on_route, ..self.bundle(&[link]) });
        }
    }

    /// The values of the busiest of some links, of which there is at least one.
    fn bundle(&self, members: &[usize]) -> Link {
        let share = |link: usize| self.links[link].1;
        let busier = |best, link: &usize| if share(*link) > share(best) { *link } else { best };
        let link = members.iter().fold(members[0], busier);
        let name = self.links[link].0.label(&self.network.graph, link);
        let load = self.load * share(link);
        let subject = match members.len() {
            1 => format!("Link {name}"),
            count => format!("Link {name}, the busiest of {count}"),
        };
        let delay = self
            .network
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
            bottleneck: members.iter().any(|link| self.busiest.binary_search(link).is_ok()),
            ..Link::default()
        }
    }

    /// Each link of a group of hosts: its number, 0 if it leads out and 1 if in, the hosts and
    /// their switch.
    fn host_links(&self) -> impl Iterator<Item = (usize, usize, &Range<u32>, u32)> {
        self.links.iter().enumerate().filter_map(|(link, (place, _))| {
            let (way, hosts) = match place {
                LinkPlace::From(hosts) => (0, hosts),
                LinkPlace::Into(hosts) => (1, hosts),
                LinkPlace::Inner => return None,
            };
            Some((link, way, hosts, self.homes(way)[hosts.start as usize]))
        })
    }

    /// A node, with the values of the links that are `hidden` in it.
    fn node(&self, node: &PlacedNode, hidden: &[usize]) -> Node {
        let Link { description, utilization, bottleneck, .. } =
            if hidden.is_empty() { Link::default() } else { self.bundle(hidden) };
        let name = self.network.graph.name(node.switches[0]);
        let (shape, subject, label) = if let Some(group) = &node.group {
            let shape = if node.label.is_some() { Shape::Switch } else { Shape::Group };
            let label = node.label.as_ref().unwrap_or(group).clone();
            (shape, format!("{group}, with {} switches", node.switches.len()), label)
        } else {
            let at = self.network.graph.coordinates(node.switches[0]).map(|at| format!(" at {at}"));
            let hosts = match self.network.graph.hosts_on(node.switches[0]).len() {
                0 | 1 => String::new(),
                count => format!(", with {count} hosts"),
            };
            (Shape::Switch, format!("Switch {name}{}{hosts}", at.unwrap_or_default()), name)
        };
        let [x, y] = node.at;
        let description = format!("{subject}. {description}").trim_end().to_owned();
        // Where routes run between hosts, choosing a switch chooses the first of its hosts.
        let end = |way: usize| {
            let switch = node.group.is_none().then_some(node.switches[0])?;
            if !self.has_hosts {
                return Some(switch);
            }
            self.homes(way).iter().position(|home| *home == switch).map(|host| host as u32)
        };
        let source = end(0);
        let destination = end(1);
        Node { x, y, shape, label, description, utilization, bottleneck, source, destination }
    }

    /// A single switch, with its hosts around it.
    fn star(&self, route: Option<[u32; 2]>) -> Diagram {
        let hosts = self.network.graph.hosts();
        let traced = route.filter(|[from, to]| from != to && *from.max(to) < hosts);
        let summary = match (route, traced) {
            (None, _) => String::new(),
            (_, Some([from, to])) => format!("Host {from} → the switch → host {to}: 2 links."),
            _ => format!("Choose two different hosts from 0 to {}.", hosts - 1),
        };
        let each = hosts.div_ceil(MOST_HOSTS);
        let count = hosts.div_ceil(each);
        let grouped = if each > 1 { format!(", {each} to a circle") } else { String::new() };
        let mut diagram = Diagram {
            caption: format!(
                "One switch and its {hosts} hosts{grouped}. Links are coloured by their load."
            ),
            aspect: 0.7,
            tracing: Some(tracing("host", hosts, summary)),
            ..Diagram::default()
        };
        for index in 0..count {
            let own = index * each..hosts.min((index + 1) * each);
            let [x, y] = on_circle(index, count);
            let description = match own.len() {
                1 => format!("Host {}", own.start),
                _ => format!("Hosts {}–{}", own.start, own.end - 1),
            };
            let label = own.start.to_string();
            let node = Node { x, y, label, description, ..Node::default() };
            diagram.nodes.push(node.with_number(own.start));
            for (way, ends) in [[index, count], [count, index]].into_iter().enumerate() {
                let links = self.host_links().filter(|(_, its_way, group, _)| {
                    *its_way == way && group.start < own.end && own.start < group.end
                });
                let links: Vec<usize> = links.map(|(link, ..)| link).collect();
                let [from, to] = ends.map(|end| end as usize);
                let on_route = traced.is_some_and(|route| own.contains(&route[way]));
                diagram.links.push(Link { from, to, on_route, ..self.bundle(&links) });
            }
        }
        let shape = Shape::Switch;
        let description = "The switch".to_owned();
        diagram.nodes.push(Node { x: 0.5, y: 0.5, shape, description, ..Node::default() });
        diagram
    }
}

fn tracing(end: &str, count: u32, summary: String) -> Tracing {
    Tracing::new([end; 2], [count; 2], summary)
}
