//! Which link saturates first, and what would help.

use crate::models::router::equations::{OperatingPoint, Remedies, Remedy};
use crate::network::switched::{LinkPlace, Role};
use crate::report::bottleneck::{Bottleneck, NamedLink};
use crate::report::{Breakdown, Form};

impl OperatingPoint<'_> {
    /// The links with the highest occupancy, the busiest of them first. A source's link that fills
    /// only because busier links back up into it gives way to those.
    pub(crate) fn fullest_links(&self) -> Vec<u32> {
        let links = self.prepared.busiest_first();
        let highest = |measure: &dyn Fn(u32) -> f64| -> Vec<u32> {
            let most = links.iter().map(|link| measure(*link)).fold(0.0, f64::max);
            links.iter().copied().filter(|link| measure(*link) >= most * (1.0 - 1e-9)).collect()
        };
        let fullest = highest(&|link| self.occupancy(link));
        let busiest = highest(&|link| self.prepared.flow_on(link));
        let is_backed_up = |link: &u32| {
            self.prepared.wiring.network.place(*link).role() == Role::FromHost
                && !busiest.contains(link)
        };
        if fullest.first().is_some_and(is_backed_up) { busiest } else { fullest }
    }

    /// The fullest link of a network that is at its saturation load.
    pub(crate) fn bottleneck(&self) -> Bottleneck {
        let network = &self.prepared.wiring.network;
        let links = self.fullest_links();
        let link = links[0] as usize;
        let place = network.place(links[0]);
        let first = match place {
            LinkPlace::Inner => NamedLink::Inner(network.graph.link_in_words(link)),
            _ => NamedLink::Host(place.name(&network.graph, link)),
        };
        Bottleneck::Links { first, others: links.len() as u32 - 1 }
    }
}

impl Remedies {
    /// A clause that follows the name of the bottleneck.
    pub(crate) fn advice(&self) -> String {
        let (remedy, gain) = self.best();
        let change = match remedy {
            Remedy::MoreChannels => "more virtual channels would help: twice as many carry",
            Remedy::DeeperBuffers => "deeper buffers would help: twice the depth carries",
            Remedy::InputSpeedup => {
                "more or deeper channels would add little, but an input speedup of 2 carries"
            }
            Remedy::AnotherTopology => {
                return "more or deeper channels would add little, so only another topology or \
                        routing would help"
                    .to_owned();
            }
        };
        format!("{change} {:.0}% more", 100.0 * (gain - 1.0))
    }

    pub(crate) fn breakdown(&self, ideal_throughput: f64) -> Breakdown {
        let name = |remedy| match remedy {
            Remedy::MoreChannels => "Twice the channels",
            Remedy::DeeperBuffers => "Twice the depth",
            Remedy::InputSpeedup => "Input speedup of 2",
            Remedy::AnotherTopology => "A perfect router",
        };
        let mut rows = vec![("As it is", self.present)];
        let changes =
            self.changed.iter().copied().chain([(Remedy::AnotherTopology, ideal_throughput)]);
        rows.extend(changes.map(|(remedy, load)| (name(remedy), load)));
        Breakdown::new("remedies", "What would help", Form::Grouped)
            .note(
                "The saturation load after one change, up to 32 channels. A perfect router reaches \
                 the ideal throughput, and only another topology or routing goes beyond it.",
            )
            .rows("Change", rows.iter().map(|(name, _)| *name))
            .column("Saturation load", "flits/cycle/host", rows.iter().map(|(_, load)| *load))
    }
}
