//! What can be set on a network of virtual-channel routers.

use crate::network::switched::keys::Offer;
use crate::network::switched::{
    Limits, NetworkKeys, Routing, Switched, Topology, TopologyKeys, network_keys,
};
use crate::network::traffic::{MatrixRates, traffic_keys};
use crate::schema::units::unit_keys;
use crate::schema::{ParameterBuilder, choices, parameters};

pub(super) const MOST_VIRTUAL_CHANNELS: u32 = 32;
pub(super) const DEEPEST_BUFFER: u32 = 4096;
pub(super) const MOST_LENGTHS: usize = 16;
pub(super) const LONGEST_DELAY: u32 = 10_000;

choices! {
    /// When a virtual channel is free for the next packet.
    pub enum ChannelRelease {
        /// As soon as the tail has been sent, so packets may queue behind each other in its buffer.
        TailSent = "tail-sent", "Tail sent";
        /// Only when the tail's credit is back, so its buffer holds one packet at a time.
        TailCredit = "tail-credit", "Tail credit";
    }
}

choices! {
    /// How requests for virtual channels and for the switch are matched, in one round-robin pass.
    pub enum Allocator {
        /// Outputs grant, and then inputs accept.
        Islip = "islip", "iSLIP";
        /// Inputs pick a request, and then outputs grant.
        InputFirst = "input-first" | "separable-input-first", "Separable, input first";
    }
}

choices! {
    /// When a host creates packets.
    pub enum Injection {
        /// With the same chance in every cycle.
        Bernoulli = "bernoulli", "Steady";
        /// In bursts: it is on and off in turn, for geometric times.
        OnOff = "on-off", "On/off bursts";
    }
}

const OFFER: Offer = Offer {
    topologies: Topology::ALL,
    routings: Routing::ALL,
    refused_routings: &[(
        &["adaptive", "min-adapt", "minimal-adaptive", "ugal", "odd-even", "west-first"],
        "is adaptive, and only routes that do not depend on the load can be modelled. The nearest \
         are xy-yx and valiant, which spread the traffic by chance.",
    )],
    limits: Limits { switches: 1024, hosts: 4096, links: 1 << 16, delay: LONGEST_DELAY },
    most_dimensions: 10,
    most_hosts_per_switch: 512,
};

