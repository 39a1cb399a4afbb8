//! The keys of a switched network, declared once for every model that has one.

use crate::schema::{ParameterBuilder, Refusal, Values};

/// Which networks a model takes.
pub(crate) struct Offer {
    /// How many of the topologies it offers, from the first, and how many of the routings.
    pub(crate) topologies: usize,
    pub(crate) routings: usize,
    pub(crate) refused_routings: &'static [Refusal],
    /// The topologies that have a side or a shape.
    pub(crate) grids: &'static [&'static str],
    /// Those that have a choice of routing.
    pub(crate) routed: &'static [&'static str],
    /// Those that have a choice of hosts per switch, or none if all have.
    pub(crate) with_hosts: &'static [&'static str],
    pub(crate) most_dimensions: u32,
    pub(crate) most_hosts_per_switch: u32,
}

/// Embeds the keys of topology and routing in a struct of
/// [`parameters!`](crate::schema::parameters), and gives it `network_keys()`. The arguments are the
/// model's defaults and limits, and the model has a method `own_routes()`.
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
                    .first_choices($offer.topologies);
                /// The switches along each axis of the grid.
                side: u32 = $side => label("Switches per side").range(2, $longest_side)
                    .when("topology", $offer.grids).overridden_by("shape")
                    .limited_to(
                        concat!($most, " switches"),
                        declare_network::longest_side::<$most>
                    );
                /// The axes of the grid: a line or ring, a square, or a cube.
                dimensions: u32 = 2 => label("Dimensions").range(1, $offer.most_dimensions)
                    .usual(1, 3)
                    .when("topology", $offer.grids).overridden_by("shape");
                /// The switches along each axis of a grid that is not square, such as 4x3. Switches
                /// are numbered with x running fastest.
                shape: Option<Vec<u32>> = None => label("Shape").absent("square").shape()
                    .range(1, $most).longest(10).when("topology", $offer.grids);
                /// The pairs of switches that are joined, numbered from 0, such as 0-1,1-2,2-0.
                edges: Option<Vec<[u32; 2]>> = None => label("Edges")
                    .filled_by($crate::schema::FileKind::Edges)
                    .like(declare_network::switch_lists::<$most>).like(declare_network::on_own_graph);
                /// The delay of each of the edges in turn. It holds both ways, unless the edge is
                /// also listed the other way round. Host links keep the link delay.
                edge_delays: Option<Vec<f64>> = None => label("Edge delays").unit("cycles")
                    .absent("the link delay").range(0, 1_000_000).longest(1 << 16)
                    .like(declare_network::on_own_graph);
                /// A name for each switch in turn, to show in place of its number.
                switch_names: Option<Vec<String>> = None => label("Switch names").absent("numbers")
                    .longest($most).like(declare_network::on_own_graph);
                /// The hosts on each switch. They are numbered from 0, switch by switch.
                hosts_per_switch: u32 = $hosts => label("Hosts per switch")
                    .range(1, $offer.most_hosts_per_switch).usual(1, 16)
                    .when("topology", $offer.with_hosts).overridden_by("hosts");
                /// The hosts on each switch in turn, where they differ, such as 2,0,1. A switch may
                /// have none. Hosts are numbered from 0, switch by switch.
                hosts: Option<Vec<u32>> = None => label("Hosts by switch").absent("all alike")
                    .range(0, 64).longest($most).like(declare_network::on_own_graph);
                #[doc = $routing_help]
                routing: Option<$crate::network::switched::Routing> = None => label("Routing")
                    .absent("automatic").first_choices($offer.routings)
                    .refusing($offer.refused_routings).when("topology", $offer.routed);
                $($after)*
            }
        }

        impl $name {
            pub(crate) fn network_keys(&self) -> $crate::network::switched::NetworkKeys<'_> {
                $crate::network::switched::NetworkKeys {
                    topology: self.topology,
                    side: self.side,
                    dimensions: self.dimensions,
                    edges: self.edges.as_deref().unwrap_or_default(),
                    shape: self.shape.as_deref(),
                    edge_delays: self.edge_delays.as_deref(),
                    hosts: self.hosts.as_deref(),
                    most_switches: $most,
                    switch_names: self.switch_names.as_deref().unwrap_or_default(),
                    hosts_per_switch: self.hosts_per_switch,
                    routing: self.routing,
                    routes: self.own_routes(),
                }
            }
        }
    };
}

pub(crate) use network_keys;

pub(crate) fn on_own_graph(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.when("topology", &["custom"])
}

pub(crate) fn switch_lists<const MOST_SWITCHES: u32>(
    parameter: ParameterBuilder,
) -> ParameterBuilder {
    parameter.range(0, MOST_SWITCHES - 1).longest(1 << 16)
}

pub(crate) fn longest_side<const MOST_SWITCHES: u32>(values: &Values) -> f64 {
    let dimensions = values.number("dimensions").unwrap_or(1.0) as u32;
    let fits = |side: &u32| side.saturating_pow(dimensions) <= MOST_SWITCHES;
    (1..=MOST_SWITCHES).take_while(fits).last().map_or(1.0, f64::from)
}
