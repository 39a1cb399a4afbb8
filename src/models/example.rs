//! One link that sends messages of a fixed length: an M/D/1 queue.

use super::pictures::Part;
use super::{About, Entry, Model, Paper, Preset};
use crate::report::derivation::Step;
use crate::report::diagram::{Diagram, Shape};
use crate::report::{Report, Status};
use crate::schema::{InputError, Metric, Wanted, parameters};
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{Random, exponential};
use crate::sim::simulator::{Built, Simulator, boxed};

pub(super) const MODELS: &[Entry] = &[Entry::of::<SingleLink>()];

parameters! {
    /// Poisson messages on one link.
    pub struct SingleLink {
        /// The share of time for which the link would be busy.
        load: f64 = 0.5 => label("Load").symbol("ρ").range(0, 10).usual(0, 1);
    }
}

const LATENCY: Metric =
    Metric::new("latency", "Latency", "message times", "The mean wait and sending time.")
        .headline()
        .exact();

impl SingleLink {
    /// T = 1 + ρ / 2(1 − ρ), by the Pollaczek-Khinchine formula.
    fn latency(&self) -> Option<f64> {
        (self.load < 1.0).then(|| 1.0 + self.load / (2.0 * (1.0 - self.load)))
    }
}

impl Model for SingleLink {
    const ABOUT: About = About {
        name: "single-link",
        title: "Single link",
        summary: "How long a message takes on one link.",
        paper: Paper { authors: "Kleinrock", title: "Queueing Systems", published: "Wiley, 1975" },
        assumptions: &["Messages come as a Poisson stream, and are all of one length."],
        x: "load",
        y: "latency",
    };
    const METRICS: &'static [Metric] = &[LATENCY];
    const PRESETS: &'static [Preset] = &[];
    type Cache = ();

    fn report(&self, _: Wanted, (): &mut ()) -> Result<Report, InputError> {
        let mut report = Report::default();
        report.set(&LATENCY, self.latency());
        if self.latency().is_none() {
            report.flag(Status::Saturated, "The link cannot keep up. Keep load below 1.");
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        let counters = Counters::new();
        let simulator = LinkSimulator { load: self.load, wait: 0.0, sent: 0.0, random, counters };
        Ok((self.load > 1e-9).then(|| boxed(simulator)))
    }

    fn diagram(&self, _route: Option<[u32; 2]>) -> Option<Diagram> {
        let end = |name, x| Part::named(name).node([x, 0.5], Shape::Group, name);
        let nodes = vec![end("Source", 0.0), end("Sink", 1.0)];
        let links = vec![Part::busy("Link", self.load, "").link(0, 1)];
        Some(Diagram { caption: "One link.".into(), aspect: 0.1, nodes, links, tracing: None })
    }

    fn derivation(&self) -> Vec<Step> {
        let step = Step::new("Latency", "Pollaczek-Khinchine", "The time to send, and the wait.")
            .formula(r"T = 1 + \frac{\rho}{2 (1 - \rho)}")
            .filled(r"1 + \frac{#}{2 (1 - #)}", &[self.load, self.load]);
        Vec::from_iter(self.latency().map(|latency| step.gives(latency, LATENCY.unit)))
    }
}

counters! {
    new();
    /// Of the messages that were sent.
    latency,
}

/// Lindley's recursion: each message waits for what is left of the latency of the one before.
struct LinkSimulator {
    load: f64,
    wait: f64,
    sent: f64,
    random: Random,
    counters: Counters,
}

impl Simulator for LinkSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        1
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        for _ in 0..work {
            let (latency, gap) = (self.wait + 1.0, exponential(&mut self.random) / self.load);
            sums.time += gap;
            sums.completed += 1.0;
            sums[self.counters.latency] += latency;
            sums.latencies.record(latency);
            self.wait = (latency - gap).max(0.0);
        }
        self.sent += work as f64;
        work
    }

    fn warm_up_ratio(&self) -> f64 {
        self.sent / 10_000.0
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        report.set(&LATENCY, sums[self.counters.latency] / sums.completed);
    }
}
