//! Where the switches of a butterfly or a tree go.

use super::any_graph::in_rows;
use super::placement::{Layout, MOST_HOSTS, MOST_LINKS, PlacedNode};
use crate::network::switched::graph::Graph;

const MOST_IN_A_STAGE: u32 = 32;

/// A butterfly runs from left to right, and a tree stands on its leaves.
pub(super) fn layout(graph: &Graph, stages: u32, is_tree: bool, marked: &[usize]) -> Layout {
    let width = graph.switches() / stages;
    let hosts = graph.hosts();
    let (kind, noun) = if is_tree { ("tree", "level") } else { ("fly", "stage") };
    let name = format!("The {}-ary {stages}-{kind} of {hosts} hosts", hosts / width);
    if width > MOST_IN_A_STAGE || graph.links.len() > MOST_LINKS {
        let flipped = |stage: u32| if is_tree { stages - 1 - stage } else { stage };
        let rows: Vec<u32> = (0..graph.switches()).map(|switch| flipped(switch / width)).collect();
        let title = |row| format!("{} {}", if is_tree { "Level" } else { "Stage" }, flipped(row));
        let caption = format!(
            "{name}, with a box for each {noun} of {width} switches. A link stands for the busiest \
             of its kind, and the switches of a traced route are set apart."
        );
        return Layout { caption, ..in_rows(graph, &rows, &title, marked) };
    }

    let has_hosts = hosts <= MOST_HOSTS;
    // Hosts stand nearer to their switches than the stages do to each other.
    let before = if has_hosts { 0.45 } else { 0.0 };
    let length = f64::from(stages - 1) + before * if is_tree { 1.0 } else { 2.0 };
    let place = |along: f64, index: u32, count: u32| {
        let [along, across] = [along / length, (f64::from(index) + 0.5) / f64::from(count)];
        if is_tree { [across, 1.0 - along] } else { [along, across] }
    };
    let switch =
        |at| PlacedNode::switch(at, place(before + f64::from(at / width), at % width, width));
    let ends = |host| [0.0, if is_tree { 0.0 } else { length }].map(|at| place(at, host, hosts));
    let (aspect, way) = if is_tree {
        ((0.1 + 0.12 * length).min(0.7), "A packet climbs by random links, and then descends")
    } else {
        let lines = if has_hosts { hosts } else { 2 * width };
        ((0.12 + 0.024 * f64::from(lines)).min(0.9), "Packets cross it from left to right")
    };
    Layout {
        caption: format!("{name}. {way}."),
        nodes: (0..graph.switches()).map(switch).collect(),
        hosts: if has_hosts { (0..hosts).map(ends).collect() } else { Vec::new() },
        ..Layout::straight(graph, aspect)
    }
}
