//! Small files as other programs write them. `tests/inputs/index.json` says what is right for each.

use crate::support::assert_close;
use serde_json::Value;
use std::process::{Command, Output};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs");

/// The text of each of those files, and of the samples of the forms that they lack.
pub fn texts() -> Vec<String> {
    let paths = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| !path.ends_with("index.json"));
    let samples = [super::graphs::KITES, super::traffic::FORMS, super::points::TWO_CURVES].concat();
    let files = files.map(|path| std::fs::read_to_string(path).unwrap());
    files.chain(samples.into_iter().map(String::from)).collect()
}

fn run(words: &Value) -> Output {
    let words = words.as_array().unwrap().iter().map(|word| word.as_str().unwrap());
    Command::new(env!("CARGO_BIN_EXE_fabriq")).args(words).current_dir(FOLDER).output().unwrap()
}

fn report(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Every case is read, even where `or_refuse` would allow a refusal.
#[test]
fn every_case_gives_what_is_right() {
    let index = std::fs::read_to_string(format!("{FOLDER}/index.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_str(&index).unwrap();
    assert!(cases.len() >= 45);
    for case in &cases {
        let (name, output) = (&case["name"], run(&case["args"]));
        let said = String::from_utf8_lossy(&output.stderr);
        if let Some(word) = case["refuse"].as_str() {
            assert!(output.status.code() == Some(2) && said.contains(word), "{name}: {said}");
            continue;
        }
        assert!(output.status.success(), "{name}: {said}");
        if let Some(word) = case["warn"].as_str() {
            let notes = format!("{said}{}", report(&output)["warnings"]);
            assert!(notes.contains(word), "{name}: {notes}");
        } else if let Some(metrics) = case["metrics"].as_array() {
            let [ours, right] = [report(&output), report(&run(&case["same_as"]))];
            for metric in metrics.iter().map(|metric| metric.as_str().unwrap()) {
                let [ours, right] =
                    [&ours, &right].map(|of| of["metrics"][metric].as_f64().unwrap());
                assert_close(ours, right, 1e-9, &format!("{name}: {metric}"));
            }
        } else {
            assert_eq!(output.stdout, run(&case["same_as"]).stdout, "{name}");
        }
    }
}
