//! Simulations, kept under target/accuracy so that none is run twice.

use crate::draw::hash;
use fabriq::sim::{self, Options};
use fabriq::{Draft, Metrics, Scenario};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::path::Path;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub const PRECISION: f64 = 0.01;
/// The effort of the brief run by which a changed simulator is recognised.
const PROBE_EFFORT: f64 = 0.0005;

/// What one simulation measured.
#[derive(Serialize, Deserialize)]
pub struct Simulated {
    link: String,
    metrics: BTreeMap<String, f64>,
    intervals: BTreeMap<String, f64>,
}

/// A simulated value, and the half-width of its 95% interval.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    pub interval: f64,
}

impl Simulated {
    pub fn get(&self, metric: &str) -> Outcome<Estimate> {
        match (self.metrics.get(metric), self.intervals.get(metric)) {
            (Some(&value), Some(&interval)) => Ok(Estimate { value, interval }),
            _ => Err(format!("{}: the simulation gave no {metric}", self.link).into()),
        }
    }
}

pub fn scenario(link: &str) -> Outcome<Scenario> {
    Scenario::from_draft(&Draft::from_link(link)).map_err(|error| format!("{link}: {error}").into())
}

/// What an endless simulation would give, for a link whose method is exact.
pub fn solve_exactly(link: &str) -> Outcome<Simulated> {
    let report = scenario(link)?.solve()?;
    if !report.accuracy.values().all(|accuracy| accuracy.exact) {
        return Err(format!("{link}: its solution is not exact").into());
    }
    Ok(Simulated {
        link: link.to_owned(),
        metrics: report.metrics.iter().map(|(key, value)| (key.to_owned(), value)).collect(),
        intervals: report.metrics.iter().map(|(key, _)| (key.to_owned(), 0.0)).collect(),
    })
}

/// Simulates a link, unless the same simulator has done so before.
///
/// A change to a simulator's rules changes the course of a brief run, which is part of the key.
pub fn simulate(link: &str, effort: f64) -> Outcome<Simulated> {
    let scenario = scenario(link)?;
    let run = |effort| {
        let mut options = Options::default();
        (options.precision, options.effort) = (PRECISION, effort);
        sim::simulate(&scenario, &options).map_err(|error| format!("{link}: {error}"))
    };
    let probe = run(PROBE_EFFORT)?.simulation.ok_or("a simulation reports its run")?;
    let key = format!("{link} {PRECISION} {effort} {} {}", probe.duration, probe.samples);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/accuracy");
    let file = folder.join(format!("{:016x}.json", hash(&key)));
    if let Ok(text) = std::fs::read_to_string(&file)
        && let Ok(simulated) = serde_json::from_str(&text)
    {
        return Ok(simulated);
    }
    let report = run(effort)?;
    let by_name =
        |metrics: &Metrics| metrics.iter().map(|(key, value)| (key.to_owned(), value)).collect();
    let simulated = Simulated {
        link: link.to_owned(),
        metrics: by_name(&report.metrics),
        intervals: by_name(&report.intervals),
    };
    std::fs::create_dir_all(folder)?;
    std::fs::write(file, serde_json::to_string(&simulated)?)?;
    Ok(simulated)
}
