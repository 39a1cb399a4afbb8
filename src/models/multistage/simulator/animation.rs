//! Recording the requests of a small multistage network on their way to the memories.

use super::MultistageSimulator;
use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::references::References;
use crate::models::pictures::{Line, Part, Stages};
use crate::network::staged::StagedNetwork;
use crate::report::diagram::Diagram;
use crate::schema::InputError;
use crate::sim::animation::{
    Animation, AnimationFrame, CYCLES, LinkActivity, check_limits, check_small,
};
use crate::sim::kernel::Random;
use crate::sim::observer::Observer;
use crate::sim::simulator::Simulator;

const MOST_ENDS: u32 = 16;

pub(crate) fn record(model: &Multistage, random: Random) -> Result<Animation, InputError> {
    let network = model.network();
    let StagedNetwork { inputs, outputs, .. } = network;
    check_small(inputs.max(outputs) <= MOST_ENDS, "switches of at most 16 inputs and outputs")?;
    let most = inputs.pow(MOST_ENDS.ilog(inputs.max(outputs)));
    check_limits(&[
        ("processors", model.processors.into(), most),
        ("outstanding", model.outstanding.into(), 32),
    ])?;
    let mut simulator = MultistageSimulator::new(model, random)?;
    simulator.observer = Observer::WATCHING;
    let mut sums = simulator.zeroed_sums();
    let mut due = Vec::new();
    let marked = match marked_memories(&simulator.references) {
        [memory] => format!("memory {memory}"),
        _ => "a hot memory".to_owned(),
    };
    // The link of a tier's queue has the same number as the queue.
    let queues = 0..simulator.tiers[network.stages as usize + 1].first;
    let mut last_sent = vec![0; simulator.tier_of.len()];
    let mut frames = Vec::new();
    for cycle in 0..CYCLES {
        simulator.step(cycle, &mut due, &mut sums);
        for [queue, memory] in simulator.observer.take() {
            last_sent[queue as usize] = kind(&simulator, memory);
        }
        let activity = |queue: u32| {
            let at = queue as usize;
            let is_moving = simulator.free_from[at] > cycle;
            let slots = simulator.queues.items(queue);
            let waiting =
                slots.map(|slot| kind(&simulator, simulator.messages[slot as usize].memory));
            let holder = is_moving.then_some(last_sent[at]);
            // A processor's free slots are no messages yet.
            let queue = if simulator.tier_of[at] == 0 { Vec::new() } else { waiting.collect() };
            LinkActivity { holder, is_moving, queue }
        };
        let links: Vec<LinkActivity> = queues.clone().map(activity).collect();
        let [hot, other] = [1, 0].map(|kind| {
            links.iter().flat_map(|link| &link.queue).filter(|own| **own == kind).count()
        });
        let summary = format!(
            "In the switches: {hot} for {marked}, and {other} for the others. Completed: {}.",
            sums.completed,
        );
        frames.push(AnimationFrame { links, summary });
    }
    let end = |side: usize, index: u32| {
        Part::named(match (side, model.memories_per_link) {
            (0, _) => format!("Processor {index}"),
            (_, 1) => format!("Memory {index}"),
            (_, count) => format!("Memories {} to {}", index * count, (index + 1) * count - 1),
        })
    };
    let line = |Line { level, number, .. }| Part::named(format!("Line {number} of level {level}"));
    let picture = Stages::around(network, [0, 0]).draw(None, line, end);
    Ok(Animation {
        opening: None,
        diagram: Diagram {
            caption: "Requests go from the processors on the left to the memories on the \
                          right. Replies are not drawn."
                .into(),
            ..picture
        },
        kinds: vec!["Request for another memory".into(), format!("Request for {marked}")],
        queues_at_end: false,
        has_clock: true,
        frames,
    })
}

/// The memories whose requests stand out: the hot ones, or else memory 0.
fn marked_memories(references: &References) -> &[u32] {
    if references.pattern.hot_spots().is_empty() { &[0] } else { references.pattern.hot_spots() }
}

/// The kind of a message: 1 if it is for a marked memory, and otherwise 0.
fn kind(simulator: &MultistageSimulator, memory: u32) -> usize {
    usize::from(marked_memories(&simulator.references).contains(&memory))
}

#[test]
fn full_queues_spread_back_from_a_hot_memory() {
    let model = Multistage {
        processors: 8,
        traffic: crate::network::traffic::Traffic::HotSpot,
        hot_fraction: 0.8,
        memory_time: 3,
        buffer: Some(2),
        ..Multistage::default()
    };
    let frames = record(&model, rand::SeedableRng::seed_from_u64(1)).unwrap().frames;
    let lengths = |link: usize| frames.iter().map(move |frame| frame.links[link].queue.len());
    // Line 0 of each stage leads to memory 0.
    assert_eq!([8, 16, 24].map(|link| lengths(link).max()), [Some(2); 3]);
}
