//! Our changes to the paper's equations, in its notation.

use super::channel::{Channel, Feeders, HoldingTime, NextChannel};
use crate::queueing::contention::{Contention, Input};
use crate::queueing::finite_general::Moments;
use crate::queueing::multi_server::Wait;

/// x_i = Σ q·t with t = x_j + H_j, and V_i = Σ q·(V_j + Var H_j + (t − x_i)²), where H_j is the
/// wait behind worms from other links. These replace eq 11 and eq 5.
pub(super) fn holding_time<'a>(
    flits: f64,
    exits: impl Iterator<Item = NextChannel<'a>>,
) -> HoldingTime {
    // Moments about M do not cancel at light load, and give exactly M when nothing waits.
    let (mut blocked, mut square) = (0.0, 0.0);
    for next in exits {
        let (wait, variance) = match next.feeders {
            Some(feeders) => contended_wait(&next, feeders),
            None => thinned_wait(&next),
        };
        let excess = next.holding.mean + wait - flits;
        blocked += next.probability * excess;
        square += next.probability * (next.holding.variance + variance + excess.powi(2));
    }
    HoldingTime { mean: flits + blocked, variance: (square - blocked * blocked).max(0.0) }
}

/// The mean and variance of H as the M/G/m wait at a load of mρP^(1/m). So P thins the rival
/// traffic, where the paper has it scale the wait.
fn thinned_wait(next: &NextChannel) -> (f64, f64) {
    let links = f64::from(next.servers);
    let offered = links * next.utilization * next.rival_share.powf(1.0 / links);
    let wait = Wait::new(next.servers, offered, next.holding.mean, next.holding.variance);
    (wait.mean(), wait.variance())
}

/// The mean and variance of H at a single link whose inputs are known, by [`Contention`]. Unlike
/// thinning, that counts the rivals that gather while the worm ahead holds the link.
///
/// A rival delays at most one worm of this input, so H cannot exceed c = xP/(1 − P), and
/// c(1 − e^(−H/c)) allows for that. On the way down we take the mean of that and H: each alone errs
/// to one side of simulation. On the way up, what H loses is waited further back instead.
fn contended_wait(next: &NextChannel, feeders: &Feeders) -> (f64, f64) {
    let holding = moments(next.holding.mean, next.holding.variance);
    let contention = Contention::new(next.utilization / holding.mean, holding, &feeders.inputs);
    let mut wait = contention.wait(next.rival_share);
    if feeders.is_down && wait.mean > 0.0 && next.rival_share > 0.0 {
        let over_most = wait.mean * (1.0 - next.rival_share) / (holding.mean * next.rival_share);
        wait = wait * f64::midpoint(1.0, -(-over_most).exp_m1() / over_most);
    }
    (wait.mean, wait.second - wait.mean * wait.mean)
}

fn moments(mean: f64, variance: f64) -> Moments {
    Moments { mean, second: mean * mean + variance }
}

/// The wait at the source in a tree of single links, given its channels from injection to the top.
///
/// All the queues that lead to a link up act as one M/G/1 queue for it, since it is never idle
/// while one of them holds a worm for it. So a worm's waits up to link l add up to at least that
/// queue's W_l, and W = max_l (W_l − Σ_{0<k≤l} H_k). Eq 24 has only l = 0.
pub(super) fn source_wait(up_channels: &[Channel], children: u32) -> f64 {
    let inputs = [Input { share: 1.0 / f64::from(children), count: children }];
    let (mut wait, mut on_the_way) = (up_channels[0].wait, 0.0);
    for link in &up_channels[1..] {
        let contention = Contention::new(link.rate, moments(link.service, link.variance), &inputs);
        on_the_way += contention.wait(1.0 - inputs[0].share).mean;
        wait = wait.max(link.wait - on_the_way);
    }
    wait
}

/// q = U_{l+1}/U_l, the probability that a worm on its way up from level l climbs past the next
/// level too. Eq 22 has U_{l+1}, which forgets that the worm has already climbed this far.
pub(super) fn climb_on_probability(past_this_level: f64, past_next_level: f64) -> f64 {
    past_next_level / past_this_level
}
