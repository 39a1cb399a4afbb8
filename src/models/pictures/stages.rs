//! A network of stages, switch by switch.

use super::part::{Part, spread};
use crate::network::staged::StagedNetwork;
use crate::report::diagram::{Diagram, Link, Shape, Tracing};

const MOST_LINES: u32 = 32;

/// What the two ends of a network are called, in the singular.
pub(crate) type Sides = [&'static str; 2];

/// Whether a network is small enough to draw in full.
pub(crate) fn fits(network: StagedNetwork) -> bool {
    network.processors().max(network.memories()) <= MOST_LINES
}

/// The links come level by level, each level in the order of its lines.
///
/// `line` describes a line of a level, and `end` a source (side 0) or a destination (side 1).
pub(crate) fn stages(
    network: StagedNetwork,
    route: Option<[u32; 2]>,
    line: impl Fn(u32, u32) -> Part,
    end: impl Fn(usize, u32) -> Part,
) -> Diagram {
    let last = network.stages + 1;
    let count = |column: u32| match column {
        0 => network.processors(),
        _ if column == last => network.memories(),
        _ => network.lines(column) / network.outputs,
    };
    let mut diagram = Diagram::default();
    let mut firsts = Vec::new();
    for column in 0..=last {
        firsts.push(diagram.nodes.len());
        diagram.nodes.extend((0..count(column)).map(|index| {
            let at = [f64::from(column) / f64::from(last), spread(index, count(column))];
            if (1..last).contains(&column) {
                return Part::named(format!("Switch {index} of stage {column}")).node(
                    at,
                    Shape::Switch,
                    "",
                );
            }
            let label = if count(column) <= 16 { index.to_string() } else { String::new() };
            end(usize::from(column > 0), index).node(at, Shape::Terminal, label)
        }));
    }
    let node = |column: u32, [from, to]: [u32; 2]| {
        let index = match column {
            0 => from,
            _ if column == last => to,
            _ => network.switch(column, from, to),
        };
        firsts[column as usize] + index as usize
    };
    for level in 0..last {
        let mut links = vec![Link::default(); network.lines(level) as usize];
        for from in 0..network.processors() {
            for to in 0..network.memories() {
                let number = network.line(level, from, to);
                let link = &mut links[number as usize];
                if link.description.is_empty() {
                    *link = line(level, number)
                        .link(node(level, [from, to]), node(level + 1, [from, to]));
                }
                link.on_route |= route == Some([from, to]);
            }
        }
        diagram.links.extend(links);
    }
    diagram.aspect = aspect_for(network.processors().max(network.memories()));
    diagram
}

/// The height over the width of a picture whose longest column has `rows` nodes.
pub(crate) fn aspect_for(rows: u32) -> f64 {
    (0.1 + f64::from(rows) * 0.04).min(0.7)
}

/// What can be traced, with the lines of the chosen route in words. Each output of the last stage
/// leads to `per_link` destinations.
pub(crate) fn route_in_words(
    network: StagedNetwork,
    [source, destination]: Sides,
    per_link: u32,
    route: Option<[u32; 2]>,
) -> Tracing {
    let (sources, destinations) = (network.processors(), network.memories() * per_link);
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
    Tracing {
        source: source.into(),
        sources,
        destination: destination.into(),
        destinations,
        summary,
    }
}

/// The positions of a level's links in a picture of [`stages`].
pub(crate) fn links_of(network: StagedNetwork, level: u32) -> std::ops::Range<usize> {
    let first = (0..level).map(|level| network.lines(level) as usize).sum::<usize>();
    first..first + network.lines(level) as usize
}
