//! Solving a plan's curves one point at a time, coarsely first, so that work can stop at any time.

use super::Study;
use super::plan::Plan;
use super::solvers::Solvers;
use super::span::Span;
use crate::plot::{Axis, Chart, nice_above};
use crate::report::{Report, Status};
use crate::schema::number::exact;
use crate::schema::{InputError, Metric};
use crate::sorting::sort_by_key;
use std::collections::VecDeque;

/// The stride of each pass over the steps. A pass skips the steps that an earlier one solved.
const STRIDES: [usize; 4] = [16, 8, 4, 1];

/// The end of a curve is found to this share of the axis, which is far below a pixel.
const FINEST_STEP: f64 = 2e-5;

/// The knee is drawn to this share of the axis, which is a few pixels.
const KNEE_STEP: f64 = 3e-3;

/// The answer at one x.
#[derive(Clone, Debug, Default)]
pub(super) struct Sample {
    pub(super) x: f64,
    pub(super) status: Status,
    /// One for each of the plan's metrics, or none if the scenario is refused there.
    pub(super) values: Vec<Option<f64>>,
    pub(super) is_between_steps: bool,
}

impl Sample {
    pub(super) fn of(x: f64, report: &Report, keys: &[String]) -> Self {
        let values = keys.iter().map(|key| report.metrics.get(key)).collect();
        Self { x, status: report.status, values, is_between_steps: false }
    }
}

/// What is known of one track.
#[derive(Clone, Debug, Default)]
pub(super) struct Trace {
    /// In order of x.
    pub(super) samples: Vec<Sample>,
    /// The answer at the track's own x.
    pub(super) own: Option<Sample>,
    /// The limits along x, such as the saturation load, once they have been solved for.
    pub(super) limits: Option<Vec<(Metric, f64)>>,
    /// Why the first value of x that was refused does not fit.
    pub(super) refusal: Option<InputError>,
}

impl Trace {
    /// The sample, or else an empty one, whose reason is kept.
    pub(super) fn or_refused(&mut self, x: f64, sample: Result<Sample, InputError>) -> Sample {
        sample.unwrap_or_else(|refusal| {
            self.refusal.get_or_insert(refusal);
            Sample { x, ..Sample::default() }
        })
    }

    pub(super) fn insert(&mut self, sample: Sample) {
        self.samples.insert(self.samples.partition_point(|other| other.x < sample.x), sample);
    }

    pub(super) fn saturation(&self) -> Option<f64> {
        let saturates = |metric: &Metric| metric.boundary.is_some_and(|limit| limit.saturates);
        self.limits.iter().flatten().find(|(metric, _)| saturates(metric)).map(|(_, x)| *x)
    }
}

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
        let Some(pass) = self.tasks.front().map(|task| task.pass) else { return };
        if self.tasks.back().is_some_and(|last| last.pass > pass) {
            self.tasks.retain(|task| task.pass == pass);
            self.finds_ends = false;
            self.plan.is_coarse = true;
        }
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
            self.add_sample(task.track, task.x, false);
        } else if let Some((track, x)) = self.next_end() {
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

    /// The middle of a step that is too coarse: the status changes over it, or it is in the knee.
    fn next_end(&self) -> Option<(usize, f64)> {
        let axis = self.axis.as_ref().filter(|_| self.finds_ends)?;
        self.traces.iter().enumerate().find_map(|(track, trace)| {
            let is_steep = |pair: &[Sample]| match (pair[0].values.first(), pair[1].values.first())
            {
                (Some(Some(from)), Some(Some(to))) => *to > 1.06 * from,
                _ => false,
            };
            let knee = trace.saturation().map_or(f64::INFINITY, |limit| 0.8 * limit);
            let pair = trace.samples.windows(2).find(|pair| {
                let width = axis.share(pair[1].x) - axis.share(pair[0].x);
                (pair[0].status != pair[1].status && width > FINEST_STEP)
                    || (pair[0].x > knee && width > KNEE_STEP && is_steep(pair))
            })?;
            Some((track, pair[0].x.midpoint(pair[1].x)))
        })
    }
}

impl Plan {
    pub(super) fn keys(&self) -> Vec<String> {
        self.metrics.iter().map(|metric| metric.key.to_string()).collect()
    }
}
