//! The topology, the links and the routing of a BookSim configuration.

use super::settings::Settings;
use crate::models::router::booksim::{DRAGONFLY_LINKS, LONG_LINK, host_block};
use crate::models::router::parameters::Router;
use crate::network::switched::{Routing, Topology};
use crate::network::traffic::Traffic;
use crate::schema::{InputError, join_with};

/// BookSim's routing functions for a topology that are modelled, the usual one first.
type Routings = &'static [(&'static str, Option<Routing>)];

const VALIANT: (&str, Option<Routing>) = ("valiant", Some(Routing::Valiant));
const TOPOLOGIES: &[(&str, Routings)] = &[
    ("mesh", &[("dor", None), ("dim_order", None), ("xy_yx", Some(Routing::XyYx)), VALIANT]),
    ("torus", &[("dim_order", None), ("dor", None), VALIANT]),
    ("cmesh", &[("dor_no_express", None), ("xy_yx_no_express", Some(Routing::XyYx))]),
    ("flatfly", &[("ran_min", None), VALIANT]),
    ("fly", &[("dest_tag", None)]),
    ("fattree", &[("nca", None)]),
    ("dragonflynew", &[("min", None)]),
    ("anynet", &[("min", Some(Routing::LeastDelay))]),
];

/// Gives the name of the file that holds the graph, if there is one. The traffic and the channels
/// have been read.
pub(super) fn read(
    settings: &mut Settings,
    model: &mut Router,
) -> Result<Option<String>, InputError> {
    let topology = settings.word("topology", "torus");
    let Some((topology, routings)) = TOPOLOGIES.iter().find(|(name, _)| *name == topology) else {
        let names = join_with("or", TOPOLOGIES.iter().map(|(name, _)| name));
        return Err(settings.refuse("topology", &format!("is not modelled. Use {names}.")));
    };
    read_routing(settings, model, topology, routings)?;
    check_pattern(settings, model, topology)?;
    if *topology == "anynet" {
        model.topology = Topology::Custom;
        let name = settings.given("network_file").filter(|name| !name.is_empty());
        let fault = "needs a second file with its graph. Name it in network_file.";
        return Ok(Some(name.ok_or_else(|| settings.refuse("topology", fault))?.to_owned()));
    }
    let k = settings.whole("k", 8)?;
    let n = settings.whole("n", 2)?;
    match *topology {
        "fly" | "fattree" if n == 1 => {
            model.topology = Topology::SingleSwitch;
            model.hosts_per_switch = k;
        }
        "fly" => (model.topology, model.radix, model.stages) = (Topology::Butterfly, k, n),
        "fattree" => (model.topology, model.radix, model.stages) = (Topology::FatTree, k, n),
        "dragonflynew" => read_dragonfly(settings, model, k, n)?,
        _ => {
            model.side = k;
            model.dimensions = n;
            read_grid(settings, model, topology)?;
        }
    }
    model.host_link_delay = (model.link_delay != 1).then_some(1);
    Ok(None)
}

fn read_routing(
    settings: &mut Settings,
    model: &mut Router,
    topology: &str,
    routings: Routings,
) -> Result<(), InputError> {
    const KEY: &str = "routing_function";
    let usual = routings[0].0;
    if settings.given(KEY).is_none() {
        settings.notes.push(format!("BookSim requires a {KEY}. There is none, so it is {usual}."));
    }
    let name = settings.word(KEY, usual);
    let Some((_, routing)) = routings.iter().find(|(known, _)| *known == name) else {
        let is_adaptive = ["adapt", "ugal", "anca", "chaos"].iter().any(|it| name.contains(it));
        let fault = match (topology, name.as_str()) {
            _ if is_adaptive => "is adaptive, and only routes that ignore the load are modelled",
            ("cmesh", "dor" | "xy_yx") => "takes express links, which are not modelled",
            _ => "is not modelled",
        };
        let names = join_with("or", routings.iter().map(|(name, _)| name));
        return Err(settings.refuse(KEY, &format!("{fault}. On {topology}, use {names}.")));
    };
    model.routing = *routing;
    if (topology, name.as_str()) == ("torus", "dor") {
        settings.notes.push("On a torus, BookSim knows dor only as dim_order.".to_owned());
    } else if name == "valiant" && topology != "mesh" {
        settings.approximate(KEY, "BookSim may divide the channels among the legs otherwise.");
    }
    let classes = (1 + u32::from(topology == "torus"))
        * (1 + u32::from(matches!(routing, Some(Routing::XyYx | Routing::Valiant))));
    if model.virtual_channels > classes && !model.virtual_channels.is_multiple_of(classes) {
        let how = "the classes cannot have equal shares, and BookSim divides them otherwise.";
        settings.approximate("num_vcs", how);
    }
    Ok(())
}

