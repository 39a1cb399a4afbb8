//! Recording the packets of a small delta network.

use super::{DeltaSimulator, Packet};
use crate::models::delta::parameters::Delta;
use crate::models::delta::presentation::diagram;
use crate::report::diagram::Diagram;
use crate::schema::InputError;
use crate::schema::number::readable;
use crate::sim::animation::{Animation, AnimationFrame, CYCLES, LinkActivity, check_limits};
use crate::sim::kernel::Random;
use crate::sim::observer::Observer;
use crate::sim::simulator::Simulator;

const MOST_SOURCES: u32 = 16;
/// The time from one frame to the next, in service times.
const STEP: f64 = 0.25;

pub(crate) fn record(model: &Delta, random: Random) -> Result<Animation, InputError> {
    let radix = model.radix.min(MOST_SOURCES);
    check_limits(&[
        ("radix", model.radix.into(), radix),
        ("stages", model.stages.into(), MOST_SOURCES.ilog(radix)),
        ("load", model.load, 4),
    ])?;
    let mut network = DeltaSimulator::new(model, random)?;
    network.observer = Observer::WATCHING;
    let mut sums = network.zeroed_sums();
    let lines = network.lines as usize;
    let kind = |packet: &Packet| usize::from(packet.destination == 0);
    let frame = |step: u64| {
        // The links from the sources come first, and then one for each queue.
        let mut links = vec![LinkActivity::default(); lines + network.queues.len()];
        let time = STEP * step as f64;
        while sums.time < time {
            network.advance(1, &mut sums);
        }
        for (queue, packet) in network.observer.take() {
            let link = &mut links[lines + queue as usize];
            link.holder = Some(kind(&packet));
            link.is_moving = true;
        }
        for (queue, link) in network.queues.iter().zip(&mut links[lines..]) {
            link.queue = queue.iter().map(kind).collect();
        }
        let summary = format!(
            "Time {}. In the queues: {}. Delivered: {}.",
            readable(time / model.service_rate),
            network.present,
            sums.completed,
        );
        AnimationFrame { links, summary }
    };
    let frames = (0..CYCLES).map(frame).collect();
    let caption = "Packets queue at the outputs of the switches, and a full queue refuses them.";
    Ok(Animation {
        diagram: Diagram { caption: caption.into(), ..diagram::draw(model, None) },
        kinds: vec!["Packet for another destination".into(), "Packet for destination 0".into()],
        queues_at_end: false,
        has_clock: false,
        frames,
        opening: None,
    })
}

#[test]
fn packets_for_one_destination_keep_to_the_links_that_lead_there() {
    let model = Delta { radix: 2, stages: 3, buffer: 3, load: 0.9, ..Delta::default() };
    let film = record(&model, rand::SeedableRng::seed_from_u64(1)).unwrap();
    for (at, link) in film.diagram.links.iter().enumerate().skip(8) {
        let states = || film.frames.iter().map(|frame| &frame.links[at]);
        let mut reached = vec![link.to];
        for other in &film.diagram.links {
            reached.extend(reached.contains(&other.from).then_some(other.to));
        }
        let leads_there =
            reached.iter().any(|node| film.diagram.nodes[*node].destination == Some(0));
        assert_eq!(states().any(|state| state.queue.contains(&1)), leads_there, "{at}");
        assert!(states().all(|state| state.queue.len() <= 3));
    }
}
