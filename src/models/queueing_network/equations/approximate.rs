//! The network as approximate mean value analysis takes it.
//!
//! A station with m servers becomes a queue with demand D/m and a delay of D(m − 1)/m (Seidmann's
//! approximation). The open classes slow that queue down by 1 − a/m, and see all its closed jobs.

use super::schweitzer::Closed;
use crate::models::queueing_network::network::{Centre, Network};
use crate::models::queueing_network::parameters::Method;
use crate::queueing::convolution::classes::Stretch;

/// The stretch at each station that is no delay, and whether the iteration converged.
pub(super) fn stretches(network: &Network, method: Method) -> (Vec<Stretch>, bool) {
    let populated = network.populated();
    let queues: Vec<&Centre> = network.queues().map(|(_, station)| station).collect();
    let spare = |station: &Centre| f64::from(station.servers) - network.open_load(station);
    let in_delay = |station: &Centre| 1.0 - 1.0 / f64::from(station.servers);
    let delay = |class: &usize| {
        let parts = queues.iter().map(|station| station.demand(*class) * in_delay(station));
        network.delay(*class) + parts.sum::<f64>()
    };
    let demands = |station: &&Centre| {
        populated.iter().map(|class| station.demand(*class) / spare(station)).collect()
    };
    let closed = Closed {
        populations: populated
            .iter()
            .map(|at| f64::from(network.classes[*at].population))
            .collect(),
        delays: populated.iter().map(delay).collect(),
        demands: queues.iter().map(demands).collect(),
    };
    let found =
        if method == Method::Linearizer { closed.linearizer() } else { closed.bard_schweitzer() };
    let stretch = |(at, station): (usize, &&Centre)| {
        let behind = |jobs: &f64| in_delay(station) + (1.0 + jobs) / spare(station);
        Stretch {
            closed: found.seen[at].iter().map(behind).collect(),
            open: behind(&found.queues[at]),
            occupied: None,
        }
    };
    (queues.iter().enumerate().map(stretch).collect(), found.has_converged)
}
