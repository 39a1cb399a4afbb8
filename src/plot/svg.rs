//! A chart as an SVG file.

use super::Chart;
use super::caption::FIGURE_WIDTH;
use super::draw::draw;
use super::painter::subpixels;
use super::style::Style;
use plotters::prelude::SVGBackend;

/// plotters' SVG backend divides font sizes by this, and its canvas backend does not.
const FONT_DIVISOR: f64 = 1.24;

impl Chart {
    /// The chart as a figure of 640 × 420 pixels on white, with its legend and units.
    pub fn to_svg(&self) -> String {
        let style = Style {
            width: FIGURE_WIDTH,
            height: 420.0 + self.caption_height(),
            ratio: 2.0,
            dark: false,
            standalone: true,
        };
        let (width, height) = (subpixels(style.width) as u32, subpixels(style.height) as u32);
        let mut svg = String::new();
        let backend = SVGBackend::with_string(&mut svg, (width, height));
        // Only writing to a file can fail.
        let _ = draw(backend, FONT_DIVISOR, self, style);
        // The view box keeps the subpixel units. XML cannot hold control characters, even escaped.
        let subpixel_size = format!(r#"width="{width}" height="{height}""#);
        let size =
            format!(r#"width="{}" height="{}" stroke-linejoin="round""#, style.width, style.height);
        svg.replacen(&subpixel_size, &size, 1)
            .replacen('>', &format!(">\n{}", self.svg_metadata()), 1)
            .replace(
                |c: char| (c.is_control() && c != '\n') || ['\u{fffe}', '\u{ffff}'].contains(&c),
                " ",
            )
    }

    /// What a screen reader says of the figure, and its whole link. Labels can hold users' names.
    fn svg_metadata(&self) -> String {
        let escape =
            |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let (along, up) = self.point_axes();
        let title = escape(&format!("{} against {}", up.title(), along.title()));
        let link = self.link.as_ref().map(|link| format!("\n<desc>{}</desc>", escape(link)));
        format!("<title>{title}</title>{}", link.unwrap_or_default())
    }
}
