//! The further wait of packets that come in bursts. It leaves the saturation load as it is.

use super::fitted::{BURST_PUSHBACK, BURST_WAIT};
use super::kinds::Role;
use super::setting::{NEARLY_FULL, Setting};
use super::waiting::Queue;
use crate::models::router::design::Bursts;

/// Adds the wait to each queue, upstream first. A stream that stays together waits only as long as
/// at its tightest channel, so each adds what the one before has not charged.
pub(super) fn add_waits(setting: &Setting, load: f64, queues: &mut [Queue]) {
    let Some(bursts) = setting.design.bursts.filter(|_| load > 0.0) else { return };
    let kinds = setting.kinds;
    let mut so_far = vec![0.0; queues.len()];
    for (index, kind) in kinds.list.iter().enumerate() {
        let mut busy = queues[index].utilization;
        if kind.role == Role::FromHost {
            // The host's packets leave its router more slowly while others use the next link.
            let pushback = kinds.outputs(index).map(|(_, turn)| {
                let next = queues[turn.to].utilization / f64::from(setting.design.input_speedup);
                turn.of_from * next.powi(4) * (1.0 - kinds.list[turn.to].same_source)
            });
            busy = 1.0 - (1.0 - busy) * (-BURST_PUSHBACK * pushback.sum::<f64>()).exp();
        }
        let service = busy * setting.length / (load * kind.flow);
        let wait = further_wait(bursts, busy.min(NEARLY_FULL), service, kind.same_source);
        let (mut before, mut charged) = (0.0, 0.0);
        for (_, turn) in kinds.inputs(index) {
            let staying = turn.flow / kinds.list[turn.from].flow;
            before += turn.of_to * so_far[turn.from];
            charged += turn.of_to * so_far[turn.from] * staying;
        }
        if kind.role == Role::FromHost {
            queues[index].source_wait += wait;
            so_far[index] = wait;
        } else {
            let added = BURST_WAIT * (wait - charged).max(0.0);
            queues[index].channel_wait += added;
            so_far[index] = before + added;
        }
    }
}

/// What bursts add to the wait at a queue whose packets come from 1/H hosts.
///
/// An interrupted Poisson stream at an M/M/1 queue finds ζ − 1 packets there, where
/// ζ − 1 = m(1 + aζτ/(ζ + τ)), m = u/(1 − u), a = √H·(1/φ − 1), and τ is the time over which a host
/// remembers whether it is on, in service times. With the residual of a fixed service as that unit,
/// it is right for light loads, and for long bursts it gives the wait of the fluid queue. Theory
/// has H for √H, but a host with a backlog stays on for longer than its burst.
fn further_wait(bursts: Bursts, busy: f64, service: f64, same_source: f64) -> f64 {
    let unit = ((service - 1.0) / 2.0).max(1e-3);
    let memory = (bursts.cycles * (1.0 - bursts.duty) - 1.0).max(0.0) / unit;
    let (steady, excess) = (busy / (1.0 - busy), same_source.sqrt() * (1.0 / bursts.duty - 1.0));
    let half = (steady * excess * memory + 1.0 + steady - memory) / 2.0;
    let found = half + (half * half + (1.0 + steady) * memory).sqrt();
    (found - 1.0 - steady).max(0.0) * unit
}
