//! Which switches are joined.

use super::END;
use crate::schema::InputError;
use crate::sorting::sort;
use std::ops::Range;

pub(crate) const MOST_SWITCHES: u32 = 256;

/// A mesh or torus. The switch at (x, y, z) is number (z·side + y)·side + x.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(crate) side: u32,
    pub(crate) dimensions: u32,
    pub(crate) wraps: bool,
}

impl Grid {
    pub(crate) fn coordinate(self, switch: u32, axis: u32) -> u32 {
        switch / self.side.pow(axis) % self.side
    }

    /// The switch `steps` further along an axis, coming round at the end.
    pub(super) fn moved(self, switch: u32, axis: u32, steps: u32) -> u32 {
        let (at, stride) = (self.coordinate(switch, axis), self.side.pow(axis));
        switch - at * stride + (at + steps) % self.side * stride
    }
}

/// Connected switches. The one-way links are numbered in the order of their ends.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) grid: Option<Grid>,
    /// Where each link starts and ends.
    pub(crate) links: Vec<[u32; 2]>,
    /// The first link out of each switch, and then the number of links.
    starts: Vec<usize>,
    names: Vec<String>,
}

impl Graph {
    pub(crate) fn single_switch() -> Self {
        Self::joining(1, &[])
    }

    pub(crate) fn of_grid(grid: Grid) -> Self {
        let switches = grid.side.pow(grid.dimensions);
        let mut edges = Vec::new();
        for axis in 0..grid.dimensions {
            let has_next = |at: &u32| grid.wraps || grid.coordinate(*at, axis) + 1 < grid.side;
            edges.extend((0..switches).filter(has_next).map(|at| [at, grid.moved(at, axis, 1)]));
        }
        Self { grid: Some(grid), ..Self::joining(switches, &edges) }
    }

    /// The user's own graph, whose ids are below [`MOST_SWITCHES`]. `names` may be empty.
    pub(crate) fn of_edges(edges: &[[u32; 2]], names: &[String]) -> Result<Self, InputError> {
        let refuse = |fault: String| InputError::at("edges", format!("edges {fault}"));
        let Some(last) = edges.iter().flatten().max() else {
            let fault = "is missing, and topology custom needs it. List the pairs of switches \
                         that are joined, such as 0-1,1-2,2-0.";
            return Err(refuse(fault.to_owned()).offer("0-1,1-2,2-0"));
        };
        check_names(names, last + 1)?;
        let graph = Self { names: names.to_vec(), ..Self::joining(last + 1, edges) };
        if let Some([switch, _]) = edges.iter().find(|[one, other]| one == other) {
            let name = graph.name(*switch);
            return Err(refuse(format!("joins switch {name} to itself. Remove that edge.")));
        }
        if let Some(apart) = graph.distances(0).iter().position(|distance| *distance == END) {
            return Err(refuse(format!(
                "leaves the network disconnected: switch {} is not connected to switch {}. Add an \
                 edge that joins the parts, and number the switches from 0 without gaps.",
                graph.name(apart as u32),
                graph.name(0),
            )));
        }
        Ok(graph)
    }

    fn joining(switches: u32, edges: &[[u32; 2]]) -> Self {
        let mut links: Vec<_> = edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        sort(&mut links);
        links.dedup();
        let starts = (0..=switches).map(|at| links.partition_point(|link| link[0] < at)).collect();
        Self { grid: None, links, starts, names: Vec::new() }
    }

    pub(crate) fn switches(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    pub(super) fn links_from(&self, switch: u32) -> Range<usize> {
        self.starts[switch as usize]..self.starts[switch as usize + 1]
    }

    pub(super) fn link(&self, from: u32, to: u32) -> Option<usize> {
        self.links.binary_search(&[from, to]).ok()
    }

    /// The fewest links from `origin` to each switch, or [`END`] where there is no way.
    pub(crate) fn distances(&self, origin: u32) -> Vec<u32> {
        let mut distances = vec![END; self.switches() as usize];
        distances[origin as usize] = 0;
        let mut reached = std::collections::VecDeque::from([origin]);
        while let Some(at) = reached.pop_front() {
            for &[_, next] in &self.links[self.links_from(at)] {
                if distances[next as usize] == END {
                    distances[next as usize] = distances[at as usize] + 1;
                    reached.push_back(next);
                }
            }
        }
        distances
    }

    /// The user's name for a switch, or else its number.
    pub(crate) fn name(&self, switch: u32) -> String {
        self.names.get(switch as usize).cloned().unwrap_or_else(|| switch.to_string())
    }

    /// Such as "0->1".
    pub(crate) fn link_name(&self, link: usize) -> String {
        self.links[link].map(|end| self.name(end)).join("->")
    }
}

fn check_names(names: &[String], switches: u32) -> Result<(), InputError> {
    let repeated = || (1..names.len()).find(|at| names[..*at].contains(&names[*at]));
    let fault = if !names.is_empty() && names.len() != switches as usize {
        format!("has {} names, but edges has {switches} switches", names.len())
    } else if names.iter().any(|name| name.trim().is_empty()) {
        "has an empty name".to_owned()
    } else if let Some(at) = repeated() {
        format!("has {} twice", crate::schema::quoted(&names[at]))
    } else {
        return Ok(());
    };
    let message = format!("switch_names {fault}. Give each switch a name of its own, in order.");
    Err(InputError::at("switch_names", message).offer_removal("Use numbers"))
}
