//! The single queue and the network of classes, where their methods are approximate.

use crate::draw::Dice;
use crate::group::{Drawn, Group};

const APPROXIMATIONS: &[&str] = &["bard-schweitzer", "linearizer"];

pub const GROUPS: &[Group] = &[
    Group {
        name: "queue-unbounded",
        title: "`queue`, G/G/m",
        model: "queue",
        methods: &["best", "two-moment"],
        covers: "1 to 32 servers, loads from 0.3 to 0.9, each variability from 0 to 4, and no case \
                 that is exact",
        latency: "latency",
        effort: 0.1,
        scenario: unbounded,
    },
    Group {
        name: "queue-finite",
        title: "`queue`, M/G/1/K",
        model: "queue",
        methods: &["two-moment"],
        covers: "2 to 16 places, loads from 0.3 to 1.2, a service variability from 0.1 to 4",
        latency: "latency",
        effort: 0.0,
        scenario: finite,
    },
    Group {
        name: "queueing-network-singles",
        title: "`queueing-network`, single servers",
        model: "queueing-network",
        methods: APPROXIMATIONS,
        covers: "1 to 3 closed classes of 1 to 30 jobs, a delay and 1 to 5 servers, whose demands \
                 differ up to tenfold",
        latency: "response_time",
        effort: 0.0,
        scenario: |dice| network(dice, &[1]),
    },
    Group {
        name: "queueing-network-pools",
        title: "`queueing-network`, multi-servers",
        model: "queueing-network",
        methods: APPROXIMATIONS,
        covers: "the same with 1 to 8 servers at each station",
        latency: "response_time",
        effort: 0.0,
        scenario: |dice| network(dice, &[1, 2, 4, 8]),
    },
];

fn unbounded(dice: &mut Dice) -> Drawn {
    loop {
        let servers = dice.pick(&[1, 2, 4, 8, 32]);
        let [arrivals, service] = [(); 2].map(|()| dice.pick(&[0.0, 0.25, 0.5, 1.0, 2.0, 4.0]));
        let is_exact =
            (arrivals == 1.0 && (servers == 1 || service == 1.0)) || arrivals + service == 0.0;
        if !is_exact {
            let load = dice.uniform(0.3, 0.9);
            return Drawn::Complete(format!(
                "servers={servers}&load={load}&arrival-scv={arrivals}&service-scv={service}"
            ));
        }
    }
}

fn finite(dice: &mut Dice) -> Drawn {
    let (places, load, scv) =
        (dice.whole(2, 16), dice.uniform(0.3, 1.2), dice.log_uniform(0.1, 4.0));
    Drawn::Solvable(format!("capacity={places}&load={load}&service-scv={scv}"))
}

fn network(dice: &mut Dice, sizes: &[u32]) -> Drawn {
    let (classes, stations) = (dice.whole(1, 3), dice.whole(2, 6));
    let mut keys = vec![format!(
        "classes={classes}&stations={stations}&demands={}&station1.kind=delay",
        classes * stations
    )];
    for class in 1..=classes {
        keys.push(format!("class{class}.population={}", dice.log_uniform(1.0, 30.0).round()));
    }
    for station in 1..=stations {
        let size = if station == 1 { 1 } else { dice.pick(sizes) };
        if size > 1 {
            keys.push(format!("station{station}.kind=multi-server&station{station}.size={size}"));
        }
        for class in 1..=classes {
            let row = (station - 1) * classes + class;
            let time =
                dice.log_uniform(0.1, if station == 1 { 30.0 } else { 1.0 }) * f64::from(size);
            keys.push(format!(
                "demands.{row}.station=station{station}&demands.{row}.class=class{class}&\
                 demands.{row}.service-time={time}"
            ));
        }
    }
    Drawn::Solvable(keys.join("&"))
}
