//! A network of stages, switch by switch. Of a large one, some sources and destinations are drawn,
//! with every path between them.

use super::part::{Part, sample, spread};
use crate::network::staged::{StagedNetwork, Wiring};
use crate::report::diagram::{Diagram, Link, Node, Shape, Tracing};
use crate::sorting::sort;
use std::ops::Range;

/// A network with no more sources or destinations than this is drawn whole.
const MOST_WHOLE: u32 = 32;
/// The most sources, and the most destinations, that are drawn of a larger one.
const MOST_SAMPLED: u32 = 16;

/// What the two ends of a network are called, in the singular.
pub(crate) type Sides = [&'static str; 2];

/// One line of a level, with a source and a destination whose path it is on.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) level: u32,
    pub(crate) number: u32,
    pub(crate) path: [u32; 2],
}

/// The part of a network that is drawn.
pub(crate) struct Stages {
    network: StagedNetwork,
    /// The numbers of the nodes in each column: the sources, each stage, and the destinations.
    columns: Vec<Vec<u32>>,
    /// Level by level, each level in the order of its lines.
    lines: Vec<Line>,
}

impl Stages {
    /// The part that holds the path from a source to a destination.
    pub(crate) fn around(network: StagedNetwork, path: [u32; 2]) -> Self {
        let [sources, destinations] = ends_around(network, path);
        let paths = || sources.iter().flat_map(|from| destinations.iter().map(|to| [*from, *to]));
        let (mut columns, mut lines) = (vec![sources.clone()], Vec::new());
        for level in 0..=network.stages {
            let mut own: Vec<_> =
                paths().map(|[from, to]| (network.line(level, from, to), [from, to])).collect();
            sort(&mut own);
            own.dedup_by_key(|(number, _)| *number);
            if level > 0 {
                let mut switches: Vec<u32> =
                    own.iter().map(|(_, [from, to])| network.switch(level, *from, *to)).collect();
                sort(&mut switches);
                switches.dedup();
                columns.push(switches);
            }
            lines.extend(own.into_iter().map(|(number, path)| Line { level, number, path }));
        }
        columns.push(destinations);
        Self { network, columns, lines }
    }

    pub(crate) fn is_whole(&self) -> bool {
        (0..).zip(&self.columns).all(|(column, drawn)| drawn.len() as u32 == self.count(column))
    }

    /// Says how much is drawn, given what the ends are called in the plural and their numbers.
    pub(crate) fn extent(
        &self,
        [(sources, all_sources), (ends, all_ends)]: [(&str, f64); 2],
    ) -> String {
        if self.is_whole() {
            return String::new();
        }
        let [left, right] = [0, self.columns.len() - 1].map(|column| self.columns[column].len());
        format!(" Drawn: {left} of {all_sources} {sources}, {right} of {all_ends} {ends}.")
    }

    /// The positions of a level's links in the picture.
    pub(crate) fn links_of(&self, level: u32) -> Range<usize> {
        let before = |level| self.lines.partition_point(|line| line.level < level);
        before(level)..before(level + 1)
    }

    /// How many nodes a column of the whole network has.
    fn count(&self, column: u32) -> u32 {
        match column {
            0 => self.network.processors(),
            _ if column > self.network.stages => self.network.memories(),
            _ => self.network.lines(column) / self.network.outputs,
        }
    }

    /// The position in the picture of the node where a path crosses a column.
    fn node_on(&self, column: u32, [from, to]: [u32; 2]) -> usize {
        let number = match column {
            0 => from,
            _ if column > self.network.stages => to,
            _ => self.network.switch(column, from, to),
        };
        let (before, rest) = self.columns.split_at(column as usize);
        before.iter().map(Vec::len).sum::<usize>() + rest[0].partition_point(|own| *own < number)
    }

    /// `end` describes a source (side 0) or a destination (side 1).
    pub(crate) fn draw(
        &self,
        route: Option<[u32; 2]>,
        line: impl Fn(Line) -> Part,
        end: impl Fn(usize, u32) -> Part,
    ) -> Diagram {
        let last = self.network.stages + 1;
        // The bottom row says that each column goes on.
        let height = if self.is_whole() { 1.0 } else { 0.95 };
        let (mut nodes, mut omissions) = (Vec::new(), Vec::new());
        for (column, drawn) in (0..).zip(&self.columns) {
            let (x, rows) = (f64::from(column) / f64::from(last), drawn.len() as u32);
            for (row, &number) in (0..).zip(drawn) {
                let at = [x, height * spread(row, rows)];
                let terminal =
                    |side| end(side, number).node(at, Shape::Terminal, number.to_string());
                nodes.push(match column {
                    0 => Node { source: Some(number), ..terminal(0) },
                    _ if column == last => Node { destination: Some(number), ..terminal(1) },
                    _ => Part::named(format!("Switch {number} of stage {column}")).node(
                        at,
                        Shape::Switch,
                        "",
                    ),
                });
            }
            if rows < self.count(column) {
                omissions.push(Node::omission([x, 1.0], "⋮"));
            }
        }
        nodes.extend(omissions);
        let link = |own: &Line| {
            let traced = route.map(|[from, to]| self.network.line(own.level, from, to));
            let [from, to] = [own.level, own.level + 1].map(|at| self.node_on(at, own.path));
            Link { on_route: traced == Some(own.number), ..line(*own).link(from, to) }
        };
        let rows = self.columns.iter().map(Vec::len).fold(0, usize::max);
        let links = self.lines.iter().map(link).collect();
        Diagram { aspect: aspect_for(rows as u32), nodes, links, ..Diagram::default() }
    }
}

