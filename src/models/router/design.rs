//! The router and its packets, as both the equations and the simulator read them.

use super::parameters::{Allocator, ChannelRelease, Injection, Router};
use crate::network::traffic::{ClassTraffic, Demand, Lengths, MessageClass, Workload};
use crate::schema::InputError;
use crate::schema::number::readable;

/// Everything but the network and the load. The pipeline's delays are in router steps, of which
/// a cycle has `internal_speedup`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Design {
    /// V, the virtual channels of a link.
    pub(super) vcs: u32,
    /// B, the flits that each of them holds.
    pub(super) depth: u32,
    /// r, from a head reaching the front of its buffer to its first bid for a channel.
    pub(super) routing_delay: u32,
    /// v, from winning a channel to the first bid for the switch. It is 0 with speculation.
    pub(super) allocation_delay: u32,
    /// s, for crossing the switch.
    pub(super) switch_delay: u32,
    /// c, in cycles.
    pub(super) credit_delay: u32,
    pub(super) waits_for_tail_credit: bool,
    pub(super) input_speedup: u32,
    pub(super) internal_speedup: u32,
    pub(super) allocator: Allocator,
    /// Of all message classes together.
    pub(super) lengths: Lengths,
    pub(super) bursts: Option<Bursts>,
}

/// A source that is on and off in turn, for geometric times.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bursts {
    /// φ, the share of the time that it is on. It is below 1.
    pub(super) duty: f64,
    /// The mean time that it stays on.
    pub(super) cycles: f64,
}

impl Bursts {
    /// The mean time that it stays off.
    pub(super) fn pause(self) -> f64 {
        self.cycles * (1.0 - self.duty) / self.duty
    }
}

impl Design {
    pub(super) fn new(model: &Router, workload: &Workload) -> Result<Self, InputError> {
        // A speculative head bids for the switch in the last step of its bid for a channel.
        let (before_bid, after_bid) = if model.speculative {
            (model.allocation_delay - 1, 0)
        } else {
            (0, model.allocation_delay)
        };
        Ok(Self {
            vcs: model.virtual_channels,
            depth: model.buffer,
            routing_delay: model.routing_delay + before_bid,
            allocation_delay: after_bid,
            switch_delay: model.switch_delay,
            credit_delay: model.credit_delay,
            waits_for_tail_credit: model.channel_release == ChannelRelease::TailCredit,
            input_speedup: model.input_speedup,
            internal_speedup: model.internal_speedup,
            allocator: model.allocator,
            lengths: workload.lengths(),
            bursts: bursts(model)?,
        })
    }

    /// P, the cycles that a head takes in a router if nothing is in its way.
    pub(super) fn pipeline_cycles(&self) -> u32 {
        (self.routing_delay + self.allocation_delay + self.switch_delay) / self.internal_speedup + 1
    }

    pub(super) fn is_speculative(&self) -> bool {
        self.allocation_delay == 0
    }
}

impl Router {
    /// The keys describe one message class.
    pub(super) fn workload(&self) -> Result<Workload, InputError> {
        let demand = Demand { self_traffic: self.self_traffic, ..self.demand() };
        let traffic = ClassTraffic { share: 1.0, demand, virtual_network: 0 };
        Ok(Workload { classes: vec![MessageClass { traffic, lengths: Lengths(lengths(self)?) }] })
    }
}

fn lengths(model: &Router) -> Result<Vec<(u32, f64)>, InputError> {
    let Some(mix) = &model.mix_flits else {
        if model.mix_weights.is_some() {
            let message =
                "mix_weights has no lengths to weigh. List them in mix_flits, such as 1,5.";
            return Err(InputError::at("mix_weights", message).offer_removal("Use one length"));
        }
        return Ok(vec![(model.message_flits, 1.0)]);
    };
    if mix.is_empty() {
        let message = "mix_flits is empty. List the lengths of the packets, such as 1,5.";
        return Err(InputError::at("mix_flits", message).offer_removal("Use one length"));
    }
    let weights = model.mix_weights.clone().unwrap_or_else(|| vec![1.0; mix.len()]);
    let total: f64 = weights.iter().sum();
    let fault = if weights.len() != mix.len() {
        format!("must have one weight for each of mix_flits: {}, not {}.", mix.len(), weights.len())
    } else if total == 0.0 {
        "is all zero, so no packet has a length. Give at least one positive weight.".to_owned()
    } else {
        let shares = mix.iter().zip(weights).map(|(flits, weight)| (*flits, weight / total));
        return Ok(shares.filter(|(_, share)| *share > 0.0).collect());
    };
    Err(InputError::at("mix_weights", format!("mix_weights {fault}"))
        .offer_removal("Weigh them alike"))
}

fn bursts(model: &Router) -> Result<Option<Bursts>, InputError> {
    let bursts = Bursts { duty: model.burst_duty, cycles: model.burst_cycles };
    if model.injection == Injection::Bernoulli || bursts.duty == 1.0 {
        return Ok(None);
    }
    if bursts.pause() < 1.0 - 1e-9 {
        let least = readable((bursts.duty / (1.0 - bursts.duty) - 1e-9).ceil());
        let message = format!(
            "burst_cycles is too short for this burst_duty: the pauses would last less than a \
             cycle. Use at least {least}, or lower burst_duty."
        );
        return Err(InputError::at("burst_cycles", message).offer(least));
    }
    Ok(Some(bursts))
}
