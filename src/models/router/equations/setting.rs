//! The numbers that the equations need and the load does not change. Times are in cycles.

use super::credits::Credits;
use super::kinds::Kinds;
use crate::models::router::design::Design;
use crate::models::router::wiring::Wiring;

/// A utilisation is taken to be at most this, so that every equation has a value at any load.
pub(super) const NEARLY_FULL: f64 = 1.0 - 1e-12;

/// One of the lengths of packets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Length {
    pub(super) flits: f64,
    pub(super) share: f64,
    /// n = ⌊(L − 1)/B⌋, the times that such a packet fills a buffer and needs credits back.
    pub(super) refills: usize,
}

#[derive(Debug)]
pub(crate) struct Setting<'a> {
    pub(super) kinds: &'a Kinds,
    pub(crate) design: Design,
    pub(super) lengths: Vec<Length>,
    /// L, the mean length.
    pub(super) length: f64,
    /// B.
    pub(super) depth: f64,
    /// r and v, and p = r + v, for which a head is slower than the other flits in each router.
    pub(super) routing: f64,
    pub(super) allocation: f64,
    pub(super) setup: f64,
    /// V, the virtual channels of each kind.
    pub(crate) vcs: Vec<u32>,
    pub(crate) credits: Credits,
}

impl<'a> Setting<'a> {
    pub(super) fn new(wiring: &Wiring, kinds: &'a Kinds, design: Design) -> Self {
        let steps = f64::from(design.internal_speedup);
        let [routing, allocation] =
            [design.routing_delay, design.allocation_delay].map(|delay| f64::from(delay) / steps);
        let length = |&(flits, share): &(u32, f64)| Length {
            flits: flits.into(),
            share,
            refills: ((flits - 1) / design.depth) as usize,
        };
        let lanes = kinds.list.iter().map(|kind| wiring.lanes(kind.link, kind.class, design.vcs));
        Self {
            lengths: design.lengths.iter().map(length).collect(),
            length: design.mean_length(),
            depth: design.depth.into(),
            setup: routing + allocation,
            vcs: lanes.map(|lanes| lanes.len() as u32).collect(),
            credits: Credits::new(kinds, &design),
            kinds,
            design,
            routing,
            allocation,
        }
    }

    /// The mean over the packets of something that depends on their length.
    pub(super) fn mean(&self, of: impl Fn(&Length) -> f64) -> f64 {
        self.lengths.iter().map(|length| length.share * of(length)).sum()
    }

    /// d, how late the average tail leaves on a kind for want of credits, at zero load.
    pub(super) fn stall(&self, kind: usize) -> f64 {
        let each = self.lengths.iter().enumerate();
        each.map(|(which, length)| length.share * self.credits.stall(kind, which)).sum()
    }

    /// z = L/B − n, the share of a buffer that the end of the average packet takes.
    pub(super) fn last_fill(&self) -> f64 {
        self.mean(|length| length.flits / self.depth - length.refills as f64)
    }

    /// K = B/L, the packets that fit in a buffer.
    pub(super) fn room(&self) -> f64 {
        self.depth / self.length
    }

    /// N, the number of virtual channels that share the link of a kind, if its classes were as
    /// busy as each other.
    pub(super) fn sharers(&self, kind: usize) -> f64 {
        f64::from(self.vcs[kind]) * self.kinds.list[kind].classes
    }

    /// The share of the time that an internal speedup saves in the switch.
    pub(super) fn saving(&self) -> f64 {
        1.0 - 1.0 / f64::from(self.design.internal_speedup)
    }
}
