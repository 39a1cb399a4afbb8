//! What can be set on a wormhole network.

use crate::network::switched::keys::{Offer, switch_lists};
use crate::network::switched::{Limits, NetworkKeys, Routing, Switched, Topology, network_keys};
use crate::network::traffic::{MatrixRates, traffic_keys};
use crate::schema::units::unit_keys;
use crate::schema::{Values, choices, parameters};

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
        /// Our own equations, which count buffer space in flits and come closer to simulation.
        Refined = "refined", "Refined (ours)";
    }
}

const OFFER: Offer = Offer {
    topologies: &[Topology::Torus, Topology::Mesh, Topology::SingleSwitch, Topology::Custom],
    routings: &[Routing::UpDown, Routing::DimensionOrder, Routing::ShortestPath],
    refused_routings: &[(&["xy-yx", "valiant"], "needs virtual channels. Use model router.")],
    limits: Limits { switches: 256, hosts: 256 * 64, links: 1 << 16, delay: 1_000_000 },
    most_dimensions: 3,
    most_hosts_per_switch: 64,
};

parameters! {
    /// Hosts that send worms over fixed routes, through switches with a finite buffer at each
    /// input.
    pub struct Wormhole {
        ..network_keys {
            topology: Topology::Torus,
            side: 3,
            hosts_per_switch: 4,
            longest_side: 16,
            most_switches: 256,
            offer: OFFER,
            routing_help: "How routes are chosen. Unless set, dimension order on a mesh and \
                up/down elsewhere.",
        };
        /// Routes to use in place of the computed ones, each a list of switches, such as 0-3-4.
        /// They may list 1,000,000 switches in all.
        routes: Option<Vec<Vec<u32>>> = None => label("Own routes").group("Advanced")
            .like(switch_lists::<256>).when("topology", OFFER.taking("routing"));
        /// The room at each input of a switch.
        buffer: u32 = 100 => label("Buffer").symbol("Δ").unit("flits").range(1, 100_000_000)
            .at_most("100 times message_flits", largest_buffer).usual(4, 4000).logarithmic();
        /// The time that a flit takes along a link, and a credit back. A link sends one flit per
        /// cycle.
        link_delay: f64 = 10.0 => label("Link delay").symbol("η").unit("cycles")
            .range(0, 1_000_000).usual(0, 50);
        /// The traffic that each host offers, as a share of what its link can carry.
        load: f64 = 0.15 => label("Load").symbol("γ").unit("flits/cycle/host").group("Workload")
            .range(0, 1_000_000).usual(0, 1);
        /// The mean length of a worm.
        message_flits: f64 = 200.0 => label("Message length").symbol("M").unit("flits")
            .group("Workload").range(1, 1_000_000).usual(1, 1000).logarithmic();
        /// How the lengths of worms vary about their mean.
        length_distribution: LengthDistribution = LengthDistribution::Exponential
            => label("Lengths").group("Workload");
        ..traffic_keys { matrix_rates: MatrixRates::Shares };
        /// One of the paper's two models, or our refinement.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
        ..unit_keys {};
    }
}

impl Switched for Wormhole {
    fn network_keys(&self) -> NetworkKeys {
        self.shared_network_keys()
    }
}

fn largest_buffer(values: &Values) -> f64 {
    (100.0 * values.number("message_flits").unwrap_or(1.0)).floor()
}
