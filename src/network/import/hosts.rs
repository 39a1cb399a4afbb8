//! Traffic from a file among the hosts of a switched network.

use super::traffic::{Fit, differ, propose_traffic};
use crate::formats::{Endpoints, RateUnit, Traffic};
use crate::schema::number::{exact, readable, round_to};
use crate::schema::{Changes, Proposal, Target, Value, Values, changes};

/// The switches along each axis, if the network is a grid.
fn sides(values: &Values) -> Option<Vec<usize>> {
    let count = |key| values.number(key).map_or(1, |count| count as usize);
    let shape = values.numbers("shape");
    matches!(values.text("topology"), Some("mesh" | "torus" | "flattened-butterfly")).then(|| {
        match shape {
            [] => vec![count("side"); count("dimensions")],
            _ => shape.iter().map(|side| *side as usize).collect(),
        }
    })
}

fn switches(values: &Values) -> usize {
    if let Some(sides) = sides(values) {
        return sides.into_iter().fold(1, usize::saturating_mul);
    }
    let count = |key| values.number(key).map_or(1, |count| count as usize);
    if values.text("topology") == Some("dragonfly") {
        return count("group_switches") * (count("group_switches") * count("global_links") + 1);
    }
    let edges = values.find("edges").filter(|_| values.applies("edges"));
    edges.map_or(0.0, |(_, edges)| edges.grid().iter().flatten().fold(0.0, |a, b| b.max(a)))
        as usize
        + 1
}

/// The hosts as sources and destinations. A switch's name or coordinates stand for its host if no
/// switch has more than one.
pub(crate) fn host_endpoints(values: &Values) -> Endpoints {
    let each = values.number("hosts_per_switch").map_or(1, |each| each as usize);
    let own = if values.applies("hosts") { values.numbers("hosts") } else { &[] };
    let (count, are_single) = match own {
        // A butterfly or a tree has radix to the power of stages.
        [] if values.find("stages").is_some() && values.applies("stages") => {
            let [radix, stages] = ["radix", "stages"].map(|key| values.number(key).unwrap_or(1.0));
            (radix.powf(stages).round() as usize, false)
        }
        [] => (switches(values).saturating_mul(each), each == 1),
        _ => (own.iter().sum::<f64>() as usize, own.iter().all(|count| *count <= 1.0)),
    };
    let names = match (sides(values), values.find("switch_names")) {
        _ if !are_single || count > 1 << 16 => Vec::new(),
        (Some(sides), _) => (0..count).map(|switch| coordinates(&sides, switch)).collect(),
        (None, Some((_, Value::Names(names)))) if values.applies("switch_names") => {
            let has_host = |(at, _): &(usize, &String)| own.get(*at) != Some(&0.0);
            names.iter().enumerate().filter(has_host).map(|(_, name)| name.clone()).collect()
        }
        _ => Vec::new(),
    };
    let ambiguous_names = match values.find("switch_names") {
        Some((_, Value::Names(names))) if !are_single && values.applies("switch_names") => {
            names.clone()
        }
        _ => Vec::new(),
    };
    Endpoints { counts: [count; 2], are_hosts: true, names, ambiguous_names }
}

/// Such as `(2,0)`, with x running fastest.
fn coordinates(sides: &[usize], mut switch: usize) -> String {
    let along = |side: &usize| {
        let coordinate = switch % side;
        switch /= side;
        coordinate.to_string()
    };
    format!("({})", sides.iter().map(along).collect::<Vec<_>>().join(","))
}

