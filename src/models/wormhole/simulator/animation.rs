//! Recording the flits of a small wormhole network.

use super::network::{Worm, WormholeSimulator};
use crate::models::wormhole::parameters::Wormhole;
use crate::models::wormhole::presentation::with_hosts;
use crate::schema::InputError;
use crate::sim::animation::{
    Animation, AnimationFrame, CYCLES, LinkActivity, check_limits, check_small, too_light,
    worm_summary,
};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;
use crate::sorting::{sort, sort_by_key};

const MOST_SWITCHES: u32 = 16;
const MOST_HOSTS: u32 = 18;

/// A flit's passage over one link: the worm's number, and the cycle in which it is sent.
type Passage = (usize, u64);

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
    network.log = Some(Vec::new());
    let mut sums = network.zeroed_sums();
    while network.events.now() <= CYCLES {
        network.advance(1, &mut sums);
    }
    let (worms, passages) = network.passages();
    let frames = (0..CYCLES).map(|cycle| network.frame(&worms, &passages, cycle)).collect();
    Ok(Animation::of_worms(with_hosts::draw(model, &graph), frames))
}

impl WormholeSimulator {
    /// The worms in the order in which they set out, and the flits of each link in order.
    fn passages(&self) -> (Vec<Worm>, Vec<Vec<Passage>>) {
        let (mut worms, mut passages) = (Vec::<Worm>::new(), vec![Vec::new(); self.size()]);
        for (link, worm, burst) in self.log.iter().flatten() {
            let number =
                worms.iter().position(|other| other.number == worm.number).unwrap_or_else(|| {
                    worms.push(*worm);
                    worms.len() - 1
                });
            passages[*link as usize]
                .extend((burst.from..burst.from + burst.count).map(|cycle| (number, cycle)));
        }
        (worms, passages)
    }

    fn frame(&self, worms: &[Worm], passages: &[Vec<Passage>], cycle: u64) -> AnimationFrame {
        // How many of each worm's flits have been sent on each link of its route, by now.
        let mut sent: Vec<Vec<(usize, u64, u64)>> = vec![Vec::new(); worms.len()];
        for (link, flits) in passages.iter().enumerate() {
            for own in
                flits[..flits.partition_point(|flit| flit.1 <= cycle)].chunk_by(|a, b| a.0 == b.0)
            {
                sent[own[0].0].push((link, own[0].1, own.len() as u64));
            }
        }
        let (mut links, mut blocked, mut under_way) =
            (vec![LinkActivity::default(); self.size()], 0, 0);
        let mut stays = Vec::new();
        for (number, (worm, route)) in worms.iter().zip(&mut sent).enumerate() {
            sort_by_key(route, |(_, since, _)| *since);
            let mut is_stalled = false;
            for (hop, &(link, since, count)) in route.iter().enumerate() {
                let is_moving = passages[link].contains(&(number, cycle));
                if is_moving || count < worm.flits {
                    (links[link].holder, links[link].is_moving) = (Some(number), is_moving);
                    is_stalled |= !is_moving;
                }
                let arrived = count - u64::from(is_moving);
                let gone = route.get(hop + 1).map_or(0, |next| next.2);
                if link < self.first_into_host as usize && arrived > gone {
                    stays.push((since, link, number, arrived - gone));
                }
            }
            let is_delivered = route
                .last()
                .is_none_or(|last| last.0 >= self.first_into_host as usize && last.2 == worm.flits);
            under_way += usize::from(!is_delivered);
            blocked += usize::from(is_stalled);
        }
        sort(&mut stays);
        for (_, link, kind, count) in stays {
            links[link].queue.extend(std::iter::repeat_n(kind, count as usize));
        }
        AnimationFrame { links, summary: worm_summary(under_way, blocked) }
    }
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
