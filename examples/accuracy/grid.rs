//! The configurations over which accuracy is measured.

/// Configurations of one model that are summed up together.
pub struct Group {
    pub title: &'static str,
    pub model: &'static str,
    /// What the configurations cover, in words.
    pub covers: &'static str,
    /// The metric that stands for latency.
    pub time: &'static str,
    /// Whether the system is open, so that loads are shares of its simulated saturation load.
    pub is_open: bool,
    pub links: Vec<String>,
}

/// The shares of the simulated saturation load at which an open system is measured.
pub const SHARES: [f64; 5] = [0.2, 0.4, 0.6, 0.7, 0.8];

pub const CHOSEN_MESHES: &str = "wormhole, fixed worms";
pub const HELD_OUT_MESHES: &str = "wormhole, fixed worms, held out";

/// Every way to take one link from each list.
fn product(lists: &[&[&str]]) -> Vec<String> {
    lists.iter().fold(vec![String::new()], |links, list| {
        links
            .iter()
            .flat_map(|link| list.iter().map(move |more| format!("{link}&{more}")))
            .collect()
    })
}

fn meshes(sides: &[u32], worms: &[(u32, u32)]) -> Vec<String> {
    let mut links = Vec::new();
    for side in sides {
        for (flits, delay) in worms {
            links.extend([2, 3, 4, 6, 8, 16].map(|quarters| {
                let shape = "topology=mesh&hosts-per-switch=1&length-distribution=fixed";
                format!(
                    "&{shape}&side={side}&message-flits={flits}&link-delay={delay}&buffer={}",
                    flits * quarters / 4
                )
            }));
        }
    }
    links
}

pub fn groups() -> Vec<Group> {
    [open_groups(), delta_groups(), closed_groups()].into_iter().flatten().collect()
}

fn open_groups() -> Vec<Group> {
    let open = |title, model, covers, links| Group {
        title,
        model,
        covers,
        time: "latency",
        is_open: true,
        links,
    };
    let trees = [
        "processors=16",
        "processors=64",
        "processors=256",
        "processors=1024",
        "processors=256&parents=1",
        "processors=256&parents=3",
        "processors=256&parents=4",
        "processors=512&children=8&parents=4",
        "processors=64&children=2&parents=1",
        "processors=64&children=2&parents=2",
    ];
    let grids = [
        "",
        "topology=mesh&side=4&hosts-per-switch=1",
        "topology=mesh&side=6&hosts-per-switch=1",
        "topology=mesh&side=3&dimensions=3&hosts-per-switch=2",
    ];
    let others = [
        "topology=single-switch&hosts-per-switch=8",
        "topology=custom&edges=0-1,1-2,2-0,2-3,3-4,4-5,5-3&hosts-per-switch=2",
        "length-distribution=fixed",
    ];
    let patterns = ["traffic=hot-spot", "traffic=transpose", "traffic=bit-reversal"];
    let small_meshes =
        ["topology=mesh&side=4&hosts-per-switch=1", "topology=mesh&side=8&hosts-per-switch=1"];
    let worms = ["", "length-distribution=fixed&message-flits=16&buffer=16&link-delay=2"];
    vec![
        open(
            "fat-tree",
            "fat-tree",
            "16 to 1024 processors, 2 to 8 children, 1 to 4 parents, worms of 16 and 64 flits",
            product(&[&trees, &["", "message-flits=64"]]),
        ),
        open(
            "hypercube",
            "hypercube",
            "16 to 1024 processors, worms of 16 and 64 flits",
            product(&[
                &["processors=16", "processors=64", "processors=256", "processors=1024"],
                &["", "message-flits=64"],
            ]),
        ),
        open(
            "wormhole, uniform traffic",
            "wormhole",
            "the paper's torus, meshes in two and three dimensions, one switch and a bridged graph, with worms of 200 flits and buffers of 20 to 1000",
            product(&[
                &[&grids[..], &others[..]].concat(),
                &["buffer=20", "buffer=100", "buffer=1000"],
            ]),
        ),
        open(
            "wormhole, other traffic",
            "wormhole",
            "hot spot, transpose and bit reversal on meshes of side 4 and 8, with exponential and fixed worms",
            product(&[&small_meshes, &patterns, &worms]),
        ),
        open(
            "wormhole, short worms",
            "wormhole",
            "a mesh of side 4, with exponential and fixed worms of 2, 4 and 8 flits",
            product(&[
                &["topology=mesh&side=4&hosts-per-switch=1&link-delay=1&buffer=8"],
                &["message-flits=2", "message-flits=4", "message-flits=8"],
                &["", "length-distribution=fixed"],
            ]),
        ),
        open(
            CHOSEN_MESHES,
            "wormhole",
            "meshes of side 4 and 8, worms of 16 and 32 flits, buffers from half a worm to four",
            meshes(&[4, 8], &[(16, 3), (32, 1)]),
        ),
        open(
            HELD_OUT_MESHES,
            "wormhole",
            "meshes of side 5, 6 and 7, worms of 12, 28 and 44 flits, link delays of 2, 4 and 1, the same buffers",
            meshes(&[5, 6, 7], &[(12, 2), (28, 4), (44, 1)]),
        ),
    ]
}

