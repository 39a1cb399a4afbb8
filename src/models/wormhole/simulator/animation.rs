//! Recording the flits of a small wormhole network.

use super::network::{Worm, WormholeSimulator};
use crate::models::pictures::{Part, spread};
use crate::models::wormhole::parameters::Wormhole;
use crate::report::diagram::{Diagram, Shape};
use crate::schema::InputError;
use crate::sim::animation::{Animation, AnimationFrame, CYCLES, LinkActivity, check_small};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;
use crate::sorting::{sort, sort_by_key};

/// Worms take these kinds in turn, so that neighbours can be told apart.
const KINDS: usize = 6;

/// A flit's passage over one link: the worm's number, and the cycle in which it is sent.
type Passage = (usize, u64);

pub(crate) fn record(model: &Wormhole, random: Random) -> Result<Animation, InputError> {
    let idle = || InputError::at("load", "load is too light for anything to move. Raise it.");
    let graph = model.network_keys().graph()?;
    let fits = |sides: &[u32]| sides.len() <= 2 && sides.iter().all(|side| *side <= 4);
    let is_small =
        graph.grid.as_ref().is_some_and(|grid| fits(&grid.sides)) && model.hosts_per_switch == 1;
    let rule = "a mesh or torus of up to 4×4, one host per switch, and worms and \
                buffers of up to 64 flits";
    check_small(
        is_small && model.message_flits <= 64.0 && model.buffer <= 64 && model.load <= 2.0,
        rule,
    )?;
    let mut network = WormholeSimulator::new(model, random)?.ok_or_else(idle)?;
    network.log = Some(Vec::new());
    let mut sums = network.zeroed_sums();
    while network.events.now() <= CYCLES {
        network.advance(1, &mut sums);
    }
    let (worms, passages) = network.passages();
    let frames = (0..CYCLES).map(|cycle| network.frame(&worms, &passages, cycle)).collect();
    Ok(Animation {
        opening: None,
        diagram: network.picture(),
        kinds: vec![String::new(); KINDS],
        queues_at_end: true,
        has_clock: true,
        frames,
    })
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
                    (links[link].holder, links[link].is_moving) = (Some(number % KINDS), is_moving);
                    is_stalled |= !is_moving;
                }
                let arrived = count - u64::from(is_moving);
                let gone = route.get(hop + 1).map_or(0, |next| next.2);
                if link < self.first_into_host as usize && arrived > gone {
                    stays.push((since, link, number % KINDS, arrived - gone));
                }
            }
            let is_delivered = route
                .last()
                .is_none_or(|last| last.0 >= self.first_into_host as usize && last.2 == worm.flits);
            under_way += u32::from(!is_delivered);
            blocked += u32::from(is_stalled);
        }
        sort(&mut stays);
        for (_, link, kind, count) in stays {
            links[link].queue.extend(std::iter::repeat_n(kind, count as usize));
        }
        AnimationFrame {
            links,
            summary: format!(
                "Worms under way: {under_way}. Holding a link without moving on it: {blocked}."
            ),
        }
    }

    /// The links come in the simulator's order. Each host is drawn beside its switch.
    fn picture(&self) -> Diagram {
        let (graph, side) =
            (&self.wiring.graph, self.wiring.graph.grid.as_ref().map_or(1, |grid| grid.sides[0]));
        let (switches, rows) = (graph.switches(), graph.switches() / side);
        let place = |switch: u32, shift: f64| {
            [
                spread(switch % side, side) + (0.2 - shift) / f64::from(side),
                spread(switch / side, rows) + (0.2 - shift) / f64::from(rows),
            ]
        };
        let all =
            || (0..switches).map(|switch| (switch, switch as usize, (switches + switch) as usize));
        let nodes = all().map(|(id, ..)| {
            Part::named(format!("Switch {id}")).node(place(id, 0.0), Shape::Switch, id.to_string())
        });
        let hosts = all().map(|(id, ..)| {
            Part::named(format!("Host {id}")).node(place(id, 0.5), Shape::Terminal, "")
        });
        let inner = graph.links.iter().enumerate().map(|(link, [from, to])| {
            Part::named(format!("Link {}", graph.link_name(link)))
                .link(*from as usize, *to as usize)
        });
        let out = all()
            .map(|(id, switch, host)| Part::named(format!("From host {id}")).link(host, switch));
        let into =
            all().map(|(id, switch, host)| Part::named(format!("To host {id}")).link(switch, host));
        Diagram {
            caption: "Squares are switches and circles are hosts. Each worm has a colour, and \
                      its flits wait at the far end of a link."
                .into(),
            aspect: 0.12 + 0.68 * f64::from(rows) / f64::from(side),
            nodes: nodes.chain(hosts).collect(),
            links: inner.chain(out).chain(into).collect(),
            tracing: None,
        }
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
