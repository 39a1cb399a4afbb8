//! The exact solution, by convolution.

use crate::models::queueing_network::network::{Centre, Network};
use crate::queueing::convolution::classes::{self, Class, Queue, Stretch};
use crate::queueing::convolution::{marginals, throughput};

/// The most work that an exact solution may take: under a second.
const MOST_WORK: f64 = 2e7;

pub(super) fn has_one_class(network: &Network) -> bool {
    network.populated().len() == 1 && !network.has_open_class()
}

/// Work = Π(N_c + 1) × closed classes × Σm, where a delay counts 1.
pub(super) fn takes_long(network: &Network) -> bool {
    let states: f64 = network.classes.iter().map(|class| f64::from(class.population + 1)).product();
    let levels: usize = network.stations.iter().map(|station| levels(network, station)).sum();
    // Counting at least two levels bounds the memory too.
    let work = states * (network.populated().len() * levels.max(2)) as f64;
    work > MOST_WORK && !has_one_class(network)
}

/// The levels of a station that can be reached. While servers are idle, the open jobs are
/// Poisson, and so ten standard deviations above their mean less than once in 10²⁰.
fn levels(network: &Network, station: &Centre) -> usize {
    let load = network.open_load(station);
    let open = match (network.has_open_class(), station.speeds.is_empty()) {
        (false, _) => 0.0,
        (true, true) => load + 10.0 * load.sqrt() + 40.0,
        (true, false) => f64::INFINITY,
    };
    station.levels().min((f64::from(network.population()) + open) as usize).max(1)
}

/// The stretch at each station that is no delay.
pub(super) fn stretches(network: &Network) -> Vec<Stretch> {
    let populated = network.populated();
    let class = |at: &usize| Class {
        population: network.classes[*at].population,
        delay: network.delay(*at),
    };
    let queues = network.queues().map(|(_, station)| Queue {
        demands: populated.iter().map(|class| station.demand(*class)).collect(),
        open_load: network.open_load(station),
        rate: Box::new(move |jobs| station.rate(jobs)),
        levels: levels(network, station),
    });
    classes::stretches(
        &populated.iter().map(class).collect::<Vec<_>>(),
        &queues.collect::<Vec<_>>(),
    )
}

/// The stretch and the distribution of the jobs at every station, for one closed class.
pub(super) fn one_class(network: &Network) -> (Vec<Stretch>, Vec<Vec<f64>>) {
    let (class, jobs) = (network.populated()[0], network.population() as usize);
    let is_visited = |station: &&Centre| station.visits[class] > 0.0;
    let speeds: Vec<Vec<f64>> = (network.stations.iter().filter(is_visited))
        .map(|station| (1..=jobs).map(|held| station.rate(held) / station.demand(class)).collect())
        .collect();
    let visited = marginals(&speeds, 0);
    // At a station that is all but empty, the probabilities may have been rounded to 0.
    let flows = visited.iter().zip(&speeds).map(|(own, speeds)| throughput(own, speeds));
    let flow = flows.fold(0.0, f64::max);
    let mut visited = visited.into_iter();
    let solve = |station: &Centre| {
        let own = if is_visited(&station) { visited.next() } else { None };
        let own = own.unwrap_or_else(|| vec![1.0]);
        let held: f64 = (0..).zip(&own).map(|(held, chance)| f64::from(held) * chance).sum();
        let is_stretched = held > 0.0 && !station.is_delay();
        let stretch = if is_stretched { held / (flow * station.demand(class)) } else { 1.0 };
        let occupied = Some(own[1..].iter().sum());
        (Stretch { closed: vec![stretch], open: 1.0, occupied }, own)
    };
    network.stations.iter().map(solve).unzip()
}
