//! Where the hosts and the switches stand on a chip, and so how long the links are.
//!
//! Each host has a square tile, which is the unit of length. The hosts of a switch form a block,
//! and the topology says where each block goes.

use super::graph::Graph;
use super::grid::Grid;

type Point = [f64; 2];

pub(crate) struct FloorPlan {
    /// The length of each link, as the network numbers them. Wires run along the axes.
    pub(crate) lengths: Vec<f64>,
}

impl FloorPlan {
    /// `places` has the column and the row of each block. `homes` are the switch that each host
    /// sends into, and the one that it receives from.
    pub(super) fn new(graph: &Graph, places: &[[u32; 2]], homes: [&[u32]; 2]) -> Self {
        let hosts = host_tiles(graph, places, homes[0]);
        let switches = switch_points(graph, &hosts, homes);
        let apart =
            |one: Point, other: Point| (one[0] - other[0]).abs() + (one[1] - other[1]).abs();
        let at = |switch: u32| switches[switch as usize];
        let mut lengths: Vec<f64> =
            graph.links.iter().map(|&[from, to]| apart(at(from), at(to))).collect();
        for homes in homes {
            lengths.extend(hosts.iter().zip(homes).map(|(host, home)| apart(*host, at(*home))));
        }
        Self { lengths }
    }
}

fn host_tiles(graph: &Graph, places: &[[u32; 2]], entries: &[u32]) -> Vec<Point> {
    let hosts_on = |switch| graph.hosts_on(switch).len() as u32;
    let [columns, rows] = nearly_square((0..graph.switches()).map(hosts_on).fold(1, u32::max));
    let mut blocks = vec![[0; 2]; graph.switches() as usize];
    for (switch, place) in (0..graph.switches()).filter(|at| hosts_on(*at) > 0).zip(places) {
        blocks[switch as usize] = *place;
    }
    let mut filled = vec![0; blocks.len()];
    let mut tiles = Vec::new();
    for &switch in entries {
        let [x, y] = blocks[switch as usize];
        let rank = &mut filled[switch as usize];
        tiles.push([x * columns + *rank % columns, y * rows + *rank / columns].map(f64::from));
        *rank += 1;
    }
    tiles
}

/// A switch stands at the centre of its hosts. One without any stands at the centre of those of
/// its neighbours that are nearer to hosts.
fn switch_points(graph: &Graph, hosts: &[Point], homes: [&[u32]; 2]) -> Vec<Point> {
    let mut anchors = vec![Vec::new(); graph.switches() as usize];
    for (host, home) in homes.into_iter().flat_map(|homes| hosts.iter().zip(homes)) {
        anchors[*home as usize].push(*host);
    }
    loop {
        let points: Vec<Option<Point>> = anchors.iter().map(|around| centre(around)).collect();
        let mut has_grown = false;
        for [known, next] in graph.links.iter().flat_map(|&[from, to]| [[from, to], [to, from]]) {
            if let (Some(point), None) = (points[known as usize], points[next as usize]) {
                anchors[next as usize].push(point);
                has_grown = true;
            }
        }
        if !has_grown {
            return points.into_iter().map(Option::unwrap_or_default).collect();
        }
    }
}

fn centre(points: &[Point]) -> Option<Point> {
    let mean = |axis: usize| points.iter().map(|at| at[axis]).sum::<f64>() / points.len() as f64;
    (!points.is_empty()).then(|| [mean(0), mean(1)])
}

/// The columns and rows of a rectangle with room for `count`: a full one, unless that would be
/// over twice as wide as it is high.
fn nearly_square(count: u32) -> [u32; 2] {
    let [columns, rows] = Grid::squarest(count);
    if columns <= 2 * rows {
        return [columns, rows];
    }
    let columns = (count - 1).isqrt() + 1;
    [columns, count.div_ceil(columns)]
}

/// Places for groups within groups, given the members of each from the innermost. Each group is a
/// rectangle, turned to keep the whole nearly square.
pub(super) fn in_rectangles(members: &[u32]) -> Vec<[u32; 2]> {
    let mut places = vec![[0, 0]];
    let mut size = [1, 1];
    for &count in members {
        let [long, short] = nearly_square(count);
        let [columns, rows] = if size[0] > size[1] { [short, long] } else { [long, short] };
        let inner = std::mem::take(&mut places);
        for member in 0..count {
            let corner = [member % columns * size[0], member / columns * size[1]];
            places.extend(inner.iter().map(|[x, y]| [corner[0] + x, corner[1] + y]));
        }
        size = [size[0] * columns, size[1] * rows];
    }
    places
}

/// Places for a grid. Its axes run across and down in turn, each in steps of all that came before.
/// A ring is folded, so that no link spans more than two places.
pub(super) fn on_grid(grid: &Grid) -> Vec<[u32; 2]> {
    let place = |switch: u32| {
        let mut place = [0, 0];
        let mut step = [1, 1];
        for (axis, side) in grid.sides.iter().enumerate() {
            let at = grid.coordinate(switch, axis);
            let position = if grid.wraps { (2 * at).min(2 * (side - at) - 1) } else { at };
            place[axis % 2] += position * step[axis % 2];
            step[axis % 2] *= side;
        }
        place
    };
    (0..grid.switches()).map(place).collect()
}
