//! Which memory each request goes to: the paper's memory referencing pattern, P_ij.

use crate::network::staged::StagedNetwork;
use crate::network::traffic::Pattern;
use rand::{Rng, RngExt};

/// A network, the memories behind it, and the traffic between its processors and those memories.
///
/// Memories are numbered link by link. Traffic picks a memory, except that a permutation pairs
/// each processor with a link and spreads its requests evenly over the memories there.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct References {
    pub(super) network: StagedNetwork,
    /// The memories on each output of the last stage.
    pub(super) per_link: u32,
    pub(super) pattern: Pattern,
}

impl References {
    pub(super) fn memories(&self) -> u32 {
        self.network.memories() * self.per_link
    }

    pub(super) fn link_of(&self, memory: u32) -> u32 {
        memory / self.per_link
    }

    pub(super) fn is_permutation(&self) -> bool {
        self.pattern.partner(0).is_some()
    }

    /// P_ij
    pub(super) fn probability(&self, processor: u32, memory: u32) -> f64 {
        if self.is_permutation() {
            self.pattern.probability(processor, self.link_of(memory)) / f64::from(self.per_link)
        } else {
            self.pattern.probability(processor, memory)
        }
    }

    /// Draws the memory for a request of a processor that sends.
    pub(super) fn sample(&self, processor: u32, random: &mut impl Rng) -> u32 {
        let destination = self.pattern.sample(processor, random);
        if self.per_link > 1 && self.is_permutation() {
            destination * self.per_link + random.random_range(0..self.per_link)
        } else {
            destination
        }
    }
}
