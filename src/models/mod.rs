//! The models, in a folder for each paper.

pub mod aggregation;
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

/// The example of docs/adding-a-model.md. It is in no list, so nothing offers it.
#[cfg(test)]
mod claims;
#[cfg(test)]
mod example;

#[test]
fn the_documented_example_is_a_whole_model() {
    let (page, source) = (include_str!("../../docs/adding-a-model.md"), include_str!("example.rs"));
    assert!(page.contains(source), "docs/adding-a-model.md differs from src/models/example.rs");
    let model = &example::MODELS[0];
    let values = crate::schema::Values::defaults((model.parameters)());
    let scenario = crate::Scenario { model, values, notes: Vec::new() };
    // At half load, an M/D/1 queue waits half a service.
    assert_eq!(scenario.solve().unwrap().metrics.get("latency"), Some(1.5));
    let simulated = crate::sim::simulate(&scenario, &crate::sim::Options::default()).unwrap();
    assert!((simulated.metrics.get("latency").unwrap() - 1.5).abs() < 0.015);
    assert_eq!((model.derivation)(&scenario.values)[0].value, 1.5);
    assert_eq!((model.diagram)(&scenario.values, None).unwrap().links.len(), 1);
}
