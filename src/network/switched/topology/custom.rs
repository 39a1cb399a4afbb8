//! The user's own graph, from a list of its edges.

use super::blueprint::{Blueprint, TopologyKeys};
use crate::network::switched::graph::{END, Graph};
use crate::network::switched::layout::Arrangement;
use crate::schema::InputError;
use crate::schema::number::exact;

pub(super) struct Custom;

impl Blueprint for Custom {
    fn keys(&self) -> &'static [&'static str] {
        &["edges", "edge_delays", "switch_names", "hosts_per_switch", "hosts", "routing"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        let mut graph = connected_graph(keys)?;
        if let Some(delays) = &keys.edge_delays {
            graph.delays = link_delays(&graph, &keys.edges, delays)?;
        }
        let Some(hosts) = &keys.hosts else {
            return Ok(graph.with_hosts(|_| keys.hosts_per_switch));
        };
        check_hosts(hosts, graph.switches())?;
        Ok(graph.with_hosts(|switch| hosts[switch as usize]))
    }

    fn arrangement(&self, _: &TopologyKeys) -> Arrangement {
        Arrangement::Free("Your graph")
    }
}

fn connected_graph(keys: &TopologyKeys) -> Result<Graph, InputError> {
    let refuse = |fault: String| InputError::at("edges", format!("edges {fault}"));
    let Some(last) = keys.edges.iter().flatten().max() else {
        let fault = "is missing, and topology custom needs it. List the pairs of switches that are \
                     joined, such as 0-1,1-2,2-0.";
        return Err(refuse(fault.to_owned()).offer("0-1,1-2,2-0"));
    };
    check_names(&keys.switch_names, last + 1)?;
    let mut graph = Graph::joining(last + 1, &keys.edges);
    graph.names.clone_from(&keys.switch_names);
    if let Some([switch, _]) = keys.edges.iter().find(|[one, other]| one == other) {
        let name = graph.name(*switch);
        return Err(refuse(format!("joins switch {name} to itself. Remove that edge.")));
    }
    if let Some(apart) = graph.distances(0).iter().position(|distance| *distance == END) {
        return Err(refuse(format!(
            "leaves the network disconnected: switch {} is not connected to switch {}. Add an edge \
             that joins the parts, and number the switches from 0 without gaps.",
            graph.name(apart as u32),
            graph.name(0),
        )));
    }
    Ok(graph)
}

/// The delay of each link. An edge sets its own direction, and the other unless that is listed too.
fn link_delays(graph: &Graph, edges: &[[u32; 2]], delays: &[f64]) -> Result<Vec<f64>, InputError> {
    let refuse = |fault: String| {
        InputError::at("edge_delays", format!("edge_delays {fault}"))
            .offer_removal("Use link_delay throughout")
    };
    if delays.len() != edges.len() {
        return Err(refuse(format!(
            "must have one delay for each edge: {}, not {}. List them in the order of edges.",
            edges.len(),
            delays.len(),
        )));
    }
    let link = |from, to| graph.link(from, to).expect("each edge is a link both ways");
    let mut given = vec![None; graph.links.len()];
    for (&[from, to], &delay) in edges.iter().zip(delays) {
        if let Some(earlier) =
            given[link(from, to)].replace(delay).filter(|earlier| *earlier != delay)
        {
            let name = graph.link_name(link(from, to));
            let [earlier, delay] = [earlier, delay].map(exact);
            return Err(refuse(format!(
                "gives the link {name} both {earlier} and {delay}, since edges lists it twice. \
                 Keep one."
            )));
        }
    }
    let either_way = |&[from, to]: &[u32; 2]| given[link(from, to)].or(given[link(to, from)]);
    Ok(graph.links.iter().filter_map(either_way).collect())
}

fn check_hosts(hosts: &[u32], switches: u32) -> Result<(), InputError> {
    let fault = if hosts.len() != switches as usize {
        format!(
            "must have one count for each switch: {switches}, not {}. Give 0 for a switch without \
             hosts.",
            hosts.len()
        )
    } else if hosts.iter().sum::<u32>() < 2 {
        "adds up to fewer than 2, so no host has another to send to. Give at least 2 in all.".into()
    } else {
        return Ok(());
    };
    Err(InputError::at("hosts", format!("hosts {fault}")).offer_removal("Use hosts_per_switch"))
}

fn check_names(names: &[String], switches: u32) -> Result<(), InputError> {
    let repeated = || (1..names.len()).find(|at| names[..*at].contains(&names[*at]));
    let fault = if !names.is_empty() && names.len() != switches as usize {
        format!("has {} names, but edges has {switches} switches", names.len())
    } else if names.iter().any(|name| name.trim().is_empty()) {
        "has an empty name".to_owned()
    } else if let Some(at) = repeated() {
        format!("has {} twice", crate::schema::quoted(&names[at]))
    } else {
        return Ok(());
    };
    let message = format!("switch_names {fault}. Give each switch a name of its own, in order.");
    Err(InputError::at("switch_names", message).offer_removal("Use numbers"))
}
