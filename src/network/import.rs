//! Setting the shared keys of switched networks and of traffic from a file.

use super::switched::MOST_SWITCHES;
use crate::formats::{Graph, Traffic};
use crate::schema::number::exact;
use crate::schema::{Changes, Kind, Proposal, Target, Value, Values, changes, text};

/// The most rows and columns of a traffic matrix.
const LARGEST: usize = MOST_SWITCHES as usize;

type Flow = ([usize; 2], f64);

pub(crate) fn propose_graph(graph: &Graph, _: &Target) -> Proposal {
    let edges: Vec<_> = graph.edges.iter().map(|[one, other]| format!("{one}-{other}")).collect();
    let names = if graph.names.is_empty() {
        String::new()
    } else {
        text::write(Kind::Names, &Value::Names(graph.names.clone()))
    };
    let reset = |keys: &[&'static str]| changes(keys.iter().map(|key| (*key, "")));
    let resets =
        [&["routing"][..], &["routing", "routes"], &["routing", "routes", "traffic", "matrix"]];
    Proposal {
        label: format!("An edge list: {} switches and {} edges", graph.switches(), edges.len()),
        changes: changes([
            ("topology", "custom".to_owned()),
            ("edges", edges.join(",")),
            ("switch_names", names),
        ]),
        adjustments: resets.map(reset).into(),
        ..Proposal::default()
    }
}

/// The hosts of a switched network as sources and destinations, and their names. A switch's name
/// stands for its host if it has only one.
pub(crate) fn host_endpoints(values: &Values) -> ([usize; 2], Vec<String>) {
    let each = values.number("hosts_per_switch").unwrap_or(1.0) as usize;
    let names = match values.find("switch_names") {
        Some((_, Value::Names(names))) if each == 1 && values.applies("switch_names") => {
            names.clone()
        }
        _ => Vec::new(),
    };
    ([switches_of(values) * each; 2], names)
}

/// Traffic among the hosts of a switched network.
pub(crate) fn host_traffic(traffic: &Traffic, target: &Target) -> Vec<Proposal> {
    let size = host_endpoints(&target.values).0;
    let is_sized = target.gives_any(&["side", "hosts_per_switch", "edges"]);
    propose_traffic(traffic, size, is_sized, |[hosts, _]| resizings(&target.values, hosts))
}

fn switches_of(values: &Values) -> usize {
    let count = |key| values.number(key).unwrap_or(1.0);
    (match values.text("topology") {
        Some("custom") => {
            values
                .find("edges")
                .map_or(0.0, |(_, edges)| edges.grid().iter().flatten().fold(0.0, |a, b| b.max(a)))
                + 1.0
        }
        Some("mesh" | "torus") => count("side").powf(count("dimensions")),
        _ => 1.0,
    }) as usize
}

/// Ways to give a switched network so many hosts, the least change first.
fn resizings(values: &Values, hosts: usize) -> Vec<Changes> {
    let mut ways = vec![changes([("hosts_per_switch", hosts / switches_of(values))])];
    if values.applies("side") {
        ways.extend((2..=16).rev().map(|side| changes([("side", side), ("hosts_per_switch", 1)])));
        let hosts = hosts.to_string();
        ways.push(changes([("topology", "single-switch"), ("hosts_per_switch", &hosts)]));
    }
    ways
}

/// Sets the traffic keys of a network with `size` sources and destinations. `is_sized` says that
/// the user chose that size, and `resizings` gives the ways to reach another.
pub(crate) fn propose_traffic(
    traffic: &Traffic,
    size: [usize; 2],
    is_sized: bool,
    resizings: impl Fn([usize; 2]) -> Vec<Changes>,
) -> Vec<Proposal> {
    let propose = |how: &str, (weights, notes): (Vec<Vec<f64>>, Vec<String>)| {
        let line = |row: &Vec<f64>| row.iter().copied().map(exact).collect::<Vec<_>>().join(",");
        let matrix = weights.iter().map(line).collect::<Vec<_>>().join(",,");
        let size = [weights.len(), weights[0].len()];
        Proposal {
            label: format!("A {}×{} traffic matrix, {how}", size[0], size[1]),
            changes: changes([("traffic", "matrix"), ("matrix", &matrix)]),
            adjustments: resizings(size),
            notes,
            ..Proposal::default()
        }
    };
    match traffic {
        Traffic::Matrix(weights) => {
            vec![propose("with a row for each source", (weights.clone(), Vec::new()))]
        }
        Traffic::Flows(flows) => {
            let matrices = whole(flows).filter(|_| !is_sized).into_iter();
            matrices
                .chain([within(flows, size)])
                .map(|matrix| propose("as rows of source, destination and rate", matrix))
                .collect()
        }
    }
}

/// Weights by source and destination, and notes on how they were read.
type Weights = (Vec<Vec<f64>>, Vec<String>);

fn highest(flows: &[Flow]) -> [usize; 2] {
    [0, 1].map(|end| flows.iter().map(|(ends, _)| ends[end]).max().unwrap_or(0))
}

fn has_zero(flows: &[Flow]) -> bool {
    flows.iter().any(|(ends, _)| ends.contains(&0))
}

/// The matrix at its own size, if every address sends, so that it describes a whole network.
fn whole(flows: &[Flow]) -> Option<Weights> {
    let (first, [sources, destinations]) = (usize::from(!has_zero(flows)), highest(flows));
    let last = sources.max(destinations);
    let sends = |address| flows.iter().any(|(ends, _)| ends[0] == address);
    (first..=last).all(sends).then(|| weights(flows, first, [last + 1 - first; 2]))
}

/// The matrix at the network's `shape`, or at its own size if that is larger.
fn within(flows: &[Flow], shape: [usize; 2]) -> Weights {
    let last = highest(flows);
    let ends_at_size = last[0] == shape[0] || last[1] == shape[1] || last.contains(&LARGEST);
    let first = usize::from(!has_zero(flows) && ends_at_size);
    let needed = last.map(|last| last + 1 - first);
    let fits = needed[0] <= shape[0] && needed[1] <= shape[1] && shape[0].max(shape[1]) <= LARGEST;
    weights(flows, first, if fits { shape } else { [needed[0].max(needed[1]); 2] })
}

fn weights(flows: &[Flow], first: usize, size: [usize; 2]) -> Weights {
    let mut weights = vec![vec![0.0; size[1]]; size[0]];
    for ([source, destination], rate) in flows {
        weights[source - first][destination - first] += rate;
    }
    let silent = weights.iter().filter(|row| row.iter().all(|weight| *weight == 0.0)).count();
    let mut notes = Vec::new();
    notes.extend((first == 1).then(|| "The addresses were taken to count from 1.".to_owned()));
    notes.extend((silent > 0).then(|| {
        format!("Of the network's {} sources, the file leaves {silent} silent.", size[0])
    }));
    notes.push(
        "Each source's rates were made into shares: how much it sends is set on the form.".into(),
    );
    (weights, notes)
}
