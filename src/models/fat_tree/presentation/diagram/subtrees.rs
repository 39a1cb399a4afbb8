//! The picture of a large fat-tree. Each box is the switches at the top of one subtree, and only a
//! few of its children are drawn.

use super::classes::SolvedClasses;
use crate::models::fat_tree::parameters::FatTree;
use crate::models::pictures::{Part, sample};
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Node, Shape};
use crate::schema::number::readable;

const MOST_LEAVES: u32 = 32;
/// In a tree that is too tall to branch at every level, those that do.
const BRANCHING_LEVELS: u32 = 4;

pub(super) fn draw(model: &FatTree, classes: &SolvedClasses, route: Option<[u32; 2]>) -> Diagram {
    let top = model.processors.ilog(model.children);
    let mut builder =
        Builder { model, classes, route, top, leaves: 0, diagram: Diagram::default() };
    builder.subtree(top, 0, false);
    let Builder { mut diagram, leaves, .. } = builder;
    for node in &mut diagram.nodes {
        node.x /= f64::from(leaves);
    }
    let caption = format!(
        "Drawn: {leaves} of {} processors. A box is the switches at the top of a subtree, and a \
         line all the links between two.",
        model.processors
    );
    Diagram { caption, aspect: (0.15 + 0.09 * f64::from(top)).min(0.6), ..diagram }
}

struct Builder<'a> {
    model: &'a FatTree,
    classes: &'a SolvedClasses<'a>,
    route: Option<[u32; 2]>,
    top: u32,
    /// The processors that are drawn so far. Until the end, x is counted in these.
    leaves: u32,
    diagram: Diagram,
}

impl Builder<'_> {
    /// How many children are drawn of a subtree at a level, unless a route needs more.
    fn breadth(&self, level: u32) -> u32 {
        let fits = |breadth: &u32| breadth.saturating_pow(self.top) <= MOST_LEAVES;
        let tall = if level + BRANCHING_LEVELS > self.top { 2 } else { 1 };
        (2..=self.model.children).rfind(fits).unwrap_or(tall)
    }

    /// Adds the subtree whose processors start at `first`, and gives the position of its top.
    fn subtree(&mut self, level: u32, first: u32, is_last: bool) -> usize {
        let y = 1.0 - f64::from(level) / f64::from(self.top);
        if level == 0 {
            let (part, x) = (Part::named(format!("Processor {first}")), f64::from(self.leaves));
            self.leaves += 1;
            return self.add(
                part.node([x + 0.5, y], Shape::Terminal, first.to_string()).with_number(first),
            );
        }
        let FatTree { children, parents, .. } = *self.model;
        let span = children.pow(level - 1);
        let child_of = |end: u32| Some(end.checked_sub(first)? / span).filter(|at| *at < children);
        let ends = self.route.map_or([None; 2], |ends| ends.map(child_of));
        let outermost = (is_last && ends == [None; 2]).then_some(children - 1);
        let drawn =
            sample(children, self.breadth(level), ends.into_iter().flatten().chain(outermost));
        let tops: Vec<usize> = drawn
            .iter()
            .map(|child| self.subtree(level - 1, first + child * span, *child == children - 1))
            .collect();

        let places: Vec<[f64; 2]> =
            tops.iter().map(|top| &self.diagram.nodes[*top]).map(|it| [it.x, it.y]).collect();
        for (pair, at) in drawn.windows(2).zip(places.windows(2)) {
            if pair[1] > pair[0] + 1 {
                self.add(Node::omission([at[0][0].midpoint(at[1][0]), at[0][1]], "⋯"));
            }
        }
        let switches = readable(f64::from(parents).powi(level as i32 - 1));
        let (count, label) = match &*switches {
            "1" => ("The switch".to_owned(), String::new()),
            _ => (format!("The {switches} switches"), format!("×{switches}")),
        };
        let label = if self.breadth(level) > 1 { label } else { String::new() };
        let last = first + children * span - 1;
        let part =
            Part::named(format!("{count} of level {level} above processors {first} to {last}"));
        let x = places[0][0].midpoint(places[places.len() - 1][0]);
        let own = self.add(part.node([x, y], Shape::Switch, label));

        for (child, below) in drawn.into_iter().zip(tops) {
            let [climbs, descends] = ends.map(|end| end == Some(child) && ends[0] != ends[1]);
            let [up, down] =
                ["up to", "down from"].map(|way| format!("Each channel {way} level {level}"));
            self.diagram.links.extend([
                self.classes.link(ChannelKind::up_from(level - 1), &up, [below, own], climbs),
                self.classes.link(ChannelKind::down_to(level - 1), &down, [own, below], descends),
            ]);
        }
        own
    }

    fn add(&mut self, node: Node) -> usize {
        self.diagram.nodes.push(node);
        self.diagram.nodes.len() - 1
    }
}
