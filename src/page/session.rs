//! The solving worker's state: one question at a time, answered in steps.

use super::answer::{Answer, Reports, picture, solve};
use super::detail::is_of_flows;
use crate::plot::Chart;
use crate::report::diagram::Diagram;
use crate::schema::{InputError, Wanted};
use crate::study::Study;
use crate::study::goal::{Finding, GoalSearch};
use crate::study::sweep::Sweep;
use crate::{Draft, Scenario};
use serde::Serialize;

/// Keeps what the last question solved, since the next is usually much the same.
#[derive(Default)]
pub(crate) struct Session {
    study: Option<Study>,
    solved: Option<Solved>,
    sweep: Option<Sweep>,
    search: Option<GoalSearch>,
}

struct Solved {
    scenario: Scenario,
    has_flows: bool,
    reports: Result<Reports, InputError>,
}

/// The answer to a goal, or why it cannot be solved.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Outcome {
    finding: Option<Finding>,
    problem: Option<InputError>,
}

impl Session {
    /// Solves a draft's scenario, and starts on its chart.
    pub(crate) fn ask(&mut self, draft: &Draft) -> Answer {
        self.study = None;
        self.search = None;
        let study = match Study::from_draft(draft) {
            Ok(study) => study,
            Err(problem) => return Answer::refusal(problem),
        };
        let mut sweep = Sweep::new(&study, true);
        if let Some(earlier) = self.sweep.take() {
            sweep.reuse(earlier);
        }
        let scenario = &study.scenario;
        let sweep = self.sweep.insert(sweep);
        let needs_flows = study.view.detail.as_deref().is_some_and(is_of_flows);
        let known = self
            .solved
            .take()
            .filter(|known| known.scenario == *scenario && (known.has_flows || !needs_flows));
        let Solved { reports, .. } = self.solved.insert(known.unwrap_or_else(|| {
            let wanted = if needs_flows { Wanted::Everything } else { Wanted::Overview };
            let reports = solve(scenario, sweep.solver_of(scenario), wanted);
            Solved { scenario: scenario.clone(), has_flows: needs_flows, reports }
        }));
        let answer = Answer::new(&study, reports);
        if reports.is_ok() {
            self.study = Some(study);
        }
        answer
    }

    fn sweep(&mut self) -> Option<&mut Sweep> {
        if self.study.is_some() { self.sweep.as_mut() } else { None }
    }

    /// Solves one more point of the chart, and says whether there was none left.
    pub(crate) fn advance(&mut self) -> bool {
        self.sweep().is_none_or(Sweep::advance)
    }

    /// Whether the points that are left would not change how the chart looks.
    pub(crate) fn looks_final(&mut self) -> bool {
        self.sweep().is_none_or(|sweep| sweep.looks_final())
    }

    /// Stops refining the chart after the present pass.
    pub(crate) fn cut_short(&mut self) {
        if let Some(sweep) = self.sweep() {
            sweep.cut_short();
        }
    }

    /// The chart so far, once its first and coarsest pass is done.
    pub(crate) fn chart(&mut self) -> Option<Chart> {
        self.sweep().filter(|sweep| sweep.has_shape()).map(|sweep| sweep.chart())
    }

    pub(crate) fn picture(&self) -> Option<Diagram> {
        picture(self.study.as_ref()?)
    }

    /// The search for the goal, if there is one. It begins when it is first asked for.
    fn search(&mut self) -> Option<&mut GoalSearch> {
        let study = self.study.as_ref()?;
        let goal = study.goal()?;
        Some(self.search.get_or_insert_with(|| goal.search(&study.scenario)))
    }

    /// Tries one more value for the goal, and says whether there was none left.
    pub(crate) fn advance_goal(&mut self) -> bool {
        self.search().is_none_or(|search| search.advance().is_some())
    }

    /// How far the search for the goal is, from 0 to 1.
    pub(crate) fn goal_progress(&mut self) -> f64 {
        self.search().map_or(1.0, |search| search.progress())
    }

    /// Ends the search for the goal, if there is one.
    pub(crate) fn solve_goal(&mut self) -> Option<Outcome> {
        let result = self.search()?.finish();
        Some(Outcome { problem: result.as_ref().err().cloned(), finding: result.ok() })
    }
}
