//! How a packet that meets no other is held up by credits, when it is longer than a buffer.

use super::kinds::{Kinds, Role};
use crate::models::router::design::Design;

/// A packet that reaches over more routers than this is held by those within reach only.
const FARTHEST_REACH: usize = 32;

#[derive(Debug)]
pub(crate) struct Credits {
    /// T, from sending a flit on each kind to using its credit: 2 + 2w + s + c, and 2 + 2w from a
    /// host.
    pub(crate) round_trips: Vec<f64>,
    /// The number of refills that the next two tables cover, from 0.
    pub(super) reach: usize,
    /// t[j], by kind: how late the credit for flit jB is, which is T − B + p + ⟨d[j − 1]⟩ over
    /// the next channels, and j(T − B) into a host.
    pub(super) credit_lateness: Vec<f64>,
    /// d[j] = max(d[j − 1], t[j]), by kind: how late that flit leaves.
    pub(super) flit_lateness: Vec<f64>,
    /// By kind and then length: how late the tail leaves, whether the cause is ahead or behind.
    stalls: Vec<f64>,
    lengths: usize,
    /// How late the average tail is delivered.
    pub(super) final_stall: f64,
}

impl Credits {
    pub(super) fn new(kinds: &Kinds, design: &Design) -> Self {
        let in_router =
            f64::from(design.switch_delay / design.internal_speedup + design.credit_delay);
        let round_trips = kinds.list.iter().map(|kind| {
            2.0 + 2.0 * f64::from(kind.delay) + f64::from(kind.role != Role::FromHost) * in_router
        });
        let refills = |flits: u32| ((flits - 1) / design.depth) as usize;
        let most = design.lengths.iter().map(|(flits, _)| refills(*flits)).fold(0, usize::max);
        let (reach, lengths) = (most.min(FARTHEST_REACH) + 1, design.lengths.len());
        let mut credits = Self {
            round_trips: round_trips.collect(),
            credit_lateness: vec![0.0; reach * kinds.list.len()],
            flit_lateness: vec![0.0; reach * kinds.list.len()],
            stalls: vec![0.0; lengths * kinds.list.len()],
            final_stall: 0.0,
            reach,
            lengths,
        };
        // The whole cycles by which a head is slower than the flits behind it.
        let body = design.switch_delay / design.internal_speedup;
        let steps = design.routing_delay + design.allocation_delay + design.switch_delay;
        let (setup, depth) =
            (f64::from(steps / design.internal_speedup - body), design.depth.into());
        credits.look_ahead(kinds, depth, setup);
        for (length, (flits, share)) in design.lengths.iter().enumerate() {
            if refills(*flits) > 0 {
                credits.final_stall +=
                    share * credits.carry(kinds, length, refills(*flits), depth, setup);
            }
        }
        credits
    }

    /// d, how late the tail of one of the lengths leaves on a kind.
    pub(super) fn stall(&self, kind: usize, length: usize) -> f64 {
        self.stalls[kind * self.lengths + length]
    }

    /// Fills the tables t and d, downstream first.
    fn look_ahead(&mut self, kinds: &Kinds, depth: f64, setup: f64) {
        for (index, kind) in kinds.list.iter().enumerate().rev() {
            let (short, row) = (self.round_trips[index] - depth, index * self.reach);
            for refill in 1..self.reach {
                let onward = kinds.outputs(index).map(|(_, turn)| {
                    turn.of_from * self.flit_lateness[turn.to * self.reach + refill - 1]
                });
                let late = match kind.role {
                    Role::IntoHost => refill as f64 * short,
                    _ => short + setup + onward.sum::<f64>(),
                };
                self.credit_lateness[row + refill] = late;
                self.flit_lateness[row + refill] = late.max(self.flit_lateness[row + refill - 1]);
            }
        }
    }

    /// Fills the stalls of one length, upstream first, and gives the mean at delivery.
    ///
    /// A link makes the tail n(T − B) + p late, and the tail gains p on the head in each router
    /// after that. Packets that are still later from a slower link are kept apart from the others,
    /// as their share and their mean.
    fn carry(
        &mut self,
        kinds: &Kinds,
        length: usize,
        refills: usize,
        depth: f64,
        setup: f64,
    ) -> f64 {
        let mut lates: Vec<[(f64, f64); 2]> = Vec::with_capacity(kinds.list.len());
        let mut delivered = 0.0;
        for (index, kind) in kinds.list.iter().enumerate() {
            let head = if kind.role == Role::IntoHost { 0.0 } else { setup };
            let own = (refills as f64 * (self.round_trips[index] - depth) + head).max(0.0);
            let (mut later, mut sum) = (0.0, 0.0);
            for (_, turn) in kinds.inputs(index) {
                for (share, late) in lates[turn.from].into_iter().filter(|it| it.1 - setup > own) {
                    later += turn.of_to * share;
                    sum += turn.of_to * share * (late - setup);
                }
            }
            lates.push([(1.0 - later, own), (later, if later > 0.0 { sum / later } else { 0.0 })]);
            let behind = (1.0 - later) * own + sum;
            let row = &self.flit_lateness[index * self.reach..][..self.reach];
            let last = refills.min(self.reach - 1);
            let ahead = row[last] + (refills - last) as f64 * (row[last] - row[last - 1]);
            self.stalls[index * self.lengths + length] = behind.max(ahead);
            if kind.role == Role::IntoHost {
                delivered += kind.visits * behind;
            }
        }
        delivered
    }
}
