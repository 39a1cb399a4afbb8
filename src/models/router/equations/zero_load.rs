//! Eq 4 to 9: all that the load does not change. Times are in cycles.
//!
//! A packet that is longer than a buffer needs credits back before it is through, and so may stall
//! even if it meets no other.

use super::fitted::Constants;
use super::symmetry::ChannelClasses;
use crate::models::router::design::Design;
use crate::models::router::wiring::Wiring;
use crate::network::switched::Role;
use crate::queueing::finite_general::Moments;

/// A utilisation is taken to be at most this, so that every equation has a value at any load.
pub(super) const NEARLY_FULL: f64 = 1.0 - 1e-12;
/// A packet that reaches over more routers is held up by the nearest of them only.
const MOST_REFILLS: u32 = 32;

/// The equations of one router on one network, ready for any load.
pub(crate) struct Equations<'a> {
    wiring: &'a Wiring,
    pub(super) classes: &'a ChannelClasses,
    pub(super) fitted: &'a Constants,
    pub(crate) design: Design,
    pub(super) lengths: Vec<Length>,
    /// L, the mean length.
    pub(crate) length: f64,
    /// z = L/B − n, the share of a buffer that the end of the average packet takes.
    pub(super) last_fill: f64,
    /// B.
    pub(super) depth: f64,
    /// r and v, and p = r + v, for which a head is slower than the other flits in each router.
    pub(super) routing: f64,
    pub(crate) allocation: f64,
    pub(super) setup: f64,
    /// V, the virtual channels of a channel of each class.
    pub(crate) vcs: Vec<u32>,
    /// N, the most packets that share the link of each class.
    pub(super) sharers: Vec<f64>,
    /// d̄, how late the average tail leaves on each class for want of credits.
    pub(super) mean_stalls: Vec<f64>,
    pub(super) stalls: Stalls,
}

/// One of the lengths of packets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Length {
    pub(super) flits: f64,
    pub(super) share: f64,
    /// n = ⌊(L − 1)/B⌋, the times that such a packet fills a buffer and needs credits back.
    pub(super) refills: usize,
    /// Its tail's lag over that of the average packet.
    pub(super) relative_lag: f64,
}

impl<'a> Equations<'a> {
    pub(super) fn new(
        wiring: &'a Wiring,
        classes: &'a ChannelClasses,
        fitted: &'a Constants,
        design: Design,
    ) -> Self {
        let steps = f64::from(design.internal_speedup);
        let routing = f64::from(design.routing_delay) / steps;
        let allocation = f64::from(design.allocation_delay) / steps;
        let mean = design.lengths.mean();
        let length = |&(flits, share): &(u32, f64)| Length {
            flits: flits.into(),
            share,
            refills: ((flits - 1) / design.depth) as usize,
            relative_lag: if mean > 1.0 { f64::from(flits - 1) / (mean - 1.0) } else { 0.0 },
        };
        let lengths: Vec<Length> = design.lengths.0.iter().map(length).collect();
        let lanes = classes.list.iter().map(|it| wiring.lanes(it.link, it.vc_class, design.vcs));
        let mut all = Self {
            last_fill: 0.0,
            sharers: Vec::new(),
            mean_stalls: Vec::new(),
            length: mean,
            depth: design.depth.into(),
            setup: routing + allocation,
            vcs: lanes.map(|lanes| lanes.len() as u32).collect(),
            stalls: Stalls::new(classes, &design, &lengths),
            wiring,
            classes,
            fitted,
            design,
            lengths,
            routing,
            allocation,
        };
        all.last_fill = all.mean(|packet| packet.flits / all.depth - packet.refills as f64);
        for index in 0..classes.list.len() {
            all.sharers.push(all.most_sharers(index));
            let each = all.lengths.iter().enumerate();
            let stalls = each.map(|(which, it)| it.share * all.stalls.of_tail(index, which).mean);
            all.mean_stalls.push(stalls.sum());
        }
        all
    }

    /// Those of another router on the same network.
    pub(super) fn with(&self, design: Design) -> Self {
        Self::new(self.wiring, self.classes, self.fitted, design)
    }

