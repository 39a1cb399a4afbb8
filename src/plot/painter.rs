//! plotters' elements, placed in CSS pixels.

use super::Curve;
use super::polyline::{Point2, dashed};
use super::style::{DASHES, Palette, SUBPIXELS, Style, colour};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub(super) type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

pub(super) const TEXT: f64 = 12.0;

pub(super) struct Painter<B: DrawingBackend> {
    pub(super) area: DrawingArea<B, Shift>,
    pub(super) style: Style,
    pub(super) palette: &'static Palette,
    /// What the backend divides font sizes by.
    pub(super) font_divisor: f64,
}

pub(super) fn subpixels(pixels: f64) -> i32 {
    (pixels * SUBPIXELS).round() as i32
}

fn place((x, y): Point2) -> (i32, i32) {
    (subpixels(x), subpixels(y))
}

/// A generous guess at the width of a text, since no font can be measured natively.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        '.' | ',' | ' ' | 'i' | 'l' | '(' | ')' => 0.33,
        'm' | 'w' | 'M' | 'W' => 0.9,
        _ if c.len_utf8() > 2 => 1.0,
        _ => 0.63,
    };
    TEXT * text.chars().map(width).sum::<f64>()
}

impl<B: DrawingBackend> Painter<B> {
    pub(super) fn font(&self, ink: RGBColor) -> TextStyle<'static> {
        let family = "Inter Variable, Inter, Helvetica, Arial, sans-serif";
        (family, TEXT * SUBPIXELS * self.font_divisor).into_font().color(&ink)
    }

    /// The nearest edge between device pixels, where a filled edge is sharp.
    pub(super) fn snap(&self, pixels: f64) -> f64 {
        (pixels * self.style.ratio).round() / self.style.ratio
    }

    pub(super) fn text(&self, text: &str, at: Point2, align: HPos, ink: RGBColor) -> Drawn<B> {
        let style = self.font(ink).pos(Pos::new(align, VPos::Center));
        self.area.draw_text(text, &style, place(at))
    }

    pub(super) fn rectangle(&self, from: Point2, to: Point2, fill: RGBAColor) -> Drawn<B> {
        let corner = |(x, y)| place((self.snap(x), self.snap(y)));
        let low = corner((from.0.min(to.0), from.1.min(to.1)));
        let high = corner((from.0.max(to.0), from.1.max(to.1)));
        self.area.draw(&Rectangle::new([low, high], fill.filled()))
    }

    /// A sharp level or upright line, one pixel wide.
    pub(super) fn rule(&self, from: Point2, to: Point2, ink: RGBAColor) -> Drawn<B> {
        let width = self.style.ratio.floor().max(1.0) / self.style.ratio;
        let start = (self.snap(from.0 - width / 2.0), self.snap(from.1 - width / 2.0));
        let end = (start.0 + (to.0 - from.0) + width, start.1 + (to.1 - from.1) + width);
        self.rectangle(start, end, ink)
    }

    pub(super) fn line(
        &self,
        line: &[Point2],
        ink: RGBAColor,
        width: f64,
        dash: usize,
    ) -> Drawn<B> {
        let style = ink.stroke_width(subpixels(width) as u32);
        dashed(line, DASHES[dash % DASHES.len()]).into_iter().try_for_each(|part| {
            self.area
                .draw(&PathElement::new(part.into_iter().map(place).collect::<Vec<_>>(), style))
        })
    }

    pub(super) fn disc(&self, at: Point2, radius: f64, fill: RGBAColor) -> Drawn<B> {
        self.area.draw(&Circle::new(place(at), subpixels(radius), fill.filled()))
    }

    pub(super) fn polygon(&self, corners: &[Point2], fill: RGBAColor) -> Drawn<B> {
        let corners: Vec<_> = corners.iter().copied().map(place).collect();
        self.area.draw(&Polygon::new(corners, fill.filled()))
    }

    /// The hollow marker of a simulated or measured point.
    pub(super) fn marker(&self, (x, y): Point2, curve: &Curve) -> Drawn<B> {
        let shape = curve.marker();
        for (radius, fill) in
            [(4.0, self.palette.curve(curve.colour)), (2.4, colour(self.palette.paper))]
        {
            if shape.is_empty() {
                self.disc((x, y), radius, fill.into())?;
            } else {
                let corners: Vec<Point2> = shape
                    .iter()
                    .map(|[across, down]| (x + radius * across, y + radius * down))
                    .collect();
                self.polygon(&corners, fill.into())?;
            }
        }
        Ok(())
    }
}
