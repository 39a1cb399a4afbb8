//! The saturation load.

use super::effort::{Effort, FINE};
use super::kinds::Kinds;
use super::pass::Pass;
use super::setting::Setting;
use crate::models::router::design::Design;
use crate::models::router::wiring::Wiring;
use crate::queueing::root::rising_root;

/// The smaller numbers of channels, and of flits in each, that are tried.
const SIZES: [u32; 18] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64, 128, 256, 512, 1024, 2048, 4096];

#[derive(Clone, Copy, Debug)]
pub(super) struct Capacity {
    /// The saturation load.
    pub(super) load: f64,
    /// The load at which the equations of this very router saturate, which is no higher.
    pub(super) own: f64,
    /// Whether there was time to try all the smaller routers.
    pub(super) is_complete: bool,
}

impl Capacity {
    /// More packets under way get in each other's way more, and by the equations that can cost a
    /// little more than it gains. A router need not use all that it has, so it is given the best
    /// saturation load of those with as many channels or fewer, of the same depth or less.
    pub(super) fn new(wiring: &Wiring, kinds: &Kinds, design: &Design, fewest_vcs: u32) -> Self {
        let setting =
            |vcs, depth| Setting::new(wiring, kinds, Design { vcs, depth, ..design.clone() });
        let from = |most: u32| {
            [most].into_iter().chain(SIZES.into_iter().rev().filter(move |size| *size < most))
        };
        let effort = Effort::new(kinds, design);
        let (tolerance, (mut spare, search)) = (effort.tolerance(), effort.spare_passes());
        let own = saturation_load(&setting(design.vcs, design.depth), tolerance);
        let mut found = Self { load: own, own, is_complete: true };
        if own * kinds.largest_flow() > 1.0 - FINE {
            return found;
        }
        let counts = from(design.vcs).filter(|vcs| *vcs >= fewest_vcs);
        let routers = counts.flat_map(|vcs| from(design.depth).map(move |depth| (vcs, depth)));
        for (vcs, depth) in routers.skip(1) {
            if spare < 1.0 {
                return Self { is_complete: false, ..found };
            }
            let smaller = setting(vcs, depth);
            spare -= 1.0;
            // Where the utilisation is steep, only a load that is clearly higher shows a gain.
            if Pass::new(&smaller, found.load * (1.0 + 3.0 * tolerance)).utilization()
                < 1.0 - 100.0 * FINE
            {
                found.load = found.load.max(saturation_load(&smaller, tolerance));
                spare -= search;
            }
        }
        found
    }

    /// The load at which to solve this router's equations. It is the true one while that is light,
    /// and reaches their own saturation load only as the true one reaches the router's.
    pub(super) fn equivalent(self, load: f64) -> f64 {
        let gap = self.own.powi(-4) - self.load.powi(-4);
        load / (1.0 + gap * load.min(self.load).powi(4)).sqrt().sqrt()
    }
}

/// The load at which the largest utilisation reaches 1, to a relative `tolerance`.
pub(super) fn saturation_load(setting: &Setting, tolerance: f64) -> f64 {
    let utilization = |load| Pass::new(setting, load).utilization();
    let ideal = 1.0 / setting.kinds.largest_flow();
    let (mut low, mut high) = (0.7 * ideal, ideal);
    let at_low = loop {
        match utilization(low) {
            overload @ 1.0.. => (low, high) = (0.95 * low / overload.min(100.0), low),
            stable => break stable,
        }
    };
    // In logarithms the curve is nearly straight. From 1 upwards, relative errors carry over.
    let load_at = |position: f64| low * (position - 1.0).exp();
    let excess = |position: f64| {
        let excess = if position == 1.0 { at_low } else { utilization(load_at(position)) }.ln();
        // A utilisation grows at least as fast as the load, so this load is near enough.
        if excess.abs() < tolerance / 10.0 { 0.0 } else { excess }
    };
    load_at(rising_root(1.0, 1.0 + (high / low).ln(), tolerance, excess)).min(ideal)
}
