//! The wiring of a butterfly fat-tree and of a hypercube, channel by channel.

use std::ops::Range;

/// One-way channels, numbered from 0, and the way that a worm takes through them.
pub(crate) trait ChannelWiring {
    fn count(&self) -> u32;
    fn injection(&self, processor: u32) -> u32;
    /// The channels of which a worm needs any one after `channel`, or none if it has arrived.
    fn after(&self, channel: u32, destination: u32) -> Range<u32>;
    /// A number from 0 that channels share if symmetry makes them alike.
    fn class(&self, channel: u32) -> usize;
}

/// One of the switches at the top of a subtree. Level 0 is the processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TreeSwitch {
    pub(crate) level: u32,
    pub(crate) subtree: u32,
    pub(crate) index: u32,
}

#[derive(Clone, Copy, Debug)]
struct TreeLevel {
    /// The number of its first link upwards.
    first_link: u32,
    /// The processors in each of its subtrees.
    span: u32,
    /// The switches at the top of each of its subtrees.
    width: u32,
}

/// Link i joins a switch to one of its parents: channel i goes up it, and channel `links` + i down.
///
/// Switch (l, s, k) has the parents (l + 1, ⌊s/c⌋, k + j·p^(l−1)), for j below p.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    children: u32,
    parents: u32,
    levels: Vec<TreeLevel>,
    /// The lower and the upper end of each link.
    pub(crate) links: Vec<[TreeSwitch; 2]>,
}

impl Tree {
    /// How many links the tree would have.
    pub(crate) fn link_count(processors: u32, children: u32, parents: u32) -> f64 {
        let fatness = f64::from(parents) / f64::from(children);
        (0..processors.ilog(children))
            .map(|level| f64::from(processors) * fatness.powi(level as i32))
            .sum()
    }

    pub(crate) fn new(processors: u32, children: u32, parents: u32) -> Self {
        let mut tree = Self { children, parents, levels: Vec::new(), links: Vec::new() };
        let top = processors.ilog(children);
        for level in 0..=top {
            let span = children.pow(level);
            let width = parents.pow(level.saturating_sub(1));
            tree.levels.push(TreeLevel { first_link: tree.links.len() as u32, span, width });
            let ways = if level == 0 { 1 } else { parents * u32::from(level < top) };
            for link in 0..processors / span * width * ways {
                let switch = link / ways;
                let way = link % ways;
                let lower = TreeSwitch { level, subtree: switch / width, index: switch % width };
                let upper = TreeSwitch {
                    level: level + 1,
                    subtree: lower.subtree / children,
                    index: lower.index + way * width,
                };
                tree.links.push([lower, upper]);
            }
        }
        tree
    }

    /// The switches at the top of each subtree of a level.
    pub(crate) fn width(&self, level: u32) -> u32 {
        self.levels[level as usize].width
    }

    /// Where a channel starts and ends.
    pub(crate) fn ends(&self, channel: u32) -> [TreeSwitch; 2] {
        match (channel as usize).checked_sub(self.links.len()) {
            None => self.links[channel as usize],
            Some(link) => [self.links[link][1], self.links[link][0]],
        }
    }
}

impl ChannelWiring for Tree {
    fn count(&self) -> u32 {
        2 * self.links.len() as u32
    }

    fn injection(&self, processor: u32) -> u32 {
        processor
    }

    fn after(&self, channel: u32, destination: u32) -> Range<u32> {
        let [_, TreeSwitch { level, subtree, index }] = self.ends(channel);
        if level == 0 {
            return 0..0;
        }
        let TreeLevel { first_link, span, width } = self.levels[level as usize];
        if destination / span != subtree {
            let up = first_link + (subtree * width + index) * self.parents;
            return up..up + self.parents;
        }
        let TreeLevel { first_link, width, .. } = self.levels[level as usize - 1];
        let link = if level == 1 {
            destination
        } else {
            let child = destination / (span / self.children) * width + index % width;
            first_link + child * self.parents + index / width
        };
        let down = self.links.len() as u32 + link;
        down..down + 1
    }

    /// Up from level l is 2l, and down to it is 2l + 1.
    fn class(&self, channel: u32) -> usize {
        let [from, to] = self.ends(channel);
        (if from.level < to.level { 2 * from.level } else { 2 * to.level + 1 }) as usize
    }
}

/// Channel (d + 1)·N + i leaves node i along dimension d. Injection comes before those, and
/// ejection after them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cube {
    pub(crate) dimensions: u32,
}

impl ChannelWiring for Cube {
    fn count(&self) -> u32 {
        (self.dimensions + 2) << self.dimensions
    }

    fn injection(&self, processor: u32) -> u32 {
        processor
    }

    /// The lowest dimension in which the addresses differ comes first.
    fn after(&self, channel: u32, destination: u32) -> Range<u32> {
        let class = channel >> self.dimensions;
        let from = channel % (1 << self.dimensions);
        if class > self.dimensions {
            return 0..0;
        }
        let node = from ^ (1 << class >> 1);
        let dimension = (node ^ destination).trailing_zeros().min(self.dimensions);
        let next = ((dimension + 1) << self.dimensions) + node;
        next..next + 1
    }

    fn class(&self, channel: u32) -> usize {
        (channel >> self.dimensions) as usize
    }
}

/// The channels from one processor to another, taking the first wherever there is a choice.
pub(crate) fn first_route(network: &impl ChannelWiring, from: u32, to: u32) -> Vec<u32> {
    std::iter::successors(Some(network.injection(from)), |channel| {
        network.after(*channel, to).next()
    })
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_up_a_tree_comes_down_at_the_destination() {
        let tree = Tree::new(27, 3, 2);
        assert_eq!(tree.links.len() as f64, Tree::link_count(27, 3, 2).round());
        for (from, to) in (0..27 * 27).map(|pair| (pair / 27, pair % 27)) {
            let mut heads = vec![tree.injection(from)];
            while let Some(channel) = heads.pop() {
                let at = tree.ends(channel)[1];
                assert!(at.level > 0 || at.subtree == to);
                assert!(tree.after(channel, to).all(|next| tree.ends(next)[0] == at));
                heads.extend(tree.after(channel, to));
            }
        }
    }

    #[test]
    fn a_cube_corrects_the_lowest_bit_first() {
        // Injection at 0, dimension 0 from 0, dimension 2 from 1, and ejection at 5.
        assert_eq!(first_route(&Cube { dimensions: 3 }, 0, 5), [0, 8, 25, 37]);
    }
}
