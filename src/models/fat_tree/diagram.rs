//! Pictures of a fat-tree and of a hypercube, coloured by how long their channels are held.

use super::engine::Channel;
use super::topology::System;
use super::{FatTree, Hypercube};
use crate::models::pictures::{Part, chain, spread};
use crate::network::tree::{Channels, Cube, Switch, Tree, first_route};
use crate::report::diagram::{Diagram, Link, Shape, Tracing};
use crate::schema::number::readable;

const MOST_TREE_LINKS: f64 = 200.0;
const MOST_CUBE_DIMENSIONS: u32 = 5;

/// The solved classes of channels.
struct Classes {
    channels: Vec<Channel>,
    bottleneck: Option<String>,
    /// Whether the values are those just short of saturation, because the load is beyond it.
    is_saturated: bool,
}

impl Classes {
    fn new(system: &System) -> Option<Self> {
        let solution = system.solve().ok()?;
        let (limit, is_saturated) = (solution.saturation_load, solution.channels.is_empty());
        let channels =
            if is_saturated { system.channels_at(0.99 * limit).ok()? } else { solution.channels };
        Some(Self { channels, bottleneck: system.bottleneck(limit).ok()?, is_saturated })
    }

    fn part(&self, class: &str, name: &str) -> Part {
        let Some(channel) = self.channels.iter().find(|channel| channel.name == class) else {
            return Part::named(name);
        };
        Part::busy(name, channel.utilization, &format!("wait {} cycles", readable(channel.wait)))
    }

    fn is_bottleneck(&self, class: &str) -> bool {
        self.bottleneck.as_deref() == Some(class)
    }

    fn link(&self, class: &str, name: &str, [from, to]: [usize; 2], on_route: bool) -> Link {
        Link {
            on_route,
            bottleneck: self.is_bottleneck(class),
            ..self.part(class, name).link(from, to)
        }
    }

    fn finish(&self, mut diagram: Diagram, processors: u32, summary: String) -> Diagram {
        if self.is_saturated {
            diagram.caption +=
                " The load is past saturation, so the values are those just short of it.";
        }
        let name = || "processor".to_owned();
        let tracing = Tracing {
            source: name(),
            sources: processors,
            destination: name(),
            destinations: processors,
            summary,
        };
        Diagram { tracing: Some(tracing), ..diagram }
    }
}

/// The ends of a route that exists, or else what to say about it.
fn checked(route: Option<[u32; 2]>, processors: u32) -> Result<[u32; 2], String> {
    match route {
        None => Err(String::new()),
        Some([from, to]) if from.max(to) >= processors => {
            Err(format!("The last processor is {}.", processors - 1))
        }
        Some([from, to]) if from == to => Err("A processor never sends to itself.".to_owned()),
        Some(ends) => Ok(ends),
    }
}

fn tree_class(level: u32, is_up: bool) -> String {
    match (level, is_up) {
        (0, true) => "inject".to_owned(),
        (0, false) => "eject".to_owned(),
        (_, true) => format!("up {level}"),
        (_, false) => format!("down {level}"),
    }
}

impl FatTree {
    pub(super) fn picture(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        let (classes, route) =
            (Classes::new(&self.system().ok()?)?, checked(route, self.processors));
        let climb = |[from, to]: [u32; 2]| {
            (1..=self.processors.ilog(self.children))
                .find(|level| from / self.children.pow(*level) == to / self.children.pow(*level))
        };
        let turn = route.clone().ok().and_then(climb).unwrap_or(0);
        let is_small = Tree::size(self.processors, self.children, self.parents) <= MOST_TREE_LINKS
            && self.processors <= 64;
        let diagram = if is_small {
            self.in_full(&classes, route.clone().ok())
        } else {
            self.by_level(&classes, turn)
        };
        let summary = route.map(|_| {
            format!(
                "Up to level {turn} by any free link, and down by the only way: {} channels.",
                2 * turn
            )
        });
        Some(classes.finish(diagram, self.processors, summary.unwrap_or_else(|reason| reason)))
    }

    fn in_full(&self, classes: &Classes, route: Option<[u32; 2]>) -> Diagram {
        let (tree, top) = (
            Tree::new(self.processors, self.children, self.parents),
            self.processors.ilog(self.children),
        );
        let count = |level: u32| self.processors / self.children.pow(level) * tree.width(level);
        let number = |switch: Switch| switch.subtree * tree.width(switch.level) + switch.index;
        let node = |(level, index): (u32, u32)| {
            let at = [spread(index, count(level)), 1.0 - f64::from(level) / f64::from(top)];
            match level {
                0 => Part::named(format!("Processor {index}")).node(
                    at,
                    Shape::Terminal,
                    if count(0) <= 32 { index.to_string() } else { String::new() },
                ),
                _ => Part::named(format!("Switch {index} of level {level}")).node(
                    at,
                    Shape::Switch,
                    "",
                ),
            }
        };
        let traced = route.map(|[from, to]| first_route(&tree, from, to)).unwrap_or_default();
        let link = |channel: u32| {
            let [from, to] = tree.ends(channel);
            let class = tree_class(from.level.min(to.level), from.level < to.level);
            let name = format!(
                "From level {}, no. {}, to level {}, no. {}",
                from.level,
                number(from),
                to.level,
                number(to)
            );
            let ends = [from, to]
                .map(|end| ((0..end.level).map(count).sum::<u32>() + number(end)) as usize);
            classes.link(&class, &name, ends, traced.contains(&channel))
        };
        Diagram {
            caption:
                "The processors are at the bottom. Each line is a channel up beside a channel down."
                    .into(),
            aspect: 0.1 + 0.12 * f64::from(top),
            nodes: (0..=top)
                .flat_map(|level| (0..count(level)).map(move |index| (level, index)))
                .map(node)
                .collect(),
            links: (0..tree.count()).map(link).collect(),
            tracing: None,
        }
    }

