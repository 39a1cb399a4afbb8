//! The models, in a folder for each paper.

pub mod aggregation;
mod cached;
pub mod delta;
pub(crate) mod exported;
pub mod fat_tree;
mod importer;
mod model;
pub mod multistage;
mod outline;
pub(crate) mod pictures;
pub mod queue;
pub mod queueing_network;
pub mod router;
mod stations;
mod typical_errors;
pub mod wormhole;

pub(crate) use cached::Cached;
pub(crate) use importer::{Accepts, Importer};
pub use model::Method;
pub(crate) use model::{
    About, Animator, BookSim, Entry, Model, Paper, Preset, Solver, WeakRegion, is_past,
};
pub(crate) use outline::{Family, Outline};

/// The models of each folder, in the order in which they are offered.
static FOLDERS: &[&[Entry]] = &[
    fat_tree::MODELS,
    wormhole::MODELS,
    router::MODELS,
    multistage::MODELS,
    delta::MODELS,
    aggregation::MODELS,
    queue::MODELS,
    queueing_network::MODELS,
];

/// The model of a link that names none.
pub(crate) const DEFAULT: &Entry = &fat_tree::MODELS[0];

pub(crate) fn all() -> impl Iterator<Item = &'static Entry> {
    FOLDERS.iter().copied().flatten()
}

#[cfg(test)]
mod claims;
/// The example of docs/adding-a-model.md. It is in no list, so nothing offers it.
#[cfg(test)]
mod example;
#[cfg(test)]
mod example_test;
