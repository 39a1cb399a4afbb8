//! Recording the flits of a short line of routers, with a lane for each virtual channel.

use super::network::RouterSimulator;
use crate::models::pictures::Part;
use crate::models::router::parameters::Router;
use crate::network::switched::Topology;
use crate::report::diagram::{Diagram, Link, Shape};
use crate::schema::InputError;
use crate::sim::animation::{
    Animation, AnimationFrame, CYCLES, check_limits, check_small, too_light,
};
use crate::sim::kernel::Random;
use crate::sim::observer::Observer;
use crate::sim::replay::{Replay, ReplayedLink, letter};
use crate::sim::simulator::Simulator;

pub(crate) fn record(model: &Router, random: Random) -> Result<Animation, InputError> {
    let is_plain = model.topology == Topology::Mesh
        && (&model.shape, &model.mix_flits) == (&None, &None)
        && model.message_flits >= 2;
    check_small(
        is_plain,
        "a line of routers, which is a mesh of one dimension without a shape. Its packets \
         must have one length, of 2 flits or more",
    )?;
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
    let mut network =
        RouterSimulator::new(model, model.workload()?, random)?.ok_or_else(too_light)?;
    network.fabric.observer = Observer::WATCHING;
    let mut replay = Replay::new(network.fabric.links.len() << network.fabric.shift);
    let mut sums = network.zeroed_sums();
    let mut frames = Vec::new();
    let mut opening = None;
    for frame in 0..CYCLES as usize {
        network.tick(&mut sums);
        replay.add(network.fabric.observer.take());
        let channels = replay.play(network.cycle - 1);
        // The simulator numbers a link's channels up to a power of two.
        let by_link = channels.chunks(1 << network.fabric.shift);
        let links = by_link.flat_map(|lanes| &lanes[..model.virtual_channels as usize]);
        let passing = passing(&network, &replay);
        if passing.is_some() {
            opening.get_or_insert(frame);
        }
        let blocked = format!("Heads that wait for a channel: {}.", network.routers.heads.len());
        let summary = passing.unwrap_or(blocked);
        frames.push(AnimationFrame { links: links.cloned().collect(), summary });
    }
    Ok(Animation { opening, ..Animation::of_worms(picture(&network), frames) })
}

/// Tells of a flit that leaves a link's far end before a blocked head that was sent earlier.
fn passing(network: &RouterSimulator, replay: &Replay) -> Option<String> {
    let shift = network.fabric.shift;
    network.routers.heads.iter().find_map(|head| {
        let link = (head.input >> shift) as usize;
        let [from, to] = network.fabric.wiring.network.graph.links.get(link)?;
        let blocked = replay.links[head.input as usize].flits.front()?;
        // The packet that passes must still have flits there, or there is nothing to see.
        let leaving = |lane: &ReplayedLink| {
            lane.left.filter(|left| lane.flits.front().is_some_and(|next| next.worm == left.worm))
        };
        let lanes = &replay.links[link << shift..(link + 1) << shift];
        let passer = lanes.iter().filter_map(leaving).find(|flit| flit.sent > blocked.sent)?;
        Some(format!(
            "{} is blocked at the end of link {from}→{to}, and {} passes it on another channel.",
            letter(blocked.worm),
            letter(passer.worm),
        ))
    })
}

/// The lanes come in the simulator's order. Each host is drawn below its switch.
fn picture(network: &RouterSimulator) -> Diagram {
    let graph = &network.fabric.wiring.network.graph;
    let vcs = network.fabric.design.vcs;
    let count = graph.switches();
    let row = |noun: &'static str, shape, y| {
        (0..count).map(move |id| {
            let name = format!("{noun} {id}");
            let x = f64::from(id) / f64::from(count - 1);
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
