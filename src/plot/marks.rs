//! Drawing what points things out: limits, peaks, the current point, and the curves' names.

use super::curves::Plot;
use super::painter::{Drawn, TEXT, text_width};
use super::polyline::{Point2, clip};
use super::style::colour;
use super::{Curve, Mark, Stroke};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

/// The places that labels have taken, so that none is printed over another.
#[derive(Default)]
struct Labels(Vec<[Point2; 2]>);

/// The corners of a text that starts at a point.
fn extent(text: &str, (left, middle): Point2) -> [Point2; 2] {
    [
        (left - 2.0, middle - TEXT / 2.0 - 1.0),
        (left + text_width(text) + 2.0, middle + TEXT / 2.0 + 1.0),
    ]
}

fn overlap([low, high]: [Point2; 2], [from, to]: [Point2; 2]) -> bool {
    low.0 < to.0 && from.0 < high.0 && low.1 < to.1 && from.1 < high.1
}

impl<B: DrawingBackend> Plot<'_, B> {
    pub(super) fn marks(&self) -> Drawn<B> {
        let mut labels = Labels::default();
        let mut marks: Vec<&Mark> = self.chart.marks.iter().collect();
        // The best method has the first colour, and its limit is the first to get room for a label.
        crate::sorting::sort_by_key(&mut marks, |mark| match mark {
            Mark::Limit { colour, .. } => colour.unwrap_or(usize::MAX - 1),
            _ => usize::MAX,
        });
        for mark in marks {
            match mark {
                Mark::Limit { x, label, colour } => self.limit(*x, label, *colour, &mut labels)?,
                Mark::Current { x, y, colour } => self.current(*x, *y, *colour, &mut labels)?,
                Mark::Peak { x, y, colour } => self.peak(*x, *y, *colour, &mut labels)?,
            }
        }
        self.name_curves(&mut labels)
    }

    /// Prints the first of some texts whose place is free.
    fn label<'t>(
        &self,
        options: impl IntoIterator<Item = (&'t str, Point2)>,
        ink: RGBColor,
        labels: &mut Labels,
    ) -> Drawn<B> {
        let is_free = |(text, at): &(&str, Point2)| {
            let own = extent(text, *at);
            let is_inside = own[0].0 >= 0.0 && own[1].0 <= self.painter.style.width + 2.0;
            is_inside && labels.0.iter().all(|other| !overlap(own, *other))
        };
        let Some((text, at)) = options.into_iter().find(is_free) else { return Ok(()) };
        labels.0.push(extent(text, at));
        self.painter.text(text, at, HPos::Left, ink)
    }

    /// A curve's colour, moved towards that of text so that small letters can be read.
    fn text_colour(&self, index: usize) -> RGBColor {
        let palette = self.painter.palette;
        let own = palette.curves[index % palette.curves.len()];
        colour(
            [0, 1, 2].map(|at| (0.7 * f64::from(own[at]) + 0.3 * f64::from(palette.ink[at])) as u8),
        )
    }

    fn upright(&self, x: f64, ink: RGBAColor, dash: usize) -> Drawn<B> {
        let share = self.chart.x.share(x);
        self.clipped_line(&[(share, 1.0), (share, 0.0)], ink, 1.0, dash)
    }

    fn limit(&self, x: f64, name: &str, index: Option<usize>, labels: &mut Labels) -> Drawn<B> {
        if !self.chart.x.holds(x) {
            return Ok(());
        }
        let muted = colour(self.painter.palette.muted);
        self.upright(
            x,
            index.map_or(muted, |index| self.painter.palette.curve(index)).mix(0.8),
            5,
        )?;
        let value = self.chart.x.readable(x);
        let (whole, line) =
            (format!("{name} {value}"), self.frame.at((self.chart.x.share(x), 1.0)).0);
        // Once one saturation line is named, the others need only their values.
        let texts = match index {
            Some(_) if !labels.0.is_empty() => vec![&*value],
            Some(_) => vec![&*whole, &*value],
            None => vec![&*whole, name],
        };
        let options = texts.into_iter().flat_map(|text| {
            [0.15, 0.5, 1.0]
                .map(|before| (text, (line - before * text_width(text), self.frame.top - 10.0)))
        });
        self.label(options, index.map_or(muted, |index| self.text_colour(index)), labels)?;
        labels.0.push([(line - 1.0, self.frame.top), (line + 1.0, self.frame.bottom)]);
        Ok(())
    }

    fn current(&self, x: f64, y: Option<f64>, index: usize, labels: &mut Labels) -> Drawn<B> {
        let (painter, palette) = (self.painter, self.painter.palette);
        let is_map = self.chart.heat.is_some();
        let ink = if is_map { colour(palette.ink) } else { palette.curve(index) };
        if !is_map {
            self.upright(x, colour(palette.ink).mix(0.16), 0)?;
        }
        if let Some(at) = self.pixel(x, y) {
            labels.0.push([(at.0 - 8.0, at.1 - 8.0), (at.0 + 8.0, at.1 + 8.0)]);
            painter.disc(at, 7.5, colour(palette.paper).into())?;
            painter.disc(at, 5.5, ink.into())?;
        } else if let Some((left, top)) =
            self.pixel(x, Some(self.chart.y.max)).filter(|_| y > Some(self.chart.y.max))
        {
            // The point lies above the chart.
            painter.polygon(
                &[(left, top), (left - 6.0, top + 9.0), (left + 6.0, top + 9.0)],
                ink.into(),
            )?;
        }
        Ok(())
    }

    fn peak(&self, x: f64, y: f64, index: usize, labels: &mut Labels) -> Drawn<B> {
        let Some((left, top)) = self.pixel(x, Some(y)) else { return Ok(()) };
        let tip = [(left, top - 5.0), (left - 4.0, top - 11.0), (left + 4.0, top - 11.0)];
        self.painter.polygon(&tip, self.painter.palette.curve(index).into())?;
        let text = self.chart.x.readable(x);
        let (after, ahead) = (left + 7.0, left - 7.0 - text_width(&text));
        let places =
            [(after, top - 10.0), (ahead, top - 10.0), (after, top + 12.0), (ahead, top + 12.0)];
        self.label(places.map(|at| (&*text, at)), self.text_colour(index), labels)
    }

    /// Points along the visible part of a line, a few pixels apart.
    fn course(&self, curve: &Curve) -> Vec<Point2> {
        let shares: Vec<Point2> =
            curve.points.iter().map(|point| self.shares(point.x, point.y)).collect();
        let mut course: Vec<Point2> = Vec::new();
        for pair in clip(&shares).iter().flat_map(|stretch| stretch.windows(2)) {
            let (from, to) = (self.frame.at(pair[0]), self.frame.at(pair[1]));
            let steps = ((to.0 - from.0).hypot(to.1 - from.1) / 6.0).ceil().max(1.0);
            let shares = (1..=steps as u32).map(|step| f64::from(step) / steps);
            course.extend(
                shares.map(|share| {
                    (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
                }),
            );
        }
        course
    }

    /// Writes each line's name beside it, as near to its end as there is room. The legend has any
    /// for which there is none.
    fn name_curves(&self, labels: &mut Labels) -> Drawn<B> {
        let is_line = |curve: &&Curve| curve.stroke == Stroke::Line && self.chart.heat.is_none();
        let lines: Vec<&Curve> = self.chart.curves.iter().filter(is_line).collect();
        if lines.len() < 2 {
            return Ok(());
        }
        let courses: Vec<Vec<Point2>> = lines.iter().map(|curve| self.course(curve)).collect();
        for (index, (curve, course)) in lines.iter().zip(&courses).enumerate() {
            let name = curve.name.as_str();
            // A name must be nearer to its own line than to any other.
            let is_clear = |at: &Point2| {
                let [low, high] = extent(name, *at);
                let touches = |(other, points): (usize, &Vec<Point2>)| {
                    let gap = if other == index { 1.0 } else { 8.0 };
                    points.iter().any(|(x, y)| {
                        overlap([low, high], [(x - gap, y - gap), (x + gap, y + gap)])
                    })
                };
                let frame = self.frame;
                let is_inside = low.0 > frame.left
                    && high.0 < frame.right
                    && low.1 > frame.top
                    && high.1 < frame.bottom;
                is_inside && !courses.iter().enumerate().any(touches)
            };
            let stride = course.len() / 24 + 1;
            let places = course.iter().rev().step_by(stride).flat_map(|(x, y)| {
                let (ahead, after) = (x - 7.0 - text_width(name), x + 7.0);
                [(ahead, y - 11.0), (after, y + 11.0), (ahead, y + 11.0), (after, y - 11.0)]
            });
            self.label(
                places.filter(is_clear).map(|at| (name, at)),
                self.text_colour(curve.colour),
                labels,
            )?;
        }
        Ok(())
    }
}
