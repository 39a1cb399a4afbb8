//! The wormhole network as an entry in the list of models.

use super::equations::PreparedNetwork;
use super::parameters::Wormhole;
use super::presentation::{diagram, presets, weak_regions};
use super::simulator::{self, WormholeSimulator};
use super::wiring::{WiringKeys, routing_of};
use super::{import, metrics};
use crate::models::{About, Animator, Cached, Importer, Model, Outline, Paper, Preset, WeakRegion};
use crate::network::switched::{Network, Role, Switched};
use crate::report::Report;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::schema::number::readable;
use crate::schema::{Changes, InputError, Metric, Wanted};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for Wormhole {
    const ABOUT: About = About {
        name: "wormhole",
        title: "Mesh, torus or graph",
        summary: "Latency, saturation and the busiest link of a wormhole network with finite \
                  buffers, on a mesh, a torus or a graph of your own.",
        paper: Paper {
            authors: "Hu and Kleinrock",
            title: "An Analytical Model for Wormhole Routing with Finite Size Input Buffers",
            published: "International Teletraffic Congress, 1997",
        },
        assumptions: &[
            "Each host creates worms as a Poisson stream, and has room for any number of them.",
            "Routes are fixed, and no cycle of links can wait for each other.",
            "A link carries one worm at a time: there are no virtual channels.",
            "Each input of a switch has one first-in, first-out buffer, which is large enough to \
             cover its link's round trip.",
            "Worms reach each inner link as a Poisson stream too, and successive waits are \
             independent.",
            "Every time is known by its first two moments alone.",
        ],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const GLYPH: &'static str = "M9 4h30v24H9zM19 4v24M29 4v24M9 16h30";
    const PRESETS: &'static [Preset] = presets::ALL;
    const OPENING: &'static str = "topology=mesh&side=8&hosts-per-switch=1&buffer=8&link-delay=2&\
                                   load=0.2&message-flits=4&length-distribution=fixed";
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(simulator::animation::record);
    const FILES: &'static [Importer] = import::ALL;
    type Cache = Cached<WiringKeys, Result<PreparedNetwork, InputError>>;

    fn check(&self) -> Result<(), InputError> {
        WiringKeys::of(self).check().map(drop)
    }

    fn report(&self, wanted: Wanted, cache: &mut Self::Cache) -> Result<Report, InputError> {
        let prepared = cache.get(WiringKeys::of(self), PreparedNetwork::new);
        let prepared = prepared.as_mut().map_err(|error| error.clone())?;
        // The search for saturation costs about ten passes, where a point of a curve needs one.
        let saturation_load =
            wanted.includes(&metrics::SATURATION_LOAD).then(|| prepared.saturation_load(self));
        let point = prepared.at(self);
        let latency = point.latency();
        let mut report = Report { status: point.status(), ..Report::default() };
        report.set(&metrics::LATENCY, latency);
        report.set(&metrics::SATURATION_LOAD, saturation_load);
        report.set(&metrics::IDEAL_THROUGHPUT, 1.0 / prepared.largest_share);
        report.set(&metrics::MAX_LINK_UTILIZATION, self.load * prepared.largest_share);
        report.set(&metrics::SOURCE_WAIT, point.wait_at(Role::FromHost));
        report.set(&metrics::THROUGHPUT, latency.map(|_| self.load));
        report.set(&metrics::MEAN_HOPS, prepared.mean_hops);
        report.set(&metrics::ZERO_LOAD_LATENCY, point.zero_load_latency());
        if let Some(limit) = saturation_load
            && wanted.is_everything()
        {
            let bottleneck = prepared.wiring.bottleneck();
            if point.is_saturated {
                report.warn(format!(
                    "A load of {} is more than the network can carry, so queues grow without end. \
                     The bottleneck is {bottleneck}. Keep load below {}.",
                    readable(self.load),
                    readable(limit),
                ));
            }
            report
                .warnings
                .extend(point.throttling_delay().map(|delay| self.throttling_warning(delay)));
            report.set_bottleneck(bottleneck);
            report.breakdowns = point.breakdowns();
            point.add_flows(wanted, &mut report);
        }
        Ok(report)
    }

    fn is_exact(&self, _: &Metric, cache: &Self::Cache) -> bool {
        matches!(cache.last(), Some(Ok(prepared)) if prepared.is_solved_exactly(self.method))
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(WormholeSimulator::new(self, random)?.map(boxed))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        diagram::draw(self, route)
    }

    fn derivation(&self) -> Vec<Step> {
        PreparedNetwork::new(&WiringKeys::of(self))
            .map(|prepared| prepared.at(self).derivation())
            .unwrap_or_default()
    }

    fn outline(&self) -> Outline {
        let Ok(network) = Network::new(self.network_keys()) else { return Outline::default() };
        Outline::of_network(&network, Some(routing_of(&network)))
    }

    fn sizings(&self, nodes: u32, per_switch: Option<u32>) -> Vec<Changes> {
        self.network_keys().usual_sizings(nodes, per_switch)
    }
}

impl Wormhole {
    fn throttling_warning(&self, delay: f64) -> String {
        let cause =
            if delay == self.link_delay { "link_delay" } else { "the longest of edge_delays" };
        format!(
            "A buffer of {} flits does not cover the round trip of a link, so senders stall for \
             credits. The model ignores that, and can be far too optimistic. Use a buffer of at \
             least {} (twice {cause}), or simulate.",
            self.buffer,
            readable((2.0 * delay).ceil()),
        )
    }
}
