//! What every routing algorithm answers.

use crate::network::switched::graph::END;

/// What a packet carries for its routing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RouteState {
    /// The intermediate switch that it has yet to reach, or [`END`].
    pub(crate) via: u32,
    /// Anything else that its routing remembers, such as whether it has begun to descend.
    pub(crate) phase: u32,
}

impl RouteState {
    /// At the start of a route that goes straight to its destination.
    pub(crate) const DIRECT: Self = Self::through(END);

    /// At the start of a route that goes by the switch `via`.
    pub(crate) const fn through(via: u32) -> Self {
        Self { via, phase: 0 }
    }
}

/// One way on from a switch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hop {
    pub(crate) link: u32,
    /// The class of virtual channels that the packet may use on the link.
    pub(crate) class: u32,
    /// The packet's state at the next switch.
    pub(crate) state: RouteState,
}

impl Hop {
    pub(crate) fn new(link: u32, class: u32, phase: u32) -> Self {
        Self { link, class, state: RouteState { phase, ..RouteState::DIRECT } }
    }

    /// For a routing with one class and one phase.
    pub(crate) fn along(link: u32) -> Self {
        Self::new(link, 0, 0)
    }
}

/// A routing lists the ways that a packet may take, and never sees the load. A
/// [`Selection`](super::Selection) chooses among them.
pub(crate) trait RoutingFunction {
    /// A packet's phase is below this.
    fn phases(&self) -> u32 {
        1
    }

    /// The classes of virtual channels that keep it free of deadlock.
    fn classes(&self) -> u32 {
        1
    }

    /// A bit for each class that has a share of a link's channels. It may assume at most 32.
    fn classes_on(&self, _link: usize) -> u32 {
        u32::MAX >> (u32::BITS - self.classes())
    }

    /// The switches of which a packet must first pass one, or none if it goes straight to its
    /// destination. A switch may be listed several times, to be chosen more often.
    fn intermediates(&self) -> &[u32] {
        &[]
    }

    /// Adds the ways on from switch `at`, or none if the packet has arrived.
    fn hops(&self, at: u32, state: RouteState, destination: u32, hops: &mut Vec<Hop>);
}
