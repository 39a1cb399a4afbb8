//! Recording the requests of a small multistage network on their way to the memories.

use super::{Machine, Multistage, Random, System};
use crate::models::pictures::{self, Part};
use crate::report::diagram::Diagram;
use crate::schema::InputError;
use crate::sim::film::{CYCLES, Film, Still, Traffic, check_small};

impl Machine {
    pub(in crate::sim) fn film(model: &Multistage, random: Random) -> Result<Film, InputError> {
        let topology = model.topology();
        let is_small =
            topology.processors().max(topology.memories()) <= 16 && model.outstanding <= 32;
        check_small(is_small, "at most 16 processors and memories, and 32 outstanding requests")?;
        let mut machine = Self::new(model, random)?;
        let (mut sums, mut due) = (vec![0.0; machine.width()], Vec::new());
        let mut frames: Vec<Still> = Vec::new();
        for cycle in 0..CYCLES {
            // The link of a tier's queue has the same number as the queue.
            let links = 0..machine.tiers[topology.stages as usize + 1].first;
            let heads: Vec<_> = links.clone().map(|queue| machine.kinds_in(queue).next()).collect();
            let free_from = machine.free_from.clone();
            machine.step(cycle, &mut due, &mut sums);
            let traffic = |(queue, at): (u32, usize)| {
                let is_moving = machine.free_from[at] > cycle;
                let earlier = frames.last().and_then(|still| still.links[at].holder);
                let holder =
                    if machine.free_from[at] == free_from[at] { earlier } else { heads[at] };
                // A processor's free slots are no messages yet.
                let waiting = machine.kinds_in(queue).filter(|_| machine.tier_of[at] > 0);
                Traffic {
                    holder: holder.filter(|_| is_moving),
                    is_moving,
                    queue: waiting.collect(),
                }
            };
            let links: Vec<Traffic> = links.zip(0..).map(traffic).collect();
            let [hot, other] = [1, 0].map(|kind| {
                links.iter().flat_map(|link| &link.queue).filter(|own| **own == kind).count()
            });
            let summary = format!(
                "In the switches: {hot} for memory 0, and {other} for the others. Completed: {}.",
                sums[super::DONE],
            );
            frames.push(Still { links, summary });
        }
        let end =
            |side: usize, index| Part::named(format!("{} {index}", ["Processor", "Memory"][side]));
        let picture = pictures::stages(
            topology,
            None,
            |level, line| Part::named(format!("Line {line} of level {level}")),
            end,
        );
        Ok(Film {
            diagram: Diagram { caption: "Requests go from the processors on the left to the memories on the right. Replies are not drawn.".into(), ..picture },
            kinds: vec!["Request for another memory".into(), "Request for memory 0".into()],
            queues_at_end: false,
            frames,
        })
    }

    fn kinds_in(&self, queue: u32) -> impl Iterator<Item = usize> {
        self.queues.items(queue).map(|slot| usize::from(self.messages[slot as usize].memory == 0))
    }
}
