//! Every constant that was fitted to simulation, and not derived.
//!
//! They were fitted together, to the saturation load and to the latency and its parts at 30, 60 and
//! 80% of that, on the shaping draw of `examples/accuracy`. The saturation loads were taken 2%
//! lower than simulated, since BookSim's search reports the last load that it found stable.

/// Scales the time for which a flit loses the switch to others from its own input.
pub(super) const CONFLICT: f64 = 1.31;
/// How far packets keep out of each other's way when each host sends to one destination.
pub(super) const SAME_ROUTE: f64 = 0.69;
/// How far packets keep out of each other's way when they come by the same link.
pub(super) const SAME_LINK: f64 = 0.67;
/// The packets that one host has under way, beyond the first, for each that fits in a buffer.
pub(super) const BACKLOG: f64 = 2.0;
/// The share of its stalls by which a packet that is short of credits is delayed on a full link.
pub(super) const BUBBLES: f64 = 0.35;
/// How many cycles of sharing each cycle of a stall hides.
pub(super) const HIDDEN_BY_STALL: f64 = 1.6;
/// The share of a full link that speculation wastes, times the number of its channels.
pub(super) const MISSPECULATION: f64 = 0.12;
/// The share of an M/G/V wait that a head meets on a link with many channels.
pub(super) const CHANNEL_WAIT: f64 = 0.52;
/// The cycles that a head loses when another bids for the same link in the same cycle.
pub(super) const CLASH: f64 = 0.28;
/// The share of the waits of the packets ahead in a buffer that covers the credits' round trip.
pub(super) const COVER: f64 = 0.55;
/// The share of a residual overhang that the next packet on a channel meets.
pub(super) const RESIDUAL: f64 = 0.7;
/// The spread of the overhang that chance causes, in standard deviations of the sharing.
pub(super) const SPREAD: f64 = 2.0;
/// The share of that overhang which the next packet meets.
pub(super) const CATCHING_UP: f64 = 0.5;
/// The share of a wait that the network cannot hold which is spent at the hosts.
pub(super) const PASSED_BACK: f64 = 0.1;
/// With an internal speedup: how many packets a buffer must hold for half of the gain.
pub(super) const HALF_GAIN: f64 = 1.2;
/// With an internal speedup: the share of an M/D/1 wait that flits spend queued at a link.
pub(super) const LINK_QUEUE: f64 = 0.25;
/// How much a burst is slowed at its host by a full link after the first router.
pub(super) const BURST_PUSHBACK: f64 = 2.0;
/// The share of a burst's wait on a link between switches that is not spent elsewhere anyway.
pub(super) const BURST_WAIT: f64 = 0.55;
