//! A mesh or torus, as a coarser one if it is too large to draw in full.

use super::any_graph::any_graph;
use super::grid;
use super::placement::{Layout, PlacedNode};
use crate::network::switched::graph::Graph;
use crate::network::switched::grid::Grid;
use crate::sorting::sort;

/// With more than three axes, it is drawn like any graph.
pub(super) fn mesh(graph: &Graph, marked: &[usize], busiest: usize) -> Layout {
    let fine = graph.grid.as_ref().expect("a mesh has a grid");
    if fine.sides.len() > 3 {
        return any_graph(graph, &format!("The {}", fine.in_words()), marked, busiest);
    }
    let mut block = vec![1; fine.sides.len()];
    let mut coarse = fine.clone();
    while !fits(&coarse) {
        let longest = fine.axes().max_by_key(|axis| coarse.sides[*axis]).unwrap_or(0);
        block[longest] += 1;
        coarse.sides[longest] = fine.sides[longest].div_ceil(block[longest]);
    }
    if coarse.sides == fine.sides {
        return grid::layout(graph, fine, marked);
    }
    let block_of = |switch: u32| {
        let place = |axis: usize| fine.coordinate(switch, axis) / block[axis];
        fine.axes().rev().fold(0, |number, axis| number * coarse.sides[axis] + place(axis))
    };
    let blocks = Graph::of_grid(coarse.clone());
    let between = |[from, to]: [u32; 2]| blocks.link(block_of(from), block_of(to));
    let marked: Vec<usize> = marked.iter().filter_map(|link| between(graph.links[*link])).collect();
    let drawn = grid::layout(&blocks, &coarse, &marked);

    let mut members = vec![Vec::new(); coarse.switches() as usize];
    for switch in 0..graph.switches() {
        members[block_of(switch) as usize].push(switch);
    }
    let node = |node: PlacedNode| {
        let mut switches: Vec<u32> =
            node.switches.iter().flat_map(|block| &members[*block as usize]).copied().collect();
        sort(&mut switches);
        if node.group.is_some() {
            return PlacedNode { switches, ..node };
        }
        let name = format!("The block from switch {}", graph.label(switches[0]));
        PlacedNode::group(name, switches, node.at).labelled(String::new())
    };
    let link = |ends: &[u32; 2]| match between(*ends) {
        Some(link) => drawn.links[link],
        None => ([block_of(ends[0]) as usize; 2], 0.0),
    };
    Layout {
        caption: format!(
            "The {}, in blocks of {} switches. A link stands for the busiest between two blocks.",
            fine.in_words(),
            Grid { sides: block.clone(), wraps: false }.shape_in_words(),
        ),
        links: graph.links.iter().map(link).collect(),
        nodes: drawn.nodes.into_iter().map(node).collect(),
        ..Layout::shaped(drawn.aspect)
    }
}

fn fits(grid: &Grid) -> bool {
    grid.switches() <= 256
        && match grid.sides[..] {
            [across, down, layers] => (across + 1) * layers.div_ceil(2) <= 36 && down <= 12,
            _ => grid.sides.iter().all(|side| *side <= 32),
        }
}
