//! The k-ary n-fly, routed by destination tag, and the keys that size any network of stages.

use super::blueprint::{Blueprint, TopologyKeys, check_size};
use crate::network::switched::floor_plan;
use crate::network::switched::graph::Graph;
use crate::network::switched::layout::Arrangement;
use crate::network::switched::routing::{Hop, RouteState, RoutingFunction};
use crate::schema::{Changes, InputError, changes};

/// n stages of kⁿ⁻¹ switches, numbered stage by stage. Its links run one way: k hosts send into
/// each switch of the first stage, and receive from the one in the same row of the last.
pub(super) struct Butterfly;

impl Blueprint for Butterfly {
    fn keys(&self) -> &'static [&'static str] {
        &["radix", "stages"]
    }

    fn graph(&self, keys: &TopologyKeys) -> Result<Graph, InputError> {
        let stages = Stages::checked(keys)?;
        let rows = stages.width();
        let mut links = Vec::new();
        for from in 0..rows * (stages.count - 1) {
            let digit = digit_after(stages, from / rows);
            let first = from + rows - from / digit % stages.radix * digit;
            links.extend((0..stages.radix).map(|port| [from, first + port * digit]));
        }
        Ok(stages.with_hosts(Graph::one_way(rows * stages.count, &links)))
    }

    fn routing(&self, keys: &TopologyKeys, _: &Graph) -> Option<Box<dyn RoutingFunction>> {
        Some(Box::new(DestinationTag(Stages::of(keys))))
    }

    fn exit(&self, keys: &TopologyKeys, entry: u32) -> u32 {
        entry + Stages::of(keys).width() * (keys.stages - 1)
    }

    fn address_digits(&self, keys: &TopologyKeys, _: &Graph) -> Vec<u32> {
        vec![keys.radix; keys.stages as usize]
    }

    /// Half of the N links out of the first stage cross between the halves of the rows.
    fn bisection_links(&self, keys: &TopologyKeys, graph: &Graph) -> Option<f64> {
        Stages::of(keys).has_halves().then(|| f64::from(graph.hosts() / 2))
    }

    fn floor_places(&self, keys: &TopologyKeys, _: &Graph) -> Vec<[u32; 2]> {
        Stages::of(keys).floor_places()
    }

    fn arrangement(&self, keys: &TopologyKeys) -> Arrangement {
        Arrangement::Stages(keys.stages)
    }

    fn sizings(&self, keys: &TopologyKeys, hosts: u32, _: u32) -> Vec<Changes> {
        radix_and_stages(keys.radix, hosts)
    }
}

/// The value of the row's digit that the links out of `stage` set, the top one first.
fn digit_after(stages: Stages, stage: u32) -> u32 {
    stages.radix.pow(stages.count - 2 - stage)
}

struct DestinationTag(Stages);

impl RoutingFunction for DestinationTag {
    fn hops(&self, at: u32, _: RouteState, destination: u32, hops: &mut Vec<Hop>) {
        let Self(stages) = *self;
        if at != destination {
            let port = destination / digit_after(stages, at / stages.width()) % stages.radix;
            hops.push(Hop::along(at * stages.radix + port));
        }
    }
}

/// n stages or levels of kⁿ⁻¹ switches, with k hosts on each switch of the first.
#[derive(Clone, Copy)]
pub(super) struct Stages {
    pub(super) radix: u32,
    pub(super) count: u32,
}

impl Stages {
    pub(super) fn of(keys: &TopologyKeys) -> Self {
        Self { radix: keys.radix, count: keys.stages }
    }

    pub(super) fn checked(keys: &TopologyKeys) -> Result<Self, InputError> {
        let hosts = f64::from(keys.radix).powi(keys.stages as i32);
        let switches = hosts / f64::from(keys.radix) * f64::from(keys.stages);
        check_size("stages", hosts, keys.limits.hosts, "hosts")?;
        check_size("stages", switches, keys.limits.switches, "switches")?;
        Ok(Self::of(keys))
    }

    /// The switches of one stage.
    pub(super) fn width(self) -> u32 {
        self.radix.pow(self.count - 1)
    }

    pub(super) fn with_hosts(self, graph: Graph) -> Graph {
        graph.with_hosts(|switch| if switch < self.width() { self.radix } else { 0 })
    }

    /// Whether links between switches can be cut so that half of the hosts are on each side.
    pub(super) fn has_halves(self) -> bool {
        self.count > 1 && self.radix.is_multiple_of(2)
    }

    pub(super) fn floor_places(self) -> Vec<[u32; 2]> {
        floor_plan::in_rectangles(&vec![self.radix; self.count as usize - 1])
    }
}

/// The values of `radix` and `stages` that give so many hosts, with the `present` radix first.
pub(crate) fn radix_and_stages(present: u32, hosts: u32) -> Vec<Changes> {
    let others = [4, 2, 3, 5, 6].into_iter().filter(|radix| *radix != present);
    let radices = [present].into_iter().chain(others);
    radices
        .filter(|radix| radix.pow(hosts.ilog(*radix)) == hosts)
        .map(|radix| changes([("radix", radix), ("stages", hosts.ilog(radix))]))
        .collect()
}
