//! The fat-tree and the hypercube as entries in the list of models.

use super::engine::Channel;
use super::simulator;
use super::solution::in_words;
use super::topology::System;
use super::{FatTree, Hypercube, Solution, metrics, presets, weak_regions};
use crate::models::{About, Model, Paper, Preset, WeakRegion};
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::report::{Breakdown, Form, Report, Status};
use crate::schema::number::readable;
use crate::schema::{InputError, Metric, Wanted};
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
    const METRICS: &'static [Metric] = metrics::ALL;
    const PRESETS: &'static [Preset] = presets::FAT_TREE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::FAT_TREE;
    type Cache = Option<(Self, System)>;

    fn report(&self, wanted: Wanted, built: &mut Self::Cache) -> Result<Report, InputError> {
        let shape = Self { load: 0.0, ..self.clone() };
        report(kept(built, shape, Self::system, self.load)?, wanted)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(simulator::of_fat_tree(self, random)?.map(boxed))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        self.picture(route)
    }

    fn derivation(&self) -> Vec<Step> {
        self.system().map(|system| system.derivation()).unwrap_or_default()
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
    const METRICS: &'static [Metric] = metrics::ALL;
    const PRESETS: &'static [Preset] = presets::HYPERCUBE;
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::HYPERCUBE;
    type Cache = Option<(Self, System)>;

    fn report(&self, wanted: Wanted, built: &mut Self::Cache) -> Result<Report, InputError> {
        let shape = Self { load: 0.0, ..self.clone() };
        report(kept(built, shape, Self::system, self.load)?, wanted)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(simulator::of_hypercube(self, random)?.map(boxed))
    }

    fn diagram(&self, route: Option<[u32; 2]>) -> Option<Diagram> {
        self.picture(route)
    }

    fn derivation(&self) -> Vec<Step> {
        self.system().map(|system| system.derivation()).unwrap_or_default()
    }
}

/// The system of `shape` at a load. It is built anew only if the last one had another shape.
fn kept<M: PartialEq>(
    built: &mut Option<(M, System)>,
    shape: M,
    build: fn(&M) -> Result<System, InputError>,
    load: f64,
) -> Result<&System, InputError> {
    let system = match built.take() {
        Some((last, system)) if last == shape => system,
        _ => build(&shape)?,
    };
    Ok(&built.insert((shape, System { load, ..system })).1)
}

fn report(system: &System, wanted: Wanted) -> Result<Report, InputError> {
    // The search for saturation costs dozens of passes, where a point of a curve needs one.
    let solution = if wanted.includes(&metrics::SATURATION_LOAD) {
        system.solve()?
    } else {
        system.solve_given(f64::NAN)?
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
        report.bottleneck = system.bottleneck(solution.saturation_load)?.as_deref().map(in_words);
        report.warnings.extend(warning(system, &solution, report.bottleneck.as_deref()));
        report.breakdowns = breakdowns(system, &solution.channels);
    }
    Ok(report)
}

fn warning(system: &System, solution: &Solution, bottleneck: Option<&str>) -> Option<String> {
    match solution.status {
        Status::Ok => None,
        Status::Saturated => Some(format!(
            "A load of {} is more than the network can carry, so queues grow without end. The \
             bottleneck is {}. Keep load below {}.",
            readable(system.load),
            bottleneck.unwrap_or("the busiest channel"),
            readable(solution.saturation_load),
        )),
        Status::OutsideValidity => Some(format!(
            "The model assumes that a worm spans its whole route, but message_flits is {} and the \
             longest route has {} channels. It overstates the blocking by shorter worms.",
            system.flits, system.longest_route,
        )),
    }
}

fn breakdowns(system: &System, channels: &[Channel]) -> Vec<Breakdown> {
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
