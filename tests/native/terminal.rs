//! What the command prints for a person, where it writes, and its long work.

use crate::command::{json, refusal, run, text};
use fabriq::study::{Study, SweepOptions};
use std::path::PathBuf;
use std::process::Command;

fn scratch(name: &str) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_file(&path);
    path
}

fn notes(words: &str, input: &str) -> String {
    let output = run(words, input);
    let notes = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{words}: {notes}");
    notes
}

/// The words of the summary's row that has this label.
fn row<'a>(summary: &'a str, label: &str) -> Vec<&'a str> {
    let rest = summary.lines().find_map(|line| line.strip_prefix(&format!("  {label}  ")));
    rest.unwrap_or_else(|| panic!("no {label} in:\n{summary}")).split_whitespace().collect()
}

#[test]
fn a_summary_is_short_and_has_units() {
    let summary = text("solve fat-tree processors=4 load=0.5 --format text", "");
    assert_eq!(row(&summary, "Latency")[..2], ["45", "cycles"]);
    for model in fabriq::Scenario::models() {
        let summary = text(&format!("solve {model} --format text"), "");
        assert!((4..=32).contains(&summary.lines().count()), "{summary}");
    }
    let overloaded = text("solve hypercube load=1 --format text", "");
    assert!(overloaded.lines().next().unwrap().ends_with("saturated"), "{overloaded}");
    assert!(overloaded.contains("Warning: "), "{overloaded}");
}

#[test]
fn simulate_find_and_compare_have_summaries() {
    let simulated = text("simulate delta stages=1 seed=7 --effort 0.01 --format text", "");
    assert!(row(&simulated, "Latency")[1] == "±" && simulated.contains("seed 7"), "{simulated}");
    let found =
        text("find hypercube find=minimum adjust=processors goal=mean-distance --format text", "");
    assert_eq!([row(&found, "Processors")[0], row(&found, "Mean distance")[0]], ["2", "3"]);
    let compared = text(
        "compare hypercube processors=2 pin.1.model=hypercube pin.1.processors=4 \
         pin.1.name=立方\u{1b}体 --format text",
        "",
    );
    assert_eq!(row(&compared, "Processors")[..2], ["4", "2"]);
    // Three wide characters take six columns.
    let end_of = |word: &str| {
        let line = compared.lines().find(|line| line.ends_with(word)).unwrap();
        line.chars().count()
    };
    assert_eq!(end_of("Current") + 3, end_of(" ok"), "{compared}");
    assert!(!compared.contains('\u{1b}'));
}

/// `script` gives the command a terminal. Its arguments differ on other systems.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_the_summary_and_progress() {
    use std::io::{Read, Write};
    use std::process::Stdio;
    let at_terminal = |words: &str| {
        // A job in the background inherits a shell's deafness to Ctrl-C.
        let line =
            format!("exec env --default-signal=INT '{}' {words}", env!("CARGO_BIN_EXE_fabriq"));
        let mut script = Command::new("script");
        script.args(["-qec", &line, "/dev/null"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        script.spawn().expect("script, of util-linux, must be installed")
    };
    let shown = |words: &str| {
        let (mut child, mut shown) = (at_terminal(words), String::new());
        child.stdout.take().unwrap().read_to_string(&mut shown).unwrap();
        assert!(child.wait().unwrap().success(), "{shown}");
        shown.replace("\r\n", "\n")
    };
    assert!(shown("solve alice").ends_with(&text("solve alice --format text", "")));
    assert!(shown("solve alice --format json").ends_with(&text("solve alice", "")));

    // Left alone, it would end with 0 after a minute or two.
    let mut child = at_terminal("sweep delta steps=2 --simulate --precision 1e-9 --effort 5");
    let (mut screen, mut seen) = (child.stdout.take().unwrap(), Vec::new());
    while !String::from_utf8_lossy(&seen).contains("of 3 points") {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
    child.stdin.as_mut().unwrap().write_all(b"\x03").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn output_goes_to_a_file_once_there_is_a_result() {
    let path = scratch("report.json");
    let fabriq = |words: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fabriq"));
        command.args(words.split(' ')).arg("--output").arg(&path).output().unwrap()
    };
    assert!(fabriq("solve delta").stdout.is_empty());
    assert_eq!(fabriq("solve delta load=-1").status.code(), Some(2));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text("solve delta", ""));
    assert!(refusal("sweep delta --output no/such.csv", "").contains("folder does not exist"));
    assert!(refusal("sweep delta --output .", "").contains("is a folder"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_standard_error_changes_no_exit_code() {
    for (words, code) in [("solve delta load=-1", 2), ("sweep fat-tree x-max=5 steps=2", 0)] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_fabriq"));
        let output = command.args(words.split(' ')).stderr(full).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.is_empty()), (Some(code), code == 2));
    }
}

#[test]
fn options_and_keys_point_to_each_other() {
    assert!(refusal("solve fat-tree --json", "").contains("--format json"));
    assert!(refusal("solve fat-tree --effort 2", "").contains("goes with simulate"));
    assert!(refusal("simulate fat-tree --seed 2", "").contains("seed=VALUE"));
    assert!(refusal("simulate fat-tree precision=0.1", "").contains("--precision 0.1"));
    assert!(text("solve fat-tree --version", "").contains(env!("CARGO_PKG_VERSION")));
    let unknown = run("solve fat-tree --colourful", "");
    assert_eq!(unknown.status.code(), Some(2));
    assert!(!String::from_utf8_lossy(&unknown.stderr).contains("=VALUE."));
}

#[test]
fn every_shell_gets_completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = text(&format!("completions {shell}"), "");
        assert!(script.contains("sweep") && script.contains("precision"), "{shell}");
    }
    assert!(text("completions bash", "").contains("fat-tree"));
}

