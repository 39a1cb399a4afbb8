//! The paths under `fabriq::models` that the second release added.

mod fat_tree {
    use fabriq::models::fat_tree::{FatTree, Hypercube};

    fields! { FatTree: clock_ghz: Option<f64>, flit_bits: Option<u32> }

    fields! { Hypercube: clock_ghz: Option<f64>, flit_bits: Option<u32> }
}

mod multistage {
    use fabriq::models::multistage::{Multistage, Traffic};

    variants! { Traffic:
        Uniform, HotSpot, Transpose, BitReversal, Matrix, BitComplement, Shuffle, Tornado, Neighbor,
    }

    fields! { Multistage:
        memories_per_link: u32, hot_spots: Option<Vec<u32>>, hot_weights: Option<Vec<f64>>,
    }
}

mod queue {
    use crate::released::AutoTraits;
    use fabriq::models::queue::{Method, Queue, Solution};
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { Method: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Method: Best, TwoMoment }
    const _: fn(Method) -> &'static str = Method::name;

    implements! { Queue: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Queue:
        load: f64, arrival_scv: f64, clocked_inputs: Option<u32>, service_time: f64,
        service_scv: f64, servers: u32, capacity: Option<u32>, method: Method,
    }
    const _: fn(&Queue) -> Result<Solution, InputError> = Queue::solve;

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, is_exact: bool, latency: f64, wait: f64, queue_length: f64, blocking: f64,
        throughput: f64, utilization: f64, wait_probability: Option<f64>,
        empty_probability: Option<f64>, wait_p95: Option<f64>, wait_p99: Option<f64>,
        distribution: Option<Vec<f64>>,
    }
}

mod queueing_network {
    use crate::released::AutoTraits;
    use fabriq::InputError;
    use fabriq::models::queueing_network::{
        Bounds, Class, ClassKind, ClassResult, Demand, Kind, Method, QueueingNetwork, Solution,
        Station, StationResult,
    };
    use std::fmt::Debug;

    implements! { ClassKind: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { ClassKind: Closed, Open }
    const _: fn(ClassKind) -> &'static str = ClassKind::name;

    implements! { Class: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Class: name: Option<String>, kind: ClassKind, population: u32, arrival_rate: f64 }

    implements! { Kind: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Kind: Single, Delay, MultiServer, LoadDependent }
    const _: fn(Kind) -> &'static str = Kind::name;

    implements! { Station: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Station:
        name: Option<String>, kind: Kind, size: u32, service_time: f64,
        service_times: Option<Vec<f64>>, visits: f64, slowdown: f64,
    }

    implements! { Demand: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Demand:
        station: Option<String>, class: Option<String>, service_time: Option<f64>,
        visits: Option<f64>,
    }

    implements! { Method: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Method: Exact, BardSchweitzer, Linearizer }
    const _: fn(Method) -> &'static str = Method::name;

    implements! { QueueingNetwork: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { QueueingNetwork:
        classes: Vec<Class>, stations: Vec<Station>, demands: Vec<Demand>, population_scale: f64,
        arrival_scale: f64, mix: Option<f64>, method: Method,
    }
    const _: fn(&QueueingNetwork) -> Result<Solution, InputError> = QueueingNetwork::solve;

    implements! { Bounds: AutoTraits, Clone, Copy, Debug, PartialEq }
    fields! { Bounds:
        asymptotic_lower: f64, asymptotic_upper: f64, balanced_lower: f64, balanced_upper: f64,
    }

    implements! { ClassResult: AutoTraits, Clone, Debug, PartialEq }
    fields! { ClassResult:
        name: String, throughput: f64, response_time: Option<f64>, cycle_time: Option<f64>,
    }

    implements! { StationResult: AutoTraits, Clone, Debug, PartialEq }
    fields! { StationResult:
        name: String, queue_length: f64, utilization: Option<f64>, jobs: Vec<f64>,
        residence: Vec<Option<f64>>, distribution: Option<Vec<f64>>,
    }

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        method: Method, has_converged: bool, throughput: f64, response_time: Option<f64>,
        classes: Vec<ClassResult>, stations: Vec<StationResult>, bounds: Option<Bounds>,
    }
}

mod router {
    use crate::released::AutoTraits;
    use fabriq::models::router::{
        Allocator, ChannelRelease, Injection, LatencyParts, Link, MatrixRates, Remedy, Router,
        Routing, Solution, Topology, Traffic,
    };
    use fabriq::{InputError, Status};
    use std::fmt::Debug;

    implements! { Allocator: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Allocator: Islip, InputFirst }
    const _: fn(Allocator) -> &'static str = Allocator::name;

