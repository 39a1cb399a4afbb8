//! Wormhole networks, on every kind of graph and under every kind of traffic.

use crate::draw::Dice;
use crate::group::{Drawn, Group};

pub const GROUPS: &[Group] = &[Group {
    name: "wormhole",
    title: "`wormhole`",
    model: "wormhole",
    methods: &["paper", "modified", "refined"],
    covers: "meshes, tori, single switches and random graphs of up to 64 hosts, all five traffics, \
             fixed and exponential worms of 4 to 200 flits, link delays of 1 to 10, buffers from a \
             quarter of a worm to eight worms",
    latency: "latency",
    effort: 0.2,
    scenario,
}];

fn scenario(dice: &mut Dice) -> Drawn {
    let traffic = dice.pick(&[
        "uniform",
        "uniform",
        "uniform",
        "hot-spot",
        "hot-spot",
        "transpose",
        "bit-reversal",
        "matrix",
    ]);
    let (graph, hosts) = loop {
        let (graph, switches) = graph(dice);
        let on_each = if switches == 1 { dice.whole(4, 16) } else { dice.pick(&[1, 1, 2, 4]) };
        let hosts = switches * on_each;
        let suits = match traffic {
            "transpose" => hosts.isqrt().pow(2) == hosts,
            "bit-reversal" => hosts.is_power_of_two(),
            "matrix" => hosts <= 16,
            _ => true,
        };
        if suits && hosts <= 64 {
            break (format!("{graph}&hosts-per-switch={on_each}"), hosts);
        }
    };
    let details = match traffic {
        "hot-spot" => format!(
            "&hot-fraction={}&hot-share={}",
            dice.log_uniform(0.05, 0.4),
            dice.pick(&[0.25, 0.5, 1.0])
        ),
        "matrix" => format!("&matrix={}", matrix(dice, hosts)),
        _ => String::new(),
    };
    let (flits, delay) = (dice.pick(&[4, 8, 16, 32, 64, 200]), dice.pick(&[1, 1, 2, 3, 4, 10]));
    // A buffer below twice the delay throttles its link, which the model does not cover.
    let buffer = (flits * dice.pick(&[1, 2, 4, 4, 8, 16, 32]) / 4).max(2 * delay);
    Drawn::WithoutLoad(format!(
        "{graph}&traffic={traffic}{details}&length-distribution={}&message-flits={flits}&\
         link-delay={delay}&buffer={buffer}",
        dice.pick(&["fixed", "exponential"]),
    ))
}

/// The keys of a graph, and its number of switches.
fn graph(dice: &mut Dice) -> (String, u32) {
    let grid = |topology, side: u32, dimensions| {
        (format!("topology={topology}&side={side}&dimensions={dimensions}"), side.pow(dimensions))
    };
    match dice.whole(1, 10) {
        1..=3 => grid("mesh", dice.whole(2, 8), 2),
        4 => grid("mesh", dice.whole(2, 4), 3),
        5 => grid(dice.pick(&["mesh", "torus"]), dice.whole(4, 8), 1),
        6 | 7 => grid("torus", dice.whole(3, 6), 2),
        8 => ("topology=single-switch".to_owned(), 1),
        _ => random_graph(dice),
    }
}

/// A random tree, with up to as many edges again.
fn random_graph(dice: &mut Dice) -> (String, u32) {
    let switches = dice.whole(4, 16);
    let mut edges: Vec<[u32; 2]> = (1..switches).map(|to| [dice.whole(0, to - 1), to]).collect();
    for _ in 0..dice.whole(0, switches) {
        let to = dice.whole(1, switches - 1);
        let edge = [dice.whole(0, to - 1), to];
        if !edges.contains(&edge) {
            edges.push(edge);
        }
    }
    let edges: Vec<String> = edges.iter().map(|[from, to]| format!("{from}-{to}")).collect();
    (format!("topology=custom&edges={}", edges.join(",")), switches)
}

/// Each host sends to one to four others, with weights from 1 to 9.
fn matrix(dice: &mut Dice, hosts: u32) -> String {
    let mut rows = Vec::new();
    for from in 0..hosts {
        let mut row = vec!["0".to_owned(); hosts as usize];
        for _ in 0..dice.whole(1, 4) {
            let to = (from + dice.whole(1, hosts - 1)) % hosts;
            row[to as usize] = dice.whole(1, 9).to_string();
        }
        rows.push(row.join(","));
    }
    rows.join(",,")
}
