//! The k-ary n-tree, routed up by random ports to the nearest common ancestor.

use super::graph::Graph;
use super::routing::{Hop, RoutingFunction};

/// n levels of kⁿ⁻¹ switches, numbered from the leaves, which have k hosts each. The links above
/// level l join the switches whose positions differ only in digit l.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KAryTree {
    pub(crate) radix: u32,
    pub(crate) levels: u32,
}

impl KAryTree {
    /// The switches of one level.
    pub(crate) fn width(self) -> u32 {
        self.radix.pow(self.levels - 1)
    }

    pub(crate) fn graph(self) -> Graph {
        let (width, mut edges) = (self.width(), Vec::new());
        for child in 0..width * (self.levels - 1) {
            let digit = self.radix.pow(child / width);
            let first = child + width - child / digit % self.radix * digit;
            edges.extend((0..self.radix).map(|port| [child, first + port * digit]));
        }
        let mut graph = Graph::joining(width * self.levels, &edges);
        graph.attach_hosts(|switch| if switch < width { self.radix } else { 0 });
        graph
    }
}

impl RoutingFunction for KAryTree {
    fn hops(&self, at: u32, _: u32, destination: u32, hops: &mut Vec<Hop>) {
        let (radix, width) = (self.radix, self.width());
        let (level, position) = (at / width, at % width);
        // A switch's links down come before its links up. Leaves and roots have one kind only.
        let roots = at.saturating_sub(width * (self.levels - 1));
        let first = radix * (at - roots + at.saturating_sub(width));
        let leaves = radix.pow(level);
        if position / leaves != destination / leaves {
            let up = if level == 0 { first } else { first + radix };
            let share = 1.0 / f64::from(radix);
            hops.extend((up..up + radix).map(|link| Hop { link, class: 0, state: 0, share }));
        } else if level > 0 {
            let link = first + destination / (leaves / radix) % radix;
            hops.push(Hop::only(link as usize, 0));
        }
    }
}