    /// The mean over the packets of something that depends on their length.
    pub(super) fn mean(&self, of: impl Fn(&Length) -> f64) -> f64 {
        self.lengths.iter().map(|length| length.share * of(length)).sum()
    }

    /// K = B/L, the packets that fit in a buffer.
    pub(super) fn packets_per_buffer(&self) -> f64 {
        self.depth / self.length
    }

    /// ω = 1 − 1/J, the share of the time in the switch that an internal speedup of J saves.
    pub(super) fn saving(&self) -> f64 {
        1.0 - 1.0 / f64::from(self.design.internal_speedup)
    }

    /// Eq 9: Q = 1 + κK, the packets that a host can have under way, as it sends one at a time.
    pub(super) fn packets_per_host(&self) -> f64 {
        1.0 + self.fitted.backlog * self.packets_per_buffer()
    }

    /// Eq 9: N = max(1, k·min(V, Q/H)). A link's virtual channels count as far as its VC classes
    /// are equally busy and its hosts can fill them.
    fn most_sharers(&self, index: usize) -> f64 {
        let class = &self.classes.list[index];
        let filled = f64::from(self.vcs[index]).min(self.packets_per_host() / class.same_source);
        (filled * class.effective_vc_classes).max(1.0)
    }
}

/// The refills of the longest packet that the equations follow.
pub(super) fn refills_followed(design: &Design) -> usize {
    let refills = design.lengths.0.iter().map(|(flits, _)| (flits - 1) / design.depth);
    refills.fold(0, u32::max).min(MOST_REFILLS) as usize
}

/// How a packet that meets no other is held up by credits.
#[derive(Debug)]
pub(super) struct Stalls {
    /// Eq 4: T = 2 + 2w + s + c, and 2 + 2w from a host. From sending a flit on each class to
    /// using its credit.
    pub(super) round_trips: Vec<f64>,
    /// The entries for each class in the next two tables, for refills from 0.
    pub(super) row: usize,
    /// t[j], how late the credit for flit jB is.
    pub(super) credit_lateness: Vec<f64>,
    /// d[j], how late that flit leaves.
    pub(super) flit_lateness: Vec<f64>,
    /// d, by class and then length.
    tails: Vec<Moments>,
    lengths: usize,
    /// Γ, by class: the mean of the pauses within a packet that this link and earlier ones cause.
    pub(super) gaps: Vec<f64>,
    /// How late the average tail is delivered.
    pub(super) at_delivery: f64,
}

impl Stalls {
    fn new(classes: &ChannelClasses, design: &Design, lengths: &[Length]) -> Self {
        let crossing = design.switch_delay / design.internal_speedup;
        let in_router = f64::from(crossing + design.credit_delay);
        let round_trips = classes.list.iter().map(|class| {
            let in_router = if class.role == Role::FromHost { 0.0 } else { in_router };
            2.0 + 2.0 * f64::from(class.delay) + in_router
        });
        let count = classes.list.len();
        let row = refills_followed(design) + 1;
        let mut stalls = Self {
            round_trips: round_trips.collect(),
            row,
            credit_lateness: vec![0.0; row * count],
            flit_lateness: vec![0.0; row * count],
            tails: vec![Moments::ZERO; lengths.len() * count],
            lengths: lengths.len(),
            gaps: vec![0.0; count],
            at_delivery: 0.0,
        };
        if row > 1 {
            // The whole cycles by which a head is slower than the flits behind it.
            let setup = f64::from(design.pipeline_cycles() - 1 - crossing);
            stalls.solve(classes, lengths, design.depth.into(), setup);
        }
        stalls
    }

    /// d, how late the tail of one of the lengths leaves on a class. It varies with the route.
    pub(super) fn of_tail(&self, class: usize, length: usize) -> Moments {
        self.tails[class * self.lengths + length]
    }

