//! The dragonfly, routed minimally.

use super::graph::Graph;
use super::routing::{Hop, RoutingFunction};

/// Groups of a switches, each joined to all the others of its group and by h global links to
/// other groups. There are ah + 1 groups, so that one global link joins each pair.
#[derive(Clone, Debug)]
pub(crate) struct Dragonfly {
    group_size: u32,
    global_links: u32,
    pub(crate) graph: Graph,
}

impl Dragonfly {
    pub(crate) fn new(group_size: u32, global_links: u32, hosts_per_switch: u32) -> Self {
        let (groups, mut links) = (group_size * global_links + 1, Vec::new());
        let gateway = |from, to| gateway(group_size, global_links, from, to);
        for group in 0..groups {
            let members = group * group_size..(group + 1) * group_size;
            for from in members.clone() {
                links.extend(members.clone().filter(|to| *to != from).map(|to| [from, to]));
            }
            let others = (0..groups).filter(|other| *other != group);
            links.extend(others.map(|other| [gateway(group, other), gateway(other, group)]));
        }
        let mut graph = Graph::one_way(groups * group_size, &links);
        graph.attach_hosts(|_| hosts_per_switch);
        Self { group_size, global_links, graph }
    }

    pub(crate) fn is_global(&self, [from, to]: [u32; 2]) -> bool {
        from / self.group_size != to / self.group_size
    }
}

/// The switch of group `from` that has the link to group `to`. They take the groups in order.
fn gateway(group_size: u32, global_links: u32, from: u32, to: u32) -> u32 {
    from * group_size + (to - u32::from(to > from)) / global_links
}

impl RoutingFunction for Dragonfly {
    /// The step towards a global link has class 0, and all others class 1.
    fn hops(&self, at: u32, _: u32, destination: u32, hops: &mut Vec<Hop>) {
        let [here, there] = [at, destination].map(|switch| switch / self.group_size);
        let gateway = |from, to| gateway(self.group_size, self.global_links, from, to);
        let (next, class) = if here == there {
            (destination, 1)
        } else if at == gateway(here, there) {
            (gateway(there, here), 1)
        } else {
            (gateway(here, there), 0)
        };
        let link = self.graph.link(at, next);
        hops.extend(link.map(|link| Hop { class, ..Hop::only(link, 0) }));
    }
}
