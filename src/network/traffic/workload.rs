//! What hosts send: a list of message classes, each with its pattern, lengths and channels.

use super::demand::Demand;
use rand::{Rng, RngExt};

/// The messages of all classes together make up the load.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Workload {
    pub(crate) classes: Vec<MessageClass>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MessageClass {
    pub(crate) traffic: ClassTraffic,
    pub(crate) lengths: Lengths,
}

/// Where the flits of a message class go. The links' loads follow from this without the lengths.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ClassTraffic {
    /// Its share of the load, which counts flits.
    pub(crate) share: f64,
    pub(crate) demand: Demand,
    /// The virtual networks, numbered from 0, divide each link's virtual channels evenly.
    pub(crate) virtual_network: u32,
}

/// The lengths of packets in flits, each with its share of the packets.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lengths(pub(crate) Vec<(u32, f64)>);

impl Lengths {
    pub(crate) fn mean(&self) -> f64 {
        self.0.iter().map(|(flits, share)| f64::from(*flits) * share).sum()
    }

    pub(crate) fn sample(&self, random: &mut impl Rng) -> u32 {
        self.0[draw_by_share(self.0.iter().map(|(_, share)| *share), random)].0
    }
}

impl Workload {
    /// Each class's share of the packets.
    pub(crate) fn packet_shares(&self) -> Vec<f64> {
        let rates = || self.classes.iter().map(|class| class.traffic.share / class.lengths.mean());
        let total: f64 = rates().sum();
        rates().map(|rate| rate / total).collect()
    }

    /// The lengths of the packets of all classes together.
    pub(crate) fn lengths(&self) -> Lengths {
        let mut all = Vec::new();
        for (class, of_all) in self.classes.iter().zip(self.packet_shares()) {
            all.extend(class.lengths.0.iter().map(|(flits, share)| (*flits, of_all * share)));
        }
        Lengths(all)
    }
}

/// The position of one of some shares that add up to 1. A lone share takes no random number.
pub(crate) fn draw_by_share(
    mut shares: impl ExactSizeIterator<Item = f64>,
    random: &mut impl Rng,
) -> usize {
    let last = shares.len() - 1;
    if last == 0 {
        return 0;
    }
    let mut left = random.random::<f64>();
    let is_drawn = |share| {
        left -= share;
        left < 0.0
    };
    shares.position(is_drawn).unwrap_or(last)
}
