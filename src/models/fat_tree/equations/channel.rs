//! Classes of channels: what describes one, and what the equations find for it.

use crate::models::Method;
use crate::queueing::contention::Input;

/// Channels that symmetry makes alike.
#[derive(Clone, Debug, PartialEq)]
pub struct ChannelClass {
    pub(super) name: String,
    pub(super) rate: f64,
    pub(super) servers: u32,
    pub(super) exits: Vec<Exit>,
    /// Known only in a tree that has one way between any two processors.
    pub(super) feeders: Option<Feeders>,
}

/// The links that lead into one link.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Feeders {
    pub(super) inputs: Vec<Input>,
    /// Whether the link that they feed leads down the tree.
    pub(super) is_down: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Exit {
    pub(super) class: usize,
    pub(super) probability: f64,
    pub(super) queues: u32,
}

impl ChannelClass {
    /// A class of single links, each carrying `rate` times what one processor sends.
    pub fn new(name: impl Into<String>, rate: f64) -> Self {
        Self { name: name.into(), rate, servers: 1, exits: Vec::new(), feeders: None }
    }

    /// Groups the links: a worm takes whichever of `servers` links frees first.
    pub fn servers(self, servers: u32) -> Self {
        Self { servers, ..self }
    }

    /// With `probability`, a worm next needs `class`, at one of `queues` equally likely groups.
    /// A class without exits delivers its worms.
    pub fn exit(mut self, class: usize, probability: f64, queues: u32) -> Self {
        self.exits.push(Exit { class, probability, queues });
        self
    }
}

/// Which parts of the model are in use. By default, all of the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The published equations, or our refinement.
    pub method: Method,
    /// Whether the links of a group share one queue. If not, a worm picks one blindly.
    pub multi_server: bool,
    /// Whether a worm is spared waiting for worms from its own link (eq 10).
    pub blocking_correction: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::Paper, multi_server: true, blocking_correction: true }
    }
}

/// The state of one class of channels. Times are in cycles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Channel {
    /// The name of the class.
    pub name: String,
    /// λ, the worms per cycle on one link.
    pub rate: f64,
    /// m, the links that share a queue.
    pub servers: u32,
    /// x, the mean time for which a worm holds a link.
    pub service: f64,
    /// V, the variance of that time.
    pub variance: f64,
    /// ρ, the share of time for which a link is held.
    pub utilization: f64,
    /// W, the mean wait for a link, before the blocking correction.
    pub wait: f64,
}

/// The time for which a worm holds a channel.
#[derive(Clone, Copy, Debug)]
pub(super) struct HoldingTime {
    /// x
    pub(super) mean: f64,
    /// V
    pub(super) variance: f64,
}

/// A channel j that a worm may need next, as seen from the channel i that it is on.
#[derive(Clone, Copy, Debug)]
pub(super) struct NextChannel<'a> {
    /// q, the probability that the worm needs a channel of this class.
    pub(super) probability: f64,
    /// m, the links that share the queue.
    pub(super) servers: u32,
    /// ρ_j
    pub(super) utilization: f64,
    pub(super) holding: HoldingTime,
    /// P, the share of the worms at j that come by other links than i.
    pub(super) rival_share: f64,
    pub(super) feeders: Option<&'a Feeders>,
}
