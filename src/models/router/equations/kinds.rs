//! The network as the equations see it: kinds of channels, and the turns between them.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    FromHost,
    Inner,
    IntoHost,
}

/// Channels that are alike. Traffic is that on one of them, where the average sender offers 1.
#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub(crate) role: Role,
    /// The first of them, by its link as the wiring numbers them, and its class.
    pub(crate) link: u32,
    pub(crate) class: u32,
    pub(crate) delay: u32,
    pub(crate) flow: f64,
    /// The traffic of all classes on its link.
    pub(crate) link_flow: f64,
    /// The number of equally busy classes that would share its link as much: (Σλ)² / Σλ².
    pub(crate) classes: f64,
    /// How many of them the average packet crosses.
    pub(crate) visits: f64,
    /// H, the chance that two of its packets come from the same host.
    pub(crate) same_source: f64,
    /// h, the chance that the next packet from the host of one of its packets uses it too.
    pub(crate) same_route: f64,
    /// The turns into it.
    pub(crate) inputs: Range<usize>,
    /// The turns out of it.
    pub(crate) outputs: Vec<usize>,
}

/// Turns that are alike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// The traffic on one of them, and that of all classes between the same two links.
    pub(crate) flow: f64,
    pub(crate) link_flow: f64,
    /// Their share together of the traffic of `from`, and of `to`.
    pub(crate) of_from: f64,
    pub(crate) of_to: f64,
}

/// The kinds, upstream first, and their turns.
#[derive(Debug)]
pub(crate) struct Kinds {
    pub(crate) list: Vec<Kind>,
    pub(crate) turns: Vec<Turn>,
    /// The kind of each channel of the graph's links, or `END` if it is unused.
    pub(crate) of_channel: Vec<u32>,
    /// The same for the channels out of each host, and then for those into each.
    pub(crate) of_host_link: Vec<u32>,
}

impl Kinds {
    /// The turns into a kind, with their numbers.
    pub(super) fn inputs(&self, kind: usize) -> impl Iterator<Item = (usize, &Turn)> {
        let numbers = self.list[kind].inputs.clone();
        numbers.clone().zip(&self.turns[numbers])
    }

    /// The turns out of it.
    pub(super) fn outputs(&self, kind: usize) -> impl Iterator<Item = (usize, &Turn)> {
        self.list[kind].outputs.iter().map(|number| (*number, &self.turns[*number]))
    }

    /// The traffic on the busiest link.
    pub(super) fn largest_flow(&self) -> f64 {
        self.list.iter().map(|kind| kind.link_flow).fold(0.0, f64::max)
    }

    /// Gives each kind its turns, and carries H and h downstream.
    ///
    /// Both are exact where a packet's next turn does not depend on its source, as under uniform
    /// traffic. Under a permutation, the squares of the single flows give them exactly instead.
    pub(super) fn join(&mut self) {
        for (index, turn) in self.turns.iter().enumerate() {
            self.list[turn.from].outputs.push(index);
            let inputs = &mut self.list[turn.to].inputs;
            *inputs = if inputs.end == 0 { index } else { inputs.start }..index + 1;
        }
        for index in 0..self.list.len() {
            let (mut same_source, mut same_route) = (0.0, 0.0);
            for turn in &self.turns[self.list[index].inputs.clone()] {
                let from = &self.list[turn.from];
                same_source += turn.of_to * turn.flow / self.list[index].flow * from.same_source;
                same_route += turn.of_to * turn.flow / from.flow * from.same_route;
            }
            let kind = &mut self.list[index];
            kind.same_source = kind.same_source.max(same_source).min(1.0);
            kind.same_route = kind.same_route.max(same_route).min(1.0);
        }
    }
}
