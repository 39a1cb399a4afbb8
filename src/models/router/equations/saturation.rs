//! Eq 28 and 29: the saturation load and what would raise it, as far as there is time to search.

use super::latency::Pass;
use super::symmetry::ChannelClasses;
use super::zero_load::{Equations, refills_followed};
use crate::models::router::design::Design;
use crate::models::router::parameters::{DEEPEST_BUFFER, MOST_VIRTUAL_CHANNELS};
use crate::queueing::root::rising_root;
use crate::schema::InputError;

/// The relative tolerances of a search.
const ROUGH: f64 = 1e-4;
const FINE: f64 = 1e-9;

/// Eq 28: the load at which the largest utilisation reaches 1, to a relative `tolerance`.
fn saturation_load(equations: &Equations, tolerance: f64) -> f64 {
    let utilization = |load| Pass::new(equations, load).utilization();
    let ideal = 1.0 / equations.classes.largest_flow();
    let mut high = ideal;
    let mut low = 0.7 * ideal;
    let mut at_low = utilization(low);
    while at_low >= 1.0 {
        high = low;
        low = 0.95 * low / at_low.min(100.0);
        at_low = utilization(low);
    }
    // In logarithms the curve is nearly straight. From 1 upwards, relative errors carry over.
    let load_at = |position: f64| low * (position - 1.0).exp();
    let excess = |position: f64| {
        let excess = if position == 1.0 { at_low } else { utilization(load_at(position)) }.ln();
        // A utilisation grows at least as fast as the load, so this load is near enough.
        if excess.abs() < tolerance / 10.0 { 0.0 } else { excess }
    };
    load_at(rising_root(1.0, 1.0 + (high / low).ln(), tolerance, excess)).min(ideal)
}

/// The smaller numbers of channels, and of flits in each, that are tried.
const SIZES: [u32; 18] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64, 128, 256, 512, 1024, 2048, 4096];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Capacity {
    /// γ*, the saturation load.
    pub(crate) load: f64,
    /// γ₀, the load at which the equations of this very router saturate, which is no higher.
    own: f64,
    /// Whether there was time to try all the smaller routers.
    pub(crate) is_complete: bool,
}

impl Capacity {
    /// More packets under way get in each other's way more, and by the equations that can cost a
    /// little more than it gains. A router need not use all that it has, so it is given the best
    /// saturation load of those with as many channels or fewer, of the same depth or less.
    pub(super) fn new(equations: &Equations, fewest_vcs: u32) -> Self {
        let design = &equations.design;
        let budget = PassBudget::new(equations.classes, design);
        let (tolerance, search_passes) = budget.search();
        let own = saturation_load(equations, tolerance);
        let mut found = Self { load: own, own, is_complete: true };
        if own * equations.classes.largest_flow() > 1.0 - FINE {
            return found;
        }
        let down_from = |most: u32| {
            [most].into_iter().chain(SIZES.into_iter().rev().filter(move |size| *size < most))
        };
        let counts = down_from(design.vcs).filter(|vcs| *vcs >= fewest_vcs);
        let routers = counts.flat_map(|vcs| down_from(design.depth).map(move |depth| (vcs, depth)));
        let mut spare = budget.spare_passes();
        for (vcs, depth) in routers.skip(1) {
            if spare < 1.0 {
                return Self { is_complete: false, ..found };
            }
            let smaller = equations.with(Design { vcs, depth, ..design.clone() });
            spare -= 1.0;
            // Where the utilisation is steep, only a load that is clearly higher shows a gain.
            let higher = found.load * (1.0 + 3.0 * tolerance);
            if Pass::new(&smaller, higher).utilization() < 1.0 - 100.0 * FINE {
                found.load = found.load.max(saturation_load(&smaller, tolerance));
                spare -= search_passes;
            }
        }
        found
    }

    /// Eq 29: the load at which to solve this router's equations, γ/(1 + (γ₀⁻⁴ − γ*⁻⁴)γ⁴)^¼. It is
    /// the true one while that is light, and reaches γ₀ only as the true one reaches γ*.
    pub(super) fn equivalent(self, load: f64) -> f64 {
        let gap = self.own.powi(-4) - self.load.powi(-4);
        load / (1.0 + gap * load.min(self.load).powi(4)).sqrt().sqrt()
    }
}

