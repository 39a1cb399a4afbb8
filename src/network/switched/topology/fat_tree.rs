//! The k-ary n-tree, routed up by any port to the nearest common ancestor.

use super::blueprint::{Blueprint, TopologyKeys};
use super::butterfly::{Stages, radix_and_stages};
use crate::network::switched::graph::Graph;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::{Hop, RouteState, RoutingFunction};
use crate::schema::{Changes, InputError};

/// n levels of kⁿ⁻¹ switches, numbered from the leaves, which have k hosts each. The links above
/// level l join the switches whose positions differ only in digit l.
pub(super) struct FatTree;

impl Blueprint for FatTree {
    fn keys(&self) -> &'static [&'static str] {
        &["radix", "stages"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        let levels = Stages::checked(keys)?;
        let width = levels.width();
        let mut edges = Vec::new();
        for child in 0..width * (levels.count - 1) {
            let digit = levels.radix.pow(child / width);
            let first = child + width - child / digit % levels.radix * digit;
            edges.extend((0..levels.radix).map(|port| [child, first + port * digit]));
        }
        Ok(levels.with_hosts(Graph::joining(width * levels.count, &edges)))
    }

    fn routing(&self, keys: &TopologyKeys, _: &Graph) -> Option<Box<dyn RoutingFunction>> {
        Some(Box::new(NearestCommonAncestor(Stages::of(keys))))
    }

    fn address_digits(&self, keys: &TopologyKeys, _: &Graph) -> Vec<u32> {
        vec![keys.radix; keys.stages as usize]
    }

    /// Each of the N/k roots has k/2 children on the far side, with a link each way.
    fn bisection_links(&self, keys: &TopologyKeys, graph: &Graph) -> Option<f64> {
        Stages::of(keys).has_halves().then(|| f64::from(graph.hosts()))
    }

    fn floor_places(&self, keys: &TopologyKeys, _: &Graph) -> Vec<[u32; 2]> {
        Stages::of(keys).floor_places()
    }

    fn arrangement(&self, keys: &TopologyKeys) -> Arrangement {
        Arrangement::Tree(keys.stages)
    }

    fn sizings(&self, keys: &TopologyKeys, hosts: u32, _: u32) -> Vec<Changes> {
        radix_and_stages(keys.radix, hosts)
    }
}

struct NearestCommonAncestor(Stages);

impl RoutingFunction for NearestCommonAncestor {
    fn hops(&self, at: u32, _: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let Stages { radix, count } = self.0;
        let width = self.0.width();
        let level = at / width;
        // A switch's links down come before its links up. Leaves and roots have one sort only.
        let earlier_roots = at.saturating_sub(width * (count - 1));
        let first = radix * (at - earlier_roots + at.saturating_sub(width));
        let leaves = radix.pow(level);
        if at % width / leaves != destination / leaves {
            let up = if level == 0 { first } else { first + radix };
            hops.extend((up..up + radix).map(Hop::along));
        } else if level > 0 {
            hops.push(Hop::along(first + destination / (leaves / radix) % radix));
        }
    }
}
