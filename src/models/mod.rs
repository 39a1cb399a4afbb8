//! The models, in a folder for each paper.

pub mod aggregation;
pub mod delta;
pub mod fat_tree;
mod importer;
mod model;
pub mod multistage;
pub(crate) mod pictures;
mod typical_errors;
pub mod wormhole;

pub(crate) use importer::{Accepts, Importer};
pub use model::Method;
pub(crate) use model::{About, Animator, Entry, Model, Paper, Preset, Solver, WeakRegion, is_past};

/// The models of each folder, in the order in which they are offered.
static FOLDERS: &[&[Entry]] =
    &[fat_tree::MODELS, wormhole::MODELS, multistage::MODELS, delta::MODELS, aggregation::MODELS];

/// The model of a link that names none.
pub(crate) const DEFAULT: &Entry = &fat_tree::MODELS[0];

pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    FOLDERS.iter().copied().flatten()
}
