//! Recording the jobs of a small network as they go from station to station.

use super::{NetworkSimulator, StationState};
use crate::models::queueing_network::network::Network;
use crate::models::queueing_network::parameters::QueueingNetwork;
use crate::models::queueing_network::presentation::diagram::label;
use crate::models::stations::animation::{MOST_JOBS, MOST_STATIONS, Recorder};
use crate::schema::InputError;
use crate::sim::animation::{Animation, CYCLES, check_small};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;

pub(crate) fn record(model: &QueueingNetwork, random: Random) -> Result<Animation, InputError> {
    let network = Network::new(model)?;
    let is_small = network.stations.len() <= MOST_STATIONS
        && network.classes.len() <= 4
        && network.population() <= MOST_JOBS;
    let rule = format!("at most {MOST_STATIONS} stations, 4 classes and {MOST_JOBS} closed jobs");
    check_small(is_small, &rule)?;
    let mut recorder = Recorder::new(
        network.stations.iter().map(|station| (station.name.clone(), label(station))).collect(),
        network.classes.iter().map(|class| class.name.clone()).collect(),
        network.has_open_class(),
    );
    let mut simulator = NetworkSimulator::new(network, random)?.ok_or_else(|| {
        InputError::at("classes", "There are no jobs to animate. Give a class some.")
    })?;
    let mut sums = simulator.zeroed_sums();
    for _ in 0..CYCLES {
        let moved = simulator.step(&mut sums);
        recorder.add(simulator.now, &moved, simulator.stations.iter().map(classes_at));
    }
    Ok(recorder.animation)
}

/// The class of each job, with those in service first.
fn classes_at(station: &StationState) -> Vec<usize> {
    let serving = station.serving.iter().enumerate();
    let serving = serving.flat_map(|(class, jobs)| std::iter::repeat_n(class, jobs.len()));
    serving.chain(station.waiting.iter().map(|job| job.0)).collect()
}

#[test]
fn closed_jobs_move_one_at_a_time_and_none_is_lost() {
    let film = record(&QueueingNetwork::default(), rand::SeedableRng::seed_from_u64(1)).unwrap();
    for links in film.frames.iter().map(|frame| &frame.links) {
        assert_eq!(links.len(), film.diagram.links.len());
        assert_eq!(links.iter().map(|link| link.queue.len()).sum::<usize>(), 10);
        assert_eq!(links.iter().filter(|link| link.is_moving).count(), 2);
    }
}
