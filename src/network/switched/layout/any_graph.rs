//! Where the switches go in a graph of no known shape.

use super::placement::{Layout, MOST_LINKS, PlacedNode};
use crate::network::switched::graph::Graph;
use nalgebra::{Rotation2, Vector2};
use std::f64::consts::FRAC_PI_2;

type Position = Vector2<f64>;

const MOST_ROWS: u32 = 10;
/// The least room between two switches, as a share of the picture's width.
const LEAST_GAP: f64 = 0.03;

/// Every switch if they can be told apart, and else levels, with the ends of the `marked` links
/// and of the `busiest` apart. `name` begins the caption.
pub(super) fn any_graph(graph: &Graph, name: &str, marked: &[usize], busiest: usize) -> Layout {
    in_full(graph, name).unwrap_or_else(|| by_level(graph, name, &[marked, &[busiest]].concat()))
}

fn in_full(graph: &Graph, name: &str) -> Option<Layout> {
    if graph.links.len() > MOST_LINKS {
        return None;
    }
    let mut positions = spread_out(graph);
    straighten(graph, &mut positions);
    let low = positions.iter().fold(positions[0], |low, at| low.inf(at));
    let size = positions.iter().fold(positions[0], |high, at| high.sup(at)) - low;
    let aspect = (size.y / size.x).clamp(0.12, 0.9);
    // A nearly straight graph stays straight, and does not have its wobble blown up.
    let height = size.y.max(0.12 * size.x);
    for at in &mut positions {
        *at = Position::new((at.x - low.x) / size.x, 0.5 + (at.y - low.y - size.y / 2.0) / height);
    }
    if !is_legible(graph, &positions, aspect) {
        return None;
    }
    let node =
        |(switch, at): (u32, &Position)| PlacedNode::switch(switch, [at.x, at.y.clamp(0.0, 1.0)]);
    Some(Layout {
        caption: format!("{name} of {} switches.", graph.switches()),
        nodes: (0..).zip(&positions).map(node).collect(),
        ..Layout::straight(graph, aspect)
    })
}

/// Positions whose distances follow those in the graph, by stress majorisation.
fn spread_out(graph: &Graph) -> Vec<Position> {
    let hops = |from| graph.distances(from).into_iter().map(f64::from).collect();
    let hops: Vec<Vec<f64>> = (0..graph.switches()).map(hops).collect();
    let mut positions = first_guess(&hops);
    for _ in 0..(2_000_000 / hops.len().pow(2)).min(300) {
        for (switch, hops) in hops.iter().enumerate() {
            let mut sum = Position::zeros();
            let mut weights = 0.0;
            for (other, apart) in positions.iter().zip(hops).filter(|(_, apart)| **apart > 0.0) {
                let away = positions[switch] - other;
                let weight = apart.powi(-2);
                sum += (other + away * (apart / away.norm().max(1e-9))) * weight;
                weights += weight;
            }
            positions[switch] = sum / weights;
        }
    }
    positions
}

/// Turns a drawing to lie lengthwise, and then square if its edges form a lattice.
fn straighten(graph: &Graph, positions: &mut [Position]) {
    let doubled = |at: Position| Position::new(at.x * at.x - at.y * at.y, 2.0 * at.x * at.y);
    let centre = positions.iter().sum::<Position>() / positions.len() as f64;
    let axis: Position = positions.iter().map(|at| doubled(at - centre)).sum();
    let mut angle = axis.y.atan2(axis.x) / 2.0;
    let along = |&[from, to]: &[u32; 2]| positions[to as usize] - positions[from as usize];
    let grain: Position =
        graph.links.iter().map(|ends| doubled(doubled(along(ends).normalize()))).sum();
    if grain.norm() > 0.8 * graph.links.len() as f64 {
        let square = grain.y.atan2(grain.x) / 4.0;
        angle = square + ((angle - square) / FRAC_PI_2).round() * FRAC_PI_2;
    }
    for at in positions {
        *at = Rotation2::new(-angle) * *at;
    }
}

/// Places each switch by its distances from four far-flung ones, with a nudge to part twins.
fn first_guess(hops: &[Vec<f64>]) -> Vec<Position> {
    let mut nearest = vec![f64::INFINITY; hops.len()];
    let farthest = |from: &[f64]| (0..from.len()).max_by_key(|at| from[*at] as u32).unwrap_or(0);
    let mut next = farthest(&hops[0]);
    let [west, east, north, south] = [(); 4].map(|()| {
        let pole = &hops[next];
        for (nearest, apart) in nearest.iter_mut().zip(pole) {
            *nearest = nearest.min(*apart);
        }
        next = farthest(&nearest);
        pole
    });
    let guess = |at: usize| {
        let nudge = Rotation2::new(2.4 * at as f64) * Position::new(0.3, 0.0);
        Position::new(west[at] - east[at], north[at] - south[at]) / 2.0 + nudge
    };
    (0..hops.len()).map(guess).collect()
}

