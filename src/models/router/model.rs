//! The network of routers as an entry in the list of models.

use super::design::Design;
use super::equations::PreparedNetwork;
use super::floorplan::Floorplan;
use super::parameters::Router;
use super::presentation::{diagram, presets, weak_regions};
use super::simulator::{RouterSimulator, animation};
use super::wiring::Wiring;
use super::{export, import, metrics};
use crate::models::{
    About, Animator, BookSim, Importer, Model, Outline, Paper, Preset, WeakRegion,
};
use crate::network::switched::Topology;
use crate::report::Report;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::schema::number::readable;
use crate::schema::{InputError, Metric, Wanted};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for Router {
    const ABOUT: About = About {
        name: "router",
        title: "Virtual-channel routers",
        summary: "Latency, saturation and what would help in a network of routers with virtual \
                  channels and credits, as BookSim simulates them.",
        paper: Paper::OURS,
        assumptions: &[
            "Each host has room for any number of packets, and sends one at a time.",
            "Routes do not depend on the load, and classes of virtual channels keep them free of \
             deadlock.",
            "Each virtual channel is a first-in, first-out buffer, with credits. A head takes any \
             free channel of its class, and flits of different packets take turns on a link.",
            "Where a packet turns next does not depend on where it came from, and successive \
             waits are independent.",
            "Every time is known by its first two moments alone.",
            "A few constants are fitted to our own simulator.",
        ],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const GLYPH: &'static str =
        "M3 16h7M10 5h16v6H10zM10 13h16v6H10zM10 21h16v6H10zM26 8l9 8-9 8M26 16h19";
    const PRESETS: &'static [Preset] = presets::ALL;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(animation::record);
    const FILES: &'static [Importer] = import::ALL;
    type Cache = Option<PreparedNetwork>;

    fn check(&self) -> Result<(), InputError> {
        Wiring::check(self)?;
        Design::new(self).map(drop)
    }

    /// Stalls for credits are exact where all links between switches are alike.
    fn is_exact(&self, metric: &Metric, cache: &Self::Cache) -> bool {
        let is_even = |prepared: &PreparedNetwork| {
            let Wiring { delays, host_delay, .. } = &prepared.wiring;
            delays.iter().all(|delay| *delay == delays[0] && delay >= host_delay)
        };
        metric.key == metrics::ZERO_LOAD_LATENCY.key
            && (self.lengths().iter().all(|flits| *flits <= self.buffer)
                || (self.internal_speedup == 1 && cache.as_ref().is_some_and(is_even)))
    }

    fn report(&self, wanted: Wanted, cache: &mut Self::Cache) -> Result<Report, InputError> {
        let design = Design::new(self)?;
        let prepared = match cache.take().filter(|prepared| prepared.suits(self)) {
            Some(prepared) => cache.insert(prepared),
            None => cache.insert(PreparedNetwork::new(self)?),
        };
        let effort = prepared.effort(&design);
        effort.check()?;
        let limit = prepared.saturation_load(&design);
        let point = prepared.at(&design, self.load);
        let (parts, ideal) = (point.parts(), prepared.ideal_throughput());
        let mut report = Report { status: point.status(), ..Report::default() };
        report.set(&metrics::LATENCY, parts.map(|parts| parts.total()));
        report.set(&metrics::SATURATION_LOAD, limit);
        report.set(&metrics::IDEAL_THROUGHPUT, ideal);
        report.set(&metrics::ZERO_LOAD_LATENCY, point.zero_load_parts().zero_load());
        report.set(&metrics::MAX_LINK_UTILIZATION, self.load / ideal);
        report.set(&metrics::SOURCE_WAIT, parts.map(|parts| parts.source_wait));
        report.set(&metrics::CHANNEL_WAIT, parts.map(|parts| parts.channel_wait));
        report.set(&metrics::THROUGHPUT, parts.map(|_| self.load));
        report.set(&metrics::MEAN_HOPS, prepared.mean_hops());
        if wanted.is_everything() {
            let remedies = effort.allows_remedies().then(|| prepared.remedies(&design));
            let mut bottleneck = prepared.at(&design, limit).bottleneck();
            if let Some(remedies) = &remedies {
                bottleneck = bottleneck.advising(remedies.advice());
            }
            if point.is_saturated {
                report.warn(format!(
                    "A load of {} is more than the network can carry, so queues grow without end. \
                     The bottleneck is {bottleneck}. Keep load below {}.",
                    readable(self.load),
                    readable(limit),
                ));
            }
            if !prepared.has_tried_all_smaller(&design) {
                report.warn(
                    "The equations sometimes rate a router below one with fewer or shallower \
                     channels, and then take the better. This network is too large to try them \
                     all, so its saturation load may be a few per cent too low.",
                );
            }
            if remedies.is_none() {
                report.warn(
                    "This network is too large to try what would help. Change virtual_channels or \
                     buffer to see.",
                );
            }
            report.set_bottleneck(bottleneck);
            report.breakdowns = point.breakdowns();
            report.breakdowns.extend(remedies.map(|remedies| remedies.breakdown(ideal)));
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(RouterSimulator::new(self, random)?.map(boxed))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        diagram::draw(self, route)
    }

    fn outline(&self) -> Outline {
        let Ok(Floorplan { graph, .. }) = Floorplan::new(self) else { return Outline::default() };
        let (is_plain_grid, routing) = match self.topology {
            Topology::Mesh | Topology::Torus => (true, Some("dimension-order")),
            Topology::FlattenedButterfly => (false, Some("dimension-order")),
            Topology::Custom => (false, Some("shortest-path")),
            _ => (false, None),
        };
        let automatic = routing.filter(|_| self.routing.is_none()).map(|name| ("routing", name));
        Outline {
            nodes: Some(graph.hosts()),
            bisection_links: graph
                .grid
                .filter(|_| is_plain_grid)
                .and_then(|it| it.bisection_links()),
            automatic: Vec::from_iter(automatic),
        }
    }

    fn booksim(&self, network_file: &str) -> BookSim {
        Some(export::write(self, network_file))
    }

    fn derivation(&self) -> Vec<Step> {
        match (Design::new(self), PreparedNetwork::new(self)) {
            (Ok(design), Ok(prepared)) => prepared.at(&design, self.load).derivation(),
            _ => Vec::new(),
        }
    }
}
