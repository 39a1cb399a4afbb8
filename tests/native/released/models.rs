//! The released paths under `fabriq::models`.

mod aggregation {
    use crate::released::AutoTraits;
    use fabriq::InputError;
    use fabriq::models::Method;
    use fabriq::models::aggregation::{
        Aggregation, Alice, Kind, LoadSharing, Network, Solution, Station, StationResult,
    };
    use std::fmt::Debug;

    implements! { Alice: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Alice:
        boards: u32, processor_boards: u32, agents: u32, network: Network,
        load_sharing: LoadSharing, hit_rate: f64, eru_time: f64, pru_time: f64, dma_time: f64,
        pmu_time: f64, reply_time: f64, method: Method,
    }
    const _: fn(&Alice) -> Result<Solution, InputError> = Alice::solve;

    implements! { LoadSharing: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { LoadSharing: Random, Optimal }
    const _: fn(LoadSharing) -> &'static str = LoadSharing::name;

    implements! { Network: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Network: Crossbar, Ideal }
    const _: fn(Network) -> &'static str = Network::name;

    implements! { Aggregation: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Aggregation: population: u32, stations: Vec<Station>, method: Method }
    const _: fn(&Aggregation) -> Result<Solution, InputError> = Aggregation::solve;

    implements! { Kind: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Kind: Single, Delay, MultiServer, Multiple, Vbis, Crossbar, LoadDependent }
    const _: fn(Kind) -> &'static str = Kind::name;

    implements! { Station: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Station:
        name: Option<String>, kind: Kind, size: u32, service_time: f64,
        service_times: Option<Vec<f64>>, visits: f64, agents: Option<u32>, outputs: Option<u32>,
    }

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        throughput: f64, cycle_time: f64, response_time: f64, stations: Vec<StationResult>,
    }

    implements! { StationResult: AutoTraits, Clone, Debug, PartialEq }
    fields! { StationResult:
        name: String, queue_length: f64, utilization: Option<f64>, queue_sd: f64,
        distribution: Vec<f64>,
    }
}

mod delta {
    use crate::released::AutoTraits;
    use fabriq::models::Method;
    use fabriq::models::delta::{Delta, Resubmissions, Retry, Solution, Stage};
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { Delta: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Delta:
        radix: u32, stages: u32, buffer: u32, service_rate: f64, retry: Retry, load: f64,
        resubmissions: Resubmissions, method: Method, tolerance: f64,
        target_acceptance: Option<f64>, target_latency: Option<f64>,
    }
    const _: fn(&Delta) -> Result<Solution, InputError> = Delta::solve;

    implements! { Resubmissions: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Resubmissions: Included, Extra }
    const _: fn(Resubmissions) -> &'static str = Resubmissions::name;

    implements! { Retry: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Retry: Source, PreviousStage }
    const _: fn(Retry) -> &'static str = Retry::name;

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, latency: Option<f64>, throughput: f64, acceptance: f64,
        saturation_load: Option<f64>, region: Option<u8>, min_buffer: Option<u32>,
        stages: Vec<Stage>,
    }

    implements! { Stage: AutoTraits, Clone, Copy, Debug, PartialEq }
    fields! { Stage: intensity: f64, blocking: f64, occupancy: f64, utilization: f64, stay: f64 }
}

mod engine {
    use crate::released::AutoTraits;
    use fabriq::InputError;
    use fabriq::models::Method;
    use fabriq::models::fat_tree::engine::{Channel, ChannelClass, Network, Options};
    use std::fmt::Debug;