/// The change that would raise the saturation load most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Twice the virtual channels.
    MoreChannels,
    /// Twice the room in each of them.
    DeeperBuffers,
    /// An input speedup of 2. It is named only if neither channels nor buffers help.
    InputSpeedup,
    /// None of those gains 5%: the links or the routes must change.
    AnotherTopology,
}

/// The saturation load after each change that is possible.
#[derive(Clone, Debug)]
pub(crate) struct Remedies {
    pub(crate) present: f64,
    pub(crate) changed: Vec<(Remedy, f64)>,
}

impl Remedies {
    /// A smaller gain is within the model's error.
    const WORTHWHILE: f64 = 1.05;

    pub(super) fn new(equations: &Equations, present: f64) -> Self {
        let design = &equations.design;
        let vcs = (2 * design.vcs).min(MOST_VIRTUAL_CHANNELS);
        let depth = (2 * design.depth).min(DEEPEST_BUFFER);
        let input_speedup = design.vcs.min(2).max(design.input_speedup);
        let changes = [
            (Remedy::MoreChannels, Design { vcs, ..design.clone() }),
            (Remedy::DeeperBuffers, Design { depth, ..design.clone() }),
            (Remedy::InputSpeedup, Design { input_speedup, ..design.clone() }),
        ];
        let solve = |(remedy, changed)| {
            (remedy, saturation_load(&equations.with(changed), ROUGH).max(present))
        };
        let changed = changes.into_iter().filter(|(_, changed)| changed != design).map(solve);
        Self { present, changed: changed.collect() }
    }

    /// The best remedy, and the factor by which it raises the saturation load.
    pub(crate) fn best(&self) -> (Remedy, f64) {
        let mut best = (Remedy::AnotherTopology, 1.0);
        for &(remedy, load) in &self.changed {
            let is_needed = remedy != Remedy::InputSpeedup || best.0 == Remedy::AnotherTopology;
            if is_needed && load / self.present > Self::WORTHWHILE.max(best.1) {
                best = (remedy, load / self.present);
            }
        }
        best
    }
}

/// The passes over a network that a browser makes in about two thirds of a second.
///
/// Symmetry leaves most networks a few hundred classes of channels. A large irregular one has tens
/// of thousands, and then some searches are left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PassBudget {
    passes: f64,
}

impl PassBudget {
    /// The turns that are solved in that time.
    const TURNS: f64 = 2.4e6;
    /// The passes that a search for saturation takes, to four digits and to nine.
    const ROUGH_SEARCH: f64 = 15.0;
    const FINE_SEARCH: f64 = 30.0;
    /// One rough search for the router itself, and one for each remedy.
    const WITH_REMEDIES: f64 = 4.0 * Self::ROUGH_SEARCH;
    /// With fewer, the least that must be solved would take over five seconds.
    const FEWEST: f64 = 4.0;

    /// A class takes as long as two turns. Each further length or refill adds a fortieth to all.
    pub(super) fn new(classes: &ChannelClasses, design: &Design) -> Self {
        let size = (classes.turns.len() + 2 * classes.list.len()) as f64;
        let further = (design.lengths.0.len() - 1 + refills_followed(design)) as f64;
        Self { passes: Self::TURNS / (size * (1.0 + further / 40.0)) }
    }

    pub(super) fn check(self) -> Result<(), InputError> {
        if self.passes >= Self::FEWEST {
            return Ok(());
        }
        Err(InputError::general(format!(
            "These routes take too many different turns from one link to another to be solved: \
             {:.1} times the limit. Use fewer switches or links, or simulate.",
            (10.0 * Self::FEWEST / self.passes).ceil() / 10.0,
        )))
    }

    pub(crate) fn allows_remedies(self) -> bool {
        self.passes >= Self::WITH_REMEDIES
    }

    /// The tolerance of a search for saturation, and the passes that it takes.
    fn search(self) -> (f64, f64) {
        let is_ample = self.passes > 10.0 * Self::FINE_SEARCH;
        if is_ample { (FINE, Self::FINE_SEARCH) } else { (ROUGH, Self::ROUGH_SEARCH) }
    }

    /// Those that are left for trying smaller routers.
    fn spare_passes(self) -> f64 {
        self.passes - Self::WITH_REMEDIES
    }
}
