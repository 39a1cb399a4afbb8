//! Animations of small networks, recorded from the real simulators for the page to play.

use crate::report::diagram::Diagram;
use crate::schema::{InputError, join_with};
use serde::Serialize;

pub(crate) const CYCLES: u64 = 400;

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
    /// From the frames of a [`Replay`](super::replay::Replay).
    pub(crate) fn of_worms(diagram: Diagram, frames: Vec<AnimationFrame>) -> Self {
        let kinds = Vec::new();
        Self { diagram, kinds, queues_at_end: true, has_clock: true, frames, opening: None }
    }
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
