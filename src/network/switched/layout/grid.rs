//! Where the switches of a mesh or torus go.

use super::placement::{Layout, PlacedNode, on_circle};
use crate::network::switched::graph::Graph;
use crate::network::switched::grid::Grid;

/// How far a link that wraps round stands off from its row, in steps of the grid.
const CLEARANCE: f64 = 0.35;

/// Between the layers of a cube, only the `marked` links are drawn one by one.
pub(super) fn layout(graph: &Graph, grid: &Grid, marked: &[usize]) -> Layout {
    let dimensions = grid.sides.len();
    let sides = [0, 1, 2].map(|axis| grid.sides.get(axis).copied().unwrap_or(1));
    let is_ring = dimensions == 1 && grid.wraps && sides[0] > 2;
    let steps = sides.map(|side| f64::from(side - 1));
    let margin = f64::from(grid.wraps && sides[0].max(sides[1]) > 2) * CLEARANCE;
    let layers = Layers::new(sides);
    let place = |switch: u32| {
        let flat = [0, 1].map(|axis| f64::from(grid.coordinate(switch, axis)));
        match dimensions {
            _ if is_ring => on_circle(switch, sides[0]),
            1 => [flat[0] / steps[0], 0.5],
            2 => [flat[0] / (steps[0] + margin), (flat[1] + margin) / (steps[1] + margin)],
            _ => layers.switch_at(grid.coordinate(switch, 2), flat),
        }
    };
    let mut nodes: Vec<PlacedNode> =
        (0..graph.switches()).map(|at| PlacedNode::switch(at, place(at))).collect();
    if dimensions == 3 {
        let per_layer = sides[0] * sides[1];
        nodes.extend((0..sides[2]).map(|layer| {
            let switches = (layer * per_layer..(layer + 1) * per_layer).collect();
            PlacedNode::group(format!("Layer {layer}"), switches, layers.label_at(layer))
        }));
    }
    let route = |(link, &[from, to]): (usize, &[u32; 2])| {
        let layer = [from, to].map(|end| grid.coordinate(end, 2));
        let apart =
            |axis: &usize| grid.coordinate(from, *axis).abs_diff(grid.coordinate(to, *axis));
        let wrapped = grid.axes().find(|axis| apart(axis) > 1).filter(|_| !is_ring);
        // The two ways arch to the same side of their row.
        let sign = if from < to { -1.0 } else { 1.0 };
        let (ends, bend) = match (layer[0] == layer[1], marked.contains(&link)) {
            (true, _) => ([from, to], wrapped.map_or(0.0, |axis| CLEARANCE / steps[axis])),
            (false, true) => ([from, to], 0.15),
            (false, false) => {
                let labels = layer.map(|layer| graph.switches() + layer);
                (labels, if wrapped.is_some() && sides[2] == 3 { -0.08 } else { 0.0 })
            }
        };
        (ends.map(|end| end as usize), sign * bend)
    };
    let aspect = match dimensions {
        _ if is_ring => 0.6,
        1 => 0.12,
        2 => ((0.45 + 0.05 * steps[0].max(steps[1])).min(1.0) * (steps[1] / steps[0]))
            .clamp(0.12, 1.2),
        _ => layers.height() / layers.width(),
    };
    let links = graph.links.iter().enumerate().map(route).collect();
    Layout { caption: caption(grid), nodes, links, ..Layout::shaped(aspect) }
}

fn caption(grid: &Grid) -> String {
    match grid.sides.len() {
        ..3 => format!("The {}.", grid.in_words()),
        _ => format!(
            "The {}, layer by layer. A link between two layers' names stands for the busiest of \
             those that join them.",
            grid.in_words()
        ),
    }
}

/// The layers of a cube, out along a top row and back along a bottom one, with their names between.
/// Lengths are in steps of the grid.
struct Layers {
    /// The width and the height of one layer.
    span: [f64; 2],
    count: u32,
    columns: u32,
}

impl Layers {
    const GAP: f64 = 1.5;

    fn new([across, down, count]: [u32; 3]) -> Self {
        let columns = if count > 3 { count.div_ceil(2) } else { count };
        Self { span: [across, down].map(|side| f64::from(side - 1)), count, columns }
    }

    fn width(&self) -> f64 {
        f64::from(self.columns) * (self.span[0] + Self::GAP) - Self::GAP
    }

    fn height(&self) -> f64 {
        let row = self.span[1] + 1.0;
        if self.columns < self.count { 2.0 * row + Self::GAP } else { row }
    }

    /// The point at `across` from the left of a layer, and at one depth in each row.
    fn point(&self, layer: u32, across: f64, [top, bottom]: [f64; 2]) -> [f64; 2] {
        let (column, down) = if layer < self.columns {
            (layer, top)
        } else {
            (2 * self.columns - 1 - layer, bottom)
        };
        let left = f64::from(column) * (self.span[0] + Self::GAP);
        [(left + across) / self.width(), down / self.height()]
    }

    fn switch_at(&self, layer: u32, [x, y]: [f64; 2]) -> [f64; 2] {
        self.point(layer, x, [y, self.height() - self.span[1] + y])
    }

    fn label_at(&self, layer: u32) -> [f64; 2] {
        let row = self.span[1] + 1.0;
        self.point(layer, self.span[0] / 2.0, [row, row + Self::GAP])
    }
}
