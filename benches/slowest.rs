//! The slowest work of the command, against an earlier release in the same run.

use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// Quick work is repeated for a second, since one run of it is at the mercy of the machine.
const LEAST_ROUNDS: usize = 3;

/// A name, the command's words, and how many times as fast as release 0.1.0 it should be.
fn work() -> [(&'static str, String, f64); 4] {
    let mesh = "wormhole topology=mesh hosts_per_switch=1";
    let station = r#"{"kind":"load-dependent","service_times":[1,1.001]}"#;
    [
        (
            "16×16 mesh with buffers of 100 worms",
            format!("solve {mesh} side=16 buffer=20000 load=0.05"),
            10.0,
        ),
        (
            "saturation load of an 8×8 mesh, swept over `buffer`",
            format!("sweep {mesh} side=8 x=buffer y=saturation_load"),
            5.0,
        ),
        (
            "5,000 jobs among 64 stations that slow down",
            format!("solve aggregation population=5000 stations=[{}]", [station; 64].join(",")),
            5.0,
        ),
        (
            "sweep of `delta`, `refined`, `previous-stage`, 6 stages",
            "sweep delta method=refined retry=previous-stage stages=6".to_owned(),
            2.0,
        ),
    ]
}

fn milliseconds(program: &Path, words: &str) -> Result<f64, Box<dyn Error>> {
    let start = Instant::now();
    let output = Command::new(program).args(words.split(' ')).stdout(Stdio::null()).output();
    let output = output.map_err(|error| format!("cannot run {}: {error}", program.display()))?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(start.elapsed().as_secs_f64() * 1e3)
}

/// A Markdown table of median times. Threads would flatter a sweep, so one is timed both ways.
pub fn table(baseline: Option<&Path>) -> Result<String, Box<dyn Error>> {
    let own = Path::new(env!("CARGO_BIN_EXE_fabriq"));
    let mut lines = vec![
        "| the command | all cores | one core | 0.1.0 | times as fast, one core | target |  |"
            .to_owned(),
        "| --- | --- | --- | --- | --- | --- | --- |".to_owned(),
    ];
    for (name, words, target) in work() {
        let alone =
            if words.starts_with("sweep") { format!("{words} --threads 1") } else { words.clone() };
        let mut runs = vec![(own, &words, Vec::new()), (own, &alone, Vec::new())];
        runs.extend(baseline.map(|program| (program, &words, Vec::new())));
        // Taking turns keeps a change in the machine's speed out of the ratio.
        let start = Instant::now();
        while runs[0].2.len() < LEAST_ROUNDS || start.elapsed().as_secs() < 1 {
            for (program, words, times) in &mut runs {
                times.push(milliseconds(program, words)?);
            }
        }
        let median = |(.., mut times): (_, _, Vec<f64>)| {
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        };
        let times: Vec<f64> = runs.into_iter().map(median).collect();
        let against = times.get(2).map_or(format!("– | – | {target} | "), |before| {
            let ratio = before / times[1];
            let verdict = if ratio >= target { "met" } else { "**missed**" };
            format!("{before:.0} | {ratio:.1} | {target} | {verdict}")
        });
        lines.push(format!("| {name} | {:.0} | {:.0} | {against} |", times[0], times[1]));
    }
    Ok(lines.join("\n"))
}
