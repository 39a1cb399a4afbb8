//! The network of routers as an entry in the list of models.

use super::design::Design;
use super::equations::{OperatingPoint, PreparedNetwork};
use super::parameters::Router;
use super::presentation::{diagram, presets, weak_regions};
use super::simulator::{RouterSimulator, animation};
use super::wiring::WiringKeys;
use super::{export, import, metrics};
use crate::models::{
    About, Animator, BookSim, Cached, Importer, Model, Outline, Paper, Preset, WeakRegion,
};
use crate::network::switched::{Network, Switched};
use crate::report::Report;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::schema::number::readable;
use crate::schema::{Changes, InputError, Metric, Wanted};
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
    type Cache = Cached<WiringKeys, Result<PreparedNetwork, InputError>>;

    fn check(&self) -> Result<(), InputError> {
        let workload = self.workload()?;
        Design::new(self, &workload)?;
        WiringKeys::new(self, workload).check(self.virtual_channels)
    }

    /// Stalls for credits are exact where all links between switches are alike.
    fn is_exact(&self, metric: &Metric, cache: &Self::Cache) -> bool {
        let Some(Ok(PreparedNetwork { wiring, .. })) = cache.last() else { return false };
        let (inner, of_hosts) = wiring.delays.split_at(wiring.network.graph.links.len());
        let is_even = || inner.iter().all(|delay| *delay == inner[0] && *delay >= of_hosts[0]);
        metric.key == metrics::ZERO_LOAD_LATENCY.key
            && (self.lengths().iter().all(|flits| *flits <= self.buffer)
                || (self.internal_speedup == 1 && is_even()))
    }

    fn report(&self, wanted: Wanted, cache: &mut Self::Cache) -> Result<Report, InputError> {
        let point = self.operating_point(cache)?;
        let parts = point.parts();
        let ideal = point.prepared.ideal_throughput();
        let mut report = Report { status: point.status(), ..Report::default() };
        report.set(&metrics::LATENCY, parts.map(|parts| parts.total()));
        report.set(&metrics::SATURATION_LOAD, point.capacity.load);
        report.set(&metrics::IDEAL_THROUGHPUT, ideal);
        report.set(&metrics::ZERO_LOAD_LATENCY, point.zero_load_latency());
        report.set(&metrics::MAX_LINK_UTILIZATION, self.load / ideal);
        report.set(&metrics::SOURCE_WAIT, parts.map(|parts| parts.source_wait));
        report.set(&metrics::CHANNEL_WAIT, parts.map(|parts| parts.channel_wait));
        report.set(&metrics::THROUGHPUT, parts.map(|_| self.load));
        report.set(&metrics::MEAN_HOPS, point.prepared.mean_hops());
        if wanted.is_everything() {
            explain(&point, &mut report);
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(RouterSimulator::new(self, self.workload()?, random)?.map(boxed))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        diagram::draw(self, route)
    }

    fn outline(&self) -> Outline {
        let Ok(network) = Network::new(self.network_keys()) else { return Outline::default() };
        Outline::of_network(&network, network.usual_routing())
    }

    fn sizings(&self, nodes: u32, per_switch: Option<u32>) -> Vec<Changes> {
        self.network_keys().usual_sizings(nodes, per_switch)
    }

    fn booksim(&self, network_file: &str) -> BookSim {
        Some(export::write(self, network_file))
    }

    fn derivation(&self) -> Vec<Step> {
        self.operating_point(&mut Cached::default()).map_or(Vec::new(), |point| point.derivation())
    }
}

/// Adds the bottleneck, the warnings and the breakdowns.
fn explain(point: &OperatingPoint, report: &mut Report) {
    let has_time = point.prepared.budget(&point.equations.design).allows_remedies();
    let remedies = has_time.then(|| point.remedies());
    let mut bottleneck = point.at_saturation().bottleneck();
    if let Some(remedies) = &remedies {
        bottleneck = bottleneck.advising(remedies.advice());
    }
    if point.is_saturated {
        report.warn(format!(
            "A load of {} is more than the network can carry, so queues grow without end. The \
             bottleneck is {bottleneck}. Keep load below {}.",
            readable(point.load),
            readable(point.capacity.load),
        ));
    }
    if !point.capacity.is_complete {
        report.warn(
            "The equations sometimes rate a router below one with fewer or shallower channels, and \
             then take the better. This network is too large to try them all, so its saturation \
             load may be a few per cent too low.",
        );
    }
    if remedies.is_none() {
        report.warn(
            "This network is too large to try what would help. Change virtual_channels or buffer \
             to see.",
        );
    }
    report.set_bottleneck(bottleneck);
    report.breakdowns = point.breakdowns();
    let ideal = point.prepared.ideal_throughput();
    report.breakdowns.extend(remedies.map(|remedies| remedies.breakdown(ideal)));
}
