//! Where the time goes, by part of the latency and by stage.

use crate::models::delta::equations::chain::{Stage, StageChain};
use crate::models::delta::parameters::Delta;
use crate::report::{Breakdown, Form};

pub(crate) fn breakdowns(network: &Delta, chain: &StageChain) -> Vec<Breakdown> {
    let Some(latency) = chain.latency else { return Vec::new() };
    let each = |value: fn(&Stage) -> f64| chain.stages.iter().map(value);
    let (service, once) = (f64::from(network.stages), each(|stage| stage.stay).sum::<f64>());
    let parts = [("Service", service), ("Queueing", once - service), ("Retries", latency - once)];
    let by_stage = |key, title| {
        Breakdown::new(key, title, Form::Grouped)
            .rows("Stage", (1..=network.stages).map(|stage| format!("Stage {stage}")))
    };
    vec![
        Breakdown::shares(
            "Latency",
            "time units",
            parts.map(|(name, time)| (name, time.max(0.0) / network.service_rate)),
        )
        .note("Service and queueing are one pass through every stage. Retries are the rest."),
        by_stage("blocking", "Blocking by stage")
            .note("The share of the packets that reach a stage and find its queue full.")
            .column("Blocking", "", each(|stage| stage.blocking)),
        by_stage("occupancy", "Occupancy by stage")
            .note("The mean number of packets in one queue, with the one in service.")
            .column("Occupancy", "packets", each(|stage| stage.occupancy))
            .column("Utilisation", "", each(|stage| stage.utilization)),
    ]
}
