//! Every constant that is fitted to simulation, and not derived. `make fit` fits them again.

/// Declares the constants, and lets the fit read and write them as a list.
macro_rules! constants {
    ($($(#[$help:meta])+ $name:ident: $value:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) struct Constants {
            $($(#[$help])+ pub(super) $name: f64,)+
        }

        pub(super) const FITTED: Constants = Constants { $($name: $value,)+ };

        #[cfg(test)]
        impl Constants {
            pub(super) fn each(&mut self) -> Vec<(&'static str, &mut f64)> {
                vec![$((stringify!($name), &mut self.$name),)+]
            }
        }
    };
}

constants! {
    /// κ₁, eq 9: the packets that a host has under way, beyond one, for each that a buffer holds.
    backlog: 2.0,
    /// κ₂, eq 11: the share of a full link that speculation wastes, times its channels.
    misspeculation: 0.12,
    /// κ₃, eq 11: scales the time for which a flit loses the switch to others from its own input.
    conflict: 1.31,
    /// κ₄, eq 11 and 22: how far packets keep out of each other's way when each host sends to one
    /// destination.
    same_route: 0.69,
    /// κ₅, eq 12: the cycles of sharing that each cycle of a stall hides.
    hidden_by_stall: 1.6,
    /// κ₆, eq 13: how far packets keep out of each other's way when they come by the same link.
    same_link: 0.67,
    /// κ₇, eq 13: the share of its stalls by which a full link delays a packet that lacks credits.
    bubbles: 0.35,
    /// κ₈, eq 14: the share of an M/G/1 wait that flits spend at a link behind a fast switch.
    link_queue: 0.25,
    /// κ₉, eq 16: the packets that a buffer must hold for half the gain of an internal speedup.
    half_gain: 1.2,
    /// κ₁₀, eq 18: the share of the waits of the packets ahead in a buffer that covers the credits'
    /// round trip.
    cover: 0.55,
    /// κ₁₁, eq 20: the share of a residual turnaround that the next packet on a channel meets.
    residual: 0.7,
    /// κ₁₂, eq 22: the share of an M/G/V wait that a head meets on a link with many channels.
    channel_wait: 0.52,
    /// κ₁₃, eq 22: the cycles that a head loses when another bids for its link in the same cycle.
    clash: 0.28,
    /// κ₁₄, eq 22: the share of a wait that the network cannot hold which is spent at the hosts.
    passed_back: 0.1,
    /// κ₁₅, eq 23: how far successive packets overlap by chance, in standard deviations of δ.
    spread: 2.0,
    /// κ₁₆, eq 23: the share of that overlap which the next packet meets.
    catching_up: 0.5,
    /// κ₁₇, eq 26: how much a burst is slowed at its host by a full link after the first router.
    burst_pushback: 2.0,
    /// κ₁₈, eq 26: the share of a burst's wait at a later link that is not spent elsewhere anyway.
    burst_wait: 0.55,
}
