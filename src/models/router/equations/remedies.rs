//! What would raise the saturation load.

use super::capacity::saturation_load;
use super::effort::ROUGH;
use super::kinds::Kinds;
use super::setting::Setting;
use crate::models::router::design::Design;
use crate::models::router::parameters::{DEEPEST_BUFFER, MOST_VIRTUAL_CHANNELS};
use crate::models::router::wiring::Wiring;

/// A smaller gain is within the model's error.
const WORTHWHILE: f64 = 1.05;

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
    pub(super) fn new(wiring: &Wiring, kinds: &Kinds, design: &Design, present: f64) -> Self {
        let vcs = (2 * design.vcs).min(MOST_VIRTUAL_CHANNELS);
        let depth = (2 * design.depth).min(DEEPEST_BUFFER);
        let input_speedup = design.vcs.min(2).max(design.input_speedup);
        let changes = [
            (Remedy::MoreChannels, Design { vcs, ..design.clone() }),
            (Remedy::DeeperBuffers, Design { depth, ..design.clone() }),
            (Remedy::InputSpeedup, Design { input_speedup, ..design.clone() }),
        ];
        let solve = |(remedy, changed)| {
            (remedy, saturation_load(&Setting::new(wiring, kinds, changed), ROUGH).max(present))
        };
        let changed = changes.into_iter().filter(|(_, changed)| changed != design).map(solve);
        Self { present, changed: changed.collect() }
    }

    /// The best remedy, and the factor by which it raises the saturation load.
    pub(crate) fn best(&self) -> (Remedy, f64) {
        let mut best = (Remedy::AnotherTopology, 1.0);
        for &(remedy, load) in &self.changed {
            let is_needed = remedy != Remedy::InputSpeedup || best.0 == Remedy::AnotherTopology;
            if is_needed && load / self.present > WORTHWHILE.max(best.1) {
                best = (remedy, load / self.present);
            }
        }
        best
    }
}
