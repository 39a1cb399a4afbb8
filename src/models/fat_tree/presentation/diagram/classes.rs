//! What both pictures share: the solved classes of channels, and the route that is traced.

use crate::models::fat_tree::equations::engine::Channel;
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::solution::{bottleneck, busiest, near_saturation};
use crate::models::pictures::Part;
use crate::report::bottleneck::ChannelKind;
use crate::report::diagram::{Diagram, Link, Tracing};
use crate::schema::number::amount;

pub(super) struct SolvedClasses<'a> {
    system: &'a ChannelSystem,
    channels: Vec<(ChannelKind, Channel)>,
    pub(super) bottleneck: ChannelKind,
    /// Whether the values are those just short of saturation, because the load is beyond it.
    is_saturated: bool,
}

impl<'a> SolvedClasses<'a> {
    pub(super) fn new(system: &'a ChannelSystem) -> Self {
        let (limit, at_load) = (system.saturation_load(), system.channels_at(system.load));
        let is_saturated = at_load.is_none();
        let channels = at_load.unwrap_or_else(|| near_saturation(system, limit));
        Self {
            system,
            channels: system.kinds().zip(channels).collect(),
            bottleneck: bottleneck(system, limit),
            is_saturated,
        }
    }

    pub(super) fn part(&self, kind: ChannelKind, name: &str) -> Part {
        let class = self.channels.iter().find(|(other, _)| *other == kind);
        let (_, channel) = class.expect("every channel that is drawn has a class");
        Part::busy(name, channel.utilization, &format!("wait {}", amount(channel.wait, "cycles")))
    }

    /// The busiest of some kinds, of which there is at least one.
    pub(super) fn busiest(&self, kinds: impl Iterator<Item = ChannelKind>) -> ChannelKind {
        let kinds: Vec<ChannelKind> = kinds.collect();
        let classes = self.channels.iter().filter(|(kind, _)| kinds.contains(kind));
        busiest(classes.map(|(kind, channel)| (*kind, channel))).expect("a kind was given").0
    }

    pub(super) fn link(
        &self,
        kind: ChannelKind,
        name: &str,
        [from, to]: [usize; 2],
        on_route: bool,
    ) -> Link {
        let bottleneck = kind == self.bottleneck;
        Link { bottleneck, on_route, ..self.part(kind, name).link(from, to) }
    }

    /// Adds the note on saturation, and what can be traced. `route` is the way in words with the
    /// kinds of its channels, or why there is none.
    pub(super) fn finish(
        &self,
        mut diagram: Diagram,
        processors: u32,
        route: Result<(String, Vec<ChannelKind>), String>,
    ) -> Diagram {
        if self.is_saturated {
            diagram.caption += " The values are those just short of saturation.";
        }
        let (summary, latency) = match route {
            Ok((way, kinds)) => (
                format!("{way}: {} links, with injection and ejection.", kinds.len()),
                self.system.latency_along(&kinds),
            ),
            Err(reason) => (reason, None),
        };
        let tracing = Tracing::new(["processor"; 2], [processors; 2], summary);
        Diagram { tracing: Some(Tracing { latency, ..tracing }), ..diagram }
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
