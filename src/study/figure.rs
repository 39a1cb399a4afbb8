//! From a sweep's samples to a chart.

use super::Study;
use super::measured::add_measured;
use super::plan::Track;
use super::span::label_of;
use super::sweep::Sweep;
use super::trace::{Sample, Trace};
use super::view::Scale;
use crate::plot::{Axis, Chart, Curve, Heat, Mark, Point, nice_above};
use crate::report::Status;
use crate::report::quantity::colours;
use crate::schema::{InputError, join_with};

/// The y axis ignores the last part before saturation, where a curve rises without bound.
const KNEE: f64 = 0.93;

impl Sweep {
    /// The chart as far as it is solved.
    pub(crate) fn chart(&self) -> Chart {
        let x = self.axis.clone().unwrap_or_else(|| self.plan.x.clone().spanning(0.0, 1.0));
        let mut chart = Chart {
            x,
            notes: self.plan.notes.clone(),
            is_coarse: self.plan.is_coarse,
            ..Chart::default()
        };
        for track in 0..self.traces.len() {
            for metric in 0..self.plan.metrics.len() {
                self.add_curve(&mut chart, track, metric);
            }
        }
        match &self.plan.rows {
            Some((axis, rows)) => self.make_heat_map(&mut chart, axis, rows),
            None => self.finish_curves(&mut chart),
        }
        if let Some(refusal) = self.traces.iter().find_map(|trace| trace.refusal.as_ref()) {
            chart.notes.push(format!("Values that do not fit are left out. For one: {refusal}"));
        }
        chart
    }

    fn add_curve(&self, chart: &mut Chart, index: usize, metric: usize) {
        let (plan, trace) = (&self.plan, &self.traces[index]);
        let track = &plan.tracks[index];
        let point = |sample: &Sample| Point {
            status: sample.status,
            is_between_steps: sample.is_between_steps,
            ..Point::at(sample.x, sample.values.get(metric).copied().flatten())
        };
        // Sizes that the model refuses leave no gap: the line joins the sizes on either side.
        let skips_refused = chart.x.whole && plan.rows.is_none();
        let samples = trace.samples.iter().filter(|s| !(skips_refused && s.values.is_empty()));
        let colour = plan.colour(index, metric);
        // The best method's line is solid, wherever it comes in the order.
        let is_by_method =
            plan.tracks.iter().all(|track| track.configuration == 0 && track.method.is_some());
        let dash = if is_by_method { colour } else { chart.curves.len() };
        let name = self.curve_name(track, metric);
        let curve =
            Curve { name, points: samples.map(point).collect(), colour, dash, ..Curve::default() };

        if plan.rows.is_none() {
            if let Some(own) = trace.own.as_ref().map(point) {
                // The point of the chosen method is drawn last, on top of the others.
                let is_chosen = track.values == self.study.scenario.values;
                let place = if is_chosen { chart.marks.len() } else { 0 };
                chart.marks.insert(place, Mark::Current { x: own.x, y: own.y, colour });
            }
            for (limit, x) in trace.limits.iter().flatten().filter(|_| metric == 0) {
                let saturates = limit.boundary.is_some_and(|boundary| boundary.saturates);
                let label = if saturates { "Saturation" } else { &limit.label };
                let colour = saturates.then_some(colour);
                // Limits of validity for several curves at once could not be told apart.
                if saturates || plan.tracks.iter().all(|other| other.configuration == 0) {
                    chart.marks.push(Mark::Limit { x: *x, label: label.to_owned(), colour });
                }
            }
            let heights = curve.points.iter().filter_map(|point| Some((point.x, point.y?)));
            let peak = heights.reduce(|best, next| if next.1 > best.1 { next } else { best });
            if let Some((x, y)) = peak.filter(|_| self.study.view.mark.is_some()) {
                chart.marks.push(Mark::Peak { x, y, colour });
            }
        }
        chart.curves.push(curve);
    }