/// The sources and destinations to draw.
///
/// Each stage drops a digit of the source and takes in one of the destination. Letting both vary at
/// the same few stages gives a smaller network of the same kind, with no line that leads nowhere.
fn ends_around(network: StagedNetwork, path: [u32; 2]) -> [Vec<u32>; 2] {
    let StagedNetwork { wiring, inputs, outputs, stages } = network;
    let is_whole = network.processors().max(network.memories()) <= MOST_WHOLE;
    // The outer stages vary first, so that both near and distant numbers are drawn.
    let order = (0..stages).map(|at| if at % 2 == 0 { 1 + at / 2 } else { stages - at / 2 });
    [0, 1].map(|side| {
        let radix = [inputs, outputs][side];
        let mut widths = vec![if is_whole { radix } else { 1 }; stages as usize];
        for most in [radix.min(2), radix].into_iter().filter(|_| !is_whole) {
            for at in 0..widths.len() {
                let others = widths.iter().product::<u32>() / widths[at];
                widths[at] = most.min(MOST_SAMPLED / others);
            }
        }
        let mut ends = vec![0];
        for (stage, width) in order.clone().zip(widths) {
            let stride = match (side, wiring) {
                (0, _) => network.input_stride(stage),
                (_, Wiring::Cube) => outputs.pow(stage - 1),
                _ => outputs.pow(stages - stage),
            };
            let digits = sample(radix, width, [path[side] / stride % radix]);
            ends = digits
                .iter()
                .flat_map(|it| ends.iter().map(move |end| end + it * stride))
                .collect();
        }
        sort(&mut ends);
        ends
    })
}

/// The height over the width of a picture whose longest column has `rows` nodes.
pub(crate) fn aspect_for(rows: u32) -> f64 {
    (0.1 + f64::from(rows) * 0.04).min(0.6)
}

/// What can be traced, with the chosen route in words, and that route if it exists. Each output of
/// the last stage leads to `per_link` destinations.
pub(crate) fn route_in_words(
    network: StagedNetwork,
    sides @ [source, destination]: Sides,
    per_link: u32,
    route: Option<[u32; 2]>,
) -> (Tracing, Option<[u32; 2]>) {
    let counts @ [sources, destinations] = [network.processors(), network.memories() * per_link];
    let summary = match route {
        None => String::new(),
        Some([from, _]) if from >= sources => format!("The last {source} is {}.", sources - 1),
        Some([_, to]) if to >= destinations => {
            format!("The last {destination} is {}.", destinations - 1)
        }
        Some([from, to]) => {
            let switches = (1..=network.stages)
                .map(|stage| network.switch(stage, from, to / per_link).to_string());
            let switches = switches.collect::<Vec<_>>().join(" → ");
            format!("From {source} {from} by switch {switches} to {destination} {to}.")
        }
    };
    let route = route.filter(|[from, to]| *from < sources && *to < destinations);
    (Tracing::new(sides, counts, summary), route)
}

#[test]
fn any_path_of_any_network_is_drawn_unbroken_among_a_few_others() {
    for wiring in [Wiring::Omega, Wiring::Baseline, Wiring::Cube] {
        for [inputs, outputs, stages] in [[2, 2, 3], [2, 2, 20], [4, 4, 3], [3, 5, 4], [64, 1, 2]] {
            let network = StagedNetwork { wiring, inputs, outputs, stages };
            let path = [network.processors() * 2 / 3, network.memories() / 3];
            let picture = Stages::around(network, path);
            let Diagram { nodes, links, .. } =
                picture.draw(Some(path), |_| Part::default(), |_, _| Part::default());
            let route: Vec<&Link> = links.iter().filter(|link| link.on_route).collect();
            assert_eq!(route.len() as u32, stages + 1);
            assert!(route.windows(2).all(|pair| pair[0].to == pair[1].from));
            assert_eq!(nodes[route[0].from].source, Some(path[0]));
            assert_eq!(nodes[route[stages as usize].to].destination, Some(path[1]));
            assert!((0..=stages).all(|level| (1..=32).contains(&picture.links_of(level).len())));
            let is_elided = nodes.iter().any(|node| node.shape == Shape::Omission);
            assert_eq!(is_elided, network.processors() > 32);
        }
    }
}
