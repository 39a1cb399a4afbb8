//! A picture of the stations, coloured by utilisation.

use crate::models::aggregation::equations::product_form::ProductForm;
use crate::models::aggregation::network::{Bank, BankNetwork, JobRouting};
use crate::models::aggregation::parameters::Alice;
use crate::models::aggregation::solution::Solution;
use crate::models::pictures::{Part, mark_nodes};
use crate::report::diagram::{Diagram, Link, Shape};
use crate::schema::number::amount;
use std::f64::consts::TAU;

/// With more stations than this, each shows its number in place of its name.
const MOST_NAMED: usize = 12;
const LONGEST_LABEL: usize = 16;

pub(crate) fn draw(network: &BankNetwork) -> Diagram {
    let solution = network.shortage().is_none().then(|| Solution::of(&ProductForm::solve(network)));
    let count = network.banks.len();
    let part = |index: usize| {
        let station = &network.banks[index];
        let name = format!("{}{}", station.title, size_of(station));
        let Some(result) = solution.as_ref().map(|solution| &solution.stations[index]) else {
            return Part::named(name);
        };
        let jobs = amount(result.queue_length, "jobs");
        result.utilization.map_or_else(
            || Part::named(format!("{name}: {jobs}")),
            |busy| Part::busy(&name, busy, &jobs),
        )
    };
    let node = |(index, station): (usize, &Bank)| {
        let (sine, cosine) = (TAU * index as f64 / count as f64).sin_cos();
        let at = [0.5 + 0.5 * sine, 0.5 - 0.5 * cosine];
        if count > MOST_NAMED {
            return part(index).node(at, Shape::Terminal, (index + 1).to_string());
        }
        part(index).node(
            at,
            if station.size > 1 { Shape::Bank } else { Shape::Group },
            label(station),
        )
    };
    let mut diagram = Diagram {
        aspect: if count > MOST_NAMED { 0.8 } else { 0.5 },
        nodes: network.banks.iter().enumerate().map(node).collect(),
        ..Diagram::default()
    };
    mark_nodes(&mut diagram.nodes);
    let into = |from: usize, to: usize, share: f64| {
        let description =
            format!("Into {}: {} per cycle", network.banks[to].title, amount(share, "visits"));
        Link { description, ..part(to).link(from, to) }
    };
    if let JobRouting::AliceCycle { hit_rate: hits } = network.routing {
        diagram.caption = "A task goes round clockwise, and a cache miss skips the PRU.".into();
        diagram.links = (0..count)
            .map(|from| into(from, (from + 1) % count, if from <= Alice::PRU { hits } else { 1.0 }))
            .collect();
        diagram.links.extend((hits < 1.0).then(|| into(Alice::ERU, Alice::DMA, 1.0 - hits)));
    } else {
        diagram.caption = "In each cycle, a job makes its visits to every station.".into();
        diagram.links = (0..count).map(|to| into(count, to, network.banks[to].visits)).collect();
        let jobs = amount(network.population.into(), "jobs");
        diagram.nodes.push(Part::named(&jobs).node([0.5, 0.5], Shape::Group, jobs));
    }
    diagram.caption += " Each link has the colour of the station that it leads to.";
    diagram
}

/// A station's name, with its components if it has several.
fn label(station: &Bank) -> String {
    station.title.chars().take(LONGEST_LABEL).collect::<String>() + &size_of(station)
}

fn size_of(station: &Bank) -> String {
    if station.size > 1 { format!(" × {}", station.size) } else { String::new() }
}
