//! Recording the flits of a short line of routers, with a lane for each virtual channel.
//!
//! The simulator only counts the flits in a buffer, so whose they are is worked out here, from the
//! state before and after each cycle.

use super::network::RouterSimulator;
use super::state::{Sender, Transfer};
use crate::models::pictures::Part;
use crate::models::router::parameters::Router;
use crate::network::switched::Topology;
use crate::report::diagram::{Diagram, Link, Shape};
use crate::schema::InputError;
use crate::sim::animation::{
    Animation, AnimationFrame, CYCLES, LinkActivity, check_limits, check_small, too_light,
};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;
use std::collections::VecDeque;

/// The letters that packets go by. One is used again once its packet has gone.
const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";

pub(crate) fn record(model: &Router, random: Random) -> Result<Animation, InputError> {
    let is_plain = model.topology == Topology::Mesh
        && (&model.shape, &model.mix_flits) == (&None, &None)
        && model.message_flits >= 2;
    check_small(is_plain, "a mesh without a shape, and packets of one length of 2 flits or more")?;
    check_limits(&[
        ("dimensions", model.dimensions.into(), 1),
        ("side", model.side.into(), 4),
        ("hosts_per_switch", model.hosts_per_switch.into(), 1),
        ("virtual_channels", model.virtual_channels.into(), 4),
        ("buffer", model.buffer.into(), 16),
        ("message_flits", model.message_flits.into(), 64),
        ("internal_speedup", model.internal_speedup.into(), 1),
        ("load", model.load, 1),
    ])?;
    let mut network = RouterSimulator::new(model, random)?.ok_or_else(too_light)?;
    let channels = network.fabric.links.len() << network.fabric.shift;
    let mut lanes = Lanes { all: vec![Lane::default(); channels], last_letter: 0, cycle: 0 };
    let (mut frames, mut opening, mut sums) = (Vec::new(), None, network.zeroed_sums());
    for cycle in 0..CYCLES as usize {
        let (senders, transfers) =
            (network.hosts.senders.clone(), network.routers.transfers.clone());
        network.tick(&mut sums);
        lanes.follow(&network, &senders, &transfers);
        let passing = lanes.passing(&network);
        opening = opening.or(passing.as_ref().map(|_| cycle));
        frames.push(lanes.frame(&network, passing));
    }
    let kinds = vec![String::new(); LETTERS.len()];
    Ok(Animation {
        diagram: picture(&network),
        kinds,
        queues_at_end: true,
        has_clock: true,
        frames,
        opening,
    })
}

#[derive(Clone, Copy)]
struct Flit {
    /// A position in [`LETTERS`].
    letter: usize,
    /// The cycle in which it was sent.
    sent: usize,
}

/// One virtual channel.
#[derive(Clone, Default)]
struct Lane {
    /// The flits that were sent on it and have not left its buffer.
    flits: VecDeque<Flit>,
    /// The packet that last sent on it.
    letter: usize,
    is_moving: bool,
    /// The flit that left its buffer in this cycle.
    left: Option<Flit>,
}

struct Lanes {
    /// By the simulator's number of the channel.
    all: Vec<Lane>,
    last_letter: usize,
    cycle: usize,
}

impl Lanes {
    /// Moves the flits that the last cycle moved, given the senders and transfers before it.
    fn follow(&mut self, network: &RouterSimulator, senders: &[Sender], transfers: &[Transfer]) {
        self.cycle += 1;
        for lane in &mut self.all {
            (lane.is_moving, lane.left) = (false, None);
        }
        let now = &network.routers.transfers;
        let sent = |among: &[Transfer], of: &Transfer| {
            among.iter().find(|it| (it.packet, it.input) == (of.packet, of.input)).map(|it| it.sent)
        };
        let ended = transfers.iter().filter(|transfer| sent(now, transfer).is_none());
        let advanced = now.iter().filter(|it| it.sent > sent(transfers, it).unwrap_or(0));
        for transfer in ended.chain(advanced) {
            let input = &mut self.all[transfer.input as usize];
            let flit = input.flits.pop_front().expect("a flit crosses from its buffer");
            input.left = Some(flit);
            self.send(network, transfer.output, flit.letter);
        }
        for sender in &network.hosts.senders {
            let before = senders.iter().find(|it| it.host == sender.host).map_or(0, |it| it.unsent);
            if sender.unsent > before {
                let letter = self.free_letter();
                self.send(network, sender.channel, letter);
            } else if sender.unsent < before {
                self.send(network, sender.channel, self.all[sender.channel as usize].letter);
            }
        }
    }

    fn send(&mut self, network: &RouterSimulator, channel: u32, letter: usize) {
        let lane = &mut self.all[channel as usize];
        (lane.letter, lane.is_moving) = (letter, true);
        // A host takes each flit as it comes.
        if channel >> network.fabric.shift < network.fabric.wiring.link_into(0) {
            lane.flits.push_back(Flit { letter, sent: self.cycle });
        }
    }

