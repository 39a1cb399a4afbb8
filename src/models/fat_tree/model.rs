//! The fat-tree and the hypercube as entries in the list of models.

use super::equations::topology::ChannelSystem;
use super::parameters::{FatTree, Hypercube};
use super::presentation::{breakdowns, derivation, diagram, presets, weak_regions};
use super::solution::{Solution, bottleneck};
use super::{metrics, simulator};
use crate::models::{About, Animator, Cached, Model, Outline, Paper, Preset, WeakRegion};
use crate::report::bottleneck::{Bottleneck, ChannelKind};
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Report, Status};
use crate::schema::number::readable;
use crate::schema::{Changes, InputError, Metric, Wanted, changes};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

const PAPER: Paper = Paper {
    authors: "Greenberg and Guan",
    title: "An Improved Analytical Model for Wormhole Routed Networks with Application to \
            Butterfly Fat-Trees",
    published: "International Conference on Parallel Processing, 1997",
};

const ASSUMPTIONS: &[&str] = &[
    "Each processor creates messages as a Poisson stream, for any other processor alike.",
    "All worms have one length, which is at least that of the longest route.",
    "A channel buffers one flit, so a blocked worm keeps every channel behind its head.",
    "Worms reach each inner channel as a Poisson stream too, and are served in order of arrival.",
    "A destination takes one flit per cycle and never blocks.",
];

/// The part of [`Model`] that both share, given what builds the equations, simulator and picture.
macro_rules! channel_model {
    ($system:path, $simulator:path, $diagram:path) => {
        const METRICS: &'static [Metric] = metrics::ALL;
        /// The classes of channels of a scenario at a load of 0.
        type Cache = Cached<Self, ChannelSystem>;

        fn report(&self, wanted: Wanted, cache: &mut Self::Cache) -> Result<Report, InputError> {
            let system = cache.get(Self { load: 0.0, ..self.clone() }, $system);
            system.load = self.load;
            Ok(report(system, wanted))
        }

        fn sizings(&self, nodes: u32, _: Option<u32>) -> Vec<Changes> {
            vec![changes([("processors", nodes)])]
        }

        /// Two processors never contend, so each is an M/D/1 queue.
        fn is_exact(&self, _: &Metric, _: &Self::Cache) -> bool {
            self.blocking_correction && self.processors == 2
        }

        fn simulator(&self, random: Random) -> Built {
            Ok($simulator(self, random)?.map(boxed))
        }

        fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
            Some($diagram(self, route))
        }

        fn derivation(&self) -> Vec<Step> {
            derivation::steps(&$system(self))
        }
    };
}

impl Model for FatTree {
    const ABOUT: About = About {
        name: "fat-tree",
        title: "Fat-tree",
        summary: "How long a message takes through a wormhole-routed fat-tree, and how much load \
                  the tree can carry.",
        paper: PAPER,
        assumptions: ASSUMPTIONS,
        x: "load",
        y: "latency",
    };
    const GLYPH: &'static str = "M6 28l6-10 6 10M30 28l6-10 6 10M12 18l6-14 18 14-6-14z";
    const PRESETS: &'static [Preset] = presets::FAT_TREE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::FAT_TREE;
    const ANIMATION: Option<Animator<Self>> = Some(simulator::animation::of_tree);

    channel_model!(ChannelSystem::of_tree, simulator::of_tree, diagram::of_tree);

    fn outline(&self) -> Outline {
        // Each switch at the top has half of its children on either side.
        let top = f64::from(self.parents).powi(self.processors.ilog(self.children) as i32 - 1);
        let links = (top * f64::from(self.children)).min(self.processors.into());
        let bisection_links = self.children.is_multiple_of(2).then_some(links);
        Outline { bisection_links, ..Outline::of_nodes(self.processors) }
    }
}

impl Model for Hypercube {
    const ABOUT: About = About {
        name: "hypercube",
        title: "Hypercube",
        summary: "Latency and saturation of a wormhole-routed binary hypercube that corrects one \
                  address bit at a time.",
        paper: PAPER,
        assumptions: ASSUMPTIONS,
        x: "load",
        y: "latency",
    };
    const GLYPH: &'static str =
        "M11 11h18v18H11zM19 3h18v18H19zM11 11l8-8M29 11l8-8M11 29l8-8M29 29l8-8";
    const PRESETS: &'static [Preset] = presets::HYPERCUBE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::HYPERCUBE;
    const ANIMATION: Option<Animator<Self>> = Some(simulator::animation::of_cube);

    channel_model!(ChannelSystem::of_cube, simulator::of_cube, diagram::of_cube);

    fn outline(&self) -> Outline {
        Outline {
            bisection_links: Some(self.processors.into()),
            ..Outline::of_nodes(self.processors)
        }
    }
}

fn report(system: &ChannelSystem, wanted: Wanted) -> Report {
    // The search for saturation costs dozens of passes, where a point of a curve needs one.
    let solution = if wanted.includes(&metrics::SATURATION_LOAD) {
        Solution::of(system)
    } else {
        Solution::with_saturation_load(system, f64::NAN)
    };
    let mut report = Report { status: solution.status, ..Report::default() };
    report.set(&metrics::LATENCY, solution.latency);
    report.set(&metrics::SATURATION_LOAD, solution.saturation_load);
    report.set(&metrics::MAX_UTILIZATION, solution.max_utilization);
    report.set(&metrics::MEAN_DISTANCE, solution.mean_distance);
    report.set(&metrics::SOURCE_WAIT, solution.source_wait);
    report.set(&metrics::SOURCE_SERVICE, solution.source_service);
    report.set(&metrics::THROUGHPUT, solution.latency.map(|_| system.load));
    if wanted.is_everything() {
        let bottleneck = bottleneck(system, solution.saturation_load);
        report.set_bottleneck(Bottleneck::Channels(bottleneck));
        report.warnings.extend(warning(system, &solution, bottleneck));
        report.breakdowns = breakdowns::breakdowns(system, &solution.channels);
    }
    report
}

fn warning(system: &ChannelSystem, solution: &Solution, bottleneck: ChannelKind) -> Option<String> {
    match solution.status {
        Status::Ok => None,
        Status::Saturated => Some(format!(
            "A load of {} is more than the network can carry, so queues grow without end. The \
             bottleneck is {bottleneck}. Keep load below {}.",
            readable(system.load),
            readable(solution.saturation_load),
        )),
        Status::OutsideValidity => Some(format!(
            "The model assumes that a worm spans its whole route, but message_flits is {} and the \
             longest route has {} channels. It overstates the blocking by shorter worms.",
            system.flits, system.longest_route,
        )),
    }
}
