//! Where the fat-tree and the hypercube stray from simulation. docs/accuracy.md measures them.

use crate::models::fat_tree::parameters::{FatTree, Hypercube};
use crate::models::{Method, WeakRegion, is_past};
use crate::report::Report;

const UNDER_LOAD: &[&str] = &["latency", "max_utilization"];

pub(crate) const FAT_TREE: &[WeakRegion<FatTree>] = &[
    WeakRegion {
        name: "Thin trees, by the paper's method",
        reason: "It overstates the wait among a few rivals, so its saturation load is 10 to 20% \
                 too low. The refined method is closer.",
        metrics: &["saturation_load"],
        contains: |tree, _| {
            let is_thin = tree.children <= 5 && 2 * tree.parents <= tree.children + 1;
            let has_few_rivals =
                tree.parents == 1 || tree.multi_server || tree.processors == tree.children;
            tree.method == Method::Paper && is_thin && has_few_rivals
        },
    },
    near_saturation(|tree, report| is_near_saturation(tree.method, tree.load, report)),
    uncorrected(|tree, _| !tree.blocking_correction),
];

pub(crate) const HYPERCUBE: &[WeakRegion<Hypercube>] = &[
    WeakRegion {
        name: "Four processors, by the paper's method",
        reason: "It overstates the wait among a few rivals, so its saturation load is 10% too low. \
                 The refined method is closer.",
        metrics: &["saturation_load"],
        contains: |cube, _| cube.method == Method::Paper && cube.processors == 4,
    },
    near_saturation(|cube, report| is_near_saturation(cube.method, cube.load, report)),
    uncorrected(|cube, _| !cube.blocking_correction),
];

const fn near_saturation<M>(contains: fn(&M, &Report) -> bool) -> WeakRegion<M> {
    WeakRegion {
        name: "Near saturation",
        reason: "A small error in the saturation load makes a large one in latency.",
        metrics: UNDER_LOAD,
        contains,
    }
}

fn is_near_saturation(method: Method, load: f64, report: &Report) -> bool {
    is_past(if method == Method::Paper { 0.75 } else { 0.8 }, load, report)
}

const fn uncorrected<M>(contains: fn(&M, &Report) -> bool) -> WeakRegion<M> {
    WeakRegion {
        name: "Without the blocking correction",
        reason: "A worm is charged for waiting behind worms from its own link, which it never \
                 does. Latency is too high and the saturation load too low.",
        metrics: &["latency", "max_utilization", "saturation_load"],
        contains,
    }
}
