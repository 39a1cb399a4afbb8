//! The router's model and simulator against BookSim 2's measurements.

#[path = "../../tests/native/router/booksim_rows.rs"]
mod rows;

use crate::cache::{Outcome, scenario, simulate};
use crate::draw::Draw;
use crate::trial::MISSING;
use fabriq::Report;
use std::fmt::Write;

const EFFORT: f64 = 0.3;
const FIGURES: [&str; 4] =
    ["zero-load latency", "simulator, latency", "model, latency", "model, saturation load"];

/// The section of docs/accuracy.md. The shaping draw leaves out the rows that were set aside.
pub fn section(draw: Draw) -> Outcome<String> {
    let (aside, open): (Vec<_>, Vec<_>) =
        rows::measured().into_iter().partition(|it| it.is_set_aside);
    let mut sets = vec![("used in building the model", open)];
    if draw == Draw::Reported {
        sets.push(("set aside", aside));
    }
    let mut text = format!(
        "## `router` against BookSim 2\n\n\
         `tests/cases/booksim-router.csv` has BookSim's latency at about 30, 60 and 80% of \
         saturation, and its\nsaturation load, which is good to 3 or 4%. Every third configuration \
         was set aside before the model was\nbegun, and one with adaptive routing is left out. \
         Errors are in percent, as *mean / worst*.\n\n\
         | configurations | {} |\n| --- | --- | --- | --- | --- |\n",
        FIGURES.join(" | "),
    );
    for (name, set) in sets {
        let mut errors: [Vec<f64>; 4] = Default::default();
        for measured in &set {
            add_errors(measured, &mut errors)?;
        }
        writeln!(text, "| {} {name} | {} |", set.len(), errors.map(|it| summary(&it)).join(" | "))?;
    }
    Ok(text)
}

/// In the order of [`FIGURES`].
fn add_errors(measured: &rows::Measured, errors: &mut [Vec<f64>; 4]) -> Outcome<()> {
    let link = |load: f64| format!("model=router&{}&load={load}", measured.keys);
    let solve = |load| -> Outcome<Report> {
        scenario(&link(load))?.solve().map_err(|error| format!("{}: {error}", measured.name).into())
    };
    let error =
        |ours: Option<f64>, theirs: f64| ours.map_or(MISSING, |ours| 100.0 * (ours / theirs - 1.0));
    let idle = solve(0.0)?.metrics;
    errors[0].push(error(idle.get("zero_load_latency"), measured.zero_load_latency));
    errors[3].push(error(idle.get("saturation_load"), measured.saturation_load));
    for &[load, latency] in &measured.points {
        errors[1].push(error(Some(simulate(&link(load), EFFORT)?.get("latency")?.value), latency));
        errors[2].push(error(solve(load)?.metrics.get("latency"), latency));
    }
    Ok(())
}

fn summary(errors: &[f64]) -> String {
    let mean = errors.iter().map(|error| error.abs()).sum::<f64>() / errors.len() as f64;
    let worst = errors
        .iter()
        .fold(0.0_f64, |worst, error| if error.abs() > worst.abs() { *error } else { worst });
    format!("{mean:.1} / {worst:+.1}")
}
