//! Where the time and the traffic go.

use crate::models::router::equations::OperatingPoint;
use crate::models::router::solution::Link;
use crate::report::{Breakdown, Form};

/// Enough for every link of a 16×16 torus and of its hosts.
const MOST_ROWS: usize = 2048;

impl OperatingPoint<'_> {
    pub(crate) fn breakdowns(&self) -> Vec<Breakdown> {
        self.shares().into_iter().chain([self.by_link()]).collect()
    }

    fn shares(&self) -> Option<Breakdown> {
        let parts = self.parts()?;
        let parts = [
            ("Source wait", parts.source_wait),
            ("Pipeline", parts.pipeline),
            ("Wires", parts.wires),
            ("Waiting for a channel", parts.channel_wait),
            ("Waiting for the switch", parts.switch_wait),
            ("Serialisation", parts.serialization),
        ];
        Some(Breakdown::shares("Latency", "cycles", parts).note(
            "Waiting for a channel includes the time behind other packets in its buffer. Waiting \
             for the switch is what the head and the tail lose to other packets' flits. \
             Serialisation is the time from head to tail in an empty network, with any stalls \
             for credits.",
        ))
    }

    fn by_link(&self) -> Breakdown {
        let used = self.prepared.busiest_first();
        let links: Vec<Link> = used.iter().take(MOST_ROWS).map(|link| self.link(*link)).collect();
        let mut note = "Load is the share of time for which a link moves flits. Occupancy also \
                        counts the time for which its virtual channels are held without moving \
                        any: at 1 the network saturates."
            .to_owned();
        if used.len() > MOST_ROWS {
            note = format!("{note} These are the busiest {MOST_ROWS} of {}.", used.len());
        }
        Breakdown::new("load", "Load by link", Form::Grouped)
            .note(note)
            .rows("Link", links.iter().map(|link| link.name.as_str()))
            .labels(links.iter().map(|link| link.label.clone()))
            .column("Load", "", links.iter().map(|link| link.load))
            .column("Occupancy", "", links.iter().map(|link| link.occupancy))
            .column("Wait", "cycles", links.iter().map(|link| link.wait))
            .ranked()
    }
}
