//! The picture of a fat-tree: switch by switch if it is small, and else subtree by subtree.

use super::classes::{SolvedClasses, checked_route};
use super::subtrees;
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::parameters::FatTree;
use crate::models::pictures::{Part, spread};
use crate::network::tree::{ChannelWiring, Tree, TreeSwitch, first_route};
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Shape};

const MOST_LINKS: f64 = 200.0;
const MOST_PROCESSORS: u32 = 64;

pub(crate) fn of_tree(model: &FatTree, route: Option<[u32; 2]>) -> Diagram {
    let FatTree { processors, children, parents, .. } = *model;
    let system = ChannelSystem::of_tree(model);
    let classes = SolvedClasses::new(&system);
    let (top, route) = (processors.ilog(children), checked_route(route, processors));
    let ends = route.as_ref().ok().copied();
    let is_small = processors <= MOST_PROCESSORS
        && Tree::link_count(processors, children, parents) <= MOST_LINKS;
    let draw = if is_small { in_full } else { subtrees::draw };
    let route = route.map(|[from, to]| {
        // A route climbs from every level whose subtrees keep its ends apart.
        let climbed =
            (0..top).filter(|level| from / children.pow(*level) != to / children.pow(*level));
        let (up, down) =
            (climbed.clone().map(ChannelKind::up_from), climbed.rev().map(ChannelKind::down_to));
        let kinds: Vec<ChannelKind> = up.chain(down).collect();
        (format!("From {from} up to level {} and down to {to}", kinds.len() / 2), kinds)
    });
    classes.finish(draw(model, &classes, ends), processors, route)
}

fn in_full(model: &FatTree, classes: &SolvedClasses, route: Option<[u32; 2]>) -> Diagram {
    let FatTree { processors, children, parents, .. } = *model;
    let (tree, top) = (Tree::new(processors, children, parents), processors.ilog(children));
    let count = |level: u32| processors / children.pow(level) * tree.width(level);
    let number = |switch: TreeSwitch| switch.subtree * tree.width(switch.level) + switch.index;
    let node = |(level, index): (u32, u32)| {
        let at = [spread(index, count(level)), 1.0 - f64::from(level) / f64::from(top)];
        if level > 0 {
            let switch = Part::named(format!("Switch {index} of level {level}"));
            return switch.node(at, Shape::Switch, "");
        }
        Part::named(format!("Processor {index}"))
            .node(at, Shape::Terminal, index.to_string())
            .with_number(index)
    };
    let traced = route.map_or_else(Vec::new, |[from, to]| first_route(&tree, from, to));
    let link = |channel: u32| {
        let [from, to] = tree.ends(channel);
        let kind = if from.level < to.level {
            ChannelKind::up_from(from.level)
        } else {
            ChannelKind::down_to(to.level)
        };
        let name = format!(
            "From level {}, no. {}, to level {}, no. {}",
            from.level,
            number(from),
            to.level,
            number(to)
        );
        let ends =
            [from, to].map(|end| ((0..end.level).map(count).sum::<u32>() + number(end)) as usize);
        classes.link(kind, &name, ends, traced.contains(&channel))
    };
    let switches = (0..=top).flat_map(|level| (0..count(level)).map(move |index| (level, index)));
    Diagram {
        caption: "The processors are at the bottom. Each line is a channel up beside a channel \
                  down."
            .into(),
        aspect: (0.15 + 0.12 * f64::from(top)).min(0.6),
        nodes: switches.map(node).collect(),
        links: (0..tree.count()).map(link).collect(),
        tracing: None,
    }
}
