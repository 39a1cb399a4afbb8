//! Solving a plan's curves one point at a time, coarsely first, so that work can stop at any time.

use super::Study;
use super::plan::Plan;
use super::solvers::Solvers;
use super::span::Span;
use super::trace::{Sample, Trace};
use crate::plot::{Axis, Chart, nice_above};
use crate::report::Report;
use crate::schema::number::exact;
use crate::schema::{InputError, Metric};
use crate::sorting::sort_by_key;
use std::collections::VecDeque;

/// The stride of each pass over the steps. A pass skips the steps that an earlier one solved.
const STRIDES: [usize; 5] = [16, 8, 4, 2, 1];

/// The end of a curve is found to this share of the axis, which is a pixel or two, and at last to
/// one far below a pixel.
const ROUGH_END: f64 = 3e-3;
const FINE_END: f64 = 2e-5;

pub(super) struct Task {
    pass: usize,
    pub(super) track: usize,
    pub(super) x: f64,
}

pub(crate) struct Sweep {
    pub(super) study: Study,
    pub(super) plan: Plan,
    pub(super) traces: Vec<Trace>,
    /// The number of tracks whose limits and current point are known. The range of x is chosen once
    /// all of them are.
    surveyed: usize,
    pub(super) axis: Option<Axis>,
    /// The x axis of the earlier sweep whose samples were reused, if any were.
    earlier_axis: Option<Axis>,
    pub(super) tasks: VecDeque<Task>,
    /// The steps where a curve is straight, which wait until the chart has its final look.
    put_off: VecDeque<Task>,
    finds_ends: bool,
    solvers: Solvers,
}

impl Sweep {
    /// `finds_ends` adds points wherever the status changes between two steps.
    pub(crate) fn new(study: &Study, finds_ends: bool) -> Self {
        let plan = Plan::new(study);
        Self {
            study: study.clone(),
            traces: vec![Trace::default(); plan.tracks.len()],
            finds_ends: finds_ends && plan.rows.is_none() && !plan.x.whole,
            plan,
            surveyed: 0,
            axis: None,
            earlier_axis: None,
            tasks: VecDeque::new(),
            put_off: VecDeque::new(),
            solvers: Solvers::default(),
        }
    }

