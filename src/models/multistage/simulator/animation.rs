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
    let (mut sums, mut due) = (simulator.zeroed_sums(), Vec::new());
    let marked = match marked_memories(&simulator.references) {
        [memory] => format!("memory {memory}"),
        _ => "a hot memory".to_owned(),
    };
    let mut frames: Vec<AnimationFrame> = Vec::new();
    for cycle in 0..CYCLES {
        // The link of a tier's queue has the same number as the queue.
        let links = 0..simulator.tiers[network.stages as usize + 1].first;
        let heads: Vec<_> = links.clone().map(|queue| kinds_in(&simulator, queue).next()).collect();
        let free_from = simulator.free_from.clone();
        simulator.step(cycle, &mut due, &mut sums);
        let traffic = |(queue, at): (u32, usize)| {
            let is_moving = simulator.free_from[at] > cycle;
            let earlier = frames.last().and_then(|frame| frame.links[at].holder);
            let holder = if simulator.free_from[at] == free_from[at] { earlier } else { heads[at] };
            // A processor's free slots are no messages yet.
            let waiting = kinds_in(&simulator, queue).filter(|_| simulator.tier_of[at] > 0);
            LinkActivity {
                holder: holder.filter(|_| is_moving),
                is_moving,
                queue: waiting.collect(),
            }
        };
        let links: Vec<LinkActivity> = links.zip(0..).map(traffic).collect();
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

/// The kind of each message in a queue: 1 if it is for a marked memory, and otherwise 0.
fn kinds_in(simulator: &MultistageSimulator, queue: u32) -> impl Iterator<Item = usize> {
    let spots = marked_memories(&simulator.references);
    simulator
        .queues
        .items(queue)
        .map(move |slot| usize::from(spots.contains(&simulator.messages[slot as usize].memory)))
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
