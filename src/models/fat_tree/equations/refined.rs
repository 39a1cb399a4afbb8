//! Our changes to the paper's equations, in its notation.

use super::channel::{HoldingTime, NextChannel};
use crate::queueing::multi_server::Wait;

/// x_i = Σ q·t with t = x_j + W_j, and V_i = Σ q·(V_j + Var W_j + (t − x_i)²). These replace
/// eq 11 and eq 5.
///
/// P thins the rival traffic instead of scaling the wait: W_j is taken at a load of mρP^(1/m).
pub(super) fn holding_time(flits: f64, exits: impl Iterator<Item = NextChannel>) -> HoldingTime {
    // Moments about M do not cancel at light load, and give exactly M when nothing waits.
    let (mut blocked, mut square) = (0.0, 0.0);
    for NextChannel { probability, servers, utilization, holding, rival_share } in exits {
        let links = f64::from(servers);
        let offered = links * utilization * rival_share.powf(1.0 / links);
        let wait = Wait::new(servers, offered, holding.mean, holding.variance);
        let excess = holding.mean + wait.mean() - flits;
        blocked += probability * excess;
        square += probability * (holding.variance + wait.variance() + excess.powi(2));
    }
    HoldingTime { mean: flits + blocked, variance: (square - blocked * blocked).max(0.0) }
}

/// q = U_{l+1}/U_l, the probability that a worm on its way up from level l climbs past the next
/// level too. Eq 22 has U_{l+1}, which forgets that the worm has already climbed this far.
pub(super) fn climb_on_probability(past_this_level: f64, past_next_level: f64) -> f64 {
    past_next_level / past_this_level
}