    /// Eq 7: d = max(d[n], e), whether the cause is downstream or upstream.
    fn solve(&mut self, classes: &ChannelClasses, lengths: &[Length], depth: f64, setup: f64) {
        let variances = self.caused_downstream(classes, depth, setup);
        for (which, length) in lengths.iter().enumerate().filter(|(_, it)| it.refills > 0) {
            let upstream = self.caused_upstream(classes, length.refills, depth, setup);
            let followed = length.refills.min(self.row - 1);
            for (index, (class, upstream)) in classes.list.iter().zip(upstream).enumerate() {
                let at = index * self.row + followed;
                let step = self.flit_lateness[at] - self.flit_lateness[at - 1];
                let downstream = self.flit_lateness[at] + (length.refills - followed) as f64 * step;
                self.tails[index * self.lengths + which] =
                    Moments::with_variance(upstream.max(downstream), variances[at]);
                if class.role == Role::IntoHost {
                    self.gaps[index] += length.share * upstream;
                    self.at_delivery += length.share * class.visits * upstream;
                } else {
                    self.gaps[index] += length.share * (upstream - setup).max(0.0);
                }
            }
        }
    }

    /// Eq 5, downstream first: t[j] = T − B + ⟨max(p + d_c[j − 1], o)⟩ and d[j] = max(d[j − 1],
    /// t[j]). Into a host, t[j] = j(T − B). Gives the variances over the routes.
    fn caused_downstream(&mut self, classes: &ChannelClasses, depth: f64, setup: f64) -> Vec<f64> {
        let mut variances = vec![0.0; self.flit_lateness.len()];
        let mut onward = Vec::new();
        for (index, class) in classes.list.iter().enumerate().rev() {
            let shortfall = self.round_trips[index] - depth;
            // Each refill reads every turn, so those are gathered first.
            onward.clear();
            onward.extend(classes.outputs(index).map(|(_, it)| (it.to * self.row, it.of_from)));
            for refill in 1..self.row {
                let at = index * self.row + refill;
                // The flit before may be late because of this link, or because of the next.
                let by_this_link = ((refill - 1) as f64 * shortfall + setup).max(0.0);
                let own = self.flit_lateness[at - 1].min(by_this_link);
                let mut before = Moments::ZERO;
                for (row, share) in &onward {
                    let there = row + refill - 1;
                    let next = setup + self.flit_lateness[there];
                    let later = if next >= own {
                        Moments::with_variance(next, variances[there])
                    } else {
                        Moments::fixed(own)
                    };
                    before = before + later * *share;
                }
                let late = if class.role == Role::IntoHost {
                    refill as f64 * shortfall
                } else {
                    shortfall + before.mean
                };
                self.credit_lateness[at] = late;
                self.flit_lateness[at] = late.max(self.flit_lateness[at - 1]);
                variances[at] = before.variance();
            }
        }
        variances
    }

    /// Eq 6, upstream first: e, how late the tail leaves on each class through that link or an
    /// earlier one.
    ///
    /// A link makes the tail n(T − B) + p late, and the tail gains p on the head in each router
    /// after that. Packets that are still later from a slower link are kept apart from the others,
    /// as their share and their mean.
    fn caused_upstream(
        &self,
        classes: &ChannelClasses,
        refills: usize,
        depth: f64,
        setup: f64,
    ) -> Vec<f64> {
        let mut groups: Vec<[(f64, f64); 2]> = Vec::with_capacity(classes.list.len());
        for (index, class) in classes.list.iter().enumerate() {
            let head = if class.role == Role::IntoHost { 0.0 } else { setup };
            let own = (refills as f64 * (self.round_trips[index] - depth) + head).max(0.0);
            let mut later = 0.0;
            let mut sum = 0.0;
            for (_, turn) in classes.inputs(index) {
                for (share, late) in groups[turn.from].into_iter().filter(|it| it.1 - setup > own) {
                    later += turn.of_to * share;
                    sum += turn.of_to * share * (late - setup);
                }
            }
            let mean = if later > 0.0 { sum / later } else { 0.0 };
            groups.push([(1.0 - later, own), (later, mean)]);
        }
        groups.iter().map(|both| both.iter().map(|(share, late)| share * late).sum()).collect()
    }
}
