//! What the simulator keeps about packets, links and virtual channels.
//!
//! A virtual channel has one number at both ends of its link: the link's, shifted left, plus its
//! position on the link.

use crate::network::switched::RouteState;
use crate::sim::kernel::NONE;

#[derive(Clone, Copy, Debug)]
pub(super) struct Packet {
    pub(super) birth: u64,
    /// The step in which its head reaches the buffer that it was last sent to.
    pub(super) arrival: u64,
    /// The cycles that it spent at its source.
    pub(super) source_wait: u64,
    /// The steps that its head has waited for virtual channels, or behind other packets in them.
    pub(super) channel_wait: u64,
    pub(super) flits: u32,
    pub(super) destination: u32,
    /// The first VC class of its virtual network.
    pub(super) first_vc_class: u32,
    pub(super) route: RouteState,
    pub(super) hops: u32,
    /// The next packet in the buffer that holds its head, or [`NONE`].
    pub(super) behind: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    /// The switch at its far end, or [`NONE`] if that is a host.
    pub(super) end: u32,
    /// The cycles from a flit leaving to its use at the far end.
    pub(super) flight: u32,
    /// The same for a credit on its way back.
    pub(super) credit_flight: u32,
    /// The cycles from a flit leaving until a count rises, and 1 if that is the count of credits.
    /// A host takes each flit as it comes, so there all that follows is the credit.
    pub(super) effect: (u32, u32),
    /// A bit for each virtual channel that no packet holds.
    pub(super) free: u32,
    /// The heads that are bidding for those.
    pub(super) bidders: u32,
    /// The first cycle in which it can send.
    pub(super) idle_from: u64,
}

impl Link {
    /// Sends a flit on one of its channels, in cycle `from` or as soon after as it is idle. Gives
    /// the cycle in which a count rises for it, and which count.
    pub(super) fn take_flit(&mut self, from: u64, channel: u32) -> (u64, u32) {
        let leaves = self.idle_from.max(from);
        self.idle_from = leaves + 1;
        (leaves + u64::from(self.effect.0), flits_of(channel) + self.effect.1)
    }
}

/// The packets in the buffer of a virtual channel, or on their way to it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Buffer {
    /// Whether a packet is at its front.
    pub(super) is_busy: bool,
    /// The first and last of those behind that one.
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Buffer {
    pub(super) const EMPTY: Self = Self { is_busy: false, first: NONE, last: NONE };
}

/// A head at the front of its buffer, which needs a virtual channel of its next link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub(super) packet: u32,
    /// The channel that it is in.
    pub(super) input: u32,
    pub(super) link: u32,
    /// A bit for each channel of its class.
    pub(super) allowed: u32,
}

/// A packet that holds a virtual channel, and still has flits to send on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transfer {
    pub(super) packet: u32,
    pub(super) input: u32,
    pub(super) output: u32,
    /// The input of the switch that it uses.
    pub(super) port: u32,
    pub(super) sent: u32,
    pub(super) flits: u32,
    /// The first step in which it may bid for the switch.
    pub(super) from: u64,
}

/// A host that has packets to send.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sender {
    pub(super) host: u32,
    /// The channel of the packet that it is sending, and the flits that are left of that.
    pub(super) channel: u32,
    pub(super) unsent: u32,
    /// The message class of its next packet, once that is drawn.
    pub(super) next_class: Option<usize>,
}

/// Where the count of the flits in a channel's buffer is kept.
pub(super) fn flits_of(channel: u32) -> u32 {
    2 * channel
}

/// Where the count of a channel's credits is kept.
pub(super) fn credits_of(channel: u32) -> u32 {
    2 * channel + 1
}

/// The positions of the bits that are set, lowest first.
pub(super) fn bits(mut mask: u32) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros())?;
        mask &= mask - 1;
        Some(bit)
    })
}

/// The first bit of `mask` that is set from position `start` on, coming round at the end.
pub(super) fn first_from(mask: u32, start: u32) -> u32 {
    (mask.rotate_right(start).trailing_zeros() + start) % u32::BITS
}
