//! Closed networks of banks, and ALICE machines.

use crate::draw::Dice;
use crate::group::{Drawn, Group, PAPER_AND_REFINED};

pub const GROUPS: &[Group] = &[
    Group {
        name: "aggregation",
        title: "`aggregation`",
        model: "aggregation",
        methods: PAPER_AND_REFINED,
        covers: "2 to 128 jobs, a delay and 1 to 4 other stations, banks of 2 to 32 of each kind",
        latency: "response_time",
        effort: 0.08,
        scenario: network,
    },
    Group {
        name: "alice",
        title: "`alice`",
        model: "alice",
        methods: PAPER_AND_REFINED,
        covers: "8 to 80 boards split in any way from 1:4 to 4:1, 1 to 12 agents, hit rates from \
                 0.5, each time from a third to three times the paper's",
        latency: "response_time",
        effort: 0.08,
        scenario: machine,
    },
];

fn network(dice: &mut Dice) -> Drawn {
    let (jobs, stations) = (dice.log_uniform(2.0, 128.0).round() as u32, dice.whole(2, 5));
    let mut keys = vec![
        format!("population={jobs}&stations={stations}&stations.1.kind=delay"),
        format!("stations.1.service-time={}", dice.log_uniform(0.1, 10.0)),
    ];
    for row in 2..=stations {
        let kind = dice.pick(&["single", "multi-server", "multiple", "vbis", "crossbar"]);
        let size = if kind == "single" { 1 } else { dice.pick(&[2, 4, 8, 16, 32]) };
        // Every station can do about as much as any other, so that each may be the bottleneck.
        let time = dice.log_uniform(0.03 * f64::from(size), 0.3 * f64::from(size));
        let mut own = vec![
            format!("kind={kind}"),
            format!("size={size}"),
            format!("service-time={time}"),
            format!("visits={}", dice.whole(1, 3)),
        ];
        if kind == "vbis" || (kind == "crossbar" && dice.chance(0.5)) {
            own.push(format!("agents={}", jobs.div_ceil(size) * dice.pick(&[1, 1, 2, 4])));
        }
        if kind == "crossbar" {
            own.push(format!("outputs={}", dice.pick(&[size / 2, size, size, 2 * size])));
        }
        keys.extend(own.iter().map(|key| format!("stations.{row}.{key}")));
    }
    Drawn::Complete(keys.join("&"))
}

fn machine(dice: &mut Dice) -> Drawn {
    let boards = dice.whole(8, 80);
    let mut keys = vec![
        format!("boards={boards}"),
        format!("processor-boards={}", (dice.uniform(0.2, 0.8) * f64::from(boards)).round()),
        format!("agents={}", dice.pick(&[1, 2, 3, 4, 6, 8, 12])),
        format!("hit-rate={}", if dice.chance(0.5) { 1.0 } else { dice.uniform(0.5, 1.0) }),
    ];
    let times = [("eru", 72.0), ("pru", 251.0), ("dma", 71.0), ("pmu", 157.0), ("reply", 60.0)];
    for (unit, time) in times {
        keys.push(format!("{unit}-time={}", dice.log_uniform(time / 3.0, time * 3.0)));
    }
    if dice.chance(0.25) {
        keys.push(dice.pick(&["network=ideal", "network=ideal", "load-sharing=optimal"]).into());
    }
    Drawn::Complete(keys.join("&"))
}
