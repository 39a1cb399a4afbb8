//! A picture of the stages, coloured by how busy their queues are.

use crate::models::delta::equations::{self, chain::Stage};
use crate::models::delta::parameters::Delta;
use crate::models::pictures::{self, ChainBox, Part, Sides, mark_links};
use crate::report::diagram::Diagram;
use crate::schema::number::readable;

const SIDES: Sides = ["source", "destination"];

pub(crate) fn draw(model: &Delta, route: Option<[u32; 2]>) -> Diagram {
    let chain = equations::solve(model);
    let output = |name: String, stage: u32| match chain.stages.get(stage as usize - 1) {
        Some(Stage { utilization, occupancy, blocking, .. }) => {
            let more =
                format!("{} packets held, {} refused", readable(*occupancy), readable(*blocking));
            Part::busy(&name, *utilization, &more)
        }
        None if stage == 1 => Part::busy(&name, 1.0, "saturated"),
        None => Part::named(name),
    };
    let input = |name: String| Part::named(format!("{name}: load {}", readable(model.load)));
    let is_countable = model.radix.checked_pow(model.stages).is_some();
    let network = model.network();
    let is_small = is_countable && pictures::fits(network);
    let mut diagram = if is_small {
        let link = |level, line| match level {
            0 => input(format!("From source {line}")),
            _ => output(format!("Output {line} of stage {level}"), level),
        };
        let end = |side: usize, index| {
            Part::named(format!("{} {index}", ["Source", "Destination"][side]))
        };
        let caption =
            "Sources are on the left. Each link is coloured by the queue that feeds it.".into();
        Diagram { caption, ..pictures::stages(network, route, link, end) }
    } else {
        let stages = (1..=model.stages).map(|stage| ChainBox::numbered("Stage", stage));
        let boxes = [ChainBox::end("Sources")].into_iter().chain(stages);
        let outputs =
            (1..=model.stages).map(|stage| output(format!("Each output of stage {stage}"), stage));
        pictures::chain(
            format!("By stage: each link stands for {} alike.", readable(model.sources())),
            boxes.chain([ChainBox::end("Destinations")]).collect(),
            [input("From each source".into())].into_iter().chain(outputs).collect(),
            Vec::new(),
        )
    };
    let stage = chain.fullest_stage();
    let busiest = if is_small {
        pictures::links_of(network, stage)
    } else {
        stage as usize..stage as usize + 1
    };
    mark_links(&mut diagram.links[busiest]);
    diagram.tracing = is_countable.then(|| pictures::route_in_words(network, SIDES, 1, route));
    diagram
}
