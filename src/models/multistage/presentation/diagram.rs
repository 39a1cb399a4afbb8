//! A picture of the stages, coloured by utilisation.

use super::line_flows::LineFlows;
use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::references::References;
use crate::models::pictures::{self, Line, Part, Stages, spread};
use crate::report::bottleneck::{Bottleneck, Members};
use crate::report::diagram::{Diagram, Link, Node, Shape};
use crate::schema::number::{amount, readable};

const MOST_MEMORIES_DRAWN: u32 = 32;

pub(crate) fn draw(
    references: &References,
    analysis: &MultistageAnalysis,
    route: Option<[u32; 2]>,
) -> Diagram {
    let References { network, per_link, .. } = *references;
    let (mut tracing, route) =
        pictures::route_in_words(network, ["processor", "memory"], per_link, route);
    let painter = Painter { references, analysis, flows: LineFlows::new(references, analysis) };
    let path = |[processor, memory]: [u32; 2]| [processor, references.link_of(memory)];
    let stages = Stages::around(network, path(route.unwrap_or([0, painter.focus()])));
    let has_fans =
        per_link > 1 && stages.is_whole() && references.memories() <= MOST_MEMORIES_DRAWN;
    // Where a node holds the memories of a link, it stands for the one that matters most.
    let memory_on = |link: u32| {
        let wanted = route.iter().map(|[_, memory]| memory).chain(references.pattern.hot_spots());
        wanted.copied().find(|it| references.link_of(*it) == link).unwrap_or(link * per_link)
    };
    let mut diagram = stages.draw(
        route.map(path),
        |line| painter.line(line),
        |side, number| match side {
            0 => painter.processor(number),
            _ => painter.memory(memory_on(number)),
        },
    );
    for node in &mut diagram.nodes {
        if let Some(memory) = node.destination.map(memory_on) {
            (node.destination, node.label) = (Some(memory), memory.to_string());
        }
    }
    if has_fans {
        fan_out(&mut diagram, references, route.map(|[_, memory]| memory), |number| {
            let flow = painter.flows.at_memory(number);
            [painter.link(&format!("To memory {number}"), flow), painter.memory(number)]
        });
    }
    painter.mark_bottleneck(&mut diagram, &stages);
    if let Some(ends) = route {
        super::route::time(&mut tracing, references, analysis, ends);
    }

    let counts = [("processors", network.processors()), ("memories", references.memories())];
    let mut caption = "Requests go left to right, and replies retrace them.".to_owned();
    caption += &stages.extent(counts.map(|(ends, count)| (ends, count.into())));
    if !painter.flows.is_known() {
        caption += " Each stage has the colour of its busiest link.";
    }
    Diagram { caption, tracing: Some(tracing), ..diagram }
}

struct Painter<'a> {
    references: &'a References,
    analysis: &'a MultistageAnalysis,
    flows: LineFlows<'a>,
}

impl Painter<'_> {
    /// The memory to keep in the picture when no route is traced.
    fn focus(&self) -> u32 {
        let References { pattern, per_link, .. } = self.references;
        match self.analysis.bottleneck {
            Bottleneck::Memories(Members::Numbered(memory)) => memory,
            _ => pattern
                .hot_spots()
                .first()
                .copied()
                .or(pattern.partner(0).map(|it| it * per_link))
                .unwrap_or(0),
        }
    }

    fn service_time(&self, kind: CentreKind) -> f64 {
        self.analysis.at(kind).service_time
    }

    /// A centre's own flow if that is known, and else that of the busiest of its kind.
    fn flow(&self, kind: CentreKind, own: impl Fn() -> f64) -> f64 {
        if self.flows.is_known() {
            own()
        } else {
            self.analysis.at(kind).utilization / self.service_time(kind)
        }
    }

    fn link(&self, name: &str, flow: f64) -> Part {
        let replies = readable(flow * self.service_time(CentreKind::Return(1)));
        let requests = flow * self.service_time(CentreKind::Forward(1));
        Part::busy(name, requests, &format!("{replies} for the replies"))
    }

    fn line(&self, line @ Line { level, number, .. }: Line) -> Part {
        let (name, kind) = match level {
            0 => (format!("From processor {number}"), CentreKind::Processor),
            _ => (format!("Port {number} of stage {level}"), CentreKind::Forward(level)),
        };
        self.link(&name, self.flow(kind, || self.flows.on(line)))
    }

    fn end(&self, name: &str, kind: CentreKind, own: impl Fn() -> f64) -> Part {
        let flow = self.flow(kind, own);
        let more = format!("{} per cycle", amount(flow, "requests"));
        Part::busy(name, flow * self.service_time(kind), &more)
    }

    fn processor(&self, number: u32) -> Part {
        let own = || self.flows.on(Line { level: 0, number, path: [number, 0] });
        self.end(&format!("Processor {number}"), CentreKind::Processor, own)
    }

    fn memory(&self, number: u32) -> Part {
        self.end(&format!("Memory {number}"), CentreKind::Memory, || self.flows.at_memory(number))
    }

    /// Marks what is drawn of the busiest centres. A reply's port is its request's line.
    fn mark_bottleneck(&self, diagram: &mut Diagram, stages: &Stages) {
        let (kind, level) = match self.analysis.bottleneck {
            Bottleneck::ForwardPorts { stage, .. } => (CentreKind::Forward(stage), Some(stage)),
            Bottleneck::ReturnPorts { stage, .. } => (CentreKind::Return(stage), Some(stage - 1)),
            Bottleneck::MemoryLinks(_) => (CentreKind::MemoryLink, Some(self.analysis.stages)),
            Bottleneck::Memories(_) => (CentreKind::Memory, None),
            _ => (CentreKind::Processor, None),
        };
        let coloured_by = level.map_or(kind, |_| CentreKind::Forward(1));
        let most = self.analysis.at(kind).utilization / self.service_time(kind);
        let least = Some(0.999 * most * self.service_time(coloured_by));
        if let Some(level) = level {
            for link in &mut diagram.links[stages.links_of(level)] {
                link.bottleneck = link.utilization >= least;
            }
            return;
        }
        for node in &mut diagram.nodes {
            let end = if kind == CentreKind::Memory { node.destination } else { node.source };
            node.bottleneck = end.is_some() && node.utilization >= least;
        }
    }
}

