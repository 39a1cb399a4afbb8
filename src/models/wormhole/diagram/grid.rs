//! Where the switches of a mesh or torus go.

use super::{Layout, Spot, on_circle};
use crate::network::switched::{Graph, Grid};

/// How far a link that wraps round stands off from its row, in steps of the grid.
const CLEARANCE: f64 = 0.35;

/// Between the layers of a cube, only the `marked` links are drawn one by one.
pub(super) fn layout(graph: &Graph, grid: Grid, marked: &[usize]) -> Layout {
    let Grid { side, dimensions, wraps } = grid;
    let is_ring = dimensions == 1 && wraps && side > 2;
    let steps = f64::from(side - 1);
    let margin = f64::from(wraps && side > 2) * CLEARANCE;
    let layers = Layers { grid, columns: if side > 3 { side.div_ceil(2) } else { side } };
    let place = |switch: u32| {
        let flat = [0, 1].map(|axis| f64::from(grid.coordinate(switch, axis)));
        match dimensions {
            _ if is_ring => on_circle(switch, side),
            1 => [flat[0] / steps, 0.5],
            2 => [flat[0], flat[1] + margin].map(|along| along / (steps + margin)),
            _ => layers.switch_at(grid.coordinate(switch, 2), flat),
        }
    };
    let mut spots: Vec<Spot> =
        (0..graph.switches()).map(|at| Spot::switch(at, place(at))).collect();
    if dimensions == 3 {
        spots.extend((0..side).map(|layer| Spot {
            at: layers.label_at(layer),
            switches: (layer * side * side..(layer + 1) * side * side).collect(),
            group: Some(format!("Layer {layer}")),
        }));
    }
    let route = |(link, &[from, to]): (usize, &[u32; 2])| {
        let layer = [from, to].map(|end| grid.coordinate(end, 2));
        let is_long = (0..dimensions)
            .any(|axis| grid.coordinate(from, axis).abs_diff(grid.coordinate(to, axis)) > 1);
        // The two ways arch to the same side of their row.
        let sign = if from < to { -1.0 } else { 1.0 };
        let (ends, bend) = match (layer[0] == layer[1], marked.contains(&link)) {
            (true, _) => ([from, to], f64::from(is_long && !is_ring) * CLEARANCE / steps),
            (false, true) => ([from, to], 0.15),
            (false, false) => {
                let labels = layer.map(|layer| graph.switches() + layer);
                (labels, if is_long && side == 3 { -0.08 } else { 0.0 })
            }
        };
        (ends.map(|end| end as usize), sign * bend)
    };
    let aspect = match dimensions {
        _ if is_ring => 0.6,
        1 => 0.12,
        2 => (0.45 + 0.05 * steps).min(1.0),
        _ => layers.height() / layers.width(),
    };
    let links = graph.links.iter().enumerate().map(route).collect();
    Layout { caption: caption(grid), aspect, spots, links }
}

fn caption(Grid { side, dimensions, wraps }: Grid) -> String {
    let kind = if wraps { "torus" } else { "mesh" };
    match dimensions {
        1 => format!("A {} of {side} switches.", if wraps { "ring" } else { "line" }),
        2 => format!("The {side}×{side} {kind}."),
        _ => format!(
            "The {side}×{side}×{side} {kind}, layer by layer. A link between two layers' names \
             stands for the busiest of those that join them."
        ),
    }
}

/// The layers of a cube, out along a top row and back along a bottom one, with their names between.
/// Lengths are in steps of the grid.
struct Layers {
    grid: Grid,
    columns: u32,
}

impl Layers {
    const GAP: f64 = 1.5;

    fn span(&self) -> f64 {
        f64::from(self.grid.side - 1)
    }

    fn width(&self) -> f64 {
        f64::from(self.columns) * (self.span() + Self::GAP) - Self::GAP
    }

    fn height(&self) -> f64 {
        let row = self.span() + 1.0;
        if self.columns < self.grid.side { 2.0 * row + Self::GAP } else { row }
    }

    /// The point at `across` from the left of a layer, and at one depth in each row.
    fn point(&self, layer: u32, across: f64, [top, bottom]: [f64; 2]) -> [f64; 2] {
        let (column, down) = if layer < self.columns {
            (layer, top)
        } else {
            (2 * self.columns - 1 - layer, bottom)
        };
        let left = f64::from(column) * (self.span() + Self::GAP);
        [(left + across) / self.width(), down / self.height()]
    }

    fn switch_at(&self, layer: u32, [x, y]: [f64; 2]) -> [f64; 2] {
        self.point(layer, x, [y, self.height() - self.span() + y])
    }

    fn label_at(&self, layer: u32) -> [f64; 2] {
        let row = self.span() + 1.0;
        self.point(layer, self.span() / 2.0, [row, row + Self::GAP])
    }
}
