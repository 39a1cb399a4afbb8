//! Where a link lies: between two switches, or between a host and its switch.

use super::graph::Graph;
use std::ops::Range;

/// What a link joins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    FromHost,
    Inner,
    IntoHost,
}

/// Where a link lies. Hosts of one switch that send and receive alike are taken together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum LinkPlace {
    /// Between two switches, with the same number as in the graph.
    Inner,
    /// The link out of each of these hosts.
    From(Range<u32>),
    /// The link into each of these hosts.
    Into(Range<u32>),
}

impl LinkPlace {
    pub(crate) fn role(&self) -> Role {
        match self {
            Self::Inner => Role::Inner,
            Self::From(_) => Role::FromHost,
            Self::Into(_) => Role::IntoHost,
        }
    }

    /// Such as "0->1", "from host 2" or "to hosts 0–3", for the link that has this place.
    pub(crate) fn name(&self, graph: &Graph, link: usize) -> String {
        match self {
            Self::Inner => graph.link_name(link),
            Self::From(hosts) => format!("from {}", hosts_in_words(hosts)),
            Self::Into(hosts) => format!("to {}", hosts_in_words(hosts)),
        }
    }

    /// The same for a reader: a link of a grid goes by its coordinates.
    pub(crate) fn label(&self, graph: &Graph, link: usize) -> String {
        match self {
            Self::Inner => graph.link_label(link),
            Self::From(hosts) | Self::Into(hosts) => {
                let switch = graph.switch_of(hosts.start);
                let is_told = graph.label(switch) != switch.to_string();
                let at =
                    if is_told { format!(" at {}", graph.label(switch)) } else { String::new() };
                self.name(graph, link) + &at
            }
        }
    }
}

fn hosts_in_words(hosts: &Range<u32>) -> String {
    match hosts.len() {
        1 => format!("host {}", hosts.start),
        _ => format!("hosts {}–{}", hosts.start, hosts.end - 1),
    }
}