    fn curve_name(&self, track: &Track, metric: usize) -> String {
        let label = &self.plan.metrics[metric].label;
        let parts = [
            Some(track.name.as_str()).filter(|name| !name.is_empty()),
            (self.plan.metrics.len() > 1).then_some(label),
            track.method,
        ];
        let parts: Vec<&str> = parts.into_iter().flatten().collect();
        if parts.is_empty() { label.to_string() } else { parts.join(", ") }
    }

    fn finish_curves(&self, chart: &mut Chart) {
        let is_empty = |curve: &Curve| {
            !curve.points.is_empty() && curve.points.iter().all(|point| point.y.is_none())
        };
        let modelled = chart
            .curves
            .iter()
            .zip(self.plan.metrics.iter().cycle())
            .filter(|(_, metric)| !metric.simulated_only);
        for (curve, _) in modelled.filter(|(curve, _)| is_empty(curve)) {
            let is_saturated = curve.points.iter().all(|point| point.status == Status::Saturated);
            let reason = if is_saturated { "is saturated" } else { "has no value" };
            chart.notes.push(format!("{} {reason} over this whole range.", curve.name));
        }
        chart
            .remarks
            .extend(self.plan.unit_remark.clone().into_iter().chain(coinciding(&chart.curves)));
        add_measured(&self.study.view, chart);
        chart.y = self.metric_axis(chart, 1.5);
    }

    fn make_heat_map(&self, chart: &mut Chart, axis: &Axis, rows: &[f64]) {
        let values = &self.study.scenario.values;
        if let Some(x) = values.number(&chart.x.key) {
            chart.marks.push(Mark::Current { x, y: values.number(&axis.key), colour: 0 });
        }
        chart.heat = Some(Heat { rows: rows.to_vec(), colour: self.metric_axis(chart, 1.0) });
        chart.y = axis.clone();
    }

    /// An axis for the metrics that shows every knee, with `headroom` times its height above it.
    fn metric_axis(&self, chart: &Chart, headroom: f64) -> Axis {
        let (view, metrics) = (&self.study.view, &self.plan.metrics);
        let is_log = view.y_scale == Scale::Log;
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for (index, curve) in chart.curves.iter().enumerate() {
            let heights = |points: &mut dyn Iterator<Item = &Point>| -> Vec<f64> {
                let shown = points.filter(|point| chart.x.holds(point.x));
                shown.filter_map(|point| point.y).filter(|y| !is_log || *y > 0.0).collect()
            };
            let all = heights(&mut curve.points.iter());
            let top = all.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let pole = curve.points.iter().find(|point| point.status == Status::Saturated);
            // The limit itself is known before the points have closed in on it.
            let limit = self.traces.get(index / metrics.len()).and_then(Trace::saturation);
            let pole = pole
                .filter(|_| !chart.x.whole)
                .map_or(f64::INFINITY, |pole| limit.map_or(pole.x, |limit| limit.min(pole.x)));
            let before = heights(&mut curve.points.iter().filter(|point| point.x <= KNEE * pole));
            let knee = before.into_iter().reduce(f64::max).filter(|knee| *knee > 0.0);
            high = high.max(knee.map_or(top, |knee| top.min(headroom * knee)));
            low = all.into_iter().fold(low, f64::min);
        }
        for mark in &chart.marks {
            if let Mark::Current { y: Some(y), .. } = mark
                && self.plan.rows.is_none()
                && *y < 3.0 * high
            {
                high = high.max(*y);
            }
        }
        let (low, high) = if low > high { (0.0, 1.0) } else { (low, high) };
        let (low, high) = match (is_log, self.plan.rows.is_some()) {
            (_, true) => (low, high),
            (true, _) => (low.max(high * 1e-20) / 1.2, high * 1.2),
            // A share ends at 1, and so does its axis.
            (false, _)
                if metrics.iter().all(|metric| metric.unit.is_empty())
                    && (0.9..=1.0).contains(&high) =>
            {
                (-nice_above(-low), 1.0)
            }
            (false, _) => (-nice_above(-low), nice_above(1.03 * high)),
        };
        let labels: Vec<&str> = metrics.iter().map(|metric| &*metric.label).collect();
        let along = metrics.iter().find_map(|metric| metric.boundary);
        let (key, label) = match (&labels[..], along) {
            ([only], _) => (&*metrics[0].key, (*only).to_owned()),
            // A limit is a value of its parameter, and so is whatever shares its axis.
            (_, Some(limit)) => ("value", label_of(&self.study.scenario.values, limit.parameter)),
            _ => ("value", shared_word(&labels).unwrap_or_else(|| join_with("and", &labels))),
        };
        let unit = metrics.first().map_or("", |metric| metric.unit);
        let axis = Axis { log_base: is_log.then_some(10.0), ..Axis::new(key, &label, unit) };
        axis.spanning(view.y_min.unwrap_or(low + 0.0), view.y_max.unwrap_or(high))
    }
}

