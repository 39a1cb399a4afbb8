//! Which switches are joined, and where the hosts are.

use super::grid::Grid;
use std::ops::Range;

/// In place of an index: nothing follows.
pub(crate) const END: u32 = u32::MAX;

/// Switches, the one-way links between them, and their hosts.
///
/// Links are numbered in the order of their ends, and hosts switch by switch.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) grid: Option<Grid>,
    /// Where each link starts and ends.
    pub(crate) links: Vec<[u32; 2]>,
    /// The delay of each link, or nothing if they all have the network's.
    pub(super) delays: Vec<f64>,
    /// The user's names for the switches, if there are any.
    pub(super) names: Vec<String>,
    /// The first link out of each switch, and then the number of links.
    starts: Vec<usize>,
    /// The first host of each switch, and then the number of hosts.
    first_hosts: Vec<u32>,
}

impl Graph {
    /// Switches without hosts, with a link each way for each edge. Repeated edges merge.
    pub(super) fn joining(switches: u32, edges: &[[u32; 2]]) -> Self {
        let links: Vec<_> = edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        Self::one_way(switches, &links)
    }

    /// The same, with only the `links` that are listed.
    pub(super) fn one_way(switches: u32, unsorted: &[[u32; 2]]) -> Self {
        // Each point of a sweep checks its graph, and this is far quicker than a general sort.
        let mut neighbours = vec![Vec::new(); switches as usize];
        for &[from, to] in unsorted {
            let own: &mut Vec<u32> = &mut neighbours[from as usize];
            if let Err(place) = own.binary_search(&to) {
                own.insert(place, to);
            }
        }
        let mut links = Vec::with_capacity(unsorted.len());
        for (from, own) in (0..).zip(neighbours) {
            links.extend(own.into_iter().map(|to| [from, to]));
        }
        let starts = (0..=switches).map(|at| links.partition_point(|link| link[0] < at)).collect();
        Self {
            grid: None,
            links,
            delays: Vec::new(),
            names: Vec::new(),
            starts,
            first_hosts: Vec::new(),
        }
    }

    pub(super) fn of_grid(grid: Grid) -> Self {
        let graph = Self::joining(grid.switches(), &grid.edges());
        Self { grid: Some(grid), ..graph }
    }

    /// Puts `count(switch)` hosts on each switch.
    pub(super) fn with_hosts(mut self, count: impl Fn(u32) -> u32) -> Self {
        self.first_hosts = vec![0];
        for switch in 0..self.switches() {
            self.first_hosts.push(self.hosts() + count(switch));
        }
        self
    }

    pub(crate) fn hosts(&self) -> u32 {
        self.first_hosts.last().copied().unwrap_or(0)
    }

    pub(crate) fn hosts_on(&self, switch: u32) -> Range<u32> {
        self.first_hosts[switch as usize]..self.first_hosts[switch as usize + 1]
    }

    pub(crate) fn switch_of(&self, host: u32) -> u32 {
        self.first_hosts.partition_point(|first| *first <= host) as u32 - 1
    }

    pub(crate) fn switches(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    pub(crate) fn links_from(&self, switch: u32) -> Range<usize> {
        self.starts[switch as usize]..self.starts[switch as usize + 1]
    }

    pub(crate) fn link(&self, from: u32, to: u32) -> Option<usize> {
        let own = self.links_from(from);
        self.links[own.clone()].binary_search(&[from, to]).ok().map(|offset| own.start + offset)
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

    /// A link's own delay. A link that has none, as no host link has, takes the network's.
    pub(crate) fn delay(&self, link: usize) -> Option<f64> {
        self.delays.get(link).copied()
    }

    /// Such as "(3,0)", in a grid of two or more dimensions.
    pub(crate) fn coordinates(&self, switch: u32) -> Option<String> {
        let grid = self.grid.as_ref().filter(|grid| grid.sides.len() > 1)?;
        let each: Vec<String> =
            grid.axes().map(|axis| grid.coordinate(switch, axis).to_string()).collect();
        Some(format!("({})", each.join(",")))
    }

    /// A switch as a reader knows it best: by its coordinates, its name or its number.
    pub(crate) fn label(&self, switch: u32) -> String {
        self.coordinates(switch).unwrap_or_else(|| self.name(switch))
    }

    /// The label of a host's switch, if no other host is there and that says more than a number.
    pub(crate) fn host_label(&self, host: u32) -> Option<String> {
        let switch = self.switch_of(host);
        if self.hosts_on(switch).len() > 1 {
            return None;
        }
        self.coordinates(switch).or_else(|| self.names.get(switch as usize).cloned())
    }

    /// Such as "(3,0)→(4,0)", or "0→1" where there are no coordinates.
    pub(crate) fn link_label(&self, link: usize) -> String {
        self.links[link].map(|end| self.label(end)).join("→")
    }

    /// Such as "0->1", or on a grid "3->4 from (3,0) to (4,0)".
    pub(crate) fn link_in_words(&self, link: usize) -> String {
        match self.links[link].map(|end| self.coordinates(end)) {
            [Some(from), Some(to)] => format!("{} from {from} to {to}", self.link_name(link)),
            _ => self.link_name(link),
        }
    }

    /// Such as "0->1".
    pub(crate) fn link_name(&self, link: usize) -> String {
        self.links[link].map(|end| self.name(end)).join("->")
    }
}
