//! The values of a chart under the pointer or the keyboard's cursor.

use super::describe::{Swatch, all_steps, in_words, place, steps};
use crate::plot::{Axis, Chart, Curve, Stroke};
use crate::schema::number::{exact, round_to};
use serde::{Deserialize, Serialize};

/// A place in a chart's frame as shares of its axes, and how many values to move from there.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Cursor {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) right: i32,
    pub(super) up: i32,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Readout {
    /// Where the cursor snaps to, from 0 to 1 along each axis. Along an axis with no position, it
    /// is drawn as a line.
    x: Option<f64>,
    y: Option<f64>,
    pub(super) title: String,
    pub(super) lines: Vec<ReadoutLine>,
    /// The keys that would move the current point here.
    settings: Vec<(String, String)>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ReadoutLine {
    swatch: Swatch,
    pub(super) text: String,
    /// The share of the y axis at which the curve passes, if that is inside the frame.
    y: Option<f64>,
}

/// The index of the value nearest to a position on the axis, moved on by `steps` values.
fn settle(axis: &Axis, values: &[f64], share: f64, steps: i32) -> Option<usize> {
    let distance = |index: &usize| (axis.share(values[*index]) - share).abs();
    let nearest = (0..values.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    Some(nearest.saturating_add_signed(steps as isize).min(values.len() - 1))
}

pub(crate) fn read(chart: &Chart, cursor: Cursor) -> Option<Readout> {
    if chart.heat.is_some() {
        return read_map(chart, cursor);
    }
    let (along, value) = chart.point_axes();
    let is_bars = chart.has_bars();
    let (share, moves) =
        if is_bars { (cursor.y, cursor.right - cursor.up) } else { (cursor.x, cursor.right) };
    let xs = all_steps(chart);
    let x = xs[settle(along, &xs, share, moves)?];
    let lines = chart.curves.iter().filter_map(|curve| {
        let point = steps(curve).find(|point| point.x == x)?;
        let y = point.y.filter(|y| curve.stroke == Stroke::Line && value.holds(*y));
        Some(ReadoutLine {
            swatch: Swatch::of(curve),
            text: in_words(point),
            y: y.map(|y| value.share(y)),
        })
    });
    Some(Readout {
        x: (!is_bars).then(|| along.share(x)),
        y: is_bars.then(|| along.share(x)),
        title: if is_bars {
            place(chart, x)
        } else {
            format!("{} {}", along.label, along.readable(x))
        },
        lines: lines.collect(),
        settings: Vec::from_iter((!is_bars).then(|| (along.key.clone(), exact(x)))),
    })
}

fn read_map(chart: &Chart, cursor: Cursor) -> Option<Readout> {
    let heat = chart.heat.as_ref()?;
    let row = settle(&chart.y, &heat.rows, cursor.y, cursor.up)?;
    let curve = chart.curves.get(row)?;
    let xs: Vec<f64> = curve.points.iter().map(|point| point.x).collect();
    let point = &curve.points[settle(&chart.x, &xs, cursor.x, cursor.right)?];
    let places = [(&chart.x, point.x), (&chart.y, heat.rows[row])];
    let named = Curve { name: heat.colour.label.clone(), ..Curve::default() };
    let setting = |(axis, value): (&Axis, f64)| {
        (axis.key.clone(), exact(if axis.whole { value } else { round_to(value, 4) }))
    };
    Some(Readout {
        x: Some(chart.x.share(point.x)),
        y: Some(chart.y.share(heat.rows[row])),
        title: places
            .map(|(axis, value)| format!("{} {}", axis.label, axis.readable(value)))
            .join(", "),
        lines: vec![ReadoutLine { swatch: Swatch::of(&named), text: in_words(point), y: None }],
        settings: places.map(setting).to_vec(),
    })
}
