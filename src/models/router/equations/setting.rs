//! The numbers that the equations need and the load does not change. Times are in cycles.

use super::credits::Credits;
use super::fitted::BACKLOG;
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
    /// (L − 1)/(L̄ − 1), its tail's lag over that of the average packet.
    pub(super) stretch: f64,
}

#[derive(Debug)]
pub(crate) struct Setting<'a> {
    pub(super) kinds: &'a Kinds,
    pub(crate) design: Design,
    pub(super) lengths: Vec<Length>,
    /// L, the mean length.
    pub(super) length: f64,
    /// For each refill j, how far behind the head flit jB is, in mean lengths.
    pub(super) lagging: Vec<f64>,
    /// z = L/B − n, the share of a buffer that the end of the average packet takes.
    pub(super) last_fill: f64,
    /// B.
    pub(super) depth: f64,
    /// r and v, and p = r + v, for which a head is slower than the other flits in each router.
    pub(super) routing: f64,
    pub(super) allocation: f64,
    pub(super) setup: f64,
    /// V, the virtual channels of each kind.
    pub(crate) vcs: Vec<u32>,
    /// N, the most packets that share the link of each kind: its virtual channels, as far as its
    /// classes are as busy as each other and its hosts can fill them.
    pub(super) sharers: Vec<f64>,
    /// d, how late the average tail leaves on each kind for want of credits, at zero load.
    pub(super) stalls: Vec<f64>,
    pub(crate) credits: Credits,
}

impl<'a> Setting<'a> {
    pub(super) fn new(wiring: &Wiring, kinds: &'a Kinds, design: Design) -> Self {
        let steps = f64::from(design.internal_speedup);
        let [routing, allocation] =
            [design.routing_delay, design.allocation_delay].map(|delay| f64::from(delay) / steps);
        let mean = design.mean_length();
        let length = |&(flits, share): &(u32, f64)| Length {
            flits: flits.into(),
            share,
            refills: ((flits - 1) / design.depth) as usize,
            stretch: if mean > 1.0 { f64::from(flits - 1) / (mean - 1.0) } else { 0.0 },
        };
        let lanes = kinds.list.iter().map(|kind| wiring.lanes(kind.link, kind.class, design.vcs));
        let mut setting = Self {
            lagging: Vec::new(),
            last_fill: 0.0,
            sharers: Vec::new(),
            stalls: Vec::new(),
            lengths: design.lengths.iter().map(length).collect(),
            length: mean,
            depth: design.depth.into(),
            setup: routing + allocation,
            vcs: lanes.map(|lanes| lanes.len() as u32).collect(),
            credits: Credits::new(kinds, &design),
            kinds,
            design,
            routing,
            allocation,
        };
        let longest = setting.lengths.iter().map(|packet| packet.flits).fold(0.0, f64::max);
        let behind =
            |refills: usize| (longest - 1.0 - refills as f64 * setting.depth) / setting.length;
        setting.lagging = match setting.credits.reach {
            1 => vec![0.0],
            reach => (1..reach).rev().map(behind).collect(),
        };
        setting.last_fill =
            setting.mean(|packet| packet.flits / setting.depth - packet.refills as f64);
        for (index, kind) in kinds.list.iter().enumerate() {
            let filled = f64::from(setting.vcs[index]).min(setting.per_host() / kind.same_source);
            setting.sharers.push((filled * kind.classes).max(1.0));
            let each = setting.lengths.iter().enumerate();
            let stalls =
                each.map(|(which, packet)| packet.share * setting.credits.stall(index, which).mean);
            setting.stalls.push(stalls.sum());
        }
        setting
    }

    /// The mean over the packets of something that depends on their length.
    pub(super) fn mean(&self, of: impl Fn(&Length) -> f64) -> f64 {
        self.lengths.iter().map(|length| length.share * of(length)).sum()
    }

    /// K = B/L, the packets that fit in a buffer.
    pub(super) fn room(&self) -> f64 {
        self.depth / self.length
    }

    /// The packets that one host can have under way, since it sends only one at a time.
    pub(super) fn per_host(&self) -> f64 {
        1.0 + BACKLOG * self.room()
    }

    /// The share of the time that an internal speedup saves in the switch.
    pub(super) fn saving(&self) -> f64 {
        1.0 - 1.0 / f64::from(self.design.internal_speedup)
    }
}