#[test]
fn threads_change_no_digit_of_a_sweep() {
    let matrix =
        "model=multistage&processors=4&traffic=matrix&matrix=1,2,3,4,,4,1,1,1,,0,1,0,1,,1,1,1,9";
    for link in [
        "model=wormhole&x=buffer&y=saturation-load&steps=6",
        "model=multistage&traffic=hot-spot&steps=40",
        "model=fat-tree&map=message-flits&steps=4",
        "model=fat-tree&x=processors&pin.1.model=hypercube",
        matrix,
    ] {
        let study = Study::from_link(link).unwrap();
        let [one, three] = [1, 3].map(|threads| {
            let (mut options, mut last) = (SweepOptions::default(), None);
            options.threads = threads;
            let chart = study.sweep_with(&options, |progress| last = Some(progress)).unwrap();
            assert!(last.is_some_and(|last| last.done == last.total && last.total > 0), "{link}");
            chart
        });
        assert_eq!(one, three, "{link}");
        assert!(link == matrix || one == study.sweep().unwrap(), "{link}");
    }
}

#[test]
fn a_simulated_sweep_has_the_numbers_of_single_simulations() {
    let words =
        "sweep delta stages=1 methods=chosen x-min=0.2 x-max=0.6 steps=2 seed=5 --effort 0.01";
    let csv = text(&format!("{words} --simulate --threads 3"), "");
    assert_eq!(csv, text(&format!("{words} simulate=true --threads 1"), ""));
    assert!(csv.starts_with("curve,load,latency,status,error\n"), "{csv}");
    assert!(text(words, "").starts_with("curve,load,latency,status\n"));
    let rows: Vec<&str> = csv.lines().filter(|row| row.starts_with("Simulation,")).collect();
    let single = json("simulate delta stages=1 load=0.4 seed=5 --effort 0.01", "");
    let [y, error] = ["metrics", "intervals"].map(|part| single[part]["latency"].as_f64().unwrap());
    assert_eq!((rows.len(), rows[1]), (3, &*format!("Simulation,0.4,{y},ok,{error}")));
    assert!(text("plot delta stages=1 --simulate --effort 0.002", "").contains("Simulation"));
    assert!(refusal("sweep delta steps=2 --simulate --effort 0", "").contains("effort must be"));
    assert!(notes("sweep delta map=buffer steps=2 --simulate", "").contains("not simulated"));
}

#[test]
fn a_search_goes_a_step_at_a_time() {
    let study = Study::from_link("model=alice&find=maximum").unwrap();
    let (mut search, mut shares) = (study.goal().unwrap().search(study.scenario()), Vec::new());
    while search.advance().is_none() {
        shares.push(search.progress());
    }
    assert!(shares.len() > 20 && shares.is_sorted() && shares[0] < 0.1, "{shares:?}");
    assert_eq!((search.advance().unwrap().unwrap().value, search.progress()), (Some(17.0), 1.0));
}

#[test]
fn what_is_left_out_or_assumed_gets_a_note() {
    assert!(notes("sweep fat-tree x-max=5 steps=2", "").contains("load is at most 1"));
    assert!(notes("link wormhole message_flits=4,096", "").contains("write 4096"));
    assert!(notes("solve #lesson=all", "").contains("lesson"));
    assert!(notes("link wormhole edges=@-", "a\u{200b}b,c\nc,d\n").contains("U+200B"));
    assert_eq!(notes("find alice find=maximum", ""), "");
}