pub(crate) fn host_traffic(traffic: &Traffic, target: &Target) -> Vec<Proposal> {
    let values = &target.values;
    let fit = Fit {
        endpoints: host_endpoints(values),
        is_sized: target.gives_any(&["side", "shape", "hosts_per_switch", "hosts", "edges"])
            || target.gives_any(&["radix", "stages", "group_switches", "global_links"]),
        resizings: &|[hosts, _]| resizings(values, hosts),
        // A prime number of hosts fills no rectangle, but one of the next few numbers does.
        padded: &|hosts| {
            let is_oblong = |count: &usize| rectangle(*count)[0] <= 3 * rectangle(*count)[1];
            (hosts..2 * hosts).find(is_oblong).filter(|_| sides(values).is_some())
        },
        rates: &|totals, proposal| set_rates(totals, traffic.unit, target, proposal),
    };
    propose_traffic(traffic, target, &fit)
}

/// The squarest grid of so many switches, with its longer side first.
fn rectangle(switches: usize) -> [usize; 2] {
    let rows = (1..=switches.isqrt()).rfind(|rows| switches.is_multiple_of(*rows)).unwrap_or(1);
    [switches / rows, rows]
}

/// Ways to give a switched network so many hosts, the least change first.
fn resizings(values: &Values, hosts: usize) -> Vec<Changes> {
    let mut ways = vec![changes([("hosts_per_switch", hosts / switches(values))])];
    let Some(sides) = sides(values) else { return ways };
    let each = values.number("hosts_per_switch").map_or(1, |each| each as usize);
    // The hosts per switch stay only where they were typed, which rules out the first round.
    for each in [1, each].into_iter().filter(|each| hosts.is_multiple_of(*each)) {
        let (count, each) = (hosts / each, each.to_string());
        let dimensions = values.number("dimensions").map_or(2, |count| count as u32);
        if let Some(side) = (2..=count).find(|side| side.checked_pow(dimensions) == Some(count)) {
            ways.push(changes([
                ("side", &*side.to_string()),
                ("shape", ""),
                ("hosts_per_switch", &each),
            ]));
        }
        let shape = match rectangle(count) {
            [_, 1] if sides.len() > 1 && count > 3 => continue,
            [columns, rows] if sides.len() > 1 && rows > 1 => format!("{columns}x{rows}"),
            _ => count.to_string(),
        };
        ways.push(changes([
            ("shape", &*shape),
            ("side", ""),
            ("dimensions", ""),
            ("hosts_per_switch", &each),
        ]));
    }
    ways
}

/// Says how much each host sends, given the `totals` of those that do. The page takes that from
/// the file. The command leaves it to the keys, as it always has, and names them.
fn set_rates(totals: &[f64], unit: RateUnit, target: &Target, proposal: &mut Proposal) {
    let mean = totals.iter().sum::<f64>() / totals.len() as f64;
    let flits = target.values.number("message_flits").expect("a switched network has messages");
    let absolute = match unit {
        _ if totals.is_empty() => None,
        RateUnit::Relative => None,
        RateUnit::PacketsPerCycle => Some((
            mean * flits,
            format!("packets per cycle, and a message has {} flits", exact(flits)),
        )),
        RateUnit::FlitsPerCycle => Some((mean, "flits per cycle".to_owned())),
    };
    let are_uneven = differ(totals);
    if target.is_on_page {
        proposal.changes.extend(changes([("matrix_rates", "weights")]));
        if are_uneven {
            proposal
                .notes
                .push("The senders keep their proportions, and load is their mean.".into());
        }
    } else if are_uneven && target.values.text("matrix_rates") != Some("weights") {
        proposal.notes.push(
            "The rows' totals differ, but each row was made into shares, so every sender offers \
             the \
             same load. Add matrix_rates=weights to keep their proportions."
                .into(),
        );
    }
    let Some((load, unit)) = absolute else { return };
    if target.is_on_page {
        proposal.changes.extend(changes([("load", exact(round_to(load, 12)))]));
        proposal
            .notes
            .push(format!("The rates are {unit}, so load was set to {}.", readable(load)));
    } else {
        let load = exact(round_to(load, 12));
        proposal.notes.push(format!(
            "The rates are {unit}, which comes to load={load}. The file does not set it."
        ));
    }
}