/// BookSim moves a tornado or a neighbour pattern along digits of base k·xr, whatever the network.
fn check_pattern(
    settings: &mut Settings,
    model: &Router,
    topology: &str,
) -> Result<(), InputError> {
    if !matches!(model.traffic, Traffic::Tornado | Traffic::Neighbor) {
        return Ok(());
    }
    match topology {
        "anynet" | "dragonflynew" => {
            let fault = format!("needs coordinates, and {topology} has none. Use another pattern.");
            Err(settings.refuse("traffic", &fault))
        }
        "cmesh" | "flatfly" => Ok(()),
        _ if settings.whole("xr", 1)? == 1 => Ok(()),
        _ => Err(settings.refuse("xr", "distorts the traffic on this topology. Remove it.")),
    }
}

fn read_grid(
    settings: &mut Settings,
    model: &mut Router,
    topology: &str,
) -> Result<(), InputError> {
    if topology == "mesh" {
        return Ok(());
    }
    let has_long_links = settings.flag("use_noc_latency", true)?;
    if has_long_links {
        model.link_delay = LONG_LINK;
    }
    if topology == "torus" {
        model.topology = Topology::Torus;
        if model.side == 2 {
            settings.approximate("k", "neighbours have one link each way, where BookSim has two.");
        }
        return Ok(());
    }
    model.hosts_per_switch = settings.whole("c", 1)?;
    let across = settings.whole("xr", 1)?;
    let down = settings.whole("yr", 1)?;
    if topology == "flatfly" {
        model.topology = Topology::FlattenedButterfly;
        model.link_delay = if has_long_links { across } else { 1 };
        model.delay_by_distance = has_long_links;
    } else if model.hosts_per_switch != 4 {
        return Err(settings.refuse("c", "does not suit cmesh, which has 4 nodes a router. Use 4."));
    } else if model.dimensions != 2 {
        return Err(settings.refuse("n", "does not suit cmesh, which is flat. Use 2."));
    }
    for key in ["x", "y"] {
        if settings.whole(key, model.side)? != model.side && model.dimensions > 1 {
            settings.approximate(key, "the routers along each axis are taken from k.");
        }
    }
    let block = host_block(across, down, model.dimensions.min(10));
    if block.iter().copied().map(u64::from).product::<u64>() == u64::from(model.hosts_per_switch) {
        model.host_block = (model.hosts_per_switch > 1).then_some(block);
    } else if model.traffic != Traffic::Uniform {
        let fault = "is not the xr × yr nodes of a block, so the traffic's nodes cannot be placed. \
                     Make them agree.";
        return Err(settings.refuse("c", fault));
    }
    Ok(())
}

/// k nodes and k global links on each switch, and 2k switches in a group.
fn read_dragonfly(
    settings: &mut Settings,
    model: &mut Router,
    k: u32,
    n: u32,
) -> Result<(), InputError> {
    if n != 1 {
        return Err(settings.refuse("n", "does not suit dragonflynew. Use 1."));
    }
    let [local, global] = DRAGONFLY_LINKS;
    model.topology = Topology::Dragonfly;
    model.hosts_per_switch = k;
    model.global_links = k;
    model.group_switches = 2 * k;
    model.link_delay = local;
    model.global_link_delay = Some(global);
    settings.notes.push(format!(
        "dragonflynew's links are taken to need {local} cycles within a group and {global} \
         between groups. No key of BookSim sets them."
    ));
    if model.virtual_channels > 2 {
        model.virtual_channels = 2;
        settings.approximate("num_vcs", "BookSim's min routing uses only two, so there are two.");
    }
    Ok(())
}
