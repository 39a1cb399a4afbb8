//! The topology, the links and the routing of a scenario in BookSim's keys.

use super::sheet::{Sheet, lacks};
use crate::models::router::booksim::{DRAGONFLY_LINKS, LONG_LINK, host_block};
use crate::models::router::parameters::Router;
use crate::models::router::wiring::Wiring;
use crate::network::switched::{Routing, Topology};
use crate::network::traffic::Traffic;
use crate::schema::InputError;

/// Gives the text of `network_file`, if the topology needs one.
pub(super) fn write(
    model: &Router,
    wiring: &Wiring,
    network_file: &str,
    sheet: &mut Sheet,
) -> Result<Option<String>, InputError> {
    let (topology, [k, n]) = match (model.topology, &wiring.network.graph.grid) {
        (Topology::Custom, _) => return anynet(model, wiring, network_file, sheet).map(Some),
        (Topology::Mesh | Topology::Torus | Topology::FlattenedButterfly, Some(grid)) => {
            on_grid(model, &grid.sides)?
        }
        (Topology::Butterfly, _) => ("fly", [model.radix, model.stages]),
        (Topology::FatTree, _) => ("fattree", [model.radix, model.stages]),
        (Topology::Dragonfly, _) => ("dragonflynew", [dragonfly_size(model)?, 1]),
        (Topology::SingleSwitch, _) => ("fly", [model.hosts_per_switch, 1]),
        (other, _) => {
            let reason = format!("it has no {}", other.name());
            return Err(lacks("topology", &reason, "List its edges, with topology custom"));
        }
    };
    sheet.set("topology", topology);
    sheet.set("k", k);
    sheet.set("n", n);
    let block_side = model.hosts_per_switch.isqrt();
    if ["cmesh", "flatfly"].contains(&topology) {
        sheet.set("c", model.hosts_per_switch);
        for (key, value) in [("x", k), ("y", k), ("xr", block_side), ("yr", block_side)] {
            sheet.set(key, value);
        }
    }
    write_links(model, topology, block_side, sheet)?;
    sheet.set("routing_function", routing_function(model, topology)?);
    Ok(None)
}

fn on_grid(model: &Router, sides: &[u32]) -> Result<(&'static str, [u32; 2]), InputError> {
    if sides.iter().any(|side| *side != sides[0]) {
        return Err(lacks("shape", "its grids are alike along every axis", "Use a square one"));
    }
    let axes = sides.len() as u32;
    let hosts = model.hosts_per_switch;
    let topology = match (model.topology, hosts) {
        (Topology::Mesh, 1) => "mesh",
        (Topology::Torus, 1) => "torus",
        (Topology::Mesh, 4) if axes == 2 => "cmesh",
        (Topology::FlattenedButterfly, _) if hosts.isqrt().pow(2) == hosts => "flatfly",
        _ => {
            let reason = "it puts several hosts on a switch only in a flat mesh, which has 4, and \
                          in a flattened butterfly, which has a square number";
            return Err(lacks("hosts_per_switch", reason, "Change hosts_per_switch"));
        }
    };
    let block = host_block(hosts.isqrt(), hosts.isqrt(), axes);
    if hosts > 1 && model.traffic != Traffic::Uniform && model.host_block != Some(block) {
        let reason = "it numbers the hosts in square blocks, which changes this traffic";
        return Err(lacks("host_block", reason, "Set host_block, such as 2x2"));
    }
    Ok((topology, [sides[0], axes]))
}

fn dragonfly_size(model: &Router) -> Result<u32, InputError> {
    let k = model.global_links;
    if (model.hosts_per_switch, model.group_switches) != (k, 2 * k) {
        let reason = "its dragonfly has as many hosts as global links on a switch, and twice as \
                      many switches in a group";
        let remedy = format!("Set hosts_per_switch to {k} and group_switches to {}", 2 * k);
        return Err(lacks("group_switches", reason, &remedy));
    }
    if model.virtual_channels != 2 {
        let reason = "its minimal routing on a dragonfly uses two channels";
        return Err(lacks("virtual_channels", reason, "Set virtual_channels to 2"));
    }
    Ok(k)
}

