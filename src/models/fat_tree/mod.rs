//! Wormhole routing with multi-server links, after Greenberg and Guan (1997).
//!
//! [`FatTree`] and [`Hypercube`] both run on the [`engine`], which takes any network that can be
//! described as classes of channels.

mod equations;
mod metrics;
mod model;
mod parameters;
mod presentation;
mod simulator;
mod solution;

pub use equations::engine;
pub use parameters::{FatTree, Hypercube};
pub use solution::Solution;

use super::model::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<FatTree>(), Entry::of::<Hypercube>()];
