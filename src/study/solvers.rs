//! Solving one point of a curve after another.

use super::plan::Track;
use crate::Scenario;
use crate::models::{Entry, Solver};
use crate::report::Report;
use crate::schema::{InputError, Wanted};

/// One solver for each model, so that it keeps its network from point to point.
#[derive(Default)]
pub(super) struct Solvers(Vec<(&'static Entry, Solver)>);

impl Solvers {
    /// The metrics `keys` of a track, where the parameter `along` is `x`.
    pub(super) fn solve(
        &mut self,
        track: &Track,
        (along, x): (&str, f64),
        keys: &[String],
    ) -> Result<Report, InputError> {
        let scenario = track.at(along, x)?;
        self.of(&scenario)(&scenario.values, Wanted::Only(keys))
    }

    pub(super) fn of(&mut self, scenario: &Scenario) -> &mut Solver {
        let known = self.0.iter().position(|(model, _)| std::ptr::eq(*model, scenario.model));
        let index = known.unwrap_or_else(|| {
            self.0.push((scenario.model, scenario.solver()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}
