//! A picture of the stations, coloured by utilisation.

use super::{Station, System};
use crate::models::pictures::{Part, mark_nodes};
use crate::report::diagram::{Diagram, Link, Shape};
use crate::schema::number::readable;
use std::f64::consts::TAU;

/// With more stations than this, each shows its number in place of its name.
const MOST_NAMED: usize = 12;
const LONGEST_LABEL: usize = 16;

impl System {
    pub(super) fn diagram(&self) -> Diagram {
        let solution = self.shortage().is_none().then(|| self.state(true).solution());
        let count = self.stations.len();
        let part = |index: usize| {
            let station = &self.stations[index];
            let name = format!("{} ({}{})", station.label(), station.kind.name(), size_of(station));
            let Some(result) = solution.as_ref().map(|solution| &solution.stations[index]) else {
                return Part::named(name);
            };
            let jobs = format!("{} jobs", readable(result.queue_length));
            result.utilization.map_or_else(
                || Part::named(format!("{name}: {jobs}")),
                |busy| Part::busy(&name, busy, &jobs),
            )
        };
        let node = |(index, station): (usize, &Station)| {
            let (sine, cosine) = (TAU * index as f64 / count as f64).sin_cos();
            let at = [0.5 + 0.42 * sine, 0.5 - 0.5 * cosine];
            if count > MOST_NAMED {
                return part(index).node(at, Shape::Terminal, (index + 1).to_string());
            }
            let name: String = station.label().chars().take(LONGEST_LABEL).collect();
            part(index).node(at, Shape::Group, name + &size_of(station))
        };
        let mut diagram = Diagram {
            aspect: if count > MOST_NAMED { 0.8 } else { 0.4 },
            nodes: self.stations.iter().enumerate().map(node).collect(),
            ..Diagram::default()
        };
        mark_nodes(&mut diagram.nodes);
        let into = |from: usize, to: usize, share: f64| {
            let description =
                format!("Into {}: {} visits per cycle", self.stations[to].label(), readable(share));
            Link { description, ..part(to).link(from, to) }
        };
        if let Some(hits) = self.hit_rate {
            diagram.caption = "A task goes round clockwise, and a cache miss skips the PRU.".into();
            diagram.links = (0..count)
                .map(|from| into(from, (from + 1) % count, if from < 2 { hits } else { 1.0 }))
                .collect();
            diagram.links.extend((hits < 1.0).then(|| into(0, 2, 1.0 - hits)));
        } else {
            diagram.caption =
                "After each service, a job picks a station in proportion to the visits.".into();
            diagram.links =
                (0..count).map(|to| into(count, to, self.stations[to].visits)).collect();
            let jobs = format!("{} jobs", self.population);
            diagram.nodes.push(Part::named(&jobs).node([0.5, 0.5], Shape::Group, jobs));
        }
        diagram.caption += " Each link has the colour of the station that it leads to.";
        diagram
    }
}

fn size_of(station: &Station) -> String {
    if station.size > 1 { format!(" × {}", station.size) } else { String::new() }
}