/// BookSim's delays follow from the topology, and from `use_noc_latency` at most.
fn write_links(
    model: &Router,
    topology: &str,
    block_side: u32,
    sheet: &mut Sheet,
) -> Result<(), InputError> {
    let delay = model.link_delay;
    let [local, global] = DRAGONFLY_LINKS;
    let (fits, remedy) = match topology {
        "torus" | "cmesh" => {
            sheet.set("use_noc_latency", u8::from(delay == LONG_LINK));
            (delay <= LONG_LINK, format!("Set link_delay to 1 or {LONG_LINK}"))
        }
        "flatfly" => {
            sheet.set("use_noc_latency", u8::from(model.delay_by_distance));
            let theirs = if model.delay_by_distance { block_side } else { 1 };
            (delay == theirs, format!("Set link_delay to {theirs}"))
        }
        "dragonflynew" => (
            (delay, model.global_link_delay) == (local, Some(global)),
            format!("Set link_delay to {local} and global_link_delay to {global}"),
        ),
        _ => (delay == 1, "Set link_delay to 1".to_owned()),
    };
    if !fits {
        return Err(lacks("link_delay", &format!("its {topology} has other link delays"), &remedy));
    }
    if model.host_link_delay.unwrap_or(delay) != 1 {
        let reason = "its links to hosts take 1 cycle";
        return Err(lacks("host_link_delay", reason, "Set host_link_delay to 1"));
    }
    Ok(())
}

fn routing_function(model: &Router, topology: &str) -> Result<&'static str, InputError> {
    let routing = model.routing.filter(|routing| *routing != Routing::DimensionOrder);
    Ok(match (topology, routing) {
        ("fly", _) => "dest_tag",
        ("fattree", _) => "nca",
        ("mesh" | "torus", None) => "dim_order",
        ("cmesh", None) => "dor_no_express",
        ("flatfly", None) => "ran_min",
        ("dragonflynew", None) => "min",
        ("mesh", Some(Routing::XyYx)) => "xy_yx",
        ("cmesh", Some(Routing::XyYx)) => "xy_yx_no_express",
        ("mesh" | "torus" | "flatfly", Some(Routing::Valiant)) => "valiant",
        _ => {
            let reason = format!("its {topology} has no such routing");
            return Err(lacks("routing", &reason, "Leave routing out"));
        }
    })
}

fn anynet(
    model: &Router,
    wiring: &Wiring,
    network_file: &str,
    sheet: &mut Sheet,
) -> Result<String, InputError> {
    let graph = &wiring.network.graph;
    let delays = &wiring.delays[..graph.links.len()];
    let is_even = delays.iter().all(|delay| *delay == delays[0]);
    match model.routing {
        Some(Routing::LeastDelay) => {}
        None | Some(Routing::ShortestPath) if is_even => sheet.notes.push(
            "Where routes tie, BookSim may take another. Set routing to least-delay for its own."
                .to_owned(),
        ),
        _ => {
            let reason = "its anynet takes the routes of least delay";
            return Err(lacks("routing", reason, "Set routing to least-delay"));
        }
    }
    sheet.notes.push("BookSim's anynet does nothing against deadlock.".to_owned());
    sheet.set("topology", "anynet");
    sheet.set("network_file", network_file);
    sheet.set("routing_function", "min");

    let host_delay = model.host_link_delay.unwrap_or(model.link_delay);
    let part = |kind: &str, number: u32, delay: u32| match delay {
        1 => format!(" {kind} {number}"),
        _ => format!(" {kind} {number} {delay}"),
    };
    let mut text = String::new();
    for switch in 0..graph.switches() {
        text += part("router", switch, 1).trim_start();
        text.extend(graph.hosts_on(switch).map(|host| part("node", host, host_delay)));
        let to_router = |link: usize| part("router", graph.links[link][1], delays[link]);
        text.extend(graph.links_from(switch).map(to_router));
        text.push('\n');
    }
    Ok(text)
}
