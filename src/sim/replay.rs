//! Following worms flit by flit from what a simulator tells, which need not know one from another.

use super::animation::{Animation, AnimationFrame, CYCLES, LinkActivity};
use super::kernel::NONE;
use crate::report::diagram::Diagram;
use crate::sorting::sort;
use std::collections::{BTreeSet, VecDeque};

/// The page gives a worm of kind k the letter k mod 26 and the colour k mod 8, and numbers it once
/// those pairs run out.
const LETTERS: usize = 26;
const COLOURS: usize = 8;
const PAIRS: usize = 104;

/// What happens on a link, or on a virtual channel. Events may be told ahead of their cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LinkEvent {
    pub(crate) cycle: u64,
    pub(crate) action: Action,
    pub(crate) link: u32,
}

/// In the order in which they happen within a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Action {
    /// Its worm no longer holds it.
    Release,
    /// The first worm in the buffer of link `from` takes it, or a new worm if that is [`NONE`].
    Claim { from: u32, ends_at_host: bool },
    /// Its worm sends a flit on it.
    Send,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flit {
    /// The kind of its worm, which no other worm in view has.
    pub(crate) worm: usize,
    pub(crate) sent: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReplayedLink {
    holder: Option<usize>,
    feeder: u32,
    ends_at_host: bool,
    is_moving: bool,
    /// The flits that were sent on it and have not left its buffer.
    pub(crate) flits: VecDeque<Flit>,
    /// The flit that left its buffer in this cycle.
    pub(crate) left: Option<Flit>,
}

pub(crate) struct Replay {
    pub(crate) links: Vec<ReplayedLink>,
    /// The events that are yet to happen, in order.
    pending: Vec<LinkEvent>,
    cycle: u64,
    /// The kind that was last given to a worm.
    latest: usize,
}

impl Replay {
    pub(crate) fn new(links: usize) -> Self {
        let links = vec![ReplayedLink::default(); links];
        Self { links, pending: Vec::new(), cycle: 0, latest: PAIRS - 1 }
    }

    pub(crate) fn add(&mut self, events: Vec<LinkEvent>) {
        self.pending.extend(events);
        sort(&mut self.pending);
    }

    /// Moves on to a cycle, and gives what is then on each link.
    pub(crate) fn play(&mut self, cycle: u64) -> Vec<LinkActivity> {
        self.cycle = cycle;
        for link in &mut self.links {
            link.is_moving = false;
            link.left = None;
        }
        let due = self.pending.partition_point(|event| event.cycle <= cycle);
        for event in self.pending.drain(..due).collect::<Vec<_>>() {
            self.apply(event.link as usize, event.action);
        }
        let activity = |link: &ReplayedLink| {
            let arrived = link.flits.iter().filter(|flit| flit.sent < cycle);
            let queue = arrived.map(|flit| flit.worm).collect();
            LinkActivity { holder: link.holder, is_moving: link.is_moving, queue }
        };
        self.links.iter().map(activity).collect()
    }

    fn apply(&mut self, at: usize, action: Action) {
        match action {
            Action::Release => self.links[at].holder = None,
            Action::Claim { from, ends_at_host } => {
                let holder = if from == NONE {
                    self.latest = free_kind(&self.in_view(), self.latest);
                    Some(self.latest)
                } else {
                    self.links[from as usize].flits.front().map(|head| head.worm)
                };
                let link = &mut self.links[at];
                link.holder = holder;
                link.feeder = from;
                link.ends_at_host = ends_at_host;
            }
            Action::Send => {
                let feeder = self.links[at].feeder;
                if let Some(feeder) = self.links.get_mut(feeder as usize) {
                    feeder.left = feeder.flits.pop_front();
                }
                let link = &mut self.links[at];
                link.is_moving = true;
                // A host takes each flit as it comes.
                if !link.ends_at_host {
                    link.flits.extend(link.holder.map(|worm| Flit { worm, sent: self.cycle }));
                }
            }
        }
    }

    fn in_view(&self) -> BTreeSet<usize> {
        let mut worms = BTreeSet::new();
        for link in &self.links {
            worms.extend(link.holder.into_iter().chain(link.flits.iter().map(|flit| flit.worm)));
        }
        worms
    }

    /// The first cycles of a network of so many links, of which the picture has those from
    /// `first_drawn` on.
    pub(crate) fn animate(
        links: usize,
        events: Vec<LinkEvent>,
        diagram: Diagram,
        first_drawn: usize,
    ) -> Animation {
        let mut replay = Self::new(links);
        replay.add(events);
        let frame = |cycle| {
            let all = replay.play(cycle);
            let mut blocked = BTreeSet::new();
            blocked
                .extend(all.iter().filter(|link| !link.is_moving).filter_map(|link| link.holder));
            let summary = format!(
                "Worms under way: {}. Holding a link without moving on it: {}.",
                replay.in_view().len(),
                blocked.len(),
            );
            AnimationFrame { links: all[first_drawn..][..diagram.links.len()].to_vec(), summary }
        };
        let frames = (0..CYCLES).map(frame).collect();
        Animation::of_worms(diagram, frames)
    }
}

/// The letter that the page shows for a kind of worm.
pub(crate) fn letter(kind: usize) -> char {
    char::from(b'A' + (kind % LETTERS) as u8)
}

/// The next kind in turn that no worm in view has, with the rarest letter and then colour.
fn free_kind(in_view: &BTreeSet<usize>, latest: usize) -> usize {
    let sharing =
        |kind: usize, among| in_view.iter().filter(|other| *other % among == kind % among).count();
    let is_free = |kind: &usize| !in_view.contains(kind);
    let in_turn = (1..=PAIRS).map(|step| (latest + step) % PAIRS).filter(is_free);
    in_turn
        .min_by_key(|kind| (sharing(*kind, LETTERS), sharing(*kind, COLOURS)))
        .or_else(|| (PAIRS..=PAIRS + in_view.len()).find(is_free))
        .expect("there are more kinds than worms")
}

#[test]
fn worms_in_view_together_differ_in_letter_and_colour_while_those_last() {
    for together in [4, 8, 26, 150] {
        let claim = |cycle, link| LinkEvent {
            cycle,
            action: Action::Claim { from: NONE, ends_at_host: true },
            link,
        };
        let mut replay = Replay::new(together);
        replay.add((0..together as u32).map(|link| claim(0, link)).collect());
        let first = replay.play(0)[0].holder;
        // The first worm stays throughout, while the others come and go.
        for cycle in 1..200 {
            let link = 1 + cycle as u32 % (together as u32 - 1);
            replay
                .add(vec![LinkEvent { cycle, action: Action::Release, link }, claim(cycle, link)]);
            let now = replay.play(cycle);
            assert_eq!(now[0].holder, first);
            let distinct = |among: usize| {
                now.iter().map(|link| link.holder.unwrap() % among).collect::<BTreeSet<_>>().len()
            };
            assert_eq!(distinct(usize::MAX), together);
            assert!(together >= LETTERS || distinct(LETTERS) == together);
            assert!(together >= COLOURS || distinct(COLOURS) == together);
        }
    }
}
