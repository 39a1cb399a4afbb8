//! Drawing a heat map and its key.

use super::curves::Plot;
use super::painter::{Drawn, subpixels};
use super::polyline::Point2;
use super::style::colour;
use super::{Axis, Heat};
use crate::report::Status;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The room that the key takes beside the frame, in pixels.
pub(super) const KEY_WIDTH: f64 = 96.0;

/// From pale yellow to deep blue, darker at every step, so that it reads without colour too.
const RAMP: [[f64; 3]; 5] = [
    [250.0, 240.0, 170.0],
    [140.0, 208.0, 160.0],
    [52.0, 160.0, 184.0],
    [40.0, 96.0, 176.0],
    [44.0, 40.0, 120.0],
];

fn ramp(share: f64) -> RGBAColor {
    let position = if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) * 4.0 };
    let step = (position as usize).min(3);
    let channel = |channel: usize| {
        let (from, to) = (RAMP[step][channel], RAMP[step + 1][channel]);
        (from + (position - step as f64) * (to - from)) as u8
    };
    RGBColor(channel(0), channel(1), channel(2)).into()
}

/// The stretch of an axis that is nearer to each value than to its neighbours.
fn cells(axis: &Axis, values: impl Iterator<Item = f64>) -> Vec<(f64, f64)> {
    let shares: Vec<f64> = values.map(|value| axis.share(value).clamp(0.0, 1.0)).collect();
    let middles = shares.windows(2).map(|pair| pair[0].midpoint(pair[1]));
    let edges: Vec<f64> = [0.0].into_iter().chain(middles).chain([1.0]).collect();
    edges.windows(2).map(|pair| (pair[0], pair[1])).collect()
}

pub(super) fn draw<B: DrawingBackend>(plot: &Plot<B>, heat: &Heat) -> Drawn<B> {
    let Plot { painter, chart, frame } = plot;
    for (curve, (low, high)) in chart.curves.iter().zip(cells(&chart.y, heat.rows.iter().copied()))
    {
        let columns = cells(&chart.x, curve.points.iter().map(|point| point.x));
        let row: Vec<_> = curve.points.iter().zip(columns).collect();
        let is_saturated = |point: &super::Point| point.status == Status::Saturated;
        for run in row.chunk_by(|one, next| is_saturated(one.0) && is_saturated(next.0)) {
            let ((point, (left, _)), (_, (_, right))) = (run[0], run[run.len() - 1]);
            let (from, to) = (frame.at((left, high)), frame.at((right, low)));
            match point.y {
                _ if is_saturated(point) => hatch(plot, from, to)?,
                Some(value) => painter.rectangle(from, to, ramp(heat.colour.share(value)))?,
                None => {}
            }
            if point.status == Status::OutsideValidity {
                let centre = (from.0.midpoint(to.0), from.1.midpoint(to.1));
                painter.disc(centre, 1.3, BLACK.mix(0.55))?;
            }
        }
    }
    key(plot, &heat.colour)
}

/// Diagonal lines that run on from one rectangle into the next.
fn hatch<B: DrawingBackend>(plot: &Plot<B>, from: Point2, to: Point2) -> Drawn<B> {
    const GAP: f64 = 9.0;
    let painter = plot.painter;
    painter.rectangle(from, to, colour(painter.palette.grid).into())?;
    let ink = colour(painter.palette.muted).mix(0.45);
    let diagonals = ((from.0 + from.1) / GAP).ceil() as i32..=((to.0 + to.1) / GAP) as i32;
    diagonals.map(|diagonal| f64::from(diagonal) * GAP).try_for_each(|sum| {
        let (left, right) = (from.0.max(sum - to.1), to.0.min(sum - from.1));
        painter.line(&[(left, sum - left), (right, sum - right)], ink, 1.0, 0)
    })
}

fn key<B: DrawingBackend>(plot: &Plot<B>, axis: &Axis) -> Drawn<B> {
    const BANDS: u32 = 48;
    let Plot { painter, frame, .. } = plot;
    let left = frame.right + 12.0;
    let height = |share: f64| frame.at((1.0, share)).1;
    for band in 0..BANDS {
        let [low, high] = [band, band + 1].map(|edge| f64::from(edge) / f64::from(BANDS));
        painter.rectangle(
            (left, height(high)),
            (left + 10.0, height(low)),
            ramp(low.midpoint(high)),
        )?;
    }
    for tick in axis.ticks(6) {
        let at = (left + 15.0, height(axis.share(tick)));
        painter.text(&axis.tick_label(tick), at, HPos::Left, colour(painter.palette.muted))?;
    }
    let style = painter.font(colour(painter.palette.ink)).transform(FontTransform::Rotate270);
    let at = (subpixels(painter.style.width - 10.0), subpixels(height(0.5)));
    painter.area.draw_text(&axis.title(), &style.pos(Pos::new(HPos::Center, VPos::Center)), at)
}
