//! Wormhole routing with multi-server links, after Greenberg and Guan (1997).
//!
//! [`FatTree`] and [`Hypercube`] both run on the [`engine`], which takes any network that can be
//! described as classes of channels.

mod diagram;
pub mod engine;
mod metrics;
mod model;
mod parameters;
mod presets;
mod simulator;
mod solution;
mod topology;
mod weak_regions;
mod working;

pub use parameters::{FatTree, Hypercube};
pub use solution::Solution;

use super::Entry;

pub(super) const MODELS: &[Entry] = &[Entry::of::<FatTree>(), Entry::of::<Hypercube>()];
