//! A picture of the stages, coloured by how busy their queues are.

use crate::models::delta::equations::{self, chain::Stage};
use crate::models::delta::parameters::Delta;
use crate::models::pictures::{Line, Part, Sides, Stages, mark_links, route_in_words};
use crate::network::staged::StagedNetwork;
use crate::report::diagram::{Diagram, Shape, Tracing};
use crate::schema::number::{amount, readable};

const SIDES: Sides = ["source", "destination"];

pub(crate) fn draw(model: &Delta, route: Option<[u32; 2]>) -> Diagram {
    let chain = equations::solve(model);
    let link = |Line { level, .. }| {
        let name = format!("An output of stage {level}");
        match (level, chain.stages.get((level as usize).wrapping_sub(1))) {
            (0, _) => Part::named(format!("From a source: load {}", readable(model.load))),
            (_, Some(Stage { utilization, occupancy, blocking, .. })) => {
                let held = amount(*occupancy, "packets");
                Part::busy(
                    &name,
                    *utilization,
                    &format!("{held} held, {} refused", readable(*blocking)),
                )
            }
            (1, None) => Part::busy(&name, 1.0, "saturated"),
            (_, None) => Part::named(name),
        }
    };
    let end =
        |side: usize, index| Part::named(format!("{} {index}", ["Source", "Destination"][side]));

    // With too many sources to number, the part that is drawn is the same as with a radix of 4.
    let is_countable = model.radix.checked_pow(model.stages).is_some();
    let radix = if is_countable { model.radix } else { 4 };
    let network = StagedNetwork { inputs: radix, outputs: radix, ..model.network() };
    let (tracing, route) = route_in_words(network, SIDES, 1, route.filter(|_| is_countable));
    let stages = Stages::around(network, route.unwrap_or([0, 0]));
    let mut diagram = stages.draw(route, link, end);
    mark_links(&mut diagram.links[stages.links_of(chain.fullest_stage())]);
    let extent = stages.extent(["sources", "destinations"].map(|ends| (ends, model.sources())));
    diagram.caption = format!("A link has the colour of the queue that feeds it.{extent}");
    if is_countable {
        // By symmetry, every route has the mean latency.
        let latency = route.and(chain.latency).map(|latency| latency / model.service_rate);
        diagram.tracing = Some(Tracing { latency, ..tracing });
    } else {
        for node in diagram.nodes.iter_mut().filter(|node| node.shape != Shape::Omission) {
            let name = if node.shape == Shape::Switch { "A switch" } else { "One end of a route" };
            *node = Part::named(name).node([node.x, node.y], node.shape, "");
        }
    }
    diagram
}