    /// The next letter in turn among those that the fewest flits have.
    fn free_letter(&mut self) -> usize {
        let flits = || self.all.iter().flat_map(|lane| lane.flits.iter().chain(&lane.left));
        let in_turn = (1..=LETTERS.len()).map(|step| (self.last_letter + step) % LETTERS.len());
        let rarest = in_turn.min_by_key(|letter| flits().filter(|it| it.letter == *letter).count());
        self.last_letter = rarest.expect("there are letters");
        self.last_letter
    }

    /// Tells of a flit that leaves a link's far end before a blocked head that was sent earlier.
    fn passing(&self, network: &RouterSimulator) -> Option<String> {
        let (shift, graph) = (network.fabric.shift, &network.fabric.wiring.graph);
        network.routers.heads.iter().find_map(|head| {
            let link = (head.input >> shift) as usize;
            let ([from, to], blocked) =
                (graph.links.get(link)?, self.all[head.input as usize].flits.front()?);
            let lanes = &self.all[link << shift..(link + 1) << shift];
            // The packet that passes must still have flits there, or there is nothing to see.
            let leaving = |lane: &Lane| {
                lane.left
                    .filter(|left| lane.flits.front().is_some_and(|it| it.letter == left.letter))
            };
            let passer = lanes.iter().filter_map(leaving).find(|it| it.sent > blocked.sent)?;
            let [blocked, passer] =
                [blocked.letter, passer.letter].map(|letter| char::from(LETTERS[letter]));
            Some(format!(
                "{blocked} is blocked at the end of link {from}→{to}, and {passer} passes it on \
                 another channel."
            ))
        })
    }

    fn frame(&self, network: &RouterSimulator, passing: Option<String>) -> AnimationFrame {
        let RouterSimulator { fabric, routers, hosts, .. } = network;
        let activity = |channel: u32| {
            let lane = &self.all[channel as usize];
            let holder = match routers.transfers.iter().find(|it| it.output == channel) {
                _ if lane.is_moving => Some(lane.letter),
                Some(new) if new.sent == 0 => {
                    self.all[new.input as usize].flits.front().map(|flit| flit.letter)
                }
                Some(_) => Some(lane.letter),
                None => {
                    let is_held = |sender: &Sender| sender.channel == channel && sender.unsent > 0;
                    hosts.senders.iter().any(is_held).then_some(lane.letter)
                }
            };
            let arrived = lane.flits.iter().filter(|flit| flit.sent < self.cycle);
            let queue = arrived.map(|flit| flit.letter).collect();
            LinkActivity { holder, is_moving: lane.is_moving, queue }
        };
        let channels = (0..fabric.links.len() as u32)
            .flat_map(|link| (0..fabric.design.vcs).map(move |lane| (link << fabric.shift) + lane));
        let blocked = format!("Heads that wait for a channel: {}.", routers.heads.len());
        AnimationFrame {
            links: channels.map(activity).collect(),
            summary: passing.unwrap_or(blocked),
        }
    }
}

/// The lanes come in the simulator's order. Each host is drawn below its switch.
fn picture(network: &RouterSimulator) -> Diagram {
    let (graph, vcs) = (&network.fabric.wiring.graph, network.fabric.design.vcs);
    let count = graph.switches();
    let row = |noun: &'static str, shape, y| {
        (0..count).map(move |id| {
            let (name, x) = (format!("{noun} {id}"), f64::from(id) / f64::from(count - 1));
            Part::named(&name).node([x, y], shape, name)
        })
    };
    let inner = graph.links.iter().map(|&[from, to]| (format!("link {from}→{to}"), [from, to]));
    let out = (0..count).map(|id| (format!("the link from host {id}"), [count + id, id]));
    let into = (0..count).map(|id| (format!("the link to host {id}"), [id, count + id]));
    let lanes = inner.chain(out).chain(into).flat_map(|(name, [from, to])| {
        (0..vcs).map(move |lane| {
            let part = Part::named(format!("Channel {lane} of {name}"));
            Link { lane, ..part.link(from as usize, to as usize) }
        })
    });
    Diagram {
        caption:
            "Each line is a virtual channel, and traffic keeps to the right. A link sends one \
                  flit in a cycle, on any of its channels. Flits bear their packet's letter, and \
                  wait at the far end."
                .into(),
        aspect: 0.27 + 0.03 * f64::from(vcs),
        nodes: row("Switch", Shape::Switch, 0.0).chain(row("Host", Shape::Terminal, 1.0)).collect(),
        links: lanes.collect(),
        tracing: None,
    }
}

#[test]
fn packets_pass_a_blocked_one_only_on_another_channel() {
    for (virtual_channels, speculative) in [(1, false), (2, false), (3, true)] {
        let line =
            Router { side: 4, dimensions: 1, buffer: 5, message_flits: 8, ..Router::default() };
        let model = Router { virtual_channels, speculative, load: 0.7, ..line };
        let film = record(&model, rand::SeedableRng::seed_from_u64(1)).unwrap();
        if virtual_channels < 3 {
            assert_eq!(film.opening.is_some(), virtual_channels > 1);
        }
        for link in film.frames.iter().flat_map(|it| it.links.chunks(virtual_channels as usize)) {
            assert!(link.iter().filter(|lane| lane.is_moving).count() <= 1);
            assert!(link.iter().all(|lane| lane.queue.len() <= 5));
        }
    }
}
