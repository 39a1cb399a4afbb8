//! Every constant that was fitted to simulation, and not derived.

/// κ₁: the share of an M/G/V wait that a head meets when it bids for several channels.
pub(super) const CHANNEL_WAIT: f64 = 0.45;
/// κ₂: how far the packets of one host keep out of each other's way.
pub(super) const SAME_ROUTE: f64 = 0.5;
/// κ₃: the longest mean wait for a channel, over that of a strict rotation among its inputs.
pub(super) const ROTATION: f64 = 1.25;
