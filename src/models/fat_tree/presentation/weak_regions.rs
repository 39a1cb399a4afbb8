//! Where the fat-tree and the hypercube stray from simulation. docs/accuracy.md measures them.

use crate::models::fat_tree::parameters::{FatTree, Hypercube};
use crate::models::{Method, WeakRegion, is_past};

pub(crate) const FAT_TREE: &[WeakRegion<FatTree>] = &[
    WeakRegion {
        name: "Near saturation, by the paper's method",
        reason: "Its saturation load is usually too low, so its latency climbs too early. The \
                 refined method is closer.",
        metrics: &["latency"],
        contains: |tree, report| tree.method == Method::Paper && is_past(0.75, tree.load, report),
    },
    WeakRegion {
        name: "One parent per switch, under load",
        reason: "Worms reach the few top links in bunches, which neither method sees.",
        metrics: &["latency"],
        contains: |tree, report| tree.parents == 1 && is_past(0.6, tree.load, report),
    },
    WeakRegion {
        name: "Near saturation, by the refined method",
        reason: "A small error in the saturation load makes a large one in latency.",
        metrics: &["latency"],
        contains: |tree, report| tree.method == Method::Refined && is_past(0.78, tree.load, report),
    },
];

pub(crate) const HYPERCUBE: &[WeakRegion<Hypercube>] = &[WeakRegion {
    name: "Near saturation",
    reason: "The paper's latency is too low in a large cube, and any error in the saturation load \
             is magnified.",
    metrics: &["latency"],
    contains: |cube, report| is_past(0.75, cube.load, report),
}];
