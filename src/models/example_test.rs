//! The example of docs/adding-a-model.md, solved, simulated, derived and drawn.

use super::example;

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
