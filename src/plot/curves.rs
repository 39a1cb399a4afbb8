//! Drawing what lies inside the axes: curves and bars.

use super::frame::Frame;
use super::painter::{Drawn, Painter};
use super::polyline::{Point2, clip};
use super::style::colour;
use super::{Chart, Curve, Stroke};
use crate::report::Status;
use plotters::prelude::*;

/// A chart whose axes are drawn.
pub(super) struct Plot<'a, B: DrawingBackend> {
    pub(super) painter: &'a Painter<B>,
    pub(super) chart: &'a Chart,
    pub(super) frame: Frame,
}

impl<B: DrawingBackend> Plot<'_, B> {
    pub(super) fn shares(&self, x: f64, y: Option<f64>) -> Point2 {
        (self.chart.x.share(x), y.map_or(f64::NAN, |y| self.chart.y.share(y)))
    }

    /// The pixel of a point, if it is inside the frame.
    pub(super) fn pixel(&self, x: f64, y: Option<f64>) -> Option<Point2> {
        (self.chart.x.holds(x) && self.chart.y.holds(y?)).then(|| self.frame.at(self.shares(x, y)))
    }

    pub(super) fn clipped_line(
        &self,
        shares: &[Point2],
        ink: RGBAColor,
        width: f64,
        dash: usize,
    ) -> Drawn<B> {
        clip(shares).into_iter().try_for_each(|stretch| {
            let pixels: Vec<Point2> =
                stretch.into_iter().map(|point| self.frame.at(point)).collect();
            self.painter.line(&pixels, ink, width, dash)
        })
    }

    pub(super) fn curves(&self) -> Drawn<B> {
        self.chart.curves.iter().try_for_each(|curve| match curve.stroke {
            Stroke::Line => self.line(curve),
            Stroke::Columns => self.columns(curve),
            _ => self.points(curve),
        })
    }

    fn columns(&self, curve: &Curve) -> Drawn<B> {
        let ink = self.painter.palette.curve(curve.colour).into();
        let step = if let [first, second, ..] = curve.points[..] {
            second.x - first.x
        } else {
            (self.chart.x.max - self.chart.x.min).min(1.0)
        };
        // Gaps between many thin columns would only flicker.
        let half = step * if curve.points.len() > 60 { 0.5 } else { 0.36 };
        curve.points.iter().try_for_each(|point| {
            let from = self.frame.at(self.shares(point.x - half, point.y));
            let to = self.frame.at(self.shares(point.x + half, Some(0.0)));
            self.painter.rectangle(from, to, ink)
        })
    }

    /// A line that is thin and pale where the scenario is outside the model's validity.
    fn line(&self, curve: &Curve) -> Drawn<B> {
        let ink = self.painter.palette.curve(curve.colour);
        let points = &curve.points;
        let shares: Vec<Point2> =
            points.iter().map(|point| self.shares(point.x, point.y)).collect();
        let is_doubtful = |index: &usize| {
            points[*index..=index + 1].iter().any(|point| point.status == Status::OutsideValidity)
        };
        let segments: Vec<usize> = (0..points.len().saturating_sub(1)).collect();
        for run in segments.chunk_by(|one, next| is_doubtful(one) == is_doubtful(next)) {
            let (ink, width) =
                if is_doubtful(&run[0]) { (ink.mix(0.5), 1.2) } else { (ink.into(), 2.2) };
            self.clipped_line(&shares[run[0]..=run[0] + run.len()], ink, width, curve.dash)?;
        }
        // Dots show that only whole values exist, and show a value that has no neighbour.
        let is_sparse = self.chart.x.whole && points.len() <= 24;
        let has_value = |index: usize| points.get(index).is_some_and(|point| point.y.is_some());
        for (index, point) in points.iter().enumerate() {
            let is_alone = !has_value(index.wrapping_sub(1)) && !has_value(index + 1);
            if let Some(pixel) = self.pixel(point.x, point.y).filter(|_| is_sparse || is_alone) {
                self.painter.disc(pixel, 2.4, ink.into())?;
            }
        }
        Ok(())
    }

    fn points(&self, curve: &Curve) -> Drawn<B> {
        let ink = self.painter.palette.curve(curve.colour);
        for point in &curve.points {
            if let (Some(y), Some(error)) = (point.y, point.error) {
                let ends = [(y - error).max(self.chart.y.min), y + error];
                self.clipped_line(
                    &ends.map(|y| self.shares(point.x, Some(y))),
                    ink.into(),
                    1.2,
                    0,
                )?;
                for (x, y) in ends.into_iter().filter_map(|y| self.pixel(point.x, Some(y))) {
                    self.painter.line(&[(x - 5.5, y), (x + 5.5, y)], ink.into(), 1.2, 0)?;
                }
            }
            if let Some(pixel) = self.pixel(point.x, point.y) {
                self.painter.marker(pixel, curve)?;
            }
        }
        Ok(())
    }

    pub(super) fn bars(&self) -> Drawn<B> {
        const THICKNESS: f64 = 0.68;
        let curves = &self.chart.curves;
        let mut starts = vec![0.0; self.chart.y.names.len()];
        for (index, curve) in curves.iter().enumerate() {
            let is_stacked = curve.stroke == Stroke::StackedBars;
            let (lane, lanes) = if is_stacked { (0, 1) } else { (index, curves.len()) };
            let edge = |lane: usize| THICKNESS * (lane as f64 / lanes as f64 - 0.5);
            let ink = self.painter.palette.curve(curve.colour);
            for (point, start) in curve.points.iter().zip(&mut starts) {
                let end = *start + point.y.unwrap_or_default();
                let corner = |value: f64, lane| {
                    let (x, y) = self.shares(value, Some(point.x + edge(lane)));
                    self.frame.at((x.clamp(0.0, 1.0), y))
                };
                let (from, to) = (corner(*start, lane), corner(end, lane + 1));
                self.painter.rectangle(from, to, ink.into())?;
                if is_stacked && index > 0 && to.0 - from.0 > 2.0 {
                    // A gap parts the pieces for those who cannot tell their colours apart.
                    let paper = colour(self.painter.palette.paper).into();
                    self.painter.rectangle(from, (from.0 + 1.0, to.1), paper)?;
                }
                *start = if is_stacked { end } else { 0.0 };
            }
        }
        Ok(())
    }
}
