//! The ordinary ranges of each model, in a file for each folder of models.

mod aggregation;
mod delta;
mod fat_tree;
mod multistage;
mod queues;
mod router;
mod wormhole;

use crate::group::Group;

pub fn all() -> impl Iterator<Item = &'static Group> {
    [
        fat_tree::GROUPS,
        wormhole::GROUPS,
        router::GROUPS,
        multistage::GROUPS,
        delta::GROUPS,
        aggregation::GROUPS,
        queues::GROUPS,
    ]
    .into_iter()
    .flatten()
}
