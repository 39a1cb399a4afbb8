//! The configurations that BookSim 2 measured, as scenarios of `router`.

use std::collections::BTreeMap;
use std::fmt::Write;

/// One configuration, with what BookSim gave for it.
#[derive(Debug, Default)]
pub struct Measured {
    pub name: String,
    /// The keys of a link, without the model and the load.
    pub keys: String,
    /// Every third configuration was kept from shaping the model, before it was begun.
    pub is_set_aside: bool,
    pub zero_load_latency: f64,
    pub saturation_load: f64,
    /// The load and the latency, at about 30, 60 and 80% of saturation.
    pub points: Vec<[f64; 2]>,
}

/// All but the one with adaptive routing.
pub fn measured() -> Vec<Measured> {
    let mut all: Vec<Measured> = Vec::new();
    for line in include_str!("../../cases/booksim-router.csv").lines().skip(1) {
        // Only the configuration can hold commas, so the other cells are counted from the end.
        let (name, rest) = line.split_once(',').unwrap();
        let cells: Vec<&str> = rest.rsplitn(9, ',').collect();
        if all.last().is_none_or(|last| last.name != name) {
            let (name, keys) = (name.to_owned(), keys_of(cells[8].trim_matches('"')));
            all.push(Measured {
                name,
                keys,
                is_set_aside: all.len() % 3 == 2,
                ..Measured::default()
            });
        }
        let (last, number) = (all.last_mut().unwrap(), |cell: usize| cells[cell].parse().unwrap());
        match cells[7] {
            "zero" => last.zero_load_latency = number(5),
            "load" => last.points.push([number(6), number(5)]),
            _ => last.saturation_load = number(6),
        }
    }
    all.retain(|measured| !measured.name.ends_with("adaptive"));
    all
}

/// BookSim's settings in these rows, and the same in our keys.
const SETTINGS: &[(&str, &str)] = &[
    ("internal_speedup=2", "internal_speedup=2"),
    ("input_speedup=2", "input_speedup=2"),
    ("separable_input_first", "allocator=input-first"),
    ("wait_for_tail_credit=1", "channel_release=tail-credit"),
    ("speculative=1", "speculative=true"),
    ("xy_yx", "routing=xy-yx"),
    ("=neighbor", "traffic=neighbor"),
    ("=transpose", "traffic=transpose"),
    ("=tornado", "traffic=tornado"),
    ("=bitrev", "traffic=bit-reversal"),
    (
        "{{5,10},{3,1}}",
        "traffic=hot-spot&hot_fraction=1&hot_share=1&hot_spots=5,10&hot_weights=3,1",
    ),
    ("{{1,5}}", "mix_flits=1,5&mix_weights=2,1"),
    ("burst_alpha=0.01 burst_beta=0.03", "injection=on-off&burst_duty=0.25&burst_cycles=33.3333"),
];

fn keys_of(config: &str) -> String {
    let given: BTreeMap<_, _> = config.split(' ').filter_map(|it| it.split_once('=')).collect();
    let get = |key, default| given.get(key).copied().unwrap_or(default);
    let (k, n) = (get("k", "8"), get("n", "2"));
    let mut keys = match get("topology", "torus") {
        "mesh" => format!("side={k}&dimensions={n}"),
        "cmesh" => format!("side={k}&hosts_per_switch=4&host_block=2x2&link_delay=2"),
        "torus" if config.contains("use_noc_latency") => format!("topology=torus&side={k}"),
        "torus" => format!("topology=torus&side={k}&dimensions={n}&link_delay=2"),
        "fly" => format!("topology=butterfly&radix={k}&stages={n}"),
        _ => format!("topology=fat-tree&radix={k}&stages={n}"),
    };
    keys += "&host_link_delay=1&self_traffic=true";
    for (theirs, ours, default) in [
        ("num_vcs", "virtual_channels", "16"),
        ("vc_buf_size", "buffer", "8"),
        ("routing_delay", "routing_delay", "1"),
        ("credit_delay", "credit_delay", "0"),
        ("packet_size", "message_flits", "1"),
    ] {
        if !get(theirs, default).starts_with('{') {
            write!(keys, "&{ours}={}", get(theirs, default)).unwrap();
        }
    }
    for (_, ours) in SETTINGS.iter().filter(|(theirs, _)| config.contains(theirs)) {
        write!(keys, "&{ours}").unwrap();
    }
    keys
}
