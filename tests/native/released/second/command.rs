//! The subcommands, flags and JSON members that the second release added.

use crate::command::{json, run, text};
use crate::released::command::assert_members;
use fabriq::Draft;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// What the command writes to the file that `option` names.
fn written(words: &str, option: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("released{option}"));
    let _ = std::fs::remove_file(&path);
    // The path goes whole, since it may have spaces.
    let output = Command::new(env!("CARGO_BIN_EXE_fabriq"))
        .args(words.split(' '))
        .arg(option)
        .arg(&path)
        .output()
        .unwrap();
    assert!(output.status.success(), "{words} {option}");
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn reports_keep_their_members() {
    let report = json("solve router side=2", "");
    let accuracy = &report["accuracy"];
    assert_members(accuracy, Value::is_boolean, "latency/exact latency/doubtful");
    assert_members(accuracy, Value::is_number, "latency/typical_error");
    assert_members(accuracy, Value::is_null, "ideal_throughput/typical_error");
    let breakdowns = report["breakdowns"].as_array().unwrap();
    let by_link = breakdowns.iter().find(|breakdown| breakdown["key"] == "load").unwrap();
    assert_members(by_link, Value::is_string, "labels/0");

    let report = json("solve queueing-network", "");
    assert_members(&report, Value::is_number, "distributions/cpu/0");

    let report = json("simulate queue --effort 0.01", "");
    assert_members(&report["latency_distribution"], Value::is_number, "start width shares/0");
}

#[test]
fn answers_keep_their_formats() {
    for words in [
        "solve queue",
        "simulate queue --effort 0.01",
        "find queue at-most=2",
        "compare queue pin.1.model=delta",
    ] {
        let answer = json(words, "");
        assert_eq!(json(&format!("{words} --format json"), ""), answer, "{words}");
        assert_eq!(json(&format!("{words} --format JSON"), ""), answer, "{words}");
        assert!(!text(&format!("{words} --format text"), "").starts_with('{'), "{words}");
    }
}

#[test]
fn output_goes_to_a_file_or_to_standard_output() {
    for words in ["solve queue", "sweep queue steps=1", "link queue", "models"] {
        let printed = text(words, "");
        assert_eq!(written(words, "--output"), printed);
        assert_eq!(written(words, "-o"), printed);
        assert_eq!(text(&format!("--output - {words}"), ""), printed);
    }
}

#[test]
fn sweep_and_plot_keep_their_flags() {
    let words = "queue steps=1 x-max=0.5 --precision 0.1 --effort 0.01 --threads 2";
    for subcommand in ["sweep", "plot"] {
        let by_flag = text(&format!("{subcommand} {words} --simulate"), "");
        assert!(by_flag.contains("Simulation"), "{by_flag}");
        assert_eq!(text(&format!("{subcommand} {words} simulate=true"), ""), by_flag);
    }
}

#[test]
fn booksim_keeps_its_flag() {
    assert!(text("booksim router", "").contains("topology = mesh;"));
    let network = written("booksim router topology=custom edges=0-1", "--network-file");
    assert!(network.starts_with("router 0 "), "{network}");
}

#[test]
fn files_keep_their_readings_and_models() {
    let ambiguous = "source,target,weight\n0,1,2\n1,2,3\n2,3,1\n";
    assert!(text("link - --reading edges", ambiguous).contains("edges="));
    for (file, model) in [
        ("ring.csv", "wormhole"),
        ("dense.csv", "multistage"),
        ("booksim/mesh.cfg", "router"),
        ("booksim/triangle.cfg", "router"),
        ("closed.jmva", "aggregation"),
        ("mixed.jmva", "queueing-network"),
    ] {
        let link = text(&format!("link {file}"), "");
        assert_eq!(Draft::from_link(&link).get("model"), Some(model), "{file}");
    }
}

#[test]
fn the_other_subcommands_stay() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(text(&format!("completions {shell}"), "").contains("fabriq"), "{shell}");
    }
    let models = text("models", "");
    for name in ["router", "queue", "queueing-network"] {
        assert!(models.lines().any(|line| line == name), "{name}");
    }
    assert!(text("solve --version", "").starts_with("fabriq"));
}

#[test]
fn bad_input_exits_with_2() {
    assert_eq!(run("solve queue load=-1", "").status.code(), Some(2));
}
