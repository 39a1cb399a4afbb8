//! The traffic that a scenario asks for, before it is fitted to a network.

use crate::schema::{InputError, choices};

choices! {
    /// How a source picks the destination of a message.
    pub enum Traffic {
        /// Every destination is as likely as any other.
        Uniform = "uniform", "Uniform";
        /// Some sources favour the hot spot, and the others never use it.
        HotSpot = "hot-spot", "Hot spot";
        /// In a square of sources, row r and column c sends to row c and column r.
        Transpose = "transpose", "Transpose";
        /// Each source sends to the address that is its own with the bits reversed.
        BitReversal = "bit-reversal", "Bit reversal";
        /// Your own weights, for each source and destination.
        Matrix = "matrix", "Matrix";
        /// Each source sends to the address that is its own with every bit inverted.
        BitComplement = "bit-complement", "Bit complement";
        /// Each source sends to the address that is its own with the bits rotated left by one.
        Shuffle = "shuffle", "Shuffle";
        /// Each source sends nearly half way round: ⌈k/2⌉ − 1 along each axis of k switches or,
        /// without a grid, among k addresses.
        Tornado = "tornado", "Tornado";
        /// Each source sends one step along each axis or, without a grid, to the next address.
        Neighbor = "neighbor" | "neighbour", "Neighbour";
    }
}

choices! {
    /// What the totals of a traffic matrix's rows mean.
    pub enum MatrixRates {
        /// Nothing: every sender offers the load, and its row only says where that goes.
        Shares = "shares", "All send alike";
        /// Senders keep the proportions of their rows' totals, and the load is their mean.
        Weights = "weights", "As in the matrix";
    }
}

/// The traffic keys of a scenario.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Demand {
    pub(crate) traffic: Traffic,
    pub(crate) hot_fraction: f64,
    pub(crate) hot_share: f64,
    /// Destination 0, unless they are given.
    pub(crate) hot_spots: Option<Vec<u32>>,
    /// All alike, unless they are given.
    pub(crate) hot_weights: Option<Vec<f64>>,
    pub(crate) matrix: Option<Vec<Vec<f64>>>,
    pub(crate) matrix_rates: MatrixRates,
    /// Whether the hosts of a switched network send to themselves too.
    pub(crate) self_traffic: bool,
}

impl Default for Demand {
    fn default() -> Self {
        Self {
            traffic: Traffic::Uniform,
            hot_fraction: 0.0,
            hot_share: 0.0,
            hot_spots: None,
            hot_weights: None,
            matrix: None,
            matrix_rates: MatrixRates::Shares,
            self_traffic: false,
        }
    }
}

impl Demand {
    /// An error for a pattern that needs `need` of `count` things called `name`.
    pub(super) fn misfit(&self, need: &str, count: u32, name: &str) -> InputError {
        self.refusal(&format!("needs {need} {name}, not {count}"))
    }

    pub(super) fn refusal(&self, reason: &str) -> InputError {
        let name = self.traffic.name();
        let message = format!("traffic {name} {reason}. Change the network's size or the traffic.");
        InputError::at("traffic", message).offer("uniform")
    }
}

/// The two sides of a network, with their plural names for messages, such as "processors".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) sources: u32,
    pub(crate) source_name: &'static str,
    pub(crate) destinations: u32,
    pub(crate) destination_name: &'static str,
    /// Whether source i is destination i, and never sends to itself.
    pub(crate) excludes_self: bool,
}

impl Ends {
    /// Hosts that send to each other.
    pub(crate) fn hosts(count: u32) -> Self {
        Self {
            sources: count,
            source_name: "hosts",
            destinations: count,
            destination_name: "hosts",
            excludes_self: true,
        }
    }
}
