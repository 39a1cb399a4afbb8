//! Every topology and routing, against counts of their routes, and for freedom from deadlock.

use super::{simulate, solve};
use crate::support::{assert_close, metric};
use fabriq::Status;

const RING: &str = "topology=custom&edges=0-1,1-2,2-3,3-4,4-5,5-6,6-0";
const PETERSEN: &str =
    "topology=custom&edges=0-1,1-2,2-3,3-4,4-0,0-5,1-6,2-7,3-8,4-9,5-7,7-9,9-6,6-8,8-5";

/// A network, the fewest channels that it needs, and under uniform traffic with self-traffic the
/// mean links between switches and the ideal throughput.
fn networks() -> Vec<(String, u32, f64, f64)> {
    let dragonfly = "topology=dragonfly&group_switches=2&global_links=1&hosts_per_switch=2";
    let all = [
        // A line of k has a mean distance of (k² − 1)/3k, and k/4 on its middle link.
        ("side=8", 1, 2.0 * 63.0 / 24.0, 0.5),
        ("shape=6x3", 1, 35.0 / 18.0 + 8.0 / 9.0, 4.0 / 6.0),
        ("side=4&hosts_per_switch=4&host_block=2x2", 1, 2.5, 0.25),
        ("side=6&routing=xy-yx", 2, 35.0 / 9.0, 4.0 / 6.0),
        ("side=4&routing=valiant", 2, 5.0, 0.5),
        ("side=2&dimensions=5", 1, 2.5, 1.0),
        // An even ring has k/4 and k/8, and an odd one (k² − 1)/4k and half of that.
        ("topology=torus&side=16&dimensions=1", 2, 4.0, 0.5),
        ("topology=torus&side=5&hosts_per_switch=2", 2, 2.4, 5.0 / 6.0),
        ("topology=torus&side=6&routing=valiant", 4, 6.0, 2.0 / 3.0),
        ("topology=single-switch&hosts_per_switch=9", 1, 0.0, 1.0),
        ("topology=butterfly&radix=3&stages=3", 1, 2.0, 1.0),
        // 12 of the 64 hosts are one level away, and 48 two.
        ("topology=fat-tree&radix=4&stages=3", 1, (12.0 * 2.0 + 48.0 * 4.0) / 64.0, 1.0),
        // Each of the k − 1 links of a row takes 1/k of the traffic of c hosts.
        ("topology=flattened-butterfly&side=3&hosts_per_switch=6", 1, 4.0 / 3.0, 0.5),
        ("topology=flattened-butterfly&side=4&hosts_per_switch=4&routing=valiant", 2, 3.0, 0.5),
        // Three groups of two switches form a ring of 6, with 4·4/12 on a global link. A local one
        // has 2·2/12 of its own, and twice 2·4/12 to and from a global one.
        (dragonfly, 2, (1.0 + 4.0 * 2.0) / 6.0, 0.6),
        (&format!("{dragonfly}&routing=valiant"), 4, 3.0, 0.3),
        (&format!("{RING}&hosts_per_switch=2"), 2, 12.0 / 7.0, 7.0 / 12.0),
        (&format!("{RING}&hosts_per_switch=2&routing=least-delay"), 2, 12.0 / 7.0, 7.0 / 12.0),
        // Each switch has 3 others at one link and 6 at two, so each link has 5 of the 100 routes.
        (&format!("{PETERSEN}&hosts_per_switch=4"), 2, 1.5, 0.5),
    ];
    all.map(|(keys, vcs, links, ideal)| (format!("{keys}&self_traffic=true"), vcs, links, ideal))
        .into()
}

#[test]
fn routes_and_link_loads_equal_their_counts() {
    for (keys, _, links, ideal) in networks() {
        let report = solve(&keys);
        assert_close(metric(&report, "mean_hops"), links + 2.0, 1e-12, &keys);
        assert_close(metric(&report, "ideal_throughput"), ideal, 1e-12, &keys);
    }
}

#[test]
fn simulated_packets_take_those_routes() {
    for (keys, _, links, _) in networks() {
        let report = simulate(&format!("{keys}&load=0.05&message_flits=1"), 0.002);
        assert_close(metric(&report, "mean_hops"), links + 2.0, 0.02, &keys);
    }
}

