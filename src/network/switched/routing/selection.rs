//! The rule that chooses among the ways that a routing lists.

use super::function::{Hop, RouteState, RoutingFunction};
use rand::{Rng, RngExt};

/// A rule gives shares for the equations, and draws for a simulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    /// Any of them, all alike, whatever the load.
    Random,
}

impl Selection {
    /// The share of the packets that each of so many ways gets.
    pub(crate) fn share(self, ways: usize) -> f64 {
        match self {
            Self::Random => 1.0 / ways as f64,
        }
    }

    /// The state in which one packet sets out.
    pub(crate) fn start(self, routing: &dyn RoutingFunction, random: &mut impl Rng) -> RouteState {
        match (self, routing.intermediates()) {
            (_, []) => RouteState::DIRECT,
            (Self::Random, switches) => RouteState::through(
                switches[random.random_range(0..switches.len() as u32) as usize],
            ),
        }
    }

    /// The way on for one packet, unless it has arrived.
    pub(crate) fn choose(self, hops: &[Hop], random: &mut impl Rng) -> Option<Hop> {
        match (self, hops) {
            (_, []) => None,
            (_, [only]) => Some(*only),
            (Self::Random, _) => Some(hops[(random.random::<f64>() * hops.len() as f64) as usize]),
        }
    }
}
