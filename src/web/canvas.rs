//! Drawing a chart on a canvas.

use super::{from_js, to_js};
use crate::plot::{self, Chart, Palette, SUBPIXELS, Style};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Sizes the canvas in device pixels, draws the chart, and gives the frame inside its axes.
#[wasm_bindgen(unchecked_return_type = "Frame")]
pub fn draw(
    canvas: HtmlCanvasElement,
    #[wasm_bindgen(unchecked_param_type = "Chart")] chart: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Style")] style: JsValue,
) -> Result<JsValue, JsValue> {
    let (chart, style): (Chart, Style) = (from_js(chart)?, from_js(style)?);
    let [width, height] =
        [style.width, style.height].map(|side| (side * style.ratio).round() as u32);
    // Setting a size allocates a new bitmap, even if the size is the same.
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let unavailable = || JsError::new("This browser gives the canvas no 2D context.");
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or_else(unavailable)?.dyn_into()?;
    context.reset_transform()?;
    context.clear_rect(0.0, 0.0, f64::from(width), f64::from(height));
    context.scale(style.ratio / SUBPIXELS, style.ratio / SUBPIXELS)?;
    context.set_line_join("round");
    let backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(unavailable)?;
    to_js(&plot::draw(backend, 1.0, &chart, style).map_err(JsError::from)?)
}

/// The colours of charts, for the page to use beside them.
#[wasm_bindgen(unchecked_return_type = "Palette")]
pub fn palette(dark: bool) -> Result<JsValue, JsValue> {
    to_js(Palette::of(dark))
}