/// Long packets in the fewest and smallest buffers would soon close any cycle, and then nothing
/// more would be delivered.
#[test]
fn no_routing_deadlocks_under_overload() {
    for (keys, vcs, ..) in networks() {
        let keys = format!("{keys}&virtual_channels={vcs}&buffer=2&message_flits=6&load=5");
        let (report, limit) = (simulate(&keys, 0.01), metric(&solve(&keys), "saturation_load"));
        assert_eq!(report.status, Status::Saturated, "{keys}");
        assert!(metric(&report, "throughput") > 0.5 * limit, "{keys}: {report:?}");
    }
}

#[test]
fn one_channel_fewer_is_refused() {
    for (keys, vcs, ..) in networks().into_iter().filter(|(_, vcs, ..)| *vcs > 1) {
        let link = format!("model=router&{keys}&virtual_channels={}", vcs - 1);
        crate::support::assert_refused(&link, "virtual_channels", &[&format!("need {vcs}")]);
    }
}

/// The model orders the channels by their dependencies, and would panic on a cycle.
#[test]
fn shortest_paths_have_no_cycle_on_random_graphs() {
    use rand::{RngExt, SeedableRng};
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for switches in 4..40 {
        let mut edges: Vec<[u32; 2]> = (0..switches).map(|at| [at, (at + 1) % switches]).collect();
        edges.extend((2..switches - 1).step_by(3).map(|at| [at, random.random_range(0..at - 1)]));
        let delays: Vec<String> =
            edges.iter().map(|_| random.random_range(1..9).to_string()).collect();
        let edges: Vec<String> = edges.iter().map(|[from, to]| format!("{from}-{to}")).collect();
        let keys = format!(
            "topology=custom&edges={}&edge_delays={}&virtual_channels=16&load=0.01",
            edges.join(","),
            delays.join(","),
        );
        let [fewest, quickest, _] = ["shortest-path", "least-delay", "valiant"]
            .map(|routing| solve(&format!("{keys}&routing={routing}")));
        assert!(metric(&fewest, "mean_hops") <= metric(&quickest, "mean_hops") + 1e-12, "{keys}");
    }
}

#[test]
fn routes_without_a_cycle_need_one_channel() {
    for keys in ["topology=custom&edges=0-1,1-2,2-0", "topology=torus&side=5&routing=up-down"] {
        assert_eq!(solve(&format!("{keys}&virtual_channels=1&load=0.01")).status, Status::Ok);
    }
}

#[test]
fn a_quicker_way_round_beats_a_slow_link() {
    let keys = "topology=custom&edges=0-1,1-2,2-0&edge_delays=1,1,9&hosts=1,0,1";
    let hops = |routing| metric(&solve(&format!("{keys}&routing={routing}")), "mean_hops");
    assert_eq!([hops("shortest-path"), hops("least-delay")], [3.0, 4.0]);
}

/// Hosts form an 8×8 grid. A step along an axis leaves the block from its second place, which
/// takes one link, or three from the far edge: 6 links for every 8 hosts and axis.
#[test]
fn hosts_in_blocks_are_neighbours_as_in_booksim() {
    let report = solve("side=4&hosts_per_switch=4&host_block=2x2&traffic=neighbor");
    assert_close(metric(&report, "mean_hops"), 2.0 + 2.0 * 6.0 / 8.0, 1e-12, "links");
}

#[test]
fn senders_keep_their_proportions() {
    let keys = "side=2&traffic=matrix&matrix=0,90,0,0,,0,0,0,5,,0,0,0,5,,0,0,0,0&load=0.1";
    assert_close(metric(&solve(keys), "max_link_utilization"), 0.27, 1e-12, "link 0->1");
    assert_close(metric(&simulate(keys, 0.005), "throughput"), 0.1, 0.03, "throughput");
}

/// A ring with two more links from each switch, in no pattern.
#[test]
fn a_large_irregular_network_says_what_it_had_no_time_for() {
    let ends = |at: u32| [at + 1, at * at + 7, at * 89 + at * at * at % 997].map(|to| to % 600);
    let edges: Vec<String> = (0..600)
        .flat_map(|at| {
            ends(at).into_iter().filter(move |to| *to != at).map(move |to| format!("{at}-{to}"))
        })
        .collect();
    let keys = format!("topology=custom&virtual-channels=8&edges={}", edges.join(","));
    let report = super::solve(&format!("{keys}&load=0.01"));
    for words in ["too large to try them all", "what would help"] {
        assert!(
            report.warnings.iter().any(|warning| warning.contains(words)),
            "{:?}",
            report.warnings
        );
    }
    assert!(report.metrics.get("saturation_load") <= report.metrics.get("ideal_throughput"));
    assert_eq!(super::solve("side=16&load=0.01").warnings, [""; 0]);
}