#[test]
fn every_radix_of_a_size_is_tried() {
    let words = "multistage processors=4096";
    assert_eq!(json(&format!("find {words} find=minimum adjust=radix"), "")["value"], 4096.0);
    let csv = text(&format!("sweep {words} x=radix x-max=4096 methods=chosen"), "");
    let radices: Vec<&str> = csv.lines().skip(1).filter_map(|row| row.split(',').nth(1)).collect();
    assert_eq!(radices, ["2", "4", "8", "16", "64", "4096"]);
}

#[test]
fn a_link_that_is_too_long_for_a_command_line_is_read_from_a_file() {
    let row = |i: u32| (0..128).map(|j| f64::from(i * 128 + j + 2).ln().to_string()).collect();
    let rows: Vec<Vec<String>> = (0..128).map(row).collect();
    let matrix = rows.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n");
    let output = run("link multistage matrix=@-", &matrix);
    assert!(String::from_utf8_lossy(&output.stderr).contains("--output"));
    let link = String::from_utf8(output.stdout).unwrap();
    assert_eq!(text("link -", &link), link);
}

#[test]
fn a_whole_route_table_of_the_largest_mesh_is_taken() {
    let route = |from: i32, to: i32| {
        let step = |at: &i32| match (to % 16 - at % 16, to / 16 - at / 16) {
            (0, 0) => None,
            (0, down) => Some(at + 16 * down.signum()),
            (across, _) => Some(at + across.signum()),
        };
        let stops = std::iter::successors(Some(from), step).map(|at| at.to_string());
        stops.collect::<Vec<_>>().join("-")
    };
    let pairs = (0..256).flat_map(|from| (0..256).map(move |to| (from, to)));
    let routes: Vec<String> = pairs.filter(|(a, b)| a != b).map(|(a, b)| route(a, b)).collect();
    let words = "solve wormhole topology=mesh side=16 hosts-per-switch=1 load=0.01 method=refined";
    let [own, computed] = [json(&format!("{words} routes=@-"), &routes.join(",")), json(words, "")]
        .map(|report| report["metrics"]["latency"].as_f64().unwrap());
    assert!((own / computed - 1.0).abs() < 1e-9, "{own} against {computed}");
}

#[test]
fn names_of_any_accepted_kind_work_everywhere() {
    let name = "n".repeat(100);
    let words = format!("aggregation stations=2 stations.1.name={name} y={name}_empty_probability");
    assert!(text(&format!("sweep {words} steps=2"), "").contains("_empty_probability"));
    let svg = text("plot delta steps=2 pin.1.model=delta pin.1.buffer=9 pin.1.name=a\u{ffff}", "");
    assert!(roxmltree::Document::parse(&svg).is_ok());
    let twins = "pin.1.model=delta pin.1.name=A pin.2.model=delta pin.2.buffer=9 pin.2.name=A";
    let names = &json(&format!("compare delta {twins}"), "")["names"];
    assert_ne!(names[0], names[1]);
}

#[test]
fn a_refusal_names_its_real_cause() {
    let bank = "stations=2 stations.2.kind=vbis stations.2.size=5000 stations.2.agents=5000";
    let message = refusal(&format!("simulate aggregation {bank}"), "");
    assert!(message.contains("Lower the size or agents of station2"), "{message}");
    let keys: Vec<String> = (0..3990).map(|key| format!("unknown{key}=1")).collect();
    let link = format!("#model=aggregation&stations=64&{}", keys.join("&"));
    assert!(refusal("solve -", &link).contains("Unknown key \"unknown0\". The keys here are"));
    assert!(refusal("solve -", &"\n".repeat(1 << 20)).contains("no data"));
}

#[test]
fn a_summary_has_each_class_and_says_what_is_exact_in_any_unit() {
    let classes = r#"classes=[{"name":"web","population":5},{"name":"batch","population":2}]"#;
    let summary = text(&format!("solve queueing-network {classes} --format text"), "");
    for label in ["Throughput of web", "Response time of batch", "Utilisation of disk"] {
        assert!(row(&summary, label)[0].parse::<f64>().is_ok(), "{summary}");
    }
    let summary = text("solve router clock-ghz=2 flit-bits=128 --format text", "");
    let is_marked = |line: &&str| line.contains("Zero-load latency") && line.ends_with("exact");
    assert_eq!(summary.lines().filter(is_marked).count(), 2, "{summary}");
}

#[test]
fn likely_misunderstandings_are_named() {
    assert!(refusal("plot fat-tree -o chart.png", "").contains("chart.svg"));
    assert!(refusal("solve router method=refined", "").contains("just one method"));
    assert!(refusal("compare queue pin.1.servers=2", "").contains("without pin.1.model"));
}
