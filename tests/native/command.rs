//! The `fabriq` command.

use fabriq::study::Study;
use serde_json::Value;
use std::io::Write;
use std::process::{Command, Output, Stdio};

pub fn run(words: &str, input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_fabriq"))
        .args(words.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

pub fn text(words: &str, input: &str) -> String {
    let output = run(words, input);
    assert!(output.status.success(), "{words}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn json(words: &str, input: &str) -> Value {
    serde_json::from_str(&text(words, input)).unwrap()
}

pub fn refusal(words: &str, input: &str) -> String {
    let output = run(words, input);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{words}");
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(message.lines().count(), 1, "{message}");
    message
}

#[test]
fn every_kind_of_input_gives_the_same_report() {
    let named = json("solve Fat_Tree processors=4 load=0,5", "");
    assert!((named["metrics"]["latency"].as_f64().unwrap() - 45.0).abs() < 1e-9);
    assert_eq!(json("solve scenario.json", ""), named);
    assert_eq!(
        json("solve - load=0.5", r#"{"model": "fat-tree", "processors": 4, "load": 7}"#),
        named
    );
    assert_eq!(
        json("solve https://example.org/#v=1&model=fat-tree&processors=4&load=0.5&x=load", ""),
        named
    );
    assert_eq!(json(&format!("solve {}", text("link scenario.json", "").trim()), ""), named);
}

#[test]
fn a_cell_without_effect_is_warned_of() {
    let warnings = |words| json(words, "")["warnings"].to_string();
    let unheeded = warnings("solve aggregation stations=2 stations.1.size=4");
    assert!(unheeded.contains("stations.1.size has no effect unless kind is"), "{unheeded}");
    assert_eq!([warnings("solve aggregation"), warnings("solve closed.jmva")], ["[]"; 2]);
}

#[test]
fn overload_is_a_report_and_no_error() {
    assert_eq!(json("solve hypercube load=1", "")["status"], "saturated");
}

#[test]
fn bad_input_exits_with_two_and_one_plain_line() {
    assert!(refusal("solve multistage processors=63", "").contains("32 or 64"));
    assert!(refusal("solve hypercub", "").contains("Did you mean hypercube"));
    assert!(refusal("solve delta lod=1", "").contains("Did you mean load"));
    assert!(refusal("solve delta load", "").contains("key=value"));
    assert!(refusal("solve delta --load 0.5", "").contains("load=VALUE"));
    assert!(refusal("solve Mesh", "").contains("wormhole with topology=mesh"));
    assert!(refusal("solve wormhole edges=ring.csv", "").contains("edges=@ring.csv"));
    assert!(refusal("solve aggregation cpu.size=4", "").contains("from 1 to 5, or by a name"));
    assert!(refusal("link delta embed=load,bufer", "").contains("Did you mean buffer"));
    assert!(refusal("solve missing.json", "").contains("cannot read missing.json"));
    assert!(refusal("solve -", "{\"model\": ").contains("line 1 column"));
    assert!(refusal("solve delta edges=@bridge.csv", "").contains("Use the model wormhole"));
    assert!(refusal("simulate multistage processors=1048576", "").contains("the limit is 4096"));
}

#[test]
fn tables_come_from_files() {
    assert!(
        json("solve wormhole edges=@bridge.csv", "")["bottleneck"]
            .as_str()
            .unwrap()
            .contains("west->east")
    );
    assert_eq!(
        json("solve multistage matrix=@dense.csv", ""),
        json("solve multistage processors=4 matrix=@sparse.csv", "")
    );
    assert!(refusal("solve multistage processors=8 matrix=@dense.csv", "").contains("has 4 rows"));
    assert!(text("plot fat-tree points=@points.csv", "").contains("Measured"));
}

#[test]
fn a_path_is_told_from_a_link_and_from_a_name() {
    for path in ["runs/load=0.1/scenario.json", "run#3.json", "load=0.1.json"] {
        assert!(refusal(&format!("solve {path}"), "").contains("cannot read"), "{path}");
    }
    for link in ["load=0.01", "dist/index.html#load=0.01", "model=fat-tree&load=0.01"] {
        assert_eq!(json(&format!("solve {link}"), ""), json("solve fat-tree load=0.01", ""));
    }
    let pinned = text("compare fat-tree pin.1.model=hypercube pin.1.name=@home", "");
    assert!(pinned.contains("@home"), "{pinned}");
    let message = refusal("solve fat-tree matrix=@dense.csv", "");
    assert!(message.contains("multistage") && !message.contains("traffic"), "{message}");
}

#[test]
fn a_tilde_after_the_at_sign_is_the_home_folder() {
    let output = Command::new(env!("CARGO_BIN_EXE_fabriq"))
        .args(["link", "wormhole", "edges=@~/ring.csv"])
        .envs(
            ["HOME", "USERPROFILE"]
                .map(|key| (key, concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files"))),
        )
        .output()
        .unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), text("link ring.csv", ""));
}

#[test]
fn a_file_that_reads_two_ways_needs_a_choice() {
    let (words, square) = (
        "link wormhole topology=single-switch hosts-per-switch=3 matrix=@-",
        "0 1 2\n1 2 1\n2 0 1\n",
    );
    assert!(refusal(words, square).contains("--reading sparse"));
    assert!(
        text(&format!("{words} --reading dense"), square).contains("matrix=0,1,2,,1,2,1,,2,0,1")
    );
    assert!(
        text(&format!("{words} --reading sparse"), square).contains("matrix=0,2,0,,0,0,1,,1,0,0")
    );
}

#[test]
fn sweep_plot_find_and_compare() {
    let csv =
        text("sweep hypercube processors=2 methods=chosen y=mean-distance x-max=1 steps=2", "");
    assert_eq!(
        csv.lines().take(3).collect::<Vec<_>>(),
        ["curve,load,mean_distance,status", "Mean distance,0,3,ok", "Mean distance,0.5,3,ok"]
    );
    assert_eq!(
        text("plot delta", "").trim(),
        Study::from_link("model=delta").unwrap().chart().unwrap().to_svg().trim()
    );
    assert_eq!(json("find alice find=maximum", "")["value"], 17.0);
    assert_eq!(
        json("compare fat-tree pin.1.model=hypercube", "")["inputs"][0]["values"],
        serde_json::json!(["Hypercube", "Fat-tree"])
    );
}

#[test]
fn a_figure_has_a_title_in_which_names_stay_text() {
    let stations = r#"{"model": "aggregation", "stations": [{"name": "<b>&"}]}"#;
    let svg = text("plot - x=stations.1.service_time", stations);
    let figure = roxmltree::Document::parse(&svg).unwrap();
    let title = figure.root_element().first_element_child().unwrap();
    assert!(title.has_tag_name("title") && title.text().unwrap().contains("<b>&"), "{svg}");
}

#[test]
fn a_seed_repeats_a_simulation() {
    let simulate = |seed| json(&format!("simulate delta stages=1 seed={seed} --effort 0.01"), "");
    assert_eq!(simulate(7), simulate(7));
    assert_ne!(simulate(7)["metrics"], simulate(8)["metrics"]);
    assert!(simulate(7)["intervals"]["latency"].as_f64().unwrap() > 0.0);
}