    /// Takes over what an earlier sweep solved for the same curves, so that moving along x, or
    /// changing the form beside pinned curves, does not solve them again.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn reuse(&mut self, earlier: Self) {
        let key = &self.plan.x.key;
        let along_x = |track: &super::plan::Track| {
            let mut values = track.values.clone();
            values.set(key, crate::schema::Value::Absent);
            values
        };
        if (&earlier.plan.x.key, earlier.plan.keys(), earlier.plan.steps)
            == (key, self.plan.keys(), self.plan.steps)
        {
            let known: Vec<_> = earlier.plan.tracks.iter().map(along_x).collect();
            for (track, trace) in self.plan.tracks.iter().zip(&mut self.traces) {
                let values = along_x(track);
                if let Some(index) = known.iter().position(|other| *other == values) {
                    *trace = Trace { own: None, ..earlier.traces[index].clone() };
                }
            }
            self.earlier_axis = earlier.axis;
        }
        self.solvers = earlier.solvers;
    }

    /// Drops the passes after the present one, for curves that are too slow to draw finely.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn cut_short(&mut self) {
        let (pass, before) = (self.tasks.front().map(|task| task.pass), self.tasks.len());
        self.tasks.retain(|task| Some(task.pass) == pass);
        if self.tasks.len() < before || !self.put_off.is_empty() {
            self.put_off.clear();
            self.finds_ends = false;
            self.plan.is_coarse = true;
        }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn solver_of(&mut self, scenario: &crate::Scenario) -> &mut crate::models::Solver {
        self.solvers.of(scenario)
    }

    /// Whether the points that are left would move no curve by more than a pixel or two.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn looks_final(&self) -> bool {
        self.axis.is_some() && self.tasks.is_empty() && self.rough_end().is_none()
    }

    /// Whether the first pass is done, so that the chart has its shape.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn has_shape(&self) -> bool {
        self.axis.is_some() && self.tasks.front().is_none_or(|task| task.pass > 0)
    }

    /// Solves one more point, and says whether there was none left.
    pub(crate) fn advance(&mut self) -> bool {
        if self.surveyed < self.traces.len() {
            self.survey(self.surveyed);
            self.surveyed += 1;
        } else if self.axis.is_none() {
            self.lay_out();
        } else if let Some(task) = self.tasks.pop_front() {
            if self.can_wait(&task) {
                self.put_off.push_back(task);
            } else {
                self.add_sample(task.track, task.x, false);
            }
        } else if let Some((track, x)) = self.rough_end() {
            self.add_sample(track, x, true);
        } else if let Some(task) = self.put_off.pop_front() {
            self.add_sample(task.track, task.x, false);
        } else if let Some((track, x)) = self.fine_end() {
            self.add_sample(track, x, true);
        } else {
            return true;
        }
        false
    }

    fn add_sample(&mut self, track: usize, x: f64, is_between_steps: bool) {
        let sample = Sample { is_between_steps, ..self.sample(track, x) };
        self.traces[track].insert(sample);
    }

    pub(super) fn finish(mut self) -> Result<Chart, InputError> {
        while !self.advance() {}
        let mut samples = self.traces.iter().flat_map(|trace| &trace.samples);
        if samples.any(|sample| !sample.values.is_empty()) {
            return Ok(self.chart());
        }
        Err(self.traces.iter().find_map(|trace| trace.refusal.clone()).unwrap_or_else(|| {
            let key = &self.plan.x.key;
            InputError::at(
                "x_max",
                format!("No value of {key} lies from x_min to x_max. Widen them."),
            )
        }))
    }

    fn solve(&mut self, track: usize, x: f64, keys: &[String]) -> Result<Report, InputError> {
        self.solvers.solve(&self.plan.tracks[track], (&self.plan.x.key, x), keys)
    }

    fn sample(&mut self, track: usize, x: f64) -> Sample {
        let keys = self.plan.keys();
        let sample = self.solve(track, x, &keys).map(|report| Sample::of(x, &report, &keys));
        self.traces[track].or_refused(x, sample)
    }

    /// Solves a track at its current value of x, and finds its limits along x.
    fn survey(&mut self, index: usize) {
        let (track, key) = (self.plan.tracks[index].clone(), self.plan.x.key.clone());
        let Some(x) = track.values.number(&key) else { return };
        if track.is_marked && self.plan.rows.is_none() {
            self.traces[index].own = Some(self.sample(index, x));
        }
        if self.traces[index].limits.is_some() {
            return;
        }
        let mut metrics = track.at(&key, x).map(|scenario| scenario.metrics()).unwrap_or_default();
        metrics.retain(|metric| metric.boundary.is_some_and(|limit| limit.parameter == key));
        let keys: Vec<String> = metrics.iter().map(|metric| metric.key.to_string()).collect();
        let report = if keys.is_empty() { None } else { self.solve(index, x, &keys).ok() };
        let value = |metric: &Metric| report.as_ref()?.metrics.get(&metric.key);
        let limits = metrics.iter().filter_map(|metric| Some((metric.clone(), value(metric)?)));
        self.traces[index].limits = Some(limits.collect());
    }

    /// Chooses the range of x, which shows every knee, and lists the points to solve.
    fn lay_out(&mut self) {
        let (key, view) = (&self.plan.x.key, &self.study.view);
        let (mut low, mut high) = (f64::INFINITY, 0.0_f64);
        for (track, trace) in self.plan.tracks.iter().zip(&self.traces) {
            let Some(span) = Span::of(&track.values, key) else { continue };
            // A track that cannot be solved has no knee, and must not hide the others'.
            if trace.saturation().is_some() || self.traces.iter().all(|t| t.saturation().is_none())
            {
                let ends = span.ends(trace.saturation(), 1.05);
                (low, high) = (low.min(ends.0), high.max(ends.1));
            }
        }
        if let Some(own) = self.study.scenario.values.number(key) {
            let is_far_past =
                own > 2.0 * high && self.traces.iter().any(|t| t.saturation().is_some());
            low = low.min(own);
            if own > high && !is_far_past {
                high = if self.plan.x.whole { own } else { nice_above(own) };
            }
        }
        let low =
            view.x_min.unwrap_or(if view.x_max.is_some_and(|max| max <= low) { 0.0 } else { low });
        let high = view.x_max.unwrap_or(if high > low { high } else { 2.0 * low });
        let axis = self.plan.x.clone().spanning(low, high);

        let limits = self.plan.tracks.iter().filter_map(|track| Span::of(&track.values, key));
        let limit = limits.map(|span| span.range().1).fold(f64::INFINITY, f64::min);
        if view.x_max.is_some_and(|max| max > limit) {
            let note = format!(
                "{key} is at most {}, so the steps beyond that are left out.",
                exact(limit)
            );
            self.plan.notes.push(note);
        }

        let mut tasks = Vec::new();
        for (index, (track, trace)) in self.plan.tracks.iter().zip(&mut self.traces).enumerate() {
            if self.earlier_axis.as_ref() != Some(&axis) {
                trace.samples.clear();
            }
            let span = Span::of(&track.values, key);
            let steps = span.map(|span| span.points(&axis, self.plan.steps)).unwrap_or_default();
            for (step, &x) in steps.iter().enumerate() {
                let is_end = step + 1 == steps.len();
                let pass = STRIDES.iter().position(|stride| is_end || step % stride == 0);
                if trace.samples.binary_search_by(|sample| sample.x.total_cmp(&x)).is_err() {
                    tasks.push(Task { pass: pass.unwrap_or_default(), track: index, x });
                }
            }
        }
        sort_by_key(&mut tasks, |task| task.pass);
        self.tasks = tasks.into();
        self.axis = Some(axis);
    }

    /// Points stand alone in a heat map and on an axis of a few whole numbers, so none can wait.
    fn can_wait(&self, task: &Task) -> bool {
        let Some(axis) = self.axis.as_ref().filter(|_| self.plan.rows.is_none()) else {
            return false;
        };
        let is_dotted = axis.whole && axis.max - axis.min <= 24.0;
        task.pass > 0 && !is_dotted && self.traces[task.track].is_straight_at(task.x, axis)
    }

    fn rough_end(&self) -> Option<(usize, f64)> {
        // A curve may rise to its saturation load without leaving the chart, and that end is quick
        // to find.
        self.between_steps(|trace, axis| {
            trace.unclear_end(axis, if trace.saturation().is_some() { FINE_END } else { ROUGH_END })
        })
    }

    fn fine_end(&self) -> Option<(usize, f64)> {
        self.between_steps(|trace, axis| {
            trace.unclear_end(axis, FINE_END).or_else(|| trace.steep_step(axis))
        })
    }

    /// The first track that wants a point between its steps, and that point.
    fn between_steps(&self, wanted: fn(&Trace, &Axis) -> Option<f64>) -> Option<(usize, f64)> {
        let axis = self.axis.as_ref().filter(|_| self.finds_ends)?;
        self.traces
            .iter()
            .enumerate()
            .find_map(|(track, trace)| Some((track, wanted(trace, axis)?)))
    }
}

impl Plan {
    pub(super) fn keys(&self) -> Vec<String> {
        self.metrics.iter().map(|metric| metric.key.to_string()).collect()
    }
}
