//! How many passes over a network fit in a second, and what is left out where those are few.
//!
//! Symmetry leaves most networks a few hundred kinds of channel. A large irregular one has tens of
//! thousands.

use super::kinds::Kinds;
use crate::models::router::design::Design;
use crate::schema::InputError;

/// The turns that a browser solves in about two thirds of a second.
const BUDGET: f64 = 2.4e6;
/// The passes that a search for saturation takes, to four digits and to nine.
const ROUGH_SEARCH: f64 = 15.0;
const FINE_SEARCH: f64 = 30.0;
/// With fewer passes in the budget, the least that must be solved would take over five seconds.
const FEWEST_PASSES: f64 = 4.0;

pub(super) const ROUGH: f64 = 1e-4;
pub(super) const FINE: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Those that fit in the budget.
    passes: f64,
}

impl Effort {
    /// A kind costs as much as two turns, and forty lengths or refills as much as all the rest.
    pub(super) fn new(kinds: &Kinds, design: &Design) -> Self {
        let size = (kinds.turns.len() + 2 * kinds.list.len()) as f64;
        let extra = (design.lengths.len() - 1 + design.refills_in_reach()) as f64;
        Self { passes: BUDGET / (size * (1.0 + extra / 40.0)) }
    }

    pub(crate) fn check(self) -> Result<(), InputError> {
        if self.passes >= FEWEST_PASSES {
            return Ok(());
        }
        Err(InputError::general(format!(
            "These routes take too many different turns from one link to another to be solved: \
             {:.1} times the limit. Use fewer switches or links, or simulate.",
            (10.0 * FEWEST_PASSES / self.passes).ceil() / 10.0,
        )))
    }

    fn is_ample(self) -> bool {
        self.passes > 10.0 * FINE_SEARCH
    }

    /// The relative tolerance of the saturation load.
    pub(super) fn tolerance(self) -> f64 {
        if self.is_ample() { FINE } else { ROUGH }
    }

    /// Whether there is time for three more searches.
    pub(crate) fn allows_remedies(self) -> bool {
        self.passes >= 4.0 * ROUGH_SEARCH
    }

    /// The passes that are left for trying smaller routers, and those that a search takes of them.
    pub(super) fn spare_passes(self) -> (f64, f64) {
        (self.passes - 4.0 * ROUGH_SEARCH, if self.is_ample() { FINE_SEARCH } else { ROUGH_SEARCH })
    }
}
