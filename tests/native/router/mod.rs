//! The model and the simulator of virtual-channel routers.

mod bad_input;
mod booksim;
mod booksim_rows;
mod configurations;
mod exports;
mod laws;
mod networks;
mod presets;
mod zero_load;

use crate::support;
use fabriq::sim::{self, Options};
use fabriq::{Draft, Report, Scenario};

#[track_caller]
fn solve(keys: &str) -> Report {
    support::solve(&format!("model=router&{keys}"))
}

#[track_caller]
fn solved(keys: &str, metric: &str) -> f64 {
    support::metric(&solve(keys), metric)
}

/// A run at this share of the usual work.
#[track_caller]
fn simulate(keys: &str, effort: f64) -> Report {
    let draft = Draft::from_link(&format!("model=router&{keys}"));
    let mut options = Options::default();
    options.effort = effort;
    sim::simulate(&Scenario::from_draft(&draft).unwrap(), &options).unwrap()
}
