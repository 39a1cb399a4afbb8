//! Recording the jobs of a small network of banks as they go from station to station.

use super::BankSimulator;
use crate::models::aggregation::network::BankNetwork;
use crate::models::aggregation::parameters::{Aggregation, Alice};
use crate::models::stations::animation::{MOST_JOBS, MOST_STATIONS, Recorder};
use crate::schema::InputError;
use crate::sim::animation::{Animation, CYCLES, check_limits, check_small};
use crate::sim::kernel::Random;
use crate::sim::simulator::Simulator;

pub(crate) fn of_banks(model: &Aggregation, random: Random) -> Result<Animation, InputError> {
    check_small(
        model.stations.len() <= MOST_STATIONS,
        &format!("at most {MOST_STATIONS} stations"),
    )?;
    check_limits(&[("population", model.population.into(), MOST_JOBS)])?;
    record(model.into(), random)
}

pub(crate) fn of_alice(model: &Alice, random: Random) -> Result<Animation, InputError> {
    if model.population() > MOST_JOBS {
        check_limits(&[
            ("processor_boards", model.processor_boards.into(), 5),
            ("agents", model.agents.into(), MOST_JOBS / 10),
        ])?;
    }
    record(model.into(), random)
}

fn record(network: BankNetwork, random: Random) -> Result<Animation, InputError> {
    let stations =
        network.banks.iter().map(|bank| (bank.title.clone(), bank.title.clone())).collect();
    let mut recorder = Recorder::new(stations, vec!["Job".to_owned()], false);
    let mut simulator = BankSimulator::new(network, random)?;
    let mut sums = simulator.zeroed_sums();
    // All the tasks of ALICE start at one station, and need a while to spread out.
    for _ in 0..CYCLES {
        simulator.step(&mut sums);
    }
    let start = simulator.now;
    for _ in 0..CYCLES {
        let moved = simulator.step(&mut sums);
        let present = simulator.banks.iter().map(|bank| vec![0; bank.jobs as usize]);
        recorder.add(simulator.now - start, &moved, present);
    }
    Ok(recorder.animation)
}

#[test]
fn a_task_of_alice_goes_to_the_next_station_and_none_is_lost() {
    let machine = Alice { processor_boards: 2, agents: 3, ..Alice::default() };
    let film = of_alice(&machine, rand::SeedableRng::seed_from_u64(1)).unwrap();
    for links in film.frames.iter().map(|frame| &frame.links) {
        assert_eq!(links.iter().map(|link| link.queue.len()).sum::<usize>(), 12);
        let [to, from] = [0, 1]
            .map(|way| links[way..].iter().step_by(2).position(|link| link.is_moving).unwrap());
        assert_eq!(to, (from + 1) % 5);
    }
}
