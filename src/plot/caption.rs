//! The lines under a figure that say where it came from, so that it can be cited.

use super::Chart;
use super::painter::{Drawn, Painter, text_width};
use super::style::colour;
use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

const LINE: f64 = 16.0;
const MARGIN: f64 = 14.0;
/// The width of a figure that stands alone, in pixels.
pub(super) const FIGURE_WIDTH: f64 = 640.0;
/// Of one paragraph. A matrix in a link would fill pages.
const MOST_LINES: usize = 8;

impl Chart {
    /// The paragraphs of the caption, wrapped between words or, in a link, between its keys.
    fn caption_lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for paragraph in self.caption.iter().chain(&self.link) {
            let (mut own, room) = (vec![String::new()], FIGURE_WIDTH - 2.0 * MARGIN);
            for word in paragraph.split_inclusive([' ', '&', ',']) {
                let last = own.len() - 1;
                if own.len() > MOST_LINES || text_width(word) > room {
                    own[last].push('…');
                    break;
                } else if text_width(&own[last]) + text_width(word) > room {
                    own.push(word.to_owned());
                } else {
                    own[last] += word;
                }
            }
            lines.extend(own);
        }
        lines
    }

    /// The room that the caption takes, in pixels.
    pub(crate) fn caption_height(&self) -> f64 {
        match self.caption_lines().len() {
            0 => 0.0,
            lines => LINE * lines as f64 + MARGIN,
        }
    }
}

pub(super) fn draw<B: DrawingBackend>(painter: &Painter<B>, chart: &Chart) -> Drawn<B> {
    let top = painter.style.height - chart.caption_height() + MARGIN;
    for (row, line) in (0..).zip(chart.caption_lines()) {
        let at = (MARGIN, top + LINE * f64::from(row));
        painter.text(&line, at, HPos::Left, colour(painter.palette.muted))?;
    }
    Ok(())
}
