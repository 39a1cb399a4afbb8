//! A picture of the queue and its servers.

use super::notation::kendall;
use crate::models::pictures::{Part, spread};
use crate::models::queue::parameters::Queue;
use crate::models::queue::solution::Solution;
use crate::report::diagram::{Diagram, Shape};
use crate::schema::number::readable;

/// More servers than this are drawn as one box.
pub(crate) const MOST_DRAWN: u32 = 8;

/// The links are that of the arrivals, then one into and one out of each server, and last, if
/// there is a capacity, that of the jobs that are lost.
pub(crate) fn draw(queue: &Queue) -> Diagram {
    let solution = (!queue.is_saturated()).then(|| Solution::means(queue));
    let rate =
        |name: &str, rate: f64| Part::named(format!("{name}: {} a time unit", readable(rate)));
    let arrivals = rate("Arrivals", queue.arrival_rate());
    let (waiting, server, departures) = match &solution {
        Some(solution) => (
            Part::named(format!(
                "Queue: {} jobs wait",
                readable(solution.throughput * solution.wait)
            )),
            Part::busy("Each server", solution.utilization, ""),
            rate("Departures", solution.throughput),
        ),
        None => (
            Part::named("Queue: it grows without end"),
            Part::busy("Each server", 1.0, "saturated"),
            Part::named("Departures"),
        ),
    };
    let drawn = if queue.servers > MOST_DRAWN { 1 } else { queue.servers };
    let name = kendall(queue);
    let mut diagram = Diagram {
        caption: format!("{}: {}.", name.symbols, name.meaning),
        aspect: 0.16 + 0.03 * f64::from(drawn) + if queue.capacity.is_some() { 0.1 } else { 0.0 },
        nodes: vec![
            arrivals.clone().node([0.0, 0.5], Shape::Group, "In"),
            waiting.node([0.45, 0.5], Shape::Switch, ""),
            departures.clone().node([1.0, 0.5], Shape::Group, "Out"),
        ],
        links: vec![arrivals.link(0, 1)],
        tracing: None,
    };
    for index in 0..drawn {
        let (at, node) = ([0.7, spread(index, drawn)], diagram.nodes.len());
        diagram.nodes.push(if drawn < queue.servers {
            server.clone().node(at, Shape::Group, format!("× {}", queue.servers))
        } else {
            server.clone().node(at, Shape::Terminal, "")
        });
        diagram.links.extend([server.clone().link(1, node), departures.clone().link(node, 2)]);
    }
    if let Some(solution) = solution.filter(|_| queue.capacity.is_some()) {
        let lost = rate("Lost", queue.arrival_rate() * solution.blocking);
        diagram.links.push(lost.clone().link(0, diagram.nodes.len()));
        diagram.nodes.push(lost.node([0.22, 1.0], Shape::Group, "Lost"));
    }
    diagram
}