    implements! { ChannelClass: AutoTraits, Clone, Debug, PartialEq }
    const _: fn(&'static str, f64) -> ChannelClass = ChannelClass::new;
    const _: fn(String, f64) -> ChannelClass = ChannelClass::new;
    const _: fn(ChannelClass, u32) -> ChannelClass = ChannelClass::servers;
    const _: fn(ChannelClass, usize, f64, u32) -> ChannelClass = ChannelClass::exit;

    implements! { Options: AutoTraits, Clone, Copy, Debug, PartialEq, Eq, Default }
    fields! { Options: method: Method, multi_server: bool, blocking_correction: bool }

    implements! { Channel: AutoTraits, Clone, Debug, PartialEq }
    fields! { Channel:
        name: String, rate: f64, servers: u32, service: f64, variance: f64, utilization: f64,
        wait: f64,
    }

    implements! { Network: AutoTraits, Clone, Debug, Default, PartialEq }
    const _: fn(&mut Network, ChannelClass) -> Result<usize, InputError> = Network::add;
    const _: fn(&Network, f64, f64, Options) -> Result<Option<Vec<Channel>>, InputError> =
        Network::solve;
    const _: fn(&Network, Options) -> f64 = Network::saturation_load;
}

mod fat_tree {
    use crate::released::AutoTraits;
    use fabriq::models::Method;
    use fabriq::models::fat_tree::engine::Channel;
    use fabriq::models::fat_tree::{FatTree, Hypercube, Solution};
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { FatTree: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { FatTree:
        processors: u32, children: u32, parents: u32, message_flits: u32, load: f64, method: Method,
        multi_server: bool, blocking_correction: bool,
    }
    const _: fn(&FatTree) -> Result<Solution, InputError> = FatTree::solve;

    implements! { Hypercube: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Hypercube:
        processors: u32, message_flits: u32, load: f64, method: Method, multi_server: bool,
        blocking_correction: bool,
    }
    const _: fn(&Hypercube) -> Result<Solution, InputError> = Hypercube::solve;

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, latency: Option<f64>, source_wait: Option<f64>, source_service: Option<f64>,
        max_utilization: Option<f64>, mean_distance: f64, saturation_load: f64,
        channels: Vec<Channel>,
    }
}

mod multistage {
    use crate::released::AutoTraits;
    use fabriq::models::Method;
    use fabriq::models::multistage::{Multistage, Solution, Traffic, Wiring};
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { Wiring: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Wiring: Omega, Baseline, Cube }
    const _: fn(Wiring) -> &'static str = Wiring::name;

    implements! { Traffic: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Traffic: Uniform, HotSpot, Transpose, BitReversal, Matrix }
    const _: fn(Traffic) -> &'static str = Traffic::name;

    implements! { Multistage: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Multistage:
        processors: u32, radix: u32, switch_outputs: Option<u32>, wiring: Wiring, memory_time: u32,
        buffer: Option<u32>, outstanding: u32, think_time: f64, request_packets: u32,
        reply_packets: u32, traffic: Traffic, hot_fraction: f64, hot_share: f64,
        matrix: Option<Vec<Vec<f64>>>, method: Method,
    }
    const _: fn(&Multistage) -> Result<Solution, InputError> = Multistage::solve;

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, latency: f64, throughput: f64, total_throughput: f64, min_throughput: f64,
        max_throughput: f64, forward_stages: Vec<f64>, return_stages: Vec<f64>,
        memory_residence: f64, processor_residence: f64, max_utilization: f64,
        hot_latency: Option<f64>, hot_throughput: Option<f64>, cold_latency: Option<f64>,
        cold_throughput: Option<f64>,
    }
}

mod wormhole {
    use crate::released::AutoTraits;
    use fabriq::models::wormhole::{
        LengthDistribution, Link, Method, Routing, Solution, Topology, Traffic, Wormhole,
    };
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { Routing: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Routing: UpDown, DimensionOrder, ShortestPath }
    const _: fn(Routing) -> &'static str = Routing::name;

    implements! { LengthDistribution: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { LengthDistribution: Exponential, Fixed }
    const _: fn(LengthDistribution) -> &'static str = LengthDistribution::name;

    implements! { Method: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Method: Paper, Modified, Refined }
    const _: fn(Method) -> &'static str = Method::name;

    implements! { Topology: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Topology: Torus, Mesh, SingleSwitch, Custom }
    const _: fn(Topology) -> &'static str = Topology::name;

    implements! { Wormhole: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Wormhole:
        topology: Topology, side: u32, dimensions: u32, edges: Option<Vec<[u32; 2]>>,
        switch_names: Option<Vec<String>>, hosts_per_switch: u32, routing: Option<Routing>,
        routes: Option<Vec<Vec<u32>>>, buffer: u32, link_delay: f64, load: f64, message_flits: f64,
        length_distribution: LengthDistribution, traffic: Traffic, hot_fraction: f64,
        hot_share: f64, matrix: Option<Vec<Vec<f64>>>, method: Method,
    }
    const _: fn(&Wormhole) -> Result<Solution, InputError> = Wormhole::solve;

    implements! { Link: AutoTraits, Clone, Debug, PartialEq }
    fields! { Link: name: String, load: f64, occupancy: Option<f64>, wait: Option<f64> }

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, latency: Option<f64>, source_wait: Option<f64>, zero_load_latency: f64,
        mean_hops: f64, saturation_load: f64, ideal_throughput: f64, max_link_utilization: f64,
        links: Vec<Link>,
    }
}

mod shared {
    use crate::released::AutoTraits;
    use fabriq::models::Method;
    use std::fmt::Debug;

    implements! { Method: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Method: Paper, Refined }
    const _: fn(Method) -> &'static str = Method::name;
}

// Both paths name one type.
const _: fabriq::models::wormhole::Traffic = fabriq::models::multistage::Traffic::Uniform;
