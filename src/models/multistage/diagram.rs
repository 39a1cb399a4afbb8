//! A picture of the stages, coloured by utilisation.

use super::analysis::Analysis;
use super::centres::{Place, Which};
use super::equations::Equations;
use super::{Multistage, full, solver};
use crate::models::pictures::{self, Part, links_of, mark_links, mark_nodes};
use crate::report::diagram::Diagram;
use crate::schema::number::readable;

impl Multistage {
    pub(super) fn picture(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        let topology = self.topology();
        let (analysis, is_small) = (self.analyse().ok()?, pictures::fits(topology));
        let mut diagram = if is_small { self.in_full(route)? } else { by_stage(&analysis) };
        let [processors, memories] = [topology.processors(), topology.memories()]
            .map(|count| if is_small { count as usize } else { 1 });
        let (nodes, one) = (diagram.nodes.len(), |at: u32| at as usize..at as usize + 1);
        match analysis.bottleneck.0 {
            Place::Processor => mark_nodes(&mut diagram.nodes[..processors]),
            Place::Memory => mark_nodes(&mut diagram.nodes[nodes - memories..]),
            // In full, a reply's port is drawn as the line that its request took.
            Place::Forward(stage) if is_small => {
                mark_links(&mut diagram.links[links_of(topology, stage)]);
            }
            Place::Return(stage) if is_small => {
                mark_links(&mut diagram.links[links_of(topology, stage - 1)]);
            }
            Place::Forward(stage) => mark_links(&mut diagram.links[one(stage)]),
            Place::Return(stage) => mark_links(&mut diagram.links[one(topology.stages + stage)]),
        }
        diagram.tracing = Some(pictures::route_in_words(topology, ["processor", "memory"], route));
        Some(diagram)
    }

    fn in_full(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        let topology = self.topology();
        let network = full::network(topology, &self.pattern().ok()?);
        let loads = solver::solve(&network, &Equations::new(self)).flows.loads;
        let load = |place: Place, number: u32| {
            let mut centres = network.centres.iter().zip(&loads);
            let found = centres.find(|(centre, _)| {
                (centre.place, centre.which) == (place, Which::Numbered(number))
            });
            found.map(|(_, load)| *load).unwrap_or_default()
        };
        let line = |level: u32, number: u32| {
            let (name, place) = match level {
                0 => (format!("From processor {number}"), Place::Processor),
                _ => (format!("Port {number} of stage {level}"), Place::Forward(level)),
            };
            let flow = load(place, number).flow;
            let replies =
                format!("{} for the replies", readable(flow * f64::from(self.reply_packets)));
            Part::busy(&name, flow * f64::from(self.request_packets), &replies)
        };
        let end = |side: usize, number: u32| {
            let (name, place) = [("Processor", Place::Processor), ("Memory", Place::Memory)][side];
            let own = load(place, number);
            Part::busy(
                &format!("{name} {number}"),
                own.holding * own.flow,
                &format!("{} requests per cycle", readable(own.flow)),
            )
        };
        let caption = "Requests go from the processors on the left to the memories on the right. Replies retrace them on a second network.";
        Some(Diagram { caption: caption.into(), ..pictures::stages(topology, route, line, end) })
    }
}

fn by_stage(analysis: &Analysis) -> Diagram {
    let part = |place: Place, name: String| {
        let stay = analysis.stay(place);
        Part::busy(&name, stay.utilization, &format!("mean wait {} cycles", readable(stay.wait)))
    };
    let stages = || 1..=analysis.stages;
    let boxes = [("Processors".to_owned(), part(Place::Processor, "The busiest processor".into()))]
        .into_iter()
        .chain(
            stages().map(|stage| (format!("Stage {stage}"), Part::named(format!("Stage {stage}")))),
        )
        .chain([("Memories".to_owned(), part(Place::Memory, "The busiest memory".into()))]);
    let onward = stages().map(|stage| {
        part(Place::Forward(stage), format!("The busiest port of forward stage {stage}"))
    });
    let back = stages().map(|stage| {
        part(Place::Return(stage), format!("The busiest port of return stage {stage}"))
    });
    pictures::chain(
        "By stage: each link is the busiest of its kind, one for requests and one for replies."
            .into(),
        boxes.collect(),
        [Part::named("The links from the processors")].into_iter().chain(onward).collect(),
        back.chain([Part::named("The links from the memories")]).collect(),
    )
}
