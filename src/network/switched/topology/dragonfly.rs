//! The dragonfly, routed minimally.

use super::blueprint::{Blueprint, TopologyKeys, check_size};
use crate::network::switched::floor_plan;
use crate::network::switched::graph::Graph;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::{Hop, RouteState, RoutingFunction};
use crate::schema::{Changes, InputError, changes};

/// Groups of a switches, each joined to all the others of its group and by h global links to
/// other groups. There are ah + 1 groups, so that one global link joins each pair.
pub(super) struct Dragonfly;

impl Blueprint for Dragonfly {
    fn keys(&self) -> &'static [&'static str] {
        &["group_switches", "global_links", "global_link_delay", "hosts_per_switch", "routing"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        let groups = Groups::of(keys);
        check_size("group_switches", groups.switches().into(), keys.limits.switches, "switches")?;
        let mut links = Vec::new();
        for group in 0..groups.count() {
            let members = group * groups.size..(group + 1) * groups.size;
            for from in members.clone() {
                links.extend(members.clone().filter(|to| *to != from).map(|to| [from, to]));
            }
            for other in (0..groups.count()).filter(|other| *other != group) {
                links.push([groups.gateway(group, other), groups.gateway(other, group)]);
            }
        }
        let mut graph = Graph::one_way(groups.switches(), &links);
        if let Some(global) = keys.global_link_delay {
            let delay = |ends| if groups.is_global(ends) { global } else { keys.link_delay };
            graph.delays = graph.links.iter().map(|ends| delay(*ends).into()).collect();
        }
        Ok(graph.with_hosts(|_| keys.hosts_per_switch))
    }

    fn routing(&self, keys: &TopologyKeys, graph: &Graph) -> Option<Box<dyn RoutingFunction>> {
        Some(Box::new(Minimal { groups: Groups::of(keys), graph: graph.clone() }))
    }

    fn floor_places(&self, keys: &TopologyKeys, _: &Graph) -> Vec<[u32; 2]> {
        let groups = Groups::of(keys);
        floor_plan::in_rectangles(&[groups.size, groups.count()])
    }

    fn arrangement(&self, keys: &TopologyKeys) -> Arrangement {
        Arrangement::Groups(keys.group_switches)
    }

    /// The present groups, or any with a from h to 3h, which is near the usual a = 2h.
    fn sizings(&self, keys: &TopologyKeys, hosts: u32, per_switch: u32) -> Vec<Changes> {
        let switches = hosts / per_switch;
        let sizes = (2..=switches.isqrt()).rev();
        let others = sizes.flat_map(|size| {
            (size.div_ceil(3)..=size).map(move |global_links| Groups { size, global_links })
        });
        let sizing = |groups: Groups| {
            changes([
                ("group_switches", groups.size),
                ("global_links", groups.global_links),
                ("hosts_per_switch", per_switch),
            ])
        };
        let all = [Groups::of(keys)].into_iter().chain(others);
        all.filter(|groups| groups.switches() == switches).map(sizing).collect()
    }
}

#[derive(Clone, Copy)]
struct Groups {
    /// a and h.
    size: u32,
    global_links: u32,
}

impl Groups {
    fn of(keys: &TopologyKeys) -> Self {
        Self { size: keys.group_switches, global_links: keys.global_links }
    }

    fn count(self) -> u32 {
        self.size * self.global_links + 1
    }

    fn switches(self) -> u32 {
        self.size * self.count()
    }

    fn is_global(self, [from, to]: [u32; 2]) -> bool {
        from / self.size != to / self.size
    }

    /// The switch of group `from` that has the link to group `to`. They take the groups in order.
    fn gateway(self, from: u32, to: u32) -> u32 {
        from * self.size + (to - u32::from(to > from)) / self.global_links
    }
}

/// The step towards a global link has class 0, and all others class 1.
struct Minimal {
    groups: Groups,
    graph: Graph,
}

impl RoutingFunction for Minimal {
    fn classes(&self) -> u32 {
        2
    }

    fn classes_on(&self, link: usize) -> u32 {
        if self.groups.is_global(self.graph.links[link]) { 0b10 } else { 0b11 }
    }

    fn hops(&self, at: u32, _: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let groups = self.groups;
        let [here, there] = [at, destination].map(|switch| switch / groups.size);
        let (next, class) = if here == there {
            (destination, 1)
        } else if at == groups.gateway(here, there) {
            (groups.gateway(there, here), 1)
        } else {
            (groups.gateway(here, there), 0)
        };
        hops.extend(self.graph.link(at, next).map(|link| Hop::new(link as u32, class, 0)));
    }
}