/// Turns the last column into junctions, and adds a column of the memories that share them.
/// `parts` describes the link to a memory, and the memory.
fn fan_out(
    diagram: &mut Diagram,
    references: &References,
    traced: Option<u32>,
    parts: impl Fn(u32) -> [Part; 2],
) {
    let (network, memories) = (references.network, references.memories());
    let first_junction = diagram.nodes.len() - network.memories() as usize;
    for node in &mut diagram.nodes {
        node.x *= f64::from(network.stages + 1) / (f64::from(network.stages) + 1.5);
    }
    for (number, junction) in diagram.nodes[first_junction..].iter_mut().enumerate() {
        let part = Part::named(format!("Memory link {number}"));
        *junction = part.node([junction.x, junction.y], Shape::Switch, "");
    }
    for number in 0..memories {
        let [link, memory] = parts(number);
        let junction = first_junction + references.link_of(number) as usize;
        let link = link.link(junction, diagram.nodes.len());
        diagram.links.push(Link { on_route: traced == Some(number), ..link });
        let node =
            memory.node([1.0, spread(number, memories)], Shape::Terminal, number.to_string());
        diagram.nodes.push(Node { destination: Some(number), ..node });
    }
    diagram.aspect = diagram.aspect.max(pictures::aspect_for(memories));
}

#[cfg(test)]
mod tests {
    use crate::models::Model;
    use crate::models::multistage::parameters::Multistage;
    use crate::network::traffic::Traffic;

    #[test]
    fn the_hot_memory_is_marked_and_a_route_reaches_it() {
        let model = Multistage {
            processors: 8,
            memories_per_link: 2,
            memory_time: 4,
            traffic: Traffic::HotSpot,
            hot_spots: Some(vec![11]),
            hot_fraction: 0.9,
            ..Multistage::default()
        };
        let diagram = model.diagram(Some([3, 11])).unwrap();
        let marked: Vec<_> = diagram.nodes.iter().filter(|node| node.bottleneck).collect();
        assert!(matches!(marked[..], [node] if node.description.starts_with("Memory 11:")));
        let route: Vec<_> = diagram.links.iter().filter(|link| link.on_route).collect();
        assert_eq!(route.len(), 5);
        assert!(route.windows(2).all(|pair| pair[0].to == pair[1].from));
        assert_eq!(&diagram.nodes[route[4].to], marked[0]);
    }

    #[test]
    fn each_memory_is_as_busy_as_the_processor_that_sends_to_it() {
        let model = Multistage {
            processors: 16,
            traffic: Traffic::Neighbor,
            wiring: crate::network::staged::Wiring::Baseline,
            ..Multistage::default()
        };
        let nodes = model.diagram(None).unwrap().nodes;
        let (processors, memories) = (&nodes[..16], &nodes[nodes.len() - 16..]);
        assert_ne!(processors[0].utilization, processors[3].utilization);
        for (number, processor) in processors.iter().enumerate() {
            assert_eq!(processor.utilization, memories[(number + 1) % 16].utilization);
        }
    }
}
