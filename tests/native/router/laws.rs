//! What must hold by queueing theory, or by the router's own rules.

use super::{simulate, solve, solved};
use crate::support::{assert_close, metric};
use fabriq::models::router::{ChannelRelease, Remedy, Router, Topology, Traffic};

/// One host sends to another through one switch.
const PAIR: &str = "topology=single-switch&hosts_per_switch=2&traffic=matrix&matrix=0,1,,0,0";

/// Bernoulli arrivals at a link that takes L cycles wait ρ(L − 1)/(2(1 − ρ)).
#[test]
fn a_lone_source_is_a_geo_d_1_queue() {
    let keys = format!("{PAIR}&message_flits=8&buffer=32&load=0.6");
    let expected = 0.6 * 7.0 / (2.0 * 0.4);
    assert_close(solved(&keys, "source_wait"), expected, 0.01, "model");
    assert_close(metric(&simulate(&keys, 0.02), "source_wait"), expected, 0.03, "simulator");
}

/// Each rate is one that BookSim 2 was measured to reach on one virtual channel.
#[test]
fn one_channel_passes_packets_at_its_known_rate() {
    let limits = [
        // One packet in L + r + v cycles.
        ("message_flits=4&buffer=16", 4.0 / 6.0),
        ("message_flits=4&buffer=16&routing_delay=0&speculative=true", 1.0),
        // With tail credits, one in L + T − 1 + r + 2v, between two switches.
        ("message_flits=1&channel_release=tail-credit", 1.0 / 8.0),
        ("message_flits=4&channel_release=tail-credit&credit_delay=2", 4.0 / 13.0),
    ];
    for (keys, limit) in limits {
        let keys =
            format!("shape=2&traffic=matrix&matrix=0,1,,0,0&virtual_channels=1&{keys}&load=3");
        assert_close(solved(&keys, "saturation_load"), limit, 0.01, &keys);
        assert_close(metric(&simulate(&keys, 0.005), "saturation_load"), limit, 0.005, &keys);
    }
}

/// Karol, Hluchyj and Morgan (1987): 0.6184 for 8 ports with first-in, first-out inputs.
#[test]
fn a_switch_with_one_channel_suffers_head_of_line_blocking() {
    let keys = "topology=single-switch&hosts_per_switch=8&self_traffic=true&virtual_channels=1&\
                message_flits=1&routing_delay=0&speculative=true&load=3";
    assert_close(metric(&simulate(keys, 0.02), "saturation_load"), 0.6184, 0.01, "simulator");
    assert_close(solved(keys, "saturation_load"), 0.6184, 0.06, "model");
}

#[test]
fn any_overload_is_found_however_fast_the_queues_fill() {
    for load in [1.0, 3.0, 1e6] {
        let report =
            simulate(&format!("side=3&virtual_channels=1&message_flits=1&load={load}"), 0.002);
        assert_eq!(report.status, fabriq::Status::Saturated, "at {load}");
    }
}

#[test]
fn bursts_keep_the_load_and_raise_the_wait() {
    let keys = format!("{PAIR}&message_flits=1&load=0.5");
    let bursts =
        simulate(&format!("{keys}&injection=on-off&burst_duty=0.25&burst_cycles=20"), 0.03);
    assert_close(metric(&bursts, "throughput"), 0.5, 0.03, "throughput");
    // A burst brings 2 flits a cycle. Its fluid queue gives a wait of (1 − φ)·T·(ρ − φ)/(φ(1 − ρ)).
    assert_close(metric(&bursts, "source_wait"), 30.0, 0.15, "wait");
    assert_eq!(metric(&simulate(&keys, 0.002), "source_wait"), 0.0);
}

fn routers() -> Vec<Router> {
    let mut all = Vec::new();
    for (topology, side, traffic) in [
        (Topology::Mesh, 4, Traffic::Uniform),
        (Topology::Mesh, 4, Traffic::Transpose),
        (Topology::Torus, 3, Traffic::Uniform),
        (Topology::FatTree, 2, Traffic::Uniform),
        (Topology::Butterfly, 2, Traffic::BitReversal),
    ] {
        for flits in [1, 4, 12] {
            for release in [ChannelRelease::TailSent, ChannelRelease::TailCredit] {
                let mut router = Router::default();
                (router.topology, router.side, router.traffic) = (topology, side, traffic);
                (router.message_flits, router.channel_release) = (flits, release);
                all.push(router);
            }
        }
    }
    all
}

#[test]
fn capacity_does_not_fall_when_channels_or_depth_are_added() {
    let (counts, depths) = ([2, 3, 4, 8, 16], [1, 2, 4, 5, 8, 16]);
    for mut router in routers() {
        let mut with_fewer = depths.map(|_| 0.0);
        for vcs in counts {
            let mut shallower = 0.0_f64;
            for (depth, fewer) in depths.iter().zip(&mut with_fewer) {
                (router.virtual_channels, router.buffer) = (vcs, *depth);
                let limit = router.solve().unwrap().saturation_load;
                assert!(limit >= shallower.max(*fewer) * (1.0 - 1e-6), "{router:?}");
                (shallower, *fewer) = (limit, limit);
            }
        }
    }
}

#[test]
fn latency_rises_with_load_from_its_zero_load_value() {
    for mut router in routers() {
        let solution = router.solve().unwrap();
        let mut last = solution.zero_load_latency;
        for step in 0..20 {
            router.load = solution.saturation_load * f64::from(step) / 20.0;
            let latency = router.solve().unwrap().latency.unwrap();
            assert!(if step == 0 { latency == last } else { latency >= last }, "{router:?}");
            last = latency;
        }
    }
}

#[test]
fn the_bottleneck_says_what_would_help() {
    let remedy = |vcs, buffer, flits, traffic| {
        let mut router = Router::default();
        (router.virtual_channels, router.buffer) = (vcs, buffer);
        (router.message_flits, router.traffic) = (flits, traffic);
        router.solve().unwrap().remedy
    };
    assert_eq!(remedy(1, 16, 1, Traffic::Uniform), Remedy::MoreChannels);
    assert_eq!(remedy(16, 1, 16, Traffic::Uniform), Remedy::DeeperBuffers);
    assert_eq!(remedy(8, 16, 4, Traffic::Transpose), Remedy::AnotherTopology);
    let report = solve("virtual_channels=1&buffer=16&message_flits=1");
    assert!(report.bottleneck.unwrap().contains("more virtual channels would help"));
}

#[test]
fn the_bottleneck_of_a_mesh_is_its_bisection() {
    // Two cuts of 8 links, each both ways.
    let bottleneck = solve("side=8").bottleneck.unwrap();
    assert!(bottleneck.contains("with 31 others"), "{bottleneck}");
}
