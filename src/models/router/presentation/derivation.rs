//! The calculation, step by step.

use crate::models::router::equations::OperatingPoint;
use crate::report::derivation::Step;

impl OperatingPoint<'_> {
    pub(crate) fn derivation(&self) -> Vec<Step> {
        let Some(parts) = self.parts() else { return Vec::new() };
        let meaning = "A packet that meets no other crosses the pipelines and the wires, and its \
                       tail follows its head.";
        let zero_load = Step::new("Zero-load latency", "ours", meaning)
            .formula(r"T_0 = T_\text{pipeline} + T_\text{wires} + T_\text{serialisation}")
            .filled("# + # + #", &[parts.pipeline, parts.wires, parts.serialization])
            .gives(parts.zero_load(), "cycles");
        let meaning = "Under load it also waits at its source, for channels and for the switch.";
        let waits = [parts.zero_load(), parts.source_wait, parts.channel_wait, parts.switch_wait];
        let latency = Step::new("Latency", "ours", meaning)
            .formula(r"T = T_0 + W_\text{source} + W_\text{channel} + W_\text{switch}")
            .filled("# + # + # + #", &waits)
            .gives(parts.total(), "cycles");
        let mut steps = vec![zero_load];
        steps.extend(self.on_fullest_link());
        steps.push(latency);
        steps
    }

    fn on_fullest_link(&self) -> Vec<Step> {
        let fullest = self.prepared.kinds_on(self.fullest_links()[0]).take(1);
        let steps = fullest.flat_map(|kind| {
            let holding = self.pass.holding[kind];
            let held = "On the fullest link, from winning a channel until the tail is sent.";
            let cycle = "The least time between two packets on one channel of that link.";
            [
                Step::new("Time held", "ours", held)
                    .formula("A")
                    .gives(holding.held.mean, "cycles"),
                Step::new("Cycle time", "ours", cycle)
                    .formula("G")
                    .gives(holding.cycle.mean, "cycles"),
            ]
        });
        steps.collect()
    }
}
