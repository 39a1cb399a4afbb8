//! Fat-trees and hypercubes, with worms that span the longest route.

use crate::draw::Dice;
use crate::group::{Drawn, Group, PAPER_AND_REFINED};

const ONE_PARENT: Group = Group {
    name: "fat-tree-one-parent",
    title: "`fat-tree`, one parent",
    model: "fat-tree",
    methods: PAPER_AND_REFINED,
    covers: "8 to 1024 processors, 2 to 8 children, worms of up to 64 flits",
    latency: "latency",
    effort: 0.12,
    scenario: |dice| {
        let children = dice.pick(&[2, 3, 4, 4, 8]);
        Drawn::WithoutLoad(tree(dice, children, 1))
    },
};

pub const GROUPS: &[Group] = &[
    ONE_PARENT,
    Group {
        name: "fat-tree-several-parents",
        title: "`fat-tree`, several parents",
        covers: "the same with 2 to 4 parents, and a blind choice of up link in a quarter",
        scenario: |dice| {
            let children = dice.pick(&[2, 3, 4, 4, 8]);
            let parents = dice.whole(2, children.min(4));
            let tree = tree(dice, children, parents);
            Drawn::WithoutLoad(format!("{tree}&multi-server={}", dice.chance(0.75)))
        },
        ..ONE_PARENT
    },
    Group {
        name: "hypercube",
        title: "`hypercube`",
        model: "hypercube",
        covers: "4 to 1024 processors, worms of up to 64 flits",
        scenario: |dice| {
            let dimensions = dice.whole(2, 10);
            let flits = dice.whole(dimensions + 2, 64);
            Drawn::WithoutLoad(format!("processors={}&message-flits={flits}", 1 << dimensions))
        },
        ..ONE_PARENT
    },
];

fn tree(dice: &mut Dice, children: u32, parents: u32) -> String {
    let levels = dice.exponent(children, 8.max(children * children), 1024);
    let (processors, flits) = (children.pow(levels), dice.whole(2 * levels, 64));
    format!("processors={processors}&children={children}&parents={parents}&message-flits={flits}")
}
