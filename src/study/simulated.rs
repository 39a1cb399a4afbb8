//! Simulated points on a chart: where they go, and their curves.

use super::Study;
use super::plan::{Plan, Track};
use crate::plot::{Chart, Curve, Point, Stroke, nice_above};
use crate::report::Status;
use crate::schema::Metric;
use crate::sorting::sort_by;

/// Beside one configuration's methods, simulation takes a colour that none of them has.
pub(crate) const SIMULATION_COLOUR: usize = 3;

/// The first track of each configuration, with its index. Its other tracks differ only in the
/// method, which simulators ignore.
pub(crate) fn configurations(plan: &Plan) -> Vec<(usize, &Track)> {
    let mut tracks: Vec<_> =
        plan.tracks.iter().enumerate().filter(|_| plan.rows.is_none()).collect();
    tracks.dedup_by_key(|(_, track)| track.configuration);
    tracks
}

/// The even steps of all the curves of a track's configuration.
pub(super) fn steps<'a>(
    plan: &'a Plan,
    chart: &'a Chart,
    track: &'a Track,
) -> impl Iterator<Item = &'a Point> {
    let all = plan.tracks.iter().zip(chart.curves.chunks(plan.metrics.len().max(1)));
    let own = all.filter(|(other, _)| other.configuration == track.configuration);
    let points = own.flat_map(|(_, curves)| curves).flat_map(|curve| &curve.points);
    points.filter(|point| !point.is_between_steps)
}

/// A few of those steps: evenly, or closer together towards saturation.
pub(crate) fn spread(plan: &Plan, chart: &Chart, track: &Track) -> Vec<f64> {
    let count: usize = if configurations(plan).len() > 2 { 5 } else { 8 };
    let (saturated, stable): (Vec<&Point>, Vec<&Point>) =
        steps(plan, chart, track).partition(|point| point.status == Status::Saturated);
    // Nothing happens at zero load, so there is nothing to measure.
    let mut xs: Vec<f64> = stable.iter().map(|point| point.x).filter(|x| *x > 0.0).collect();
    sort_by(&mut xs, f64::total_cmp);
    xs.dedup();
    let position = |step: usize| {
        let share = step as f64 / (count - 1) as f64;
        let share = if saturated.is_empty() { share } else { 0.1 + share * (1.3 - 0.47 * share) };
        (share * xs.len().saturating_sub(1) as f64).round() as usize
    };
    (0..count).filter_map(|step| xs.get(position(step)).copied()).collect()
}

/// A simulation's point, unless it has nothing to show.
pub(crate) fn point(x: f64, status: Status, y: Option<f64>, error: Option<f64>) -> Option<Point> {
    (y.is_some() || status == Status::Saturated).then(|| Point { status, error, ..Point::at(x, y) })
}

/// Adds a curve for each metric of the track at `index`. `points_of` is given the metric's key.
pub(crate) fn add_curves(
    study: &Study,
    plan: &Plan,
    index: usize,
    chart: &mut Chart,
    points_of: impl Fn(&str) -> Vec<Point>,
) {
    for (position, metric) in plan.metrics.iter().enumerate() {
        let mut points = points_of(&metric.key);
        if points.is_empty() {
            continue;
        }
        sort_by(&mut points, |one, other| one.x.total_cmp(&other.x));
        let label = if plan.metrics.len() > 1 { &metric.label } else { "" };
        let parts = [plan.tracks[index].name.as_str(), label];
        let parts: Vec<&str> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        let (name, colour) = match parts.as_slice() {
            [] => ("Simulation".to_owned(), SIMULATION_COLOUR),
            parts => (format!("{}, simulation", parts.join(", ")), plan.colour(index, position)),
        };
        make_room(study, chart, metric, &points);
        let dash = chart.curves.iter().filter(|curve| curve.stroke == Stroke::Simulated).count();
        chart.curves.push(Curve { name, points, stroke: Stroke::Simulated, colour, dash });
    }
}

/// Raises an automatic y axis to hold the points, unless that would flatten the curves.
fn make_room(study: &Study, chart: &mut Chart, metric: &Metric, points: &[Point]) {
    // A percentile has no curve, and lies far above the mean's.
    let is_shown = |y: &f64| metric.simulated_only || *y < 2.5 * chart.y.max;
    let highest = points.iter().filter_map(|point| point.y).filter(is_shown).fold(0.0, f64::max);
    if chart.curves.iter().all(|curve| curve.points.iter().all(|point| point.y.is_none())) {
        chart.y = chart.y.clone().spanning(chart.y.min, study.view.y_max.unwrap_or(highest));
    }
    if study.view.y_max.is_none() && highest >= chart.y.max {
        chart.y.max = nice_above(1.03 * highest).max(highest);
    }
}
