//! The picture of a fat-tree: switch by switch if it is small, and else level by level.

use super::classes::{SolvedClasses, checked_route};
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::parameters::FatTree;
use crate::models::pictures::{ChainBox, Part, chain, spread};
use crate::network::tree::{ChannelWiring, Tree, TreeSwitch, first_route};
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Shape};

const MOST_LINKS: f64 = 200.0;
const MOST_PROCESSORS: u32 = 64;
const MOST_LABELLED: u32 = 32;

pub(crate) fn of_tree(model: &FatTree, route: Option<[u32; 2]>) -> Diagram {
    let FatTree { processors, children, parents, .. } = *model;
    let classes = SolvedClasses::new(&ChannelSystem::of_tree(model));
    let (top, route) = (processors.ilog(children), checked_route(route, processors));
    let ends = route.as_ref().ok().copied();
    // The level at which the route turns down is the lowest whose subtree holds both ends.
    let turn = ends.map_or(0, |[from, to]| {
        (0..top).filter(|level| from / children.pow(*level) != to / children.pow(*level)).count()
    });
    let is_small = processors <= MOST_PROCESSORS
        && Tree::link_count(processors, children, parents) <= MOST_LINKS;
    let diagram =
        if is_small { in_full(model, &classes, ends) } else { by_level(top, &classes, turn) };
    let summary = match route {
        Ok(_) => format!(
            "Up to level {turn} by any free link, and down by the only way: {} channels.",
            2 * turn
        ),
        Err(reason) => reason,
    };
    classes.finish(diagram, processors, summary)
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
        let label = if processors <= MOST_LABELLED { index.to_string() } else { String::new() };
        Part::named(format!("Processor {index}")).node(at, Shape::Terminal, label)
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
        aspect: 0.1 + 0.12 * f64::from(top),
        nodes: switches.map(node).collect(),
        links: (0..tree.count()).map(link).collect(),
        tracing: None,
    }
}

fn by_level(top: u32, classes: &SolvedClasses, turn: usize) -> Diagram {
    let levels = (1..=top).map(|level| ChainBox::numbered("Level", level));
    let boxes = [ChainBox::end("Processors")].into_iter().chain(levels).collect();
    let caption = "By level: each link stands for all the channels up to a level, or for all those \
                   down from it.";
    let mut diagram = chain(caption.into(), boxes, Vec::new(), Vec::new());
    for (at, level) in (0..top).enumerate() {
        let up = format!("Each channel up to level {}", level + 1);
        let down = format!("Each channel down from level {}", level + 1);
        diagram.links.extend([
            classes.link(ChannelKind::up_from(level), &up, [at, at + 1], at < turn),
            classes.link(ChannelKind::down_to(level), &down, [at + 1, at], at < turn),
        ]);
    }
    diagram
}
