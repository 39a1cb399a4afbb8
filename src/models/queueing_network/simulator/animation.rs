//! Recording the jobs of a small network as they go from station to station.

use super::{Move, NetworkSimulator};
use crate::models::pictures::{Part, spread};
use crate::models::queueing_network::network::Network;
use crate::models::queueing_network::parameters::QueueingNetwork;
use crate::models::queueing_network::presentation::diagram::label;
use crate::report::diagram::{Diagram, Shape};
use crate::schema::InputError;
use crate::schema::number::readable;
use crate::sim::animation::{Animation, AnimationFrame, CYCLES, LinkActivity, check_small};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;

/// There is a frame for each move of a job.
pub(crate) fn record(model: &QueueingNetwork, random: Random) -> Result<Animation, InputError> {
    let network = Network::new(model)?;
    let is_small =
        network.stations.len() <= 6 && network.classes.len() <= 4 && network.population() <= 60;
    check_small(is_small, "at most 6 stations, 4 classes and 60 closed jobs")?;
    let diagram = picture(&network);
    let kinds = network.classes.iter().map(|class| class.name.clone()).collect();
    let mut simulator = NetworkSimulator::new(network, random)?.ok_or_else(|| {
        InputError::at("classes", "There are no jobs to animate. Give a class some.")
    })?;
    let mut sums = simulator.zeroed_sums();
    let frame = |_| {
        let moved = simulator.step(&mut sums);
        frame(&simulator, &moved)
    };
    let frames = (0..CYCLES).map(frame).collect();
    Ok(Animation { diagram, kinds, queues_at_end: true, has_clock: false, frames, opening: None })
}

/// The links go into and out of each station in turn, and then, for open classes, in and out.
fn picture(network: &Network) -> Diagram {
    let hub = Part::named("The way to the next station").node([0.5, 0.0], Shape::Switch, "");
    let mut diagram = Diagram {
        caption: "After each service, a job goes by the square at the top to its next station. \
                  The jobs at a station stand in line, with those in service first."
            .to_owned(),
        aspect: 0.36,
        nodes: vec![hub],
        ..Diagram::default()
    };
    for (at, station) in (0..).zip(&network.stations) {
        let (x, node) = (spread(at, network.stations.len() as u32), diagram.nodes.len());
        let part = |words: &str| Part::named(format!("{words}{}", station.name));
        diagram.nodes.push(part("").node([x, 0.87], Shape::Terminal, ""));
        diagram.nodes.push(part("").node([x, 1.0], Shape::Group, label(station)));
        diagram.links.push(part("Into ").link(0, node));
        diagram.links.push(part("Out of ").link(node, 0));
    }
    if network.has_open_class() {
        let node = diagram.nodes.len();
        let [arrivals, departures] = ["Arrivals", "Departures"].map(Part::named);
        diagram.links.push(arrivals.clone().link(node, 0));
        diagram.links.push(departures.clone().link(0, node + 1));
        diagram.nodes.push(arrivals.node([0.0, 0.0], Shape::Group, "In"));
        diagram.nodes.push(departures.node([1.0, 0.0], Shape::Group, "Out"));
    }
    diagram
}

fn frame(simulator: &NetworkSimulator, moved: &Move) -> AnimationFrame {
    let link = |is_moving: bool, queue| LinkActivity {
        holder: is_moving.then_some(moved.class),
        is_moving,
        queue,
    };
    let (mut links, mut counts) = (Vec::new(), Vec::new());
    for (at, station) in simulator.stations.iter().enumerate() {
        let serving = station.serving.iter().enumerate();
        let serving = serving.flat_map(|(class, jobs)| std::iter::repeat_n(class, jobs.len()));
        let jobs: Vec<usize> = serving.chain(station.waiting.iter().map(|job| job.0)).collect();
        counts.push(format!("{} at {}", jobs.len(), simulator.network.stations[at].name));
        links.push(link(moved.to == Some(at), jobs));
        links.push(link(moved.from == Some(at), Vec::new()));
    }
    if simulator.network.has_open_class() {
        links.extend([moved.from, moved.to].map(|end| link(end.is_none(), Vec::new())));
    }
    let summary = format!("Time {}. Jobs: {}.", readable(simulator.now), counts.join(", "));
    AnimationFrame { links, summary }
}

#[test]
fn closed_jobs_move_one_at_a_time_and_none_is_lost() {
    let film = record(&QueueingNetwork::default(), rand::SeedableRng::seed_from_u64(1)).unwrap();
    for AnimationFrame { links, .. } in &film.frames {
        assert_eq!(links.len(), film.diagram.links.len());
        assert_eq!(links.iter().map(|link| link.queue.len()).sum::<usize>(), 10);
        assert_eq!(links.iter().filter(|link| link.is_moving).count(), 2);
    }
}
