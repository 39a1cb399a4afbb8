//! The switches, links, hosts and traffic of a scenario: all that is quick to build and check.

use super::parameters::{LONGEST_DELAY, Router};
use crate::network::switched::{
    Butterfly, Dragonfly, FlattenedButterfly, Graph, KAryTree, RoutingFunction, Topology,
};
use crate::network::traffic::{Ends, Pattern};
use crate::schema::InputError;
use crate::schema::number::exact;

const MOST_SWITCHES: u32 = 1024;
const MOST_HOSTS: u32 = 4096;
const MOST_LINKS: u32 = 1 << 16;

pub(super) struct Floorplan {
    pub(super) graph: Graph,
    /// The routing that belongs to the topology, unless it is a mesh, a torus or the user's own.
    pub(super) own_routing: Option<Box<dyn RoutingFunction>>,
    /// Of each link of the graph.
    pub(super) delays: Vec<u32>,
    /// The switch that each host sends into, and the one that it receives from.
    pub(super) entries: Vec<u32>,
    pub(super) exits: Vec<u32>,
    pub(super) pattern: Pattern,
}

/// A topology's graph with its hosts, its own routing, and the delays of its links.
type Built = (Graph, Option<Box<dyn RoutingFunction>>, Vec<u32>);

impl Floorplan {
    pub(super) fn new(model: &Router) -> Result<Self, InputError> {
        let (graph, own_routing, delays) = match model.topology {
            Topology::Butterfly | Topology::FatTree => in_stages(model)?,
            Topology::FlattenedButterfly => flattened(model)?,
            Topology::Dragonfly => dragonfly(model)?,
            _ => plain(model)?,
        };
        let has_own_hosts = model.topology == Topology::Custom && model.hosts.is_some();
        let key = if has_own_hosts { "hosts" } else { "hosts_per_switch" };
        check_size(key, graph.hosts().into(), MOST_HOSTS, "hosts")?;

        let mut entries: Vec<u32> = (0..graph.hosts()).map(|host| graph.switch_of(host)).collect();
        // The digits of a host's number, along which a tornado or a neighbour pattern moves.
        let mut digits = graph.grid.as_ref().map_or_else(Vec::new, |grid| grid.sides.clone());
        if let Some(block) = model.host_block.as_ref().filter(|_| graph.grid.is_some()) {
            entries = in_blocks(model, &digits, block)?;
            digits = digits.iter().zip(block).map(|(side, hosts)| side * hosts).collect();
        }
        let mut exits = entries.clone();
        if matches!(model.topology, Topology::Butterfly | Topology::FatTree) {
            digits = vec![model.radix; model.stages as usize];
        }
        if model.topology == Topology::Butterfly {
            let last_stage = graph.switches() - graph.switches() / model.stages;
            exits = entries.iter().map(|entry| last_stage + entry).collect();
        }
        let ends = Ends { excludes_self: !model.self_traffic, ..Ends::hosts(graph.hosts()) };
        let pattern = Pattern::on_grid(model.demand(), ends, &digits)?;
        Ok(Self { graph, own_routing, delays, entries, exits, pattern })
    }
}

fn plain(model: &Router) -> Result<Built, InputError> {
    let graph = model.network_keys().graph()?;
    let delay = |link| match graph.delay(link) {
        None => Ok(model.link_delay),
        Some(delay) if delay.fract() == 0.0 && (1.0..=LONGEST_DELAY.into()).contains(&delay) => {
            Ok(delay as u32)
        }
        Some(delay) => {
            let message = format!(
                "edge_delays has {}, but a link between these routers takes a whole number of \
                 cycles from 1 to {LONGEST_DELAY}. Round the delays.",
                exact(delay),
            );
            Err(InputError::at("edge_delays", message).offer_removal("Use link_delay throughout"))
        }
    };
    let delays = (0..graph.links.len()).map(delay).collect::<Result<_, _>>()?;
    Ok((graph, None, delays))
}

