//! What every routing algorithm answers.

/// One way on from a switch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hop {
    pub(crate) link: u32,
    /// The class of virtual channels that the packet may use on the link.
    pub(crate) class: u32,
    /// The packet's state at the next switch.
    pub(crate) state: u32,
    /// The share of packets that go this way.
    pub(crate) share: f64,
}

impl Hop {
    /// The only way on, in the first class.
    pub(crate) fn only(link: usize, state: u32) -> Self {
        Self { link: link as u32, class: 0, state, share: 1.0 }
    }
}

/// An oblivious routing: the way on depends on the switch, the destination and a small state that
/// the packet carries, such as whether it has begun to descend. It never depends on the load.
pub(crate) trait RoutingFunction {
    /// A packet's state is below this, and is 0 at its source.
    fn states(&self) -> u32 {
        1
    }

    /// Adds the ways on from switch `at`, whose shares add up to 1, or none if the packet is there.
    fn hops(&self, at: u32, state: u32, destination: u32, hops: &mut Vec<Hop>);
}
