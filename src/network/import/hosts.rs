//! Traffic from a file among the hosts of a switched network.

use super::traffic::{Fit, differ, propose_traffic};
use crate::formats::{Endpoints, RateUnit, Traffic};
use crate::network::switched::{Graph, Grid, NetworkKeys, Switched};
use crate::schema::number::{exact, readable, round_to};
use crate::schema::{Changes, Declared, Proposal, Target, Values, changes};

/// The switches along each axis as the user gave them, if the network is a grid.
fn sides(keys: &NetworkKeys) -> Option<Vec<u32>> {
    let square = || vec![keys.values.side; keys.values.dimensions as usize];
    keys.topology.takes("shape").then(|| keys.values.shape.clone().unwrap_or_else(square))
}

/// The hosts as sources and destinations. A switch's name or coordinates stand for its host if no
/// switch has more than one.
pub(crate) fn host_endpoints<M: Switched + Declared>(values: &Values) -> Endpoints {
    let keys = M::from_values(values).network_keys();
    // The file may be what makes the network whole, so one that cannot be built is no error.
    let hosts_on: Vec<usize> = match keys.graph() {
        Ok(graph) => (0..graph.switches()).map(|switch| graph.hosts_on(switch).len()).collect(),
        Err(_) => vec![keys.values.hosts_per_switch as usize],
    };
    let count = hosts_on.iter().sum();
    let switch_names =
        if keys.topology.takes("switch_names") { &keys.values.switch_names[..] } else { &[] };
    let mut endpoints = Endpoints {
        counts: [count; 2],
        are_hosts: true,
        names: Vec::new(),
        ambiguous_names: Vec::new(),
    };
    if hosts_on.iter().any(|hosts| *hosts > 1) {
        endpoints.ambiguous_names = switch_names.to_vec();
    } else if let Some(sides) = sides(&keys) {
        endpoints.names = (0..count as u32).map(|switch| coordinates(&sides, switch)).collect();
    } else {
        let with_host = switch_names.iter().zip(hosts_on).filter(|(_, hosts)| *hosts == 1);
        endpoints.names = with_host.map(|(name, _)| name.clone()).collect();
    }
    endpoints
}

/// Such as `(2,0)`, with x running fastest.
fn coordinates(sides: &[u32], mut switch: u32) -> String {
    let along = |side: &u32| {
        let coordinate = switch % side;
        switch /= side;
        coordinate.to_string()
    };
    format!("({})", sides.iter().map(along).collect::<Vec<_>>().join(","))
}

pub(crate) fn host_traffic<M: Switched + Declared>(
    traffic: &Traffic,
    target: &Target,
) -> Vec<Proposal> {
    let keys = M::from_values(&target.values).network_keys();
    let fit = Fit {
        endpoints: host_endpoints::<M>(&target.values),
        is_sized: target.gives_any(&["side", "shape", "hosts_per_switch", "hosts", "edges"])
            || target.gives_any(&["radix", "stages", "group_switches", "global_links"]),
        resizings: &|[hosts, _]| resizings(&keys, hosts as u32),
        padded: &|hosts| if keys.topology.takes("shape") { next_rectangle(hosts) } else { None },
        rates: &|totals, proposal| set_rates(totals, traffic.unit, target, proposal),
    };
    propose_traffic(traffic, target, &fit)
}

/// A prime number of hosts fills no rectangle, but one of the next few numbers does.
fn next_rectangle(hosts: usize) -> Option<usize> {
    (hosts..2 * hosts).find(|count| {
        let [columns, rows] = Grid::squarest(*count as u32);
        columns <= 3 * rows
    })
}

/// Ways to give a network so many hosts, the least change first. Only `side` or `shape`
/// may change its switches, since a tree would shrink to fit flows that leave some hosts silent.
fn resizings(keys: &NetworkKeys, hosts: u32) -> Vec<Changes> {
    let switches = keys.graph().as_ref().map_or(1, Graph::switches);
    let mut ways = vec![changes([("hosts_per_switch", hosts / switches)])];
    if keys.topology.takes("side") {
        // The hosts per switch stay only where they were typed, which rules out the first round.
        ways.extend(keys.sizings(hosts, &[1, keys.values.hosts_per_switch]));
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
             the same load. Add matrix_rates=weights to keep their proportions."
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
