//! Where the switches go in networks whose rows or groups are fully joined.

use super::placement::{Layout, MOST_LINKS, PlacedNode, on_circle};
use crate::network::switched::graph::Graph;

/// So many groups, each joined to every other, have about as many links as can be drawn.
const MOST_GROUPS: u32 = 33;
const MOST_ON_CIRCLE: u32 = 60;
const ROUND: f64 = 0.72;

/// The groups stand round a circle, with their own links outside it and the global ones across.
pub(super) fn dragonfly(graph: &Graph, size: u32) -> Layout {
    let groups = graph.switches() / size;
    let name = format!("The dragonfly of {groups} groups of {size} switches");
    let places = groups * (size + 1);
    if places > MOST_ON_CIRCLE {
        return in_groups(graph, &name, "Group", size);
    }
    let switch = |at| PlacedNode::switch(at, on_circle(at + at / size, places));
    let link = |&[from, to]: &[u32; 2]| {
        let arches = from / size == to / size && from.abs_diff(to) > 1;
        ([from, to].map(|end| end as usize), arch(from, to, f64::from(arches) * 0.3))
    };
    Layout {
        caption: format!("{name}. The global links cross the circle."),
        nodes: (0..graph.switches()).map(switch).collect(),
        links: graph.links.iter().map(link).collect(),
        ..Layout::shaped(ROUND)
    }
}

pub(super) fn flattened_butterfly(graph: &Graph) -> Layout {
    let grid = graph.grid.as_ref().expect("a flattened butterfly has a grid");
    let name = format!("The {} flattened butterfly", grid.shape_in_words());
    let switches = 0..graph.switches();
    match grid.sides[..] {
        [count] if count <= MOST_GROUPS => Layout {
            caption: format!("{count} switches, each joined to every other."),
            nodes: switches.map(|at| PlacedNode::switch(at, on_circle(at, count))).collect(),
            ..Layout::straight(graph, ROUND)
        },
        [across, down] if graph.links.len() <= MOST_LINKS => {
            let place = |at, axis| {
                (f64::from(grid.coordinate(at, axis)) + 0.3) / (f64::from(grid.sides[axis]) - 0.7)
            };
            let switch = |at| PlacedNode::switch(at, [place(at, 0), place(at, 1)]);
            let link = |&[from, to]: &[u32; 2]| {
                let apart = |axis| grid.coordinate(from, axis).abs_diff(grid.coordinate(to, axis));
                let (span, side) = if apart(0) > 0 { (apart(0), across) } else { (apart(1), down) };
                // The longest link stands 0.3 of a step off its row.
                let bend = f64::from(span > 1) * 0.3 / f64::from(side - 1);
                ([from, to].map(|end| end as usize), arch(from, to, bend))
            };
            Layout {
                caption: format!("{name}. A switch is joined to all of its row and its column."),
                nodes: switches.map(switch).collect(),
                links: graph.links.iter().map(link).collect(),
                ..Layout::shaped((0.8 * f64::from(down) / f64::from(across)).clamp(0.2, 1.0))
            }
        }
        _ => {
            let noun = ["Switch", "Row", "Layer"][grid.sides.len().min(3) - 1];
            in_groups(graph, &name, noun, graph.switches() / grid.sides[grid.sides.len() - 1])
        }
    }
}

/// The two ways between a pair of switches arch to the same side.
fn arch(from: u32, to: u32, bend: f64) -> f64 {
    if from < to { -bend } else { bend }
}

/// A square for each run of `size` switches, or for several runs if they are many, round a circle.
fn in_groups(graph: &Graph, name: &str, noun: &str, size: u32) -> Layout {
    let runs = (graph.switches() / size).div_ceil(MOST_GROUPS);
    let each = size * runs;
    let count = graph.switches().div_ceil(each);
    let node = |index: u32| {
        let first = index * runs;
        let switches = index * each..graph.switches().min((index + 1) * each);
        let name = format!("{noun} {first}{}", if runs > 1 { " and the next" } else { "" });
        PlacedNode::group(name, switches.collect(), on_circle(index, count))
            .labelled(first.to_string())
    };
    let link = |ends: &[u32; 2]| (ends.map(|end| (end / each) as usize), 0.0);
    Layout {
        caption: format!(
            "{name}. A square stands for {each} switches and the links among them, and a link for \
             the busiest between two squares."
        ),
        nodes: (0..count).map(node).collect(),
        links: graph.links.iter().map(link).collect(),
        ..Layout::shaped(ROUND)
    }
}
