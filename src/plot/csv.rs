//! A chart's data as CSV.

use super::Chart;
use crate::report::Status;
use crate::schema::number::{exact, round_to};

impl Chart {
    /// One row for each point: its curve, x, y and status, and its error if any point has one.
    ///
    /// In a heat map, the first column is the second parameter.
    pub fn to_csv(&self) -> String {
        let points = || self.curves.iter().flat_map(|curve| &curve.points);
        let has_errors = points().any(|point| point.error.is_some());
        let (x, y) = self.point_axes();
        let first = if self.heat.is_some() { &self.y.key } else { "curve" };
        let mut rows = vec![[first, &x.key, &y.key, "status", "error"].map(text_cell)];
        for (index, curve) in self.curves.iter().enumerate() {
            let row = self.heat.as_ref().and_then(|heat| heat.rows.get(index));
            let name = row.map_or_else(|| text_cell(&curve.name), |value| exact(*value));
            rows.extend(curve.points.iter().map(|point| {
                let status = match point.status {
                    Status::Ok => "ok",
                    Status::Saturated => "saturated",
                    Status::OutsideValidity => "outside_validity",
                };
                let [y, error] = [point.y, point.error].map(|n| n.map(exact).unwrap_or_default());
                [name.clone(), exact(point.x), y, status.to_owned(), error]
            }));
        }
        let xs: Vec<f64> = points().map(|point| point.x).collect();
        let columns = if has_errors { 5 } else { 4 };
        // A column in real units comes last, so that the others keep their places.
        let converted = |index: usize| match (&x.shown_in, index.checked_sub(1)) {
            (None, _) => String::new(),
            (Some((factor, _)), Some(point)) => {
                format!(",{}", exact(round_to(xs[point] * factor, 12)))
            }
            (Some(_), None) => format!(",{}_gb_s", x.key),
        };
        rows.iter()
            .enumerate()
            .map(|(index, row)| row[..columns].join(",") + &converted(index) + "\n")
            .collect()
    }
}

/// Text that a spreadsheet neither splits nor runs as a formula.
fn text_cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = if is_formula { format!("'{text}") } else { text.to_owned() };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
