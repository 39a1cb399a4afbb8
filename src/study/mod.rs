//! Questions asked of a scenario: sweeps, comparisons and solving for a target.

mod batch;
mod compare;
mod figure;
pub mod goal;
mod measured;
pub(crate) mod naming;
pub(crate) mod parse;
pub(crate) mod plan;
pub(crate) mod simulated;
mod solvers;
pub(crate) mod span;
pub(crate) mod sweep;
mod threads;
mod trace;
pub(crate) mod view;

pub use crate::plot::{Chart, Curve, Point};
pub use batch::{SweepOptions, SweepProgress};
pub use compare::{Comparison, Difference};

use crate::schema::{Declared, link_name};
use crate::{Draft, Scenario};
use goal::Goal;
use view::View;

/// All that a link holds: a scenario, how to chart it, what to compare it with, and a goal.
///
/// ```
/// use fabriq::study::Study;
///
/// let study = Study::from_link("#model=hypercube&x=processors&y=mean-distance&methods=chosen")?;
/// let chart = study.sweep()?;
/// // Two processors are three channels apart: injection, one link and ejection.
/// assert_eq!(chart.curves()[0].points[0].y, Some(3.0));
/// # Ok::<(), fabriq::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    pub(crate) scenario: Scenario,
    pub(crate) view: View,
    pub(crate) pins: Vec<Pin>,
    pub(crate) goal: Option<Goal>,
}

/// A configuration that stays on the chart while the form changes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pin {
    pub(crate) name: String,
    pub(crate) scenario: Scenario,
}

impl Pin {
    pub(crate) fn write(&self, number: usize, draft: &mut Draft) {
        draft.set(&format!("pin.{number}.name"), &self.name);
        for (key, text) in self.scenario.to_draft().iter() {
            draft.set(&format!("pin.{number}.{key}"), text);
        }
    }
}

impl Study {
    /// A model at its defaults.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn of(model: &'static crate::models::Entry) -> Self {
        let values = crate::schema::Values::defaults((model.parameters)());
        let scenario = Scenario { model, values, notes: Vec::new() };
        Self { scenario, view: View::default(), pins: Vec::new(), goal: None }
    }

    /// The scenario that the form shows.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// The seed for any simulation.
    pub fn seed(&self) -> u32 {
        self.view.seed
    }

    /// What to solve for, if anything.
    pub fn goal(&self) -> Option<&Goal> {
        self.goal.as_ref()
    }

    /// The keys that differ from their defaults, in one order and spelling.
    pub fn to_draft(&self) -> Draft {
        let mut draft = self.scenario.to_draft();
        draft.extend_with(&self.view.to_values());
        if let Some(goal) = &self.goal {
            let values = goal.to_values();
            // Without this key, a goal that is all defaults would vanish.
            draft.set("find", values.text("find").unwrap_or_default());
            draft.extend_with(&values);
        }
        for key in ["x", "y", "by", "map", "embed", "adjust", "goal"] {
            if let Some(names) = draft.get(key).map(link_name) {
                draft.set(key, names);
            }
        }
        for (number, pin) in (1..).zip(&self.pins) {
            pin.write(number, &mut draft);
        }
        draft
    }

    /// The fragment of a link that opens this study, from `#` on.
    pub fn to_link(&self) -> String {
        self.to_draft().to_link()
    }
}
