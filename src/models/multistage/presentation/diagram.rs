//! A picture of the stages, coloured by utilisation.

use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::references::References;
use crate::models::pictures::{self, ChainBox, Part, links_of, mark_links, mark_nodes, spread};
use crate::report::bottleneck::Bottleneck;
use crate::report::diagram::{Diagram, Link, Shape};
use crate::schema::number::readable;

const MOST_MEMORIES_DRAWN: u32 = 32;

pub(crate) fn draw(
    references: &References,
    analysis: &MultistageAnalysis,
    route: Option<[u32; 2]>,
) -> Diagram {
    let is_small =
        pictures::fits(references.network) && references.memories() <= MOST_MEMORIES_DRAWN;
    let diagram = if is_small {
        in_full(references, analysis, route)
    } else {
        by_stage(references, analysis)
    };
    let sides = ["processor", "memory"];
    let tracing = pictures::route_in_words(references.network, sides, references.per_link, route);
    Diagram { tracing: Some(tracing), ..diagram }
}

fn in_full(
    references: &References,
    analysis: &MultistageAnalysis,
    route: Option<[u32; 2]>,
) -> Diagram {
    let network = references.network;
    let flows = Flows::new(references, analysis);
    let [request, reply] =
        [CentreKind::Forward(1), CentreKind::Return(1)].map(|kind| analysis.at(kind).service_time);
    let link = |name: String, flow: f64| {
        Part::busy(&name, flow * request, &format!("{} for the replies", readable(flow * reply)))
    };
    let end = |name: &str, kind: CentreKind, number: u32, flow: f64| {
        let more = format!("{} requests per cycle", readable(flow));
        Part::busy(&format!("{name} {number}"), flow * analysis.at(kind).service_time, &more)
    };
    let memory =
        |number: u32| end("Memory", CentreKind::Memory, number, flows.memories[number as usize]);
    let mut diagram = pictures::stages(
        network,
        route.map(|[processor, memory]| [processor, references.link_of(memory)]),
        |level, number| {
            let name = match level {
                0 => format!("From processor {number}"),
                _ => format!("Port {number} of stage {level}"),
            };
            link(name, flows.lines[level as usize][number as usize])
        },
        |side, number| match side {
            0 => end("Processor", CentreKind::Processor, number, flows.lines[0][number as usize]),
            _ if references.per_link == 1 => memory(number),
            _ => Part::named(format!("Memory link {number}")),
        },
    );
    if references.per_link > 1 {
        let traced = route.filter(|[processor, _]| *processor < network.processors());
        fan_out(&mut diagram, references, traced.map(|[_, memory]| memory), |number| {
            [link(format!("To memory {number}"), flows.memories[number as usize]), memory(number)]
        });
    }
    let first_memory = diagram.nodes.len() - references.memories() as usize;
    // A reply's port is drawn as the line that its request took.
    let mut mark_level = |level| mark_links(&mut diagram.links[links_of(network, level)]);
    match analysis.bottleneck {
        Bottleneck::ForwardPorts { stage, .. } => mark_level(stage),
        Bottleneck::ReturnPorts { stage, .. } => mark_level(stage - 1),
        Bottleneck::MemoryLinks(_) => mark_level(network.stages),
        Bottleneck::Memories(_) => mark_nodes(&mut diagram.nodes[first_memory..]),
        _ => mark_nodes(&mut diagram.nodes[..network.processors() as usize]),
    }
    let caption = "Requests go from the processors on the left to the memories on the right. \
                   Replies retrace them on a second network.";
    Diagram { caption: caption.into(), ..diagram }
}

/// The requests per cycle on each line of each level, and at each memory.
struct Flows {
    lines: Vec<Vec<f64>>,
    memories: Vec<f64>,
}

impl Flows {
    fn new(references: &References, analysis: &MultistageAnalysis) -> Self {
        let network = references.network;
        let zeros = |count: u32| vec![0.0; count as usize];
        let mut lines: Vec<_> =
            (0..=network.stages).map(|level| zeros(network.lines(level))).collect();
        let mut memories = zeros(references.memories());
        for (processor, class) in analysis.by_processor() {
            for (memory, total) in (0..).zip(&mut memories) {
                let flow = class.throughput * references.probability(processor, memory);
                *total += flow;
                for (level, lines) in (0..).zip(&mut lines) {
                    lines[network.line(level, processor, references.link_of(memory)) as usize] +=
                        flow;
                }
            }
        }
        Self { lines, memories }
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
    for junction in &mut diagram.nodes[first_junction..] {
        (junction.shape, junction.label) = (Shape::Switch, String::new());
    }
    for number in 0..memories {
        let [link, memory] = parts(number);
        let junction = first_junction + references.link_of(number) as usize;
        let link = link.link(junction, diagram.nodes.len());
        diagram.links.push(Link { on_route: traced == Some(number), ..link });
        let label = if memories <= 16 { number.to_string() } else { String::new() };
        diagram.nodes.push(memory.node([1.0, spread(number, memories)], Shape::Terminal, label));
    }
    diagram.aspect = diagram.aspect.max(pictures::aspect_for(memories));
}

fn by_stage(references: &References, analysis: &MultistageAnalysis) -> Diagram {
    let part = |kind: CentreKind, name: String| {
        let mean = analysis.at(kind);
        Part::busy(&name, mean.utilization, &format!("mean wait {} cycles", readable(mean.wait)))
    };
    let stages = || 1..=analysis.stages;
    let end = |name, kind, busiest: String| ChainBox::end(name).showing(part(kind, busiest));
    let (busiest_memory, memory_links) = match references.per_link {
        1 => ("The busiest memory".into(), Part::named("The links from the memories")),
        count => (
            format!("The busiest memory, one of {count} on its link"),
            part(CentreKind::MemoryLink, "The busiest link from the memories".into()),
        ),
    };
    let boxes = [end("Processors", CentreKind::Processor, "The busiest processor".into())]
        .into_iter()
        .chain(stages().map(|stage| ChainBox::numbered("Stage", stage)))
        .chain([end("Memories", CentreKind::Memory, busiest_memory)]);
    let onward = stages().map(|stage| {
        part(CentreKind::Forward(stage), format!("The busiest port of forward stage {stage}"))
    });
    let back = stages().map(|stage| {
        part(CentreKind::Return(stage), format!("The busiest port of return stage {stage}"))
    });
    let mut diagram = pictures::chain(
        "By stage: each link is the busiest of its kind, one for requests and one for replies."
            .into(),
        boxes.collect(),
        [Part::named("The links from the processors")].into_iter().chain(onward).collect(),
        back.chain([memory_links]).collect(),
    );
    let last = analysis.stages as usize;
    let mark = match analysis.bottleneck {
        Bottleneck::ForwardPorts { stage, .. } => &mut diagram.links[stage as usize].bottleneck,
        Bottleneck::ReturnPorts { stage, .. } => {
            &mut diagram.links[last + stage as usize].bottleneck
        }
        Bottleneck::MemoryLinks(_) => &mut diagram.links[2 * last + 1].bottleneck,
        Bottleneck::Memories(_) => &mut diagram.nodes[last + 1].bottleneck,
        _ => &mut diagram.nodes[0].bottleneck,
    };
    *mark = true;
    diagram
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
