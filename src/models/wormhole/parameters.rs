//! What can be set on a wormhole network.

use crate::network::switched::{MOST_SWITCHES, Routing};
use crate::network::traffic::{self, Traffic};
use crate::schema::{Parameter, Values, choices, parameters};

choices! {
    /// How the switches are joined.
    pub enum Topology {
        /// A grid whose rows and columns close into rings.
        Torus = "torus", "Torus";
        /// A grid with open edges.
        Mesh = "mesh", "Mesh";
        /// One crossbar, with every host on it.
        SingleSwitch = "single-switch", "Single switch";
        /// Any connected graph, from a list of its edges.
        Custom = "custom", "Your own graph";
    }
}

choices! {
    /// How the lengths of worms vary.
    pub enum LengthDistribution {
        /// Many short worms and a few long ones.
        Exponential = "exponential", "Exponential";
        /// Every worm has the same length.
        Fixed = "fixed", "Fixed";
    }
}

choices! {
    /// Which equations to solve.
    pub enum Method {
        /// The paper's first model, with errata applied.
        Paper = "paper", "Paper";
        /// The paper's second model, which credits a buffer with half a worm more.
        Modified = "modified", "Paper, modified";
        /// Our own changes to the first model, which come closer to simulation.
        Refined = "refined", "Refined (ours)";
    }
}

parameters! {
    /// Hosts that send worms over fixed routes, through switches with a finite buffer at each input.
    pub struct Wormhole {
        /// How the switches are joined. Every link runs both ways.
        topology: Topology = Topology::Torus => label("Topology");
        /// The switches along each axis of the grid.
        side: u32 = 3 => label("Switches per side").range(2, 16).like(on_grids)
            .at_most("the limit is 256 switches", longest_side);
        /// The axes of the grid: a line or ring, a square, or a cube.
        dimensions: u32 = 2 => label("Dimensions").range(1, 3).like(on_grids);
        /// The pairs of switches that are joined, numbered from 0, such as 0-1,1-2,2-0.
        edges: Option<Vec<[u32; 2]>> = None => label("Edges").like(switch_lists).like(on_own_graph);
        /// A name for each switch in turn, to show in place of its number.
        switch_names: Option<Vec<String>> = None => label("Switch names").absent("numbers")
            .longest(MOST_SWITCHES as usize).like(on_own_graph);
        /// The hosts on each switch. They are numbered from 0, switch by switch.
        hosts_per_switch: u32 = 4 => label("Hosts per switch").range(1, 64).usual(1, 16);
        /// How routes are chosen. Unless set, dimension order on a mesh and up/down elsewhere.
        routing: Option<Routing> = None => label("Routing").absent("automatic").like(when_routed);
        /// Routes to use in place of the computed ones, each a list of switches, such as 0-3-4.
        routes: Option<Vec<Vec<u32>>> = None => label("Own routes").group("Advanced").like(switch_lists)
            .like(when_routed);
        /// The room at each input of a switch.
        buffer: u32 = 100 => label("Buffer").symbol("Δ").unit("flits").range(1, 100_000_000)
            .at_most("100 times message_flits", largest_buffer).usual(4, 4000).logarithmic();
        /// The time that a flit takes along any link, and a credit back. A link sends one flit per
        /// cycle.
        link_delay: f64 = 10.0 => label("Link delay").symbol("η").unit("cycles")
            .range(0, 1_000_000).usual(0, 50);
        /// The traffic that each host offers, as a share of what its link can carry.
        load: f64 = 0.15 => label("Load").unit("flits/cycle/host").group("Workload")
            .range(0, 1_000_000).usual(0, 1);
        /// The mean length of a worm.
        message_flits: f64 = 200.0 => label("Message length").symbol("m").unit("flits")
            .group("Workload").range(1, 1_000_000).usual(1, 1000).logarithmic();
        /// How the lengths of worms vary about their mean.
        length_distribution: LengthDistribution = LengthDistribution::Exponential
            => label("Lengths").group("Workload");
        /// Who sends to whom. No host sends to itself, and one with nowhere to send is silent.
        traffic: Traffic = Traffic::Uniform => like(traffic::traffic);
        /// The share of a hot source's worms that go to host 0, on top of an even spread.
        hot_fraction: f64 = 0.2 => like(traffic::hot_fraction);
        /// The share of hosts, counted from 0, that are hot. The others never send to host 0.
        hot_share: f64 = 0.5 => like(traffic::hot_share);
        /// A row for each host, with the weight of each destination. The diagonal is ignored.
        matrix: Option<Vec<Vec<f64>>> = None => like(traffic::matrix);
        /// One of the paper's two models, or our refinement.
        method: Method = Method::Paper => label("Method").group("Model");
    }
}

fn on_grids(parameter: Parameter) -> Parameter {
    parameter.when("topology", &["torus", "mesh"])
}

fn on_own_graph(parameter: Parameter) -> Parameter {
    parameter.when("topology", &["custom"])
}

fn when_routed(parameter: Parameter) -> Parameter {
    parameter.when("topology", &["torus", "mesh", "custom"])
}

fn switch_lists(parameter: Parameter) -> Parameter {
    parameter.range(0, MOST_SWITCHES - 1).longest(MOST_SWITCHES.pow(2) as usize)
}

fn longest_side(values: &Values) -> f64 {
    let dimensions = values.number("dimensions").unwrap_or(1.0) as u32;
    let fits = |side: &u32| side.saturating_pow(dimensions) <= MOST_SWITCHES;
    (1..=MOST_SWITCHES).take_while(fits).last().map_or(1.0, f64::from)
}

fn largest_buffer(values: &Values) -> f64 {
    (100.0 * values.number("message_flits").unwrap_or(1.0)).floor()
}