    fn by_level(&self, classes: &Classes, turn: u32) -> Diagram {
        let top = self.processors.ilog(self.children);
        let names = ["Processors".to_owned()]
            .into_iter()
            .chain((1..=top).map(|level| format!("Level {level}")));
        let caption = "By level: each link stands for all the channels up to a level, or for all those down from it.";
        let mut diagram = chain(
            caption.into(),
            names.map(|name| (name.clone(), Part::named(name))).collect(),
            Vec::new(),
            Vec::new(),
        );
        for (level, at) in (0..top).zip(0..) {
            let [up, down] = [true, false].map(|is_up| tree_class(level, is_up));
            diagram.links.push(classes.link(
                &up,
                &format!("Each channel up to level {}", level + 1),
                [at, at + 1],
                level < turn,
            ));
            diagram.links.push(classes.link(
                &down,
                &format!("Each channel down from level {}", level + 1),
                [at + 1, at],
                level < turn,
            ));
        }
        diagram
    }
}

impl Hypercube {
    pub(super) fn picture(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        let (classes, route) =
            (Classes::new(&self.system().ok()?)?, checked(route, self.processors));
        let cube = Cube { dimensions: self.processors.ilog2() };
        let traced =
            route.clone().map(|[from, to]| first_route(&cube, from, to)).unwrap_or_default();
        let diagram = if cube.dimensions <= MOST_CUBE_DIMENSIONS {
            cube_in_full(cube, &classes, &traced)
        } else {
            cube_by_class(cube, &classes, &traced)
        };
        let stops: Vec<String> =
            traced.iter().skip(1).map(|channel| (channel % self.processors).to_string()).collect();
        let summary = route.map(|_| {
            format!(
                "{}: {} channels, with injection and ejection.",
                stops.join(" → "),
                traced.len()
            )
        });
        Some(classes.finish(diagram, self.processors, summary.unwrap_or_else(|reason| reason)))
    }
}

fn cube_in_full(cube: Cube, classes: &Classes, traced: &[u32]) -> Diagram {
    // The step on the page for each dimension, chosen so that no corner hides a link.
    const STEPS: [[f64; 2]; 5] = [[1.0, 0.0], [0.0, 1.0], [0.42, 0.34], [2.0, 0.17], [0.2, 1.9]];
    let corners = 1_u32 << cube.dimensions;
    let place = |corner: u32, axis: usize| {
        (0..cube.dimensions)
            .map(|bit| f64::from(corner >> bit & 1) * STEPS[bit as usize][axis])
            .sum::<f64>()
    };
    let node = |corner: u32| {
        let at = [0, 1].map(|axis| (place(corner, axis) + 0.1) / (place(corners - 1, axis) + 0.2));
        let node = classes.part("inject", &format!("Injection at processor {corner}")).node(
            at,
            Shape::Switch,
            corner.to_string(),
        );
        crate::report::diagram::Node { bottleneck: classes.is_bottleneck("inject"), ..node }
    };
    let link = |channel: u32| {
        let (dimension, from) = (channel / corners - 1, channel % corners);
        let to = from ^ 1 << dimension;
        classes.link(
            &format!("dim {dimension}"),
            &format!("From {from} to {to}"),
            [from as usize, to as usize],
            traced.contains(&channel),
        )
    };
    Diagram {
        caption: "Each corner is a processor with its switch, coloured by its injection channel."
            .into(),
        aspect: [0.1, 0.45, 0.55, 0.45, 0.85][cube.dimensions as usize - 1],
        nodes: (0..corners).map(node).collect(),
        links: (corners..cube.count() - corners).map(link).collect(),
        tracing: None,
    }
}

fn cube_by_class(cube: Cube, classes: &Classes, traced: &[u32]) -> Diagram {
    let dimensions = (0..cube.dimensions).map(|dimension| {
        (format!("dim {dimension}"), format!("Each link of dimension {dimension}"))
    });
    let ends = [("inject", "Each injection channel"), ("eject", "Each ejection channel")]
        .map(|(class, name)| (class.to_owned(), name.to_owned()));
    let all: Vec<(String, String)> =
        [ends[0].clone()].into_iter().chain(dimensions).chain([ends[1].clone()]).collect();
    let names = ["In".to_owned()]
        .into_iter()
        .chain((0..=cube.dimensions).map(|set| format!("Bits {set}")))
        .chain(["Out".to_owned()]);
    let boxes = names.map(|name| {
        let description = name
            .strip_prefix("Bits ")
            .map_or(name.clone(), |set| format!("The lowest {set} bits of the address are right"));
        (name, Part::named(description))
    });
    let caption = "By dimension, in the order in which a worm crosses those that it needs. Each link stands for one at every processor.";
    let mut diagram = chain(caption.into(), boxes.collect(), Vec::new(), Vec::new());
    let link = |(at, (class, name)): (usize, &(String, String))| {
        classes.link(
            class,
            name,
            [at, at + 1],
            traced.iter().any(|channel| cube.class(*channel) == at),
        )
    };
    diagram.links = all.iter().enumerate().map(link).collect();
    diagram
}
