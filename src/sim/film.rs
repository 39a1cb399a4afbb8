//! Films of small networks, recorded from the real simulators for the page to play.

use super::{multistage, wormhole};
use crate::models::multistage::Multistage;
use crate::models::wormhole::Wormhole;
use crate::report::diagram::Diagram;
use crate::{InputError, Scenario};
use rand::SeedableRng;
use serde::Serialize;

pub(super) const CYCLES: u64 = 400;

/// A picture of a network, and what is on its links in each cycle.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Film {
    pub(super) diagram: Diagram,
    /// What the tokens of each kind stand for.
    pub(super) kinds: Vec<String>,
    /// Whether a link's queue is at its far end, and not at its start.
    pub(super) queues_at_end: bool,
    pub(super) frames: Vec<Still>,
}

/// One cycle.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Still {
    /// One for each link of the picture.
    pub(super) links: Vec<Traffic>,
    /// The state in a sentence.
    pub(super) summary: String,
}

/// What is on one link. Each token is a position in the film's kinds.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Traffic {
    /// The message that has the link.
    pub(super) holder: Option<usize>,
    /// Whether it sends in this cycle.
    pub(super) is_moving: bool,
    /// The packets or flits that wait, the first to leave first.
    pub(super) queue: Vec<usize>,
}

/// Records the first cycles of a small `multistage` or `wormhole` network.
pub(crate) fn film(scenario: &Scenario, seed: u32) -> Result<Film, InputError> {
    let random = SeedableRng::seed_from_u64(seed.into());
    if let Some(model) = scenario.parameters::<Multistage>() {
        multistage::Machine::film(&model, random)
    } else if let Some(model) = scenario.parameters::<Wormhole>() {
        wormhole::Network::film(&model, random)
    } else {
        Err(InputError::at("model", "Only a multistage or a wormhole network can be animated."))
    }
}

/// Refuses a network in which single messages could not be seen.
pub(super) fn check_small(is_small: bool, rule: &str) -> Result<(), InputError> {
    if is_small {
        Ok(())
    } else {
        Err(InputError::general(format!("This network is too large to animate. Use {rule}.")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Draft;

    fn film_of(link: &str) -> Film {
        film(&Scenario::from_draft(&Draft::from_link(link)).unwrap(), 1).unwrap()
    }

    #[test]
    fn full_queues_spread_back_from_a_hot_memory() {
        let film = film_of(
            "model=multistage&processors=8&traffic=hot-spot&hot-fraction=0.8&memory-time=3&buffer=2",
        );
        let lengths =
            |link: usize| film.frames.iter().map(move |still| still.links[link].queue.len());
        // Line 0 of each stage leads to memory 0.
        assert_eq!([8, 16, 24].map(|link| lengths(link).max()), [Some(2); 3]);
    }

    #[test]
    fn a_blocked_worm_keeps_its_links_and_no_buffer_overflows() {
        let film = film_of(
            "model=wormhole&topology=mesh&side=3&hosts-per-switch=1&message-flits=12&buffer=3&link-delay=1&\
             length-distribution=fixed&load=0.4",
        );
        let links = || film.frames.iter().flat_map(|still| &still.links);
        assert!(
            links().any(|link| link.holder.is_some() && !link.is_moving && link.queue.len() == 3)
        );
        assert!(
            links().all(|link| link.queue.len() <= 3 && (link.holder.is_some() || !link.is_moving))
        );
    }
}
