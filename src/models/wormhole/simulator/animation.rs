//! Recording the flits of a small wormhole network.

use super::network::WormholeSimulator;
use crate::models::wormhole::parameters::Wormhole;
use crate::models::wormhole::presentation::with_hosts;
use crate::network::switched::Switched;
use crate::schema::InputError;
use crate::sim::animation::{Animation, CYCLES, check_limits, check_small, too_light};
use crate::sim::kernel::Random;
use crate::sim::observer::Observer;
use crate::sim::replay::Replay;
use crate::sim::simulator::Simulator;

const MOST_SWITCHES: u32 = 16;
const MOST_HOSTS: u32 = 18;

pub(crate) fn record(model: &Wormhole, random: Random) -> Result<Animation, InputError> {
    let graph = model.network_keys().graph()?;
    let mut limits = vec![("message_flits", model.message_flits, 64), ("load", model.load, 2)];
    let switches = graph.switches().min(MOST_SWITCHES);
    if graph.switches() > MOST_SWITCHES && graph.grid.is_some() && model.shape.is_none() {
        limits.extend([("side", model.side.into(), 4), ("dimensions", model.dimensions.into(), 2)]);
    } else {
        check_small(graph.switches() <= MOST_SWITCHES, "at most 16 switches")?;
    }
    if graph.hosts() == model.hosts_per_switch * graph.switches() && model.hosts.is_none() {
        limits.push(("hosts_per_switch", model.hosts_per_switch.into(), MOST_HOSTS / switches));
    } else {
        check_small(graph.hosts() <= MOST_HOSTS, "at most 18 hosts")?;
    }
    check_limits(&limits)?;
    let mut network = WormholeSimulator::new(model, random)?.ok_or_else(too_light)?;
    network.observer = Observer::WATCHING;
    let mut sums = network.zeroed_sums();
    while network.events.now() <= CYCLES {
        network.advance(1, &mut sums);
    }
    let diagram = with_hosts::draw(model, &graph);
    Ok(Replay::animate(network.size(), network.observer.take(), diagram, 0))
}

#[test]
fn a_blocked_worm_keeps_its_links_and_no_buffer_overflows() {
    let model = Wormhole {
        topology: crate::models::wormhole::Topology::Mesh,
        hosts_per_switch: 1,
        message_flits: 12.0,
        length_distribution: crate::models::wormhole::LengthDistribution::Fixed,
        buffer: 3,
        link_delay: 1.0,
        load: 0.4,
        ..Wormhole::default()
    };
    let frames = record(&model, rand::SeedableRng::seed_from_u64(1)).unwrap().frames;
    let links = || frames.iter().flat_map(|frame| &frame.links);
    assert!(links().any(|link| link.holder.is_some() && !link.is_moving && link.queue.len() == 3));
    assert!(
        links().all(|link| link.queue.len() <= 3 && (link.holder.is_some() || !link.is_moving))
    );
}
