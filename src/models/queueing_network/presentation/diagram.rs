//! A picture of the classes, and of the stations that each of them visits.

use crate::models::pictures::{Part, mark_nodes, spread};
use crate::models::queueing_network::network::{Centre, JobClass, Network};
use crate::models::queueing_network::solution::Solution;
use crate::report::diagram::{Diagram, Shape};
use crate::schema::number::readable;

const LONGEST_LABEL: usize = 16;

pub(crate) fn draw(network: &Network) -> Diagram {
    let solution = Solution::of(network).ok();
    let (classes, stations) = (network.classes.len(), network.stations.len());
    let mut diagram = Diagram {
        caption:
            "Each class on the left is joined to the stations that it visits. A link's colour \
                  is the utilisation that the class causes there."
                .to_owned(),
        aspect: 0.2 + 0.11 * classes.max(stations) as f64,
        ..Diagram::default()
    };
    for (at, class) in (0..).zip(&network.classes) {
        let place = [0.0, spread(at, classes as u32)];
        diagram.nodes.push(class_part(class).node(place, Shape::Group, shortened(&class.name)));
    }
    for (at, station) in network.stations.iter().enumerate() {
        let name = format!("{} ({})", station.name, station.kind.name());
        let part = match solution.as_ref().map(|solution| &solution.stations[at]) {
            Some(own) => holding(&name, own.utilization, own.queue_length),
            None => Part::named(name),
        };
        let place = [1.0, spread(at as u32, stations as u32)];
        diagram.nodes.push(part.node(place, Shape::Group, label(station)));
        for class in (0..classes).filter(|class| station.visits[*class] > 0.0) {
            let (name, demand) = (&network.classes[class].name, station.demand(class));
            let name = format!("{name} at {}, with demand {}", station.name, readable(demand));
            let part = solution.as_ref().map_or(Part::named(&name), |solution| {
                holding(
                    &name,
                    share(station, solution, at, class),
                    solution.stations[at].jobs[class],
                )
            });
            diagram.links.push(part.link(class, classes + at));
        }
    }
    mark_nodes(&mut diagram.nodes);
    diagram
}

/// A class's part of a station's utilisation, in proportion to the work that it brings.
fn share(station: &Centre, solution: &Solution, at: usize, class: usize) -> Option<f64> {
    let work = |class: usize| solution.classes[class].throughput * station.demand(class);
    let all: f64 = (0..solution.classes.len()).map(work).sum();
    Some(solution.stations[at].utilization? * if all > 0.0 { work(class) / all } else { 0.0 })
}

fn class_part(class: &JobClass) -> Part {
    Part::named(if class.is_open() {
        format!("{} (open): {} arrivals a time unit", class.name, readable(class.arrival_rate))
    } else {
        format!("{} (closed): {} jobs", class.name, class.population)
    })
}

fn holding(name: &str, utilization: Option<f64>, jobs: f64) -> Part {
    let jobs = format!("{} jobs", readable(jobs));
    match utilization {
        Some(share) => Part::busy(name, share, &jobs),
        None => Part::named(format!("{name}: {jobs}")),
    }
}

fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_LABEL).collect()
}

/// A station's name, with its servers if it has several.
pub(crate) fn label(station: &Centre) -> String {
    match station.servers {
        1 => shortened(&station.name),
        servers => format!("{} × {servers}", shortened(&station.name)),
    }
}
