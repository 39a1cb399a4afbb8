//! The keys of a switched network, declared once for every model that has one.

use super::routing::Routing;
use super::topology::{Limits, Topology};
use crate::schema::{ParameterBuilder, Refusal, Values};

/// Which networks a model takes.
pub(crate) struct Offer {
    pub(crate) topologies: &'static [Topology],
    pub(crate) routings: &'static [Routing],
    pub(crate) refused_routings: &'static [Refusal],
    pub(crate) limits: Limits,
    pub(crate) most_dimensions: u32,
    pub(crate) most_hosts_per_switch: u32,
}

impl Offer {
    pub(crate) fn topology_names(&self) -> Vec<&'static str> {
        self.topologies.iter().map(|topology| topology.name()).collect()
    }

    pub(crate) fn routing_names(&self) -> Vec<&'static str> {
        self.routings.iter().map(|routing| routing.name()).collect()
    }

    /// The names of the topologies that a key applies to, for [`ParameterBuilder::when`]. There are
    /// none if it applies to all.
    pub(crate) fn taking(&self, key: &str) -> &'static [&'static str] {
        let taking = self.topologies.iter().filter(|topology| topology.takes(key));
        let names: Vec<&str> = taking.map(|topology| topology.name()).collect();
        // This runs once, and declarations last as long as the program.
        if names.len() == self.topologies.len() { &[] } else { names.leak() }
    }
}

/// Embeds the keys of topology and routing that every such model has in a struct of
/// [`parameters!`](crate::schema::parameters), and gives it `shared_network_keys()`. The arguments
/// are the model's defaults and limits.
macro_rules! network_keys {
    (
        {
            topology: $topology:expr,
            side: $side:expr,
            hosts_per_switch: $hosts:expr,
            longest_side: $longest_side:literal,
            most_switches: $most:literal,
            offer: $offer:expr,
            routing_help: $routing_help:literal $(,)?
        }
        [$($head:tt)*] $name:ident [$($before:tt)*] [$($after:tt)*]
    ) => {
        use $crate::network::switched::keys as declare_network;

        $crate::schema::parameters! {
            $($head)* $name {
                $($before)*
                /// How the switches are joined.
                topology: $crate::network::switched::Topology = $topology => label("Topology")
                    .only(&$offer.topology_names());
                /// The switches along each axis of the grid.
                side: u32 = $side => label("Switches per side").range(2, $longest_side)
                    .when("topology", $offer.taking("side")).overridden_by("shape")
                    .limited_to(
                        concat!($most, " switches"),
                        declare_network::longest_side::<$most>
                    );
                /// The axes of the grid: a line or ring, a square, or a cube.
                dimensions: u32 = 2 => label("Dimensions").range(1, $offer.most_dimensions)
                    .usual(1, 3)
                    .when("topology", $offer.taking("dimensions")).overridden_by("shape");
                /// The switches along each axis of a grid that is not square, such as 4x3. Switches
                /// are numbered with x running fastest.
                shape: Option<Vec<u32>> = None => label("Shape").absent("square").shape()
                    .range(1, $most).longest(10).when("topology", $offer.taking("shape"));
                /// The pairs of switches that are joined, numbered from 0, such as 0-1,1-2,2-0.
                edges: Option<Vec<[u32; 2]>> = None => label("Edges")
                    .filled_by($crate::schema::FileKind::Edges)
                    .like(declare_network::switch_lists::<$most>)
                    .when("topology", $offer.taking("edges"));
                /// The delay of each of the edges in turn. It holds both ways, unless the edge is
                /// also listed the other way round. Host links keep the link delay.
                edge_delays: Option<Vec<f64>> = None => label("Edge delays").unit("cycles")
                    .absent("the link delay").range(0, 1_000_000).longest(1 << 16)
                    .when("topology", $offer.taking("edge_delays"));
                /// A name for each switch in turn, to show in place of its number.
                switch_names: Option<Vec<String>> = None => label("Switch names").absent("numbers")
                    .longest($most).when("topology", $offer.taking("switch_names"));
                /// The hosts on each switch. They are numbered from 0, switch by switch.
                hosts_per_switch: u32 = $hosts => label("Hosts per switch")
                    .range(1, $offer.most_hosts_per_switch).usual(1, 16)
                    .when("topology", $offer.taking("hosts_per_switch")).overridden_by("hosts");
                /// The hosts on each switch in turn, where they differ, such as 2,0,1. A switch may
                /// have none. Hosts are numbered from 0, switch by switch.
                hosts: Option<Vec<u32>> = None => label("Hosts by switch").absent("all alike")
                    .range(0, 64).longest($most).when("topology", $offer.taking("hosts"));
                #[doc = $routing_help]
                routing: Option<$crate::network::switched::Routing> = None => label("Routing")
                    .absent("automatic").only(&$offer.routing_names())
                    .refusing($offer.refused_routings).when("topology", $offer.taking("routing"));
                $($after)*
            }
        }

        impl $name {
            fn shared_network_keys(&self) -> $crate::network::switched::NetworkKeys {
                $crate::network::switched::NetworkKeys {
                    topology: self.topology,
                    routing: self.routing,
                    values: $crate::network::switched::TopologyKeys {
                        side: self.side,
                        dimensions: self.dimensions,
                        shape: self.shape.clone(),
                        edges: self.edges.clone().unwrap_or_default(),
                        edge_delays: self.edge_delays.clone(),
                        switch_names: self.switch_names.clone().unwrap_or_default(),
                        hosts_per_switch: self.hosts_per_switch,
                        hosts: self.hosts.clone(),
                        limits: $offer.limits,
                        ..Default::default()
                    },
                }
            }
        }
    };
}

pub(crate) use network_keys;

pub(crate) fn switch_lists<const MOST_SWITCHES: u32>(
    parameter: ParameterBuilder,
) -> ParameterBuilder {
    parameter.range(0, MOST_SWITCHES - 1).longest(1 << 16)
}

pub(crate) fn longest_side<const MOST_SWITCHES: u32>(values: &Values) -> f64 {
    let axes = if values.applies("dimensions") { values.number("dimensions") } else { None };
    let dimensions = axes.unwrap_or(1.0) as u32;
    let fits = |side: &u32| side.saturating_pow(dimensions) <= MOST_SWITCHES;
    (1..=MOST_SWITCHES).take_while(fits).last().map_or(1.0, f64::from)
}