fn in_stages(model: &Router) -> Result<Built, InputError> {
    let Router { radix, stages, .. } = *model;
    let hosts = f64::from(radix).powi(stages as i32);
    check_size("stages", hosts, MOST_HOSTS, "hosts")?;
    check_size("stages", hosts / f64::from(radix) * f64::from(stages), MOST_SWITCHES, "switches")?;
    let (graph, routing): (_, Box<dyn RoutingFunction>) = if model.topology == Topology::Butterfly {
        let butterfly = Butterfly { radix, stages };
        (butterfly.graph(), Box::new(butterfly))
    } else {
        let tree = KAryTree { radix, levels: stages };
        (tree.graph(), Box::new(tree))
    };
    let delays = vec![model.link_delay; graph.links.len()];
    Ok((graph, Some(routing), delays))
}

fn flattened(model: &Router) -> Result<Built, InputError> {
    let grid = model.network_keys().grid(false)?;
    let links = grid.switches() * grid.sides.iter().map(|side| side - 1).sum::<u32>();
    let key = if model.shape.is_some() { "shape" } else { "side" };
    check_size(key, links.into(), MOST_LINKS, "links")?;
    let network = FlattenedButterfly::new(grid, model.hosts_per_switch);
    let span = |link: &[u32; 2]| if model.delay_by_distance { network.span(*link) } else { 1 };
    let delays: Vec<u32> =
        network.graph.links.iter().map(|it| model.link_delay * span(it)).collect();
    let longest = delays.iter().copied().max().map_or(0.0, f64::from);
    check_size("link_delay", longest, LONGEST_DELAY, "cycles on its longest link")?;
    Ok((network.graph.clone(), Some(Box::new(network)), delays))
}

fn dragonfly(model: &Router) -> Result<Built, InputError> {
    let Router { group_switches, global_links, link_delay, .. } = *model;
    let switches = group_switches * (group_switches * global_links + 1);
    check_size("group_switches", switches.into(), MOST_SWITCHES, "switches")?;
    let network = Dragonfly::new(group_switches, global_links, model.hosts_per_switch);
    let global = model.global_link_delay.unwrap_or(link_delay);
    let delay = |link: &[u32; 2]| if network.is_global(*link) { global } else { link_delay };
    let delays = network.graph.links.iter().map(delay).collect();
    Ok((network.graph.clone(), Some(Box::new(network)), delays))
}

/// The switch of each host, where the hosts form a finer grid and a `block` of them shares one.
fn in_blocks(model: &Router, sides: &[u32], block: &[u32]) -> Result<Vec<u32>, InputError> {
    let refusal = |fault: String| {
        InputError::at("host_block", format!("host_block {fault}"))
            .offer_removal("Number the hosts switch by switch")
    };
    if block.len() != sides.len() {
        let (axes, given) = (sides.len(), block.len());
        return Err(refusal(format!(
            "must have a size for each axis of the grid: {axes}, not {given}."
        )));
    }
    let hosts: f64 = block.iter().copied().map(f64::from).product();
    if hosts != f64::from(model.hosts_per_switch) {
        let (hosts, per_switch) = (exact(hosts), model.hosts_per_switch);
        let fault =
            format!("holds {hosts} hosts, but hosts_per_switch is {per_switch}. Make them agree.");
        return Err(refusal(fault).offer_for("hosts_per_switch", hosts));
    }
    let switch_of = |mut host: u32| {
        let (mut switch, mut stride) = (0, 1);
        for (side, hosts) in sides.iter().zip(block) {
            switch += host % (side * hosts) / hosts * stride;
            (host, stride) = (host / (side * hosts), stride * side);
        }
        switch
    };
    Ok((0..sides.iter().product::<u32>() * model.hosts_per_switch).map(switch_of).collect())
}

fn check_size(key: &str, count: f64, limit: u32, things: &str) -> Result<(), InputError> {
    if count <= f64::from(limit) {
        return Ok(());
    }
    let count = exact(count);
    let message =
        format!("This network has {count} {things}, and the limit is {limit}. Lower {key}.");
    Err(InputError::at(key, message))
}
