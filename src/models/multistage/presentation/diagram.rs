//! A picture of the stages, coloured by utilisation.

use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::{CentreKind, full};
use crate::models::multistage::equations::residence::ResidenceEquations;
use crate::models::multistage::equations::solver;
use crate::models::multistage::parameters::Multistage;
use crate::models::pictures::{self, ChainBox, Part, links_of, mark_links, mark_nodes};
use crate::report::bottleneck::{Bottleneck, Members};
use crate::report::diagram::Diagram;
use crate::schema::number::readable;

pub(crate) fn draw(
    model: &Multistage,
    analysis: &MultistageAnalysis,
    route: Option<[u32; 2]>,
) -> Option<Diagram> {
    let network = model.network();
    let is_small = pictures::fits(network);
    let mut diagram = if is_small { in_full(model, route)? } else { by_stage(analysis) };
    let [processors, memories] = [network.processors(), network.memories()]
        .map(|count| if is_small { count as usize } else { 1 });
    let (nodes, one) = (diagram.nodes.len(), |at: u32| at as usize..at as usize + 1);
    match analysis.bottleneck {
        Bottleneck::Processors(_) => mark_nodes(&mut diagram.nodes[..processors]),
        Bottleneck::Memories(_) => mark_nodes(&mut diagram.nodes[nodes - memories..]),
        // In full, a reply's port is drawn as the line that its request took.
        Bottleneck::ForwardPorts { stage, .. } if is_small => {
            mark_links(&mut diagram.links[links_of(network, stage)]);
        }
        Bottleneck::ReturnPorts { stage, .. } if is_small => {
            mark_links(&mut diagram.links[links_of(network, stage - 1)]);
        }
        Bottleneck::ForwardPorts { stage, .. } => mark_links(&mut diagram.links[one(stage)]),
        Bottleneck::ReturnPorts { stage, .. } => {
            mark_links(&mut diagram.links[one(network.stages + stage)])
        }
        _ => unreachable!("a multistage network has no other parts"),
    }
    diagram.tracing = Some(pictures::route_in_words(network, ["processor", "memory"], route));
    Some(diagram)
}

fn in_full(model: &Multistage, route: Option<[u32; 2]>) -> Option<Diagram> {
    let network = model.network();
    let qnm = full::build(network, &model.pattern().ok()?);
    let solved = solver::solve(&qnm, &ResidenceEquations::new(model));
    // A line that no path uses has no centre.
    let load = |kind: CentreKind, number: u32| {
        let wanted = (kind, Members::Numbered(number));
        let found = qnm.centres.iter().position(|centre| (centre.kind, centre.members) == wanted);
        found.map_or((0.0, 0.0), |index| solved.throughput_and_utilization(index))
    };
    let line = |level: u32, number: u32| {
        let (name, kind) = match level {
            0 => (format!("From processor {number}"), CentreKind::Processor),
            _ => (format!("Port {number} of stage {level}"), CentreKind::Forward(level)),
        };
        let flow = load(kind, number).0;
        let replies =
            format!("{} for the replies", readable(flow * f64::from(model.reply_packets)));
        Part::busy(&name, flow * f64::from(model.request_packets), &replies)
    };
    let end = |side: usize, number: u32| {
        let (name, kind) =
            [("Processor", CentreKind::Processor), ("Memory", CentreKind::Memory)][side];
        let (flow, utilization) = load(kind, number);
        Part::busy(
            &format!("{name} {number}"),
            utilization,
            &format!("{} requests per cycle", readable(flow)),
        )
    };
    let caption = "Requests go from the processors on the left to the memories on the right. \
                   Replies retrace them on a second network.";
    Some(Diagram { caption: caption.into(), ..pictures::stages(network, route, line, end) })
}

fn by_stage(analysis: &MultistageAnalysis) -> Diagram {
    let part = |kind: CentreKind, name: String| {
        let mean = analysis.at(kind);
        Part::busy(&name, mean.utilization, &format!("mean wait {} cycles", readable(mean.wait)))
    };
    let stages = || 1..=analysis.stages;
    let end = |name, kind, busiest: &str| ChainBox::end(name).showing(part(kind, busiest.into()));
    let boxes = [end("Processors", CentreKind::Processor, "The busiest processor")]
        .into_iter()
        .chain(stages().map(|stage| ChainBox::numbered("Stage", stage)))
        .chain([end("Memories", CentreKind::Memory, "The busiest memory")]);
    let onward = stages().map(|stage| {
        part(CentreKind::Forward(stage), format!("The busiest port of forward stage {stage}"))
    });
    let back = stages().map(|stage| {
        part(CentreKind::Return(stage), format!("The busiest port of return stage {stage}"))
    });
    pictures::chain(
        "By stage: each link is the busiest of its kind, one for requests and one for replies."
            .into(),
        boxes.collect(),
        [Part::named("The links from the processors")].into_iter().chain(onward).collect(),
        back.chain([Part::named("The links from the memories")]).collect(),
    )
}
