//! Drawing a chart: its axes, then its curves, bars or heat map, then its marks.

use super::axis::TickedAxis;
use super::curves::Plot;
use super::frame::Frame;
use super::painter::{Painter, subpixels, text_width};
use super::style::{Palette, Style, colour};
use super::{Chart, caption, heat, legend};
use plotters::prelude::*;

/// Draws on a backend whose units are [`SUBPIXELS`](super::style::SUBPIXELS) to a pixel, and which
/// divides font sizes by `font_divisor`.
pub(crate) fn draw<B: DrawingBackend>(
    backend: B,
    font_divisor: f64,
    chart: &Chart,
    style: Style,
) -> Result<Frame, DrawingAreaErrorKind<B::ErrorType>> {
    // `shrink` also grows, past the size that a scaled canvas reports.
    let area = backend
        .into_drawing_area()
        .shrink((0, 0), (subpixels(style.width), subpixels(style.height)));
    let painter = Painter { area, style, palette: Palette::of(style.dark), font_divisor };
    let mut top = 22.0;
    if style.standalone {
        painter.area.fill(&colour(painter.palette.paper))?;
        top += legend::draw(&painter, chart)?;
    }
    let frame = axes(&painter, chart, top)?;
    let plot = Plot { painter: &painter, chart, frame };
    match &chart.heat {
        Some(heat) => heat::draw(&plot, heat)?,
        None if chart.has_bars() => plot.bars()?,
        None => plot.curves()?,
    }
    plot.marks()?;
    caption::draw(&painter, chart)?;
    painter.area.present()?;
    Ok(frame)
}

/// Draws the grid, the ticks and the titles, leaving as much room as the labels need.
fn axes<B: DrawingBackend>(
    painter: &Painter<B>,
    chart: &Chart,
    top: f64,
) -> Result<Frame, DrawingAreaErrorKind<B::ErrorType>> {
    let Style { width, height, .. } = painter.style;
    let (is_bars, below) = (chart.has_bars(), 44.0 + chart.caption_height());
    let top = if is_bars { top - 16.0 } else { top };
    let y = TickedAxis {
        axis: &chart.y,
        ticks: chart.y.ticks(((height - top - below) / 42.0) as usize),
    };
    let left = widest(&y) + if is_bars { 12.0 } else { 34.0 };
    let along = chart.x.as_shown();
    let mut x = TickedAxis { axis: &along, ticks: along.ticks(10) };
    let right = if chart.heat.is_some() { heat::KEY_WIDTH } else { widest(&x) / 2.0 + 4.0 };
    x.ticks = along.ticks(((width - left - right) / (widest(&x) + 26.0)).min(10.0) as usize);
    let frame = Frame { left, top, right: width - right, bottom: height - below };

    let (grid, muted) = (colour(painter.palette.grid), colour(painter.palette.muted));
    for share in x.ticks.iter().map(|tick| along.share(*tick)) {
        painter.rule(frame.at((share, 1.0)), frame.at((share, 0.0)), grid.into())?;
    }
    for share in y.ticks.iter().filter(|_| !is_bars).map(|tick| chart.y.share(*tick)) {
        painter.rule(frame.at((0.0, share)), frame.at((1.0, share)), grid.into())?;
    }
    let baseline = if is_bars { (0.0, 1.0) } else { (0.0, 0.0) };
    let end = if is_bars { (0.0, 0.0) } else { (1.0, 0.0) };
    painter.rule(frame.at(baseline), frame.at(end), muted.mix(0.7))?;

    ChartBuilder::on(&painter.area)
        .margin_top(subpixels(top))
        .margin_right(subpixels(right))
        .margin_bottom(subpixels(below - 41.0))
        .margin_left(subpixels(2.0))
        .x_label_area_size(subpixels(41.0))
        .y_label_area_size(subpixels(left - 2.0))
        .build_cartesian_2d(x, y)?
        .configure_mesh()
        .disable_mesh()
        .axis_style(TRANSPARENT)
        .set_all_tick_mark_size(subpixels(4.0))
        .label_style(painter.font(muted))
        .axis_desc_style(painter.font(colour(painter.palette.ink)))
        .x_desc(chart.x.title())
        .y_desc(if is_bars { String::new() } else { chart.y.title() })
        .draw()?;
    Ok(frame)
}

fn widest(scale: &TickedAxis) -> f64 {
    scale.ticks.iter().map(|tick| text_width(&scale.axis.tick_label(*tick))).fold(0.0, f64::max)
}