    implements! { ChannelRelease: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { ChannelRelease: TailSent, TailCredit }
    const _: fn(ChannelRelease) -> &'static str = ChannelRelease::name;

    implements! { Injection: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Injection: Bernoulli, OnOff }
    const _: fn(Injection) -> &'static str = Injection::name;

    implements! { Router: AutoTraits, Clone, Debug, PartialEq, Default }
    fields! { Router:
        virtual_channels: u32, buffer: u32, channel_release: ChannelRelease, topology: Topology,
        side: u32, dimensions: u32, shape: Option<Vec<u32>>, edges: Option<Vec<[u32; 2]>>,
        edge_delays: Option<Vec<f64>>, switch_names: Option<Vec<String>>, hosts_per_switch: u32,
        hosts: Option<Vec<u32>>, routing: Option<Routing>, radix: u32, stages: u32,
        group_switches: u32, global_links: u32, host_block: Option<Vec<u32>>, link_delay: u32,
        host_link_delay: Option<u32>, global_link_delay: Option<u32>, delay_by_distance: bool,
        routing_delay: u32, allocation_delay: u32, speculative: bool, switch_delay: u32,
        credit_delay: u32, input_speedup: u32, internal_speedup: u32, allocator: Allocator,
        load: f64, mix_flits: Option<Vec<u32>>, mix_weights: Option<Vec<f64>>, message_flits: u32,
        traffic: Traffic, hot_fraction: f64, hot_share: f64, hot_spots: Option<Vec<u32>>,
        hot_weights: Option<Vec<f64>>, matrix: Option<Vec<Vec<f64>>>, matrix_rates: MatrixRates,
        self_traffic: bool, injection: Injection, burst_duty: f64, burst_cycles: f64,
        clock_ghz: Option<f64>, flit_bits: Option<u32>,
    }
    const _: fn(&Router) -> Result<Solution, InputError> = Router::solve;

    implements! { LatencyParts: AutoTraits, Clone, Copy, Debug, PartialEq }
    fields! { LatencyParts:
        source_wait: f64, pipeline: f64, wires: f64, channel_wait: f64, switch_wait: f64,
        serialization: f64,
    }

    implements! { Link: AutoTraits, Clone, Debug, PartialEq }
    fields! { Link:
        name: String, label: String, load: f64, occupancy: Option<f64>, wait: Option<f64>,
    }

    implements! { Remedy: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { Remedy: MoreChannels, DeeperBuffers, InputSpeedup, AnotherTopology }

    implements! { Solution: AutoTraits, Clone, Debug, PartialEq }
    fields! { Solution:
        status: Status, latency: Option<f64>, parts: Option<LatencyParts>, zero_load_latency: f64,
        mean_hops: f64, saturation_load: f64, ideal_throughput: f64, max_link_utilization: f64,
        remedy: Remedy, links: Vec<Link>,
    }
}

mod wormhole {
    use crate::released::AutoTraits;
    use fabriq::models::wormhole::{
        FlowLatency, Link, MatrixRates, Routing, Solution, Topology, Wormhole,
    };
    use std::fmt::Debug;
    use std::ops::Range;

    implements! { MatrixRates: AutoTraits, Clone, Copy, Debug, PartialEq, Eq }
    variants! { MatrixRates: Shares, Weights }
    const _: fn(MatrixRates) -> &'static str = MatrixRates::name;

    variants! { Routing: UpDown, DimensionOrder, ShortestPath, XyYx, Valiant, LeastDelay }

    variants! { Topology:
        Torus, Mesh, SingleSwitch, Custom, Butterfly, FatTree, FlattenedButterfly, Dragonfly,
    }

    fields! { Wormhole:
        shape: Option<Vec<u32>>, edge_delays: Option<Vec<f64>>, hosts: Option<Vec<u32>>,
        hot_spots: Option<Vec<u32>>, hot_weights: Option<Vec<f64>>, matrix_rates: MatrixRates,
        clock_ghz: Option<f64>, flit_bits: Option<u32>,
    }

    implements! { FlowLatency: AutoTraits, Clone, Debug, PartialEq }
    fields! { FlowLatency:
        sources: Range<u32>, destinations: Range<u32>, load: f64, latency: Option<f64>,
        zero_load_latency: f64,
    }

    fields! { Link: label: String }

    fields! { Solution: flows: Vec<FlowLatency> }
}

/// Both paths name one type.
mod shared {
    use fabriq::models::{router, wormhole};

    const _: router::MatrixRates = wormhole::MatrixRates::Shares;
    const _: router::Routing = wormhole::Routing::UpDown;
    const _: router::Topology = wormhole::Topology::Torus;
    const _: router::Traffic = wormhole::Traffic::Uniform;
}