/// Whether no switches overlap, and edges cross about once each at most.
fn is_legible(graph: &Graph, positions: &[Position], aspect: f64) -> bool {
    let is_crowded = positions.iter().enumerate().any(|(index, at)| {
        let is_near =
            |other: &Position| (at.x - other.x).hypot((at.y - other.y) * aspect) < LEAST_GAP;
        positions[..index].iter().any(is_near)
    });
    let one_way = graph.links.iter().filter(|[from, to]| from < to);
    let edges: Vec<_> = one_way.map(|ends| ends.map(|end| positions[end as usize])).collect();
    let parts = |[from, to]: &[Position; 2], [one, other]: &[Position; 2]| {
        (to - from).perp(&(one - from)) * (to - from).perp(&(other - from)) < 0.0
    };
    let crossings = edges.iter().enumerate().map(|(index, edge)| {
        edges[..index].iter().filter(|other| parts(edge, other) && parts(other, edge)).count()
    });
    !is_crowded && crossings.sum::<usize>() <= edges.len() + 100
}

fn by_level(graph: &Graph, name: &str, marked: &[usize]) -> Layout {
    let levels = graph.distances(0);
    let deepest = levels.iter().copied().max().unwrap_or_default();
    let per_row = deepest / MOST_ROWS + 1;
    let rows: Vec<u32> = levels.iter().map(|level| level / per_row).collect();
    let title = |row: u32| match (row * per_row, deepest.min((row + 1) * per_row - 1)) {
        (first, last) if first == last => format!("Level {first}"),
        (first, last) => format!("Levels {first}–{last}"),
    };
    let caption = format!(
        "{name} has too many links to draw in full, so its {} switches are grouped by level: their \
         distance from switch {}. Each link stands for the busiest of its kind, and the switches \
         of the bottleneck, a traced route or a cycle are set apart.",
        graph.switches(),
        graph.name(0),
    );
    Layout { caption, ..in_rows(graph, &rows, &title, marked) }
}

/// A box for the switches of each row, from the top, with the ends of `marked` links beside it.
pub(super) fn in_rows(
    graph: &Graph,
    rows: &[u32],
    title: &dyn Fn(u32) -> String,
    marked: &[usize],
) -> Layout {
    let last_row = rows.iter().copied().fold(1, u32::max);
    let apart: Vec<u32> =
        marked.iter().filter_map(|link| graph.links.get(*link)).flatten().copied().collect();
    let mut nodes = Vec::new();
    for row in 0..=last_row {
        let y = f64::from(row) / f64::from(last_row);
        let (own, rest): (Vec<u32>, Vec<u32>) = (0..graph.switches())
            .filter(|switch| rows[*switch as usize] == row)
            .partition(|switch| apart.contains(switch));
        let at = [if apart.is_empty() { 0.5 } else { 0.2 }, y];
        match rest[..] {
            [] => {}
            [only] => nodes.push(PlacedNode::switch(only, at)),
            _ => nodes.push(PlacedNode::group(title(row), rest, at)),
        }
        let x = |place: u32| 0.4 + 0.6 * (f64::from(place) + 0.5) / own.len() as f64;
        nodes.extend(
            (0..).zip(&own).map(|(place, switch)| PlacedNode::switch(*switch, [x(place), y])),
        );
    }
    let mut node_of = vec![0; rows.len()];
    for (index, node) in nodes.iter().enumerate() {
        for switch in &node.switches {
            node_of[*switch as usize] = index;
        }
    }
    let join = |ends: &[u32; 2]| {
        let [from, to] = ends.map(|end| node_of[end as usize]);
        // Along a row, a link arches over the switches that it passes.
        let passes = nodes[from].at[1] == nodes[to].at[1] && from.abs_diff(to) > 1;
        ([from, to], f64::from(passes) * if from < to { -0.1 } else { 0.1 })
    };
    let links = graph.links.iter().map(join).collect();
    Layout { nodes, links, ..Layout::shaped((0.12 * f64::from(last_row)).clamp(0.3, 0.9)) }
}
