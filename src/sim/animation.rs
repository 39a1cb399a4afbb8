//! Animations of small networks, recorded from the real simulators for the page to play.

use crate::report::diagram::Diagram;
use crate::schema::{InputError, join_with};
use serde::Serialize;
use std::collections::BTreeMap;

pub(crate) const CYCLES: u64 = 400;
/// The page gives a worm of kind k the letter k mod 26 and the colour k mod 8, and numbers it once
/// those pairs run out.
const LETTERS: usize = 26;
const COLOURS: usize = 8;
const PAIRS: usize = 104;

/// A picture of a network, and what is on its links in each cycle.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Animation {
    pub(crate) diagram: Diagram,
    /// What the tokens of each kind stand for. Worms have no names, and go by letter.
    pub(crate) kinds: Vec<String>,
    /// Whether a link's queue is at its far end, and not at its start.
    pub(crate) queues_at_end: bool,
    /// Whether a frame is a cycle of a clock. Otherwise its summary gives the time.
    pub(crate) has_clock: bool,
    pub(crate) frames: Vec<AnimationFrame>,
    /// The frame that shows best what there is to see, unless that is the most congested.
    pub(crate) opening: Option<usize>,
}

/// One cycle.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct AnimationFrame {
    /// One for each link of the picture.
    pub(crate) links: Vec<LinkActivity>,
    /// The state in a sentence.
    pub(crate) summary: String,
}

/// What is on one link. Each token is a position in the animation's kinds.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct LinkActivity {
    /// The message that has the link.
    pub(crate) holder: Option<usize>,
    /// Whether it sends in this cycle.
    pub(crate) is_moving: bool,
    /// The packets or flits that wait, the first to leave first.
    pub(crate) queue: Vec<usize>,
}

impl Animation {
    /// From frames whose tokens are the worms' own numbers.
    pub(crate) fn of_worms(diagram: Diagram, mut frames: Vec<AnimationFrame>) -> Self {
        let mut last_seen = BTreeMap::new();
        for (cycle, frame) in frames.iter_mut().enumerate() {
            last_seen.extend(frame.tokens().map(|worm| (*worm, cycle)));
        }
        // The worms in view, each with its kind.
        let (mut in_view, mut latest) = (Vec::<(usize, usize)>::new(), PAIRS - 1);
        for (cycle, frame) in frames.iter_mut().enumerate() {
            in_view.retain(|(worm, _)| last_seen[worm] + 1 >= cycle);
            for token in frame.tokens() {
                let known = in_view.iter().find(|(worm, _)| worm == token).map(|(_, kind)| *kind);
                *token = known.unwrap_or_else(|| {
                    latest = free_kind(&in_view, latest);
                    in_view.push((*token, latest));
                    latest
                });
            }
        }
        let kinds = Vec::new();
        Self { diagram, kinds, queues_at_end: true, has_clock: true, frames, opening: None }
    }
}

/// The next kind in turn that no worm in view has, with the rarest letter and then colour.
fn free_kind(in_view: &[(usize, usize)], latest: usize) -> usize {
    let kinds = || in_view.iter().map(|(_, kind)| *kind);
    let sharing =
        |kind: usize, among| kinds().filter(|other| other % among == kind % among).count();
    let is_free = |kind: &usize| kinds().all(|other| other != *kind);
    let in_turn = (1..=PAIRS).map(|step| (latest + step) % PAIRS).filter(is_free);
    in_turn
        .min_by_key(|kind| (sharing(*kind, LETTERS), sharing(*kind, COLOURS)))
        .or_else(|| (PAIRS..=PAIRS + in_view.len()).find(is_free))
        .expect("there are more kinds than worms")
}

impl AnimationFrame {
    fn tokens(&mut self) -> impl Iterator<Item = &mut usize> {
        self.links.iter_mut().flat_map(|link| link.holder.iter_mut().chain(&mut link.queue))
    }
}

pub(crate) fn worm_summary(under_way: usize, blocked: usize) -> String {
    format!("Worms under way: {under_way}. Holding a link without moving on it: {blocked}.")
}

pub(crate) fn too_light() -> InputError {
    InputError::at("load", "load is too light for anything to move. Raise it.")
}

/// Refuses a network that is past any of some limits, each a key, its value and its most. The
/// error's fixes are to be applied together.
pub(crate) fn check_limits(limits: &[(&str, f64, u32)]) -> Result<(), InputError> {
    let exceeded = || limits.iter().filter(|(_, value, most)| *value > f64::from(*most));
    if exceeded().next().is_none() {
        return Ok(());
    }
    let changes = join_with("and", exceeded().map(|(key, _, most)| format!("{key} to {most}")));
    let problem = InputError::general(format!("This is too large to watch. Lower {changes}."));
    Err(exceeded()
        .fold(problem, |problem, (key, _, most)| problem.offer_for(key, most.to_string())))
}

/// Refuses a network in which single messages could not be seen.
pub(crate) fn check_small(is_small: bool, rule: &str) -> Result<(), InputError> {
    if is_small {
        Ok(())
    } else {
        Err(InputError::general(format!("This cannot be watched as it is. Use {rule}.")))
    }
}

#[test]
fn worms_in_view_together_differ_in_letter_and_colour_while_those_last() {
    for together in [4, 8, 26, 150] {
        // The first worm stays throughout, while the others come and go.
        let frame = |cycle: usize| {
            let queue = [0].into_iter().chain(cycle + 1..cycle + together).collect();
            let links = vec![LinkActivity { queue, ..LinkActivity::default() }];
            AnimationFrame { links, summary: String::new() }
        };
        let film = Animation::of_worms(Diagram::default(), (0..200).map(frame).collect());
        for pair in film.frames.windows(2) {
            let [before, now] = [0, 1].map(|at| &pair[at].links[0].queue);
            assert_eq!((before[0], &before[2..]), (now[0], &now[1..together - 1]));
            let distinct = |among: usize| {
                now.iter().map(|kind| kind % among).collect::<std::collections::BTreeSet<_>>().len()
            };
            assert_eq!(distinct(usize::MAX), together);
            assert!(together >= LETTERS || distinct(LETTERS) == together);
            assert!(together >= COLOURS || distinct(COLOURS) == together);
        }
    }
}
