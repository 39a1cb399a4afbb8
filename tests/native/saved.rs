//! Links and scenario files of format version 1, which every later release must open, whole.
//!
//! Add to `tests/saved/version-1.json`, but never change what is there. Its results are those of
//! the reference cases and of closed forms. A link that is not spelt as Fabriq writes it has that
//! spelling in `becomes`.

use crate::support::{assert_close, metric};
use fabriq::Draft;
use fabriq::study::Study;
use serde_json::Value;

pub fn entries() -> Vec<Value> {
    serde_json::from_str(include_str!("../saved/version-1.json")).unwrap()
}

fn draft_of(entry: &Value) -> Draft {
    entry["link"]
        .as_str()
        .map_or_else(|| Draft::from_json(&entry["file"].to_string()).unwrap(), Draft::from_link)
}

#[test]
fn version_1_opens_whole_and_gives_its_results() {
    for entry in entries() {
        let draft = draft_of(&entry);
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
            let draft = entry["becomes"].as_str().map_or(draft, Draft::from_link);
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

/// Whether `kept` has all that `saved` has. Its objects may have more members.
fn holds(kept: &Value, saved: &Value) -> bool {
    match (kept, saved) {
        (_, Value::Object(members)) => members.iter().all(|(key, own)| holds(&kept[key], own)),
        (Value::Array(kept), Value::Array(saved)) => {
            kept.len() == saved.len() && kept.iter().zip(saved).all(|(kept, own)| holds(kept, own))
        }
        _ => kept == saved,
    }
}

/// A file has the keys of its view, goal and pins as text, after those of its scenario.
#[test]
fn version_1_files_keep_every_member() {
    for entry in entries() {
        let Some(members) = entry["file"].as_object() else { continue };
        let study = Study::from_draft(&draft_of(&entry)).unwrap();
        let scenario: Value = serde_json::from_str(&study.scenario().to_json()).unwrap();
        let kept = study.to_draft();
        for (key, saved) in members.iter().filter(|(key, _)| *key != "v") {
            let is_kept_as_text = kept.get(key).is_some_and(|text| saved == text);
            assert!(is_kept_as_text || holds(&scenario[key], saved), "{entry} has lost {key}");
        }
    }
}

#[test]
fn version_1_keys_keep_their_effect() {
    for entry in entries() {
        let study = Study::from_draft(&draft_of(&entry)).unwrap();
        let warnings = study.scenario().input_warnings();
        assert!(warnings.is_empty(), "{entry}: {warnings:?}");
    }
}
