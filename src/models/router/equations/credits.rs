//! How a packet that meets no other is held up by credits, when it is longer than a buffer.

use super::kinds::{Kinds, Role};
use super::times::{fixed, variance, with_variance};
use crate::models::router::design::Design;
use crate::queueing::finite_general::Moments;

#[derive(Debug)]
pub(crate) struct Credits {
    /// T, from sending a flit on each kind to using its credit: 2 + 2w + s + c, and 2 + 2w from a
    /// host.
    pub(crate) round_trips: Vec<f64>,
    /// The number of refills that the next two tables cover, from 0.
    pub(super) reach: usize,
    /// t[j], by kind: how late the credit for flit jB is, which is T − B more than flit (j − 1)B
    /// is late in leaving the next router. Into a host, it is j(T − B).
    pub(super) credit_lateness: Vec<f64>,
    /// d[j] = max(d[j − 1], t[j]), by kind: how late that flit leaves.
    pub(super) flit_lateness: Vec<f64>,
    /// By kind and then length: how late the tail leaves, whether the cause is ahead or behind.
    stalls: Vec<Moments>,
    /// By kind: the mean of the pauses within a packet that this link and those before it cause.
    pub(super) gaps: Vec<f64>,
    lengths: usize,
    /// How late the average tail is delivered.
    pub(super) final_stall: f64,
}

impl Design {
    /// The times that the longest packet fills a buffer. One that reaches over more than 32 routers
    /// is held by those within reach only.
    pub(super) fn refills_in_reach(&self) -> usize {
        self.lengths.iter().map(|(flits, _)| (flits - 1) / self.depth).fold(0, u32::max).min(32)
            as usize
    }
}

impl Credits {
    pub(super) fn new(kinds: &Kinds, design: &Design) -> Self {
        let in_router =
            f64::from(design.switch_delay / design.internal_speedup + design.credit_delay);
        let round_trips = kinds.list.iter().map(|kind| {
            2.0 + 2.0 * f64::from(kind.delay) + f64::from(kind.role != Role::FromHost) * in_router
        });
        let refills = |flits: u32| ((flits - 1) / design.depth) as usize;
        let (reach, lengths) = (design.refills_in_reach() + 1, design.lengths.len());
        let mut credits = Self {
            round_trips: round_trips.collect(),
            credit_lateness: vec![0.0; reach * kinds.list.len()],
            flit_lateness: vec![0.0; reach * kinds.list.len()],
            stalls: vec![Moments::ZERO; lengths * kinds.list.len()],
            gaps: vec![0.0; kinds.list.len()],
            final_stall: 0.0,
            reach,
            lengths,
        };
        // The whole cycles by which a head is slower than the flits behind it.
        let body = design.switch_delay / design.internal_speedup;
        let steps = design.routing_delay + design.allocation_delay + design.switch_delay;
        let (setup, depth) =
            (f64::from(steps / design.internal_speedup - body), design.depth.into());
        let variances = credits.look_ahead(kinds, depth, setup);
        for (length, &(flits, share)) in design.lengths.iter().enumerate() {
            if refills(flits) == 0 {
                continue;
            }
            let behind = credits.look_behind(kinds, refills(flits), depth, setup);
            for (index, (kind, behind)) in kinds.list.iter().zip(behind).enumerate() {
                let last = refills(flits).min(reach - 1);
                let [before, ahead] =
                    [last - 1, last].map(|at| credits.flit_lateness[index * reach + at]);
                let ahead = ahead + (refills(flits) - last) as f64 * (ahead - before);
                credits.stalls[index * lengths + length] =
                    with_variance(behind.max(ahead), variances[index * reach + last]);
                if kind.role == Role::IntoHost {
                    credits.gaps[index] += share * behind;
                    credits.final_stall += share * kind.visits * behind;
                } else {
                    credits.gaps[index] += share * (behind - setup).max(0.0);
                }
            }
        }
        credits
    }

    /// d, how late the tail of one of the lengths leaves on a kind. It varies with the route.
    pub(super) fn stall(&self, kind: usize, length: usize) -> Moments {
        self.stalls[kind * self.lengths + length]
    }

    /// Fills the tables t and d, downstream first, and gives their variances over the routes.
    fn look_ahead(&mut self, kinds: &Kinds, depth: f64, setup: f64) -> Vec<f64> {
        let (reach, mut ahead) = (self.reach, Vec::new());
        let mut variances = vec![0.0; self.flit_lateness.len()];
        for (index, kind) in kinds.list.iter().enumerate().rev().filter(|_| reach > 1) {
            let short = self.round_trips[index] - depth;
            // Each refill reads every turn, so those are gathered first.
            ahead.clear();
            ahead.extend(kinds.outputs(index).map(|(_, turn)| (turn.to * reach, turn.of_from)));
            for refill in 1..reach {
                let at = index * reach + refill;
                // The flit before may be late because of this link, or because of the next.
                let own =
                    self.flit_lateness[at - 1].min(((refill - 1) as f64 * short + setup).max(0.0));
                let mut before = Moments::ZERO;
                for (row, share) in &ahead {
                    let there = row + refill - 1;
                    let next = with_variance(setup + self.flit_lateness[there], variances[there]);
                    before = before + if next.mean >= own { next } else { fixed(own) } * *share;
                }
                let late = if kind.role == Role::IntoHost {
                    refill as f64 * short
                } else {
                    short + before.mean
                };
                self.credit_lateness[at] = late;
                self.flit_lateness[at] = late.max(self.flit_lateness[at - 1]);
                variances[at] = variance(before);
            }
        }
        variances
    }

    /// How late the tail leaves on each kind by the doing of that link or an earlier one.
    ///
    /// A link makes the tail n(T − B) + p late, and the tail gains p on the head in each router
    /// after that. Packets that are still later from a slower link are kept apart from the others,
    /// as their share and their mean.
    fn look_behind(&self, kinds: &Kinds, refills: usize, depth: f64, setup: f64) -> Vec<f64> {
        let mut lates: Vec<[(f64, f64); 2]> = Vec::with_capacity(kinds.list.len());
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
        }
        lates.iter().map(|both| both.iter().map(|(share, late)| share * late).sum()).collect()
    }
}
