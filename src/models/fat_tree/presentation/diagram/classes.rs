//! What both pictures share: the solved classes of channels, and the route that is traced.

use crate::models::fat_tree::equations::engine::Channel;
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::solution::{bottleneck, near_saturation};
use crate::models::pictures::Part;
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Link, Tracing};
use crate::schema::number::readable;

pub(super) struct SolvedClasses {
    channels: Vec<(ChannelKind, Channel)>,
    pub(super) bottleneck: ChannelKind,
    /// Whether the values are those just short of saturation, because the load is beyond it.
    is_saturated: bool,
}

impl SolvedClasses {
    pub(super) fn new(system: &ChannelSystem) -> Self {
        let (limit, at_load) = (system.saturation_load(), system.channels_at(system.load));
        let is_saturated = at_load.is_none();
        let channels = at_load.unwrap_or_else(|| near_saturation(system, limit));
        Self {
            channels: system.kinds().zip(channels).collect(),
            bottleneck: bottleneck(system, limit),
            is_saturated,
        }
    }

    pub(super) fn part(&self, kind: ChannelKind, name: &str) -> Part {
        let class = self.channels.iter().find(|(other, _)| *other == kind);
        let (_, channel) = class.expect("every channel that is drawn has a class");
        Part::busy(name, channel.utilization, &format!("wait {} cycles", readable(channel.wait)))
    }

    pub(super) fn link(
        &self,
        kind: ChannelKind,
        name: &str,
        [from, to]: [usize; 2],
        on_route: bool,
    ) -> Link {
        let bottleneck = kind == self.bottleneck;
        Link { on_route, bottleneck, ..self.part(kind, name).link(from, to) }
    }

    /// Adds the note on saturation, and what can be traced.
    pub(super) fn finish(&self, mut diagram: Diagram, processors: u32, summary: String) -> Diagram {
        if self.is_saturated {
            diagram.caption +=
                " The load is past saturation, so the values are those just short of it.";
        }
        let tracing = Tracing {
            source: "processor".to_owned(),
            sources: processors,
            destination: "processor".to_owned(),
            destinations: processors,
            summary,
        };
        Diagram { tracing: Some(tracing), ..diagram }
    }
}

/// The ends of a route that exists, or else what to say about it.
pub(super) fn checked_route(route: Option<[u32; 2]>, processors: u32) -> Result<[u32; 2], String> {
    match route {
        None => Err(String::new()),
        Some([from, to]) if from.max(to) >= processors => {
            Err(format!("The last processor is {}.", processors - 1))
        }
        Some([from, to]) if from == to => Err("A processor never sends to itself.".to_owned()),
        Some(ends) => Ok(ends),
    }
}