parameters! {
    /// Hosts that send packets through input-queued routers, with virtual channels and credits.
    pub struct Router {
        /// The virtual channels of each link. A routing with several classes divides them.
        virtual_channels: u32 = 4 => label("Virtual channels").symbol("V").group("Router")
            .range(1, MOST_VIRTUAL_CHANNELS).usual(1, 16);
        /// The room in each virtual channel.
        buffer: u32 = 8 => label("Buffer per channel").symbol("B").unit("flits").group("Router")
            .range(1, DEEPEST_BUFFER).usual(1, 64).logarithmic();
        /// When a virtual channel is free for the next packet.
        channel_release: ChannelRelease = ChannelRelease::TailSent => label("Channel freed on")
            .group("Router");
        ..network_keys {
            topology: Topology::Mesh,
            side: 8,
            hosts_per_switch: 1,
            longest_side: 1024,
            most_switches: 1024,
            offer: OFFER,
            routing_help: "How routes are chosen. Unless set, dimension order on a grid, the \
                minimal route on a dragonfly and the shortest path on your own graph.",
        };
        /// The ports that a switch has towards the hosts, and as many lead away from them.
        radix: u32 = 4 => label("Radix").symbol("k").range(2, 64).usual(2, 8)
            .when("topology", OFFER.taking("radix"));
        /// The stages of a butterfly, or the levels of a tree. There are radix to this power hosts.
        stages: u32 = 3 => label("Stages").symbol("n").range(1, 12).usual(1, 4)
            .when("topology", OFFER.taking("stages"));
        /// The switches in each group of a dragonfly.
        group_switches: u32 = 4 => label("Switches per group").symbol("a").range(1, 31).usual(2, 8)
            .when("topology", OFFER.taking("group_switches"));
        /// The links from each switch to other groups. There are a·h + 1 groups.
        global_links: u32 = 2 => label("Global links per switch").symbol("h").range(1, 64)
            .usual(1, 4).when("topology", OFFER.taking("global_links"));
        /// Numbers the hosts as a finer grid, in which a block of this shape, such as 2x2, shares
        /// a switch. It changes only who is who in the traffic.
        host_block: Option<Vec<u32>> = None => label("Block of hosts").group("Advanced").shape()
            .absent("switch by switch").range(1, 512).longest(10)
            .when("topology", OFFER.taking("host_block"));
        /// The time that a flit takes along a link, and a credit back. A link sends one flit per
        /// cycle.
        link_delay: u32 = 1 => label("Link delay").symbol("w").like(along_link);
        /// The same for the links between hosts and their switches, if it differs.
        host_link_delay: Option<u32> = None => label("Host link delay").group("Advanced")
            .absent("the link delay").like(along_link);
        /// The same for the links between groups, if it differs.
        global_link_delay: Option<u32> = None => label("Global link delay")
            .absent("the link delay").like(along_link)
            .when("topology", OFFER.taking("global_link_delay"));
        /// Whether a link takes the link delay once for each place that it spans along its axis.
        delay_by_distance: bool = false => label("Longer links are slower")
            .when("topology", OFFER.taking("delay_by_distance"));
        /// The time to work out a packet's next link. It is 0 with lookahead routing.
        routing_delay: u32 = 1 => label("Routing delay").symbol("r").like(in_pipeline);
        /// The time to allocate a virtual channel. Allocating the switch takes one cycle more.
        allocation_delay: u32 = 1 => label("Channel allocation delay").symbol("v").like(in_pipeline)
            .range(1, 100).usual(1, 4);
        /// Whether a head bids for the switch while it bids for a channel, which saves a cycle.
        speculative: bool = false => label("Speculative allocation").group("Advanced");
        /// The time to cross the switch.
        switch_delay: u32 = 1 => label("Switch delay").symbol("s").like(in_pipeline);
        /// The time that a router takes over a credit before it can use it.
        credit_delay: u32 = 0 => label("Credit delay").symbol("c").like(in_pipeline);
        /// The flits that may leave an input in one cycle. With 2, even and odd channels have an
        /// input of the switch each.
        input_speedup: u32 = 1 => label("Input speedup").group("Advanced").range(1, 2);
        /// The steps that a router takes in each cycle of its links. The routing, allocation and
        /// switch delays then count such steps, and flits queue at the outputs.
        internal_speedup: u32 = 1 => label("Internal speedup").group("Advanced").range(1, 2);
        /// How requests for virtual channels and for the switch are matched.
        allocator: Allocator = Allocator::Islip => label("Allocator").group("Advanced");
        /// The traffic that each host offers, as a share of what its link can carry.
        load: f64 = 0.2 => label("Load").symbol("γ").unit("flits/cycle/host").group("Workload")
            .range(0, 1_000_000).usual(0, 1);
        /// The lengths of packets where there are several, such as 1,5.
        mix_flits: Option<Vec<u32>> = None => label("Mix of lengths").unit("flits")
            .group("Advanced").absent("one length").like(packet_lengths).longest(MOST_LENGTHS);
        /// How many packets have each of those lengths, in proportion, such as 2,1.
        mix_weights: Option<Vec<f64>> = None => label("Weights of the mix").group("Advanced")
            .absent("all alike").range(0, 1e15).usual(0, 10).longest(MOST_LENGTHS);
        /// The length of a packet.
        message_flits: u32 = 4 => label("Packet length").symbol("M").unit("flits").group("Workload")
            .like(packet_lengths).logarithmic().overridden_by("mix_flits");
        ..traffic_keys { matrix_rates: MatrixRates::Weights };
        /// Lets a host send to itself after all, as BookSim does, so a matrix's diagonal counts.
        /// Such packets cross the network like any other.
        self_traffic: bool = false => label("Hosts send to themselves").group("Advanced");
        /// When a host creates packets.
        injection: Injection = Injection::Bernoulli => label("Injection").group("Workload");
        /// The share of the time for which a host is on. The load is the mean over all the time.
        burst_duty: f64 = 0.25 => label("Share of time on").symbol("φ").range(0.001, 1)
            .usual(0.05, 1).like(in_bursts);
        /// The mean time for which a host stays on.
        burst_cycles: f64 = 40.0 => label("Burst length").unit("cycles").range(1, 1_000_000)
            .usual(1, 1000).logarithmic().like(in_bursts);
        ..unit_keys {};
    }
}

impl Router {
    /// The lengths that a packet can have.
    pub(super) fn lengths(&self) -> &[u32] {
        self.mix_flits.as_deref().unwrap_or(std::slice::from_ref(&self.message_flits))
    }
}

impl Switched for Router {
    fn network_keys(&self) -> NetworkKeys {
        let shared = self.shared_network_keys();
        let values = TopologyKeys {
            host_block: self.host_block.clone(),
            radix: self.radix,
            stages: self.stages,
            group_switches: self.group_switches,
            global_links: self.global_links,
            link_delay: self.link_delay,
            global_link_delay: self.global_link_delay,
            delay_by_distance: self.delay_by_distance,
            ..shared.values
        };
        NetworkKeys { values, ..shared }
    }
}

fn along_link(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.unit("cycles").range(1, LONGEST_DELAY).usual(1, 20)
}

fn in_pipeline(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.unit("cycles").group("Advanced").range(0, 100).usual(0, 4)
}

fn packet_lengths(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.range(1, 4096).usual(1, 32)
}

fn in_bursts(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.group("Workload").when("injection", &["on-off"])
}
