//! The further wait of packets that come in bursts.

use super::kinds::Role;
use super::setting::Setting;
use super::waiting::Queue;

/// The wait that bursts add to the average packet.
pub(super) fn wait(setting: &Setting, queues: &[Queue]) -> f64 {
    let Some(bursts) = setting.design.bursts else { return 0.0 };
    let scale =
        (bursts.cycles * (1.0 - bursts.duty) - 1.0).max(0.0) * (1.0 - bursts.duty) / bursts.duty;
    let mut wait = 0.0;
    for (index, kind) in setting.kinds.list.iter().enumerate() {
        let next = setting
            .kinds
            .outputs(index)
            .map(|(_, turn)| turn.of_from * queues[turn.to].utilization);
        let (mut busy, mut weight) = (queues[index].utilization, 0.3 * kind.same_source);
        if kind.role == Role::FromHost {
            (busy, weight) = (busy + (1.0 - busy) * next.sum::<f64>().powi(3), 1.0);
        }
        wait += kind.visits * weight * scale * (busy - bursts.duty).max(0.0)
            / (1.0 - bursts.duty)
            / (1.0 - busy);
    }
    wait
}