fn delta_groups() -> Vec<Group> {
    let (shapes, retries) =
        (["", "radix=2&stages=6", "radix=8&stages=2"], ["", "retry=previous-stage"]);
    let loads = ["load=0.2", "load=0.5", "load=0.8", "load=1", "load=1.5", "load=3"];
    let group = |title, covers, is_open, links| Group {
        title,
        model: "delta",
        covers,
        time: "latency",
        is_open,
        links,
    };
    vec![
        group(
            "delta",
            "64 ports on switches of radix 2, 4 and 8, buffers of 1 to 32, both retry policies, loads of 0.2 to 3",
            false,
            product(&[
                &shapes,
                &retries,
                &["buffer=1", "buffer=2", "buffer=4", "buffer=8", "buffer=32"],
                &loads,
            ]),
        ),
        group(
            "delta, resubmissions on top",
            "radix 2 and 4, buffers of 2 and 8, both retry policies",
            true,
            product(&[&["resubmissions=extra"], &shapes[..2], &retries, &["buffer=2", "buffer=8"]]),
        ),
    ]
}

fn closed_groups() -> Vec<Group> {
    let closed = |title, model, covers, time, links| Group {
        title,
        model,
        covers,
        time,
        is_open: false,
        links,
    };
    let figures = [
        "",
        "memory-time=2",
        "memory-time=4",
        "traffic=hot-spot&memory-time=2",
        "radix=4",
        "radix=4&memory-time=2",
        "processors=128",
        "request-packets=2&reply-packets=2&memory-time=2",
        "request-packets=2&reply-packets=2&memory-time=4",
        "request-packets=4&reply-packets=4&memory-time=4",
        "request-packets=8&reply-packets=8&memory-time=16",
    ];
    let beyond = [
        "reply-packets=4&memory-time=4",
        "request-packets=4&memory-time=2&think-time=3",
        "think-time=2&memory-time=2",
        "think-time=8&memory-time=2",
        "processors=16&switch-outputs=3&memory-time=4",
        "processors=64&radix=4&switch-outputs=2",
        "processors=16&traffic=bit-reversal&memory-time=4",
        "traffic=transpose&wiring=cube&think-time=2",
        "buffer=4",
        "buffer=4&traffic=hot-spot&memory-time=2",
    ];
    let outstanding = ["outstanding=1", "outstanding=4", "outstanding=8", "outstanding=32"];
    let banks = [
        "kind=multiple", "kind=multi-server", "kind=vbis&stations.2.agents=4", "kind=vbis&stations.2.agents=64", "kind=crossbar",
        "kind=crossbar&stations.2.outputs=4", "kind=crossbar&stations.2.agents=4",
    ]
    .map(|bank| format!("stations=2&stations.1.kind=delay&stations.1.service-time=0.5&stations.2.size=16&stations.2.{bank}"));
    let splits = ["processor-boards=8", "processor-boards=17", "processor-boards=25"];
    vec![
        closed(
            "multistage, the paper's figures",
            "multistage",
            "the configurations of Figures 2 to 8, with 1 to 32 outstanding requests",
            "latency",
            product(&[&figures, &outstanding]),
        ),
        closed(
            "multistage, beyond the paper",
            "multistage",
            "unequal lengths, think times, k×s switches, permutations and finite buffers",
            "latency",
            product(&[&beyond, &outstanding]),
        ),
        closed(
            "aggregation",
            "aggregation",
            "a delay and a bank of 16 of each kind, with 4 to 64 jobs",
            "response_time",
            product(&[
                &banks.each_ref().map(String::as_str),
                &["population=4", "population=24", "population=64"],
            ]),
        ),
        closed(
            "alice",
            "alice",
            "8 to 25 processor boards, 1 to 8 agents, both networks, cache misses and slow replies",
            "response_time",
            product(&[
                &splits,
                &["agents=1", "agents=4", "agents=8"],
                &["", "network=ideal", "hit-rate=0.7", "reply-time=200"],
            ]),
        ),
    ]
}
