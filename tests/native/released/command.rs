//! The command's released subcommands, flags, JSON members and CSV columns.

use crate::command::{json, text};
use serde_json::Value;

/// Asserts that each of `members`, a JSON pointer without its first slash, is of the given kind.
#[track_caller]
pub fn assert_members(output: &Value, is_kind: fn(&Value) -> bool, members: &str) {
    for member in members.split_whitespace() {
        assert!(output.pointer(&format!("/{member}")).is_some_and(is_kind), "{member} in {output}");
    }
}

#[test]
fn solve_keeps_its_members() {
    let report = json("solve aggregation", "");
    assert_eq!(report["status"], "ok");
    assert_members(&report, Value::is_array, "warnings");
    assert_members(&report, Value::is_number, "metrics/throughput distributions/dma/0");
    assert_members(&report, Value::is_string, "bottleneck weak_regions/0");

    let report = json("solve wormhole load=0.3", "");
    assert_eq!(report["status"], "saturated");
    assert_members(&report, Value::is_string, "warnings/0");
    let breakdown = &report["breakdowns"][0];
    assert_eq!(breakdown["form"], "grouped");
    assert_members(breakdown, Value::is_string, "key title note heading rows/0");
    assert_members(breakdown, Value::is_string, "columns/0/name columns/0/unit");
    assert_members(breakdown, Value::is_number, "columns/0/values/0");
}

#[test]
fn simulate_keeps_its_flags_and_members() {
    let report = json("simulate delta seed=7 --precision 0.0001 --effort 0.01", "");
    assert_members(&report, Value::is_number, "metrics/latency intervals/latency");
    let run = &report["simulation"];
    assert_eq!((run["seed"].as_u64(), run["ended"].as_str()), (Some(7), Some("budget")));
    assert_members(run, Value::is_number, "duration samples");
}

#[test]
fn find_and_compare_keep_their_members() {
    let finding = json("find alice find=maximum", "");
    assert_members(&finding, Value::is_string, "key metric summary");
    assert_members(&finding, Value::is_number, "value achieved");
    assert_members(&finding, Value::is_array, "warnings");

    let comparison = json("compare fat-tree pin.1.model=hypercube", "");
    assert_members(&comparison, Value::is_string, "names/1 statuses/1");
    assert_members(&comparison["inputs"][0], Value::is_string, "key label unit values/1");
    assert_members(&comparison["results"][0], Value::is_string, "key label unit");
    assert_members(&comparison["results"][0], Value::is_number, "values/1");
}

#[test]
fn sweep_keeps_its_columns() {
    for (keys, columns) in [
        ("steps=2", "curve,load,latency,status"),
        ("steps=2 points=0.1,20,1", "curve,load,latency,status,error"),
    ] {
        let csv = text(&format!("sweep hypercube {keys}"), "");
        assert_eq!(csv.lines().next(), Some(columns), "{keys}");
    }
}

#[test]
fn the_other_subcommands_keep_their_flags() {
    let link = text("link delta --base https://example.org/", "");
    assert_eq!(link.trim(), "https://example.org/#v=1&model=delta");
    for (reading, words, key) in [
        ("dense", "multistage matrix=@dense.csv", "matrix="),
        ("sparse", "multistage processors=4 matrix=@sparse.csv", "matrix="),
        ("points", "fat-tree points=@points.csv", "points="),
    ] {
        assert!(text(&format!("link {words} --reading {reading}"), "").contains(key), "{reading}");
    }
    assert!(text("plot delta steps=2", "").starts_with("<svg"));
    assert!(text("models", "").lines().any(|name| name == "delta"));
    assert!(text("models delta", "").contains("`stages`"));
    assert!(text("models all", "").contains("`x_max`"));
    assert!(text("--version", "").starts_with("fabriq "));
    assert!(text("--help", "").contains("simulate"));
}