/// Names the curves that lie on an earlier one, and so might seem to be missing.
fn coinciding(curves: &[Curve]) -> Vec<String> {
    let are_equal = |one: &Curve, other: &Curve| {
        let is_near = |own: f64, its: f64| (own - its).abs() <= 2e-3 * own.abs();
        // While a chart is being refined, two curves need not have the same steps yet.
        let steps = one.points.iter().filter(|at| !at.is_between_steps);
        let mut shared = steps.filter_map(|own| {
            let at = other.points.binary_search_by(|its| its.x.total_cmp(&own.x)).ok()?;
            Some((own.y, other.points[at].y))
        });
        shared.clone().any(|(own, _)| own.is_some())
            && shared
                .all(|(own, its)| own.zip(its).map_or(own == its, |(own, its)| is_near(own, its)))
    };
    let remark = |(index, curve): (usize, &Curve)| {
        let earlier = curves[..index].iter().find(|earlier| are_equal(earlier, curve))?;
        Some(format!("{} lies on {}", curve.name, earlier.name))
    };
    curves.iter().enumerate().filter_map(remark).collect()
}

/// What several labels have in common, such as "Throughput". The legend tells them apart.
fn shared_word(labels: &[&str]) -> Option<String> {
    let labels: Vec<String> = labels.iter().map(|label| label.to_lowercase()).collect();
    let mut words = labels.iter().flat_map(|label| label.split(' '));
    let word = words.find(|word| {
        word.len() > 3 && labels.iter().all(|label| label.split(' ').any(|own| own == *word))
    });
    let mut letters = word?.chars();
    Some(letters.next()?.to_uppercase().chain(letters).collect())
}

impl super::plan::Plan {
    /// A configuration keeps one colour for all its methods. If it is the only one, each method has
    /// its own, which is the same on every model: the first for the best.
    pub(crate) fn colour(&self, track: usize, metric: usize) -> usize {
        let is_single = self.tracks.iter().all(|track| track.configuration == 0);
        let position = if is_single {
            self.tracks[track].method_rank()
        } else {
            self.tracks[track].configuration
        };
        if self.tracks.len() == 1 && self.metrics.len() > 1 {
            return colours(self.metrics.iter().map(|metric| &*metric.label))[metric];
        }
        position * self.metrics.len() + metric
    }
}

impl Study {
    /// Solves at even steps along x, for each curve.
    ///
    /// # Errors
    /// If no point at all can be solved.
    pub fn sweep(&self) -> Result<Chart, InputError> {
        self.solve_chart(false)
    }

    /// As [`Study::sweep`], with more points where a curve ends, so that it is fit to draw.
    ///
    /// # Errors
    /// As [`Study::sweep`].
    pub fn chart(&self) -> Result<Chart, InputError> {
        self.solve_chart(true)
    }

    fn solve_chart(&self, finds_ends: bool) -> Result<Chart, InputError> {
        let mut chart = Sweep::new(self, finds_ends).finish()?;
        chart.notes.extend(self.scenario.input_warnings());
        Ok(chart)
    }
}
