//! Links and scenario files of format version 1, which every later release must open, whole.
//!
//! Add to `tests/saved/version-1.json`, but never change what is there. Its results are those of
//! the reference cases and of closed forms.

use crate::support::{assert_close, metric};
use fabriq::Draft;
use fabriq::study::Study;
use serde_json::Value;

pub fn entries() -> Vec<Value> {
    serde_json::from_str(include_str!("../saved/version-1.json")).unwrap()
}

#[test]
fn version_1_opens_whole_and_gives_its_results() {
    for entry in entries() {
        let draft = entry["link"].as_str().map_or_else(
            || Draft::from_json(&entry["file"].to_string()).unwrap(),
            Draft::from_link,
        );
        let study = Study::from_draft(&draft).unwrap_or_else(|error| panic!("{entry}: {error}"));
        let report = study.scenario().solve().unwrap();
        for (name, expected) in entry["results"].as_object().unwrap() {
            assert_close(
                metric(&report, name),
                expected.as_f64().unwrap(),
                1e-5,
                &format!("{entry}: {name}"),
            );
        }
        if entry["link"].is_string() {
            let kept = study.to_draft();
            assert!(
                draft.iter().all(|(key, text)| key == "v" || kept.get(key) == Some(text)),
                "{entry} became {kept:?}"
            );
        }
        if let Some(goal) = study.goal() {
            assert_eq!(goal.solve(study.scenario()).unwrap().value, entry["finding"].as_f64());
        }
    }
}
