//! Where the time goes, by part of the latency and by class of channels.

use crate::models::fat_tree::equations::engine::Channel;
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::report::{Breakdown, Form};

pub(crate) fn breakdowns(system: &ChannelSystem, channels: &[Channel]) -> Vec<Breakdown> {
    let Some(source) = channels.first() else { return Vec::new() };
    let parts = [
        ("Source wait", source.wait),
        ("Blocked on the way", source.service - system.flits),
        ("Transit", system.mean_distance),
        ("Serialisation", system.flits - 1.0),
    ];
    let by_class = |key, title| {
        Breakdown::new(key, title, Form::Grouped)
            .rows("Channel class", channels.iter().map(|channel| channel.name.as_str()))
    };
    let each = |value: fn(&Channel) -> f64| channels.iter().map(value);
    vec![
        Breakdown::shares("Latency", "cycles", parts).note(
            "Transit is the head's cycle on each channel. Serialisation is the rest of the worm \
             arriving behind it.",
        ),
        by_class("wait", "Wait by channel")
            .note("The mean wait for one channel of each class, before the blocking correction.")
            .column("Wait", "cycles", each(|channel| channel.wait)),
        by_class("utilization", "Utilisation by channel")
            .note("The share of time for which a channel is held, by a moving or a blocked worm.")
            .column("Utilisation", "", each(|channel| channel.utilization))
            .column("Time held", "cycles", each(|channel| channel.service)),
    ]
}
