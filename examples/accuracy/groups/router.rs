//! Networks of virtual-channel routers, of the kinds that people simulate with BookSim.

use crate::draw::{Dice, Draw};
use crate::group::{Drawn, Group};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

pub const GROUPS: &[Group] = &[Group {
    name: "router",
    title: "`router`",
    model: "router",
    methods: &[""],
    covers: "every topology and routing, with 8 to 72 hosts; 1 to 16 channels of 2 to 32 flits; \
             packets of 1 to 20 flits, and mixes; both rules of release, speculation, speedups \
             and both allocators; a third with permutations, and some with hot spots or bursts",
    latency: "latency",
    effort: 0.12,
    scenario,
}];

const GRID: &[&str] =
    &["transpose", "bit-complement", "bit-reversal", "shuffle", "tornado", "neighbor"];
const BITS: &[&str] = &["bit-complement", "bit-reversal", "shuffle"];
const DIGITS: &[&str] = &["tornado", "neighbor"];

/// A network's weight in the draw, its keys, its hosts, its classes, and the permutations it takes.
type Network = (u32, &'static str, u32, u32, &'static [&'static str]);

#[rustfmt::skip]
const NETWORKS: &[Network] = &[
    (16, "topology=mesh&side=4", 16, 1, GRID),
    (16, "topology=mesh&side=8", 64, 1, GRID),
    (3, "topology=mesh&side=6", 36, 1, DIGITS),
    (3, "topology=mesh&side=4&dimensions=3", 64, 1, GRID),
    (2, "topology=mesh&side=4&routing=xy-yx", 16, 2, GRID),
    (3, "topology=mesh&side=8&routing=xy-yx", 64, 2, GRID),
    (2, "topology=mesh&side=4&routing=valiant", 16, 2, GRID),
    (3, "topology=mesh&side=8&routing=valiant", 64, 2, GRID),
    (3, "topology=torus&side=4", 16, 2, GRID),
    (3, "topology=torus&side=4&link_delay=2&host_link_delay=1", 16, 2, GRID),
    (8, "topology=torus&side=8&link_delay=2&host_link_delay=1", 64, 2, GRID),
    (2, "topology=torus&side=4&dimensions=3&link_delay=2&host_link_delay=1", 64, 2, GRID),
    (2, "topology=torus&side=8&dimensions=1", 8, 2, DIGITS),
    (2, "topology=torus&side=16&dimensions=1&link_delay=2&host_link_delay=1", 16, 2, DIGITS),
    (5, "topology=mesh&side=4&hosts_per_switch=4&host_block=2x2&link_delay=2&host_link_delay=1",
        64, 1, GRID),
    (6, "topology=flattened-butterfly&side=4&hosts_per_switch=4&host_block=2x2&link_delay=2&\
        host_link_delay=1&delay_by_distance=true", 64, 1, GRID),
    (3, "topology=butterfly&radix=4&stages=3", 64, 1, BITS),
    (2, "topology=butterfly&radix=2&stages=5", 32, 1, BITS),
    (1, "topology=butterfly&radix=8&stages=2", 64, 1, BITS),
    (3, "topology=fat-tree&radix=4&stages=3", 64, 1, BITS),
    (1, "topology=fat-tree&radix=4&stages=2", 16, 1, BITS),
    (1, "topology=fat-tree&radix=2&stages=4", 16, 1, BITS),
    (1, "topology=single-switch&hosts_per_switch=8", 8, 1, &[]),
    (2, "topology=single-switch&hosts_per_switch=16", 16, 1, &[]),
    (1, "topology=single-switch&hosts_per_switch=64", 64, 1, &[]),
    (2, "topology=dragonfly&group_switches=4&global_links=2&hosts_per_switch=2&\
        global_link_delay=5", 72, 2, &[]),
    (1, "topology=custom&edges=0-1,1-2,2-0&hosts_per_switch=3&routing=least-delay", 9, 1, &[]),
    (2, "topology=custom&edges=0-1,0-2,1-3,1-4,2-5,2-6,4-5&edge_delays=3,3,1,1,1,1,6&\
        hosts_per_switch=2&routing=least-delay", 14, 2, &[]),
    (1, "topology=custom&edges=0-1,2-3,0-2,1-3,4-5,6-7,4-6,5-7,1-4,3-6&\
        edge_delays=1,1,1,1,1,1,1,1,8,8&hosts_per_switch=2&routing=least-delay", 16, 2, BITS),
];

const LENGTHS: &[(u32, &str)] = &[
    (6, "message_flits=1"),
    (1, "message_flits=2"),
    (6, "message_flits=4"),
    (2, "message_flits=5"),
    (2, "message_flits=8"),
    (1, "message_flits=16"),
    (1, "message_flits=20"),
    (2, "mix_flits=1,5&mix_weights=2,1"),
    (1, "mix_flits=2,10"),
];

const PIPELINES: &[(u32, &str)] = &[
    (8, ""),
    (5, "routing_delay=0&credit_delay=2"),
    (4, "routing_delay=0&speculative=true"),
    (1, "routing_delay=0"),
    (1, "credit_delay=1&speculative=true"),
    (1, "routing_delay=2&credit_delay=1"),
];

const OPTIONS: &[(f64, &str)] = &[
    (0.27, "channel_release=tail-credit"),
    (0.13, "input_speedup=2"),
    (0.07, "internal_speedup=2"),
    (0.15, "allocator=input-first"),
];

const HOT_SPOTS: &str = "traffic=hot-spot&hot_fraction=1&hot_share=1&hot_weights=3,1&hot_spots";

/// Each draw is one stream, with a seed that was fixed before the model was begun.
fn scenario(dice: &mut Dice) -> Drawn {
    let mut random = Random::seed_from_u64(if dice.draw == Draw::Shaping { 1 } else { 2 });
    for _ in 0..dice.index {
        configuration(&mut random);
    }
    Drawn::WithoutLoad(configuration(&mut random))
}

fn configuration(random: &mut Random) -> String {
    let (_, network, hosts, classes, permutations) = weighted(NETWORKS, |it| it.0, random);
    let vcs = [(2, 1), (4, 2), (6, 4), (4, 8), (3, 16)];
    let vcs = weighted(&vcs, |it| it.0, random).1.max(classes);
    let depth = weighted(&[(1, 2), (5, 4), (7, 8), (2, 16), (1, 32)], |it| it.0, random).1;
    let mut keys = vec![network.to_owned(), format!("virtual_channels={vcs}&buffer={depth}")];
    for choices in [LENGTHS, PIPELINES] {
        keys.push(weighted(choices, |it| it.0, random).1.to_owned());
    }
    for (chance, option) in OPTIONS {
        if random.random_bool(*chance) {
            keys.push((*option).to_owned());
        }
    }
    let kind = random.random::<f64>();
    if kind < 0.07 {
        let [one, other] = [0, hosts / 2].map(|first| first + random.random_range(0..hosts / 2));
        keys.push(format!("{HOT_SPOTS}={one},{other}"));
    } else if let Some(pattern) = permutations.choose(random).filter(|_| kind < 0.42) {
        keys.push(format!("traffic={pattern}"));
    }
    if random.random_bool(0.08) {
        let bursts = [(2, (0.25, 33)), (1, (0.5, 20)), (1, (0.5, 100)), (1, (0.2, 10))];
        let (duty, cycles) = weighted(&bursts, |it| it.0, random).1;
        keys.push(format!("injection=on-off&burst_duty={duty}&burst_cycles={cycles}"));
    }
    keys.push("self_traffic=true".to_owned());
    keys.retain(|key| !key.is_empty());
    keys.join("&")
}

fn weighted<T: Copy>(choices: &[T], weight: impl Fn(&T) -> u32, random: &mut Random) -> T {
    let mut draw = random.random_range(0..choices.iter().map(&weight).sum::<u32>());
    let mut position = 0;
    while draw >= weight(&choices[position]) {
        draw -= weight(&choices[position]);
        position += 1;
    }
    choices[position]
}
