//! The queueing network as an entry in the list of models.

use super::network::Network;
use super::parameters::{Method, QueueingNetwork};
use super::presentation::{breakdowns, derivation, diagram, presets, weak_regions};
use super::simulator::{NetworkSimulator, animation};
use super::solution::Solution;
use super::{equations, import, metrics};
use crate::models::{About, Animator, Family, Importer, Model, Paper, Preset, WeakRegion};
use crate::report::Report;
use crate::report::bottleneck::Bottleneck;
use crate::report::derivation::Step;
use crate::report::diagram::Diagram;
use crate::schema::{InputError, Metric, Wanted};
use crate::sim::kernel::Random;
use crate::sim::simulator::{Built, boxed};

impl Model for QueueingNetwork {
    const ABOUT: About = About {
        name: "queueing-network",
        title: "Queueing network",
        summary: "Open, closed and mixed classes of jobs among servers and delays, solved exactly \
                  or by approximate mean value analysis.",
        paper: Paper {
            authors: "Baskett, Chandy, Muntz and Palacios",
            title: "Open, Closed, and Mixed Networks of Queues with Different Classes of Customers",
            published: "Journal of the ACM, 1975",
        },
        assumptions: &[
            "Service times are exponential, and open classes arrive as Poisson streams.",
            "A station serves in order of arrival if all classes take the same time there. \
             Otherwise it shares its servers equally among its jobs.",
            "Queues have no limit, and a job never changes its class.",
        ],
        x: "classes.1.population",
        y: "throughput",
    };
    const METRICS: &'static [Metric] = metrics::ALL;
    const FAMILY: Family = Family::Queue;
    const GLYPH: &'static str =
        "M2 16h4M6 12h8v8H6M14 16h4l6-9h4M18 16l6 9h4M28 3h10v8H28M28 21h10v8H28M38 7h8M38 25h8";
    const PRESETS: &'static [Preset] = presets::ALL;
    const OPENING: &'static str = "methods=chosen";
    const WEAK_REGIONS: &'static [WeakRegion<Self>] = weak_regions::ALL;
    const ANIMATION: Option<Animator<Self>> = Some(animation::record);
    const FILES: &'static [Importer] = import::ALL;

    /// The method that the last report used.
    type Cache = Option<Method>;

    fn metrics(&self) -> Vec<Metric> {
        // A curve may start from values that only fit once its x is set.
        Network::new(self).map_or_else(
            |_| vec![metrics::THROUGHPUT, metrics::RESPONSE_TIME],
            |network| metrics::spelt_out(&network),
        )
    }

    fn check(&self) -> Result<(), InputError> {
        Network::new(self).map(drop)
    }

    fn is_exact(&self, _: &Metric, used: &Option<Method>) -> bool {
        *used == Some(Method::Exact)
    }

    fn report(&self, wanted: Wanted, used: &mut Option<Method>) -> Result<Report, InputError> {
        let network = Network::new(self)?;
        let (mut report, fullest) = (Report::default(), equations::fullest(&network));
        *used = Some(equations::method(&network));
        let busiest = match Solution::of(&network) {
            Ok(solution) => {
                let busiest = solution.bottleneck();
                fill(&network, solution, wanted, &mut report);
                busiest
            }
            Err(obstacle) => {
                report.flag(obstacle.status, obstacle.reason);
                fullest.filter(|(_, share)| *share >= 1.0).map(|(index, _)| index)
            }
        };
        report.set(&metrics::SATURATION, fullest.map(|(_, share)| self.arrival_scale / share));
        if let Some(index) = busiest {
            let name = network.stations[index].name.clone();
            report.set_bottleneck(Bottleneck::Station { index, name });
        }
        Ok(report)
    }

    fn simulator(&self, random: Random) -> Built {
        Ok(NetworkSimulator::new(Network::new(self)?, random)?.map(boxed))
    }

    fn diagram(&self, _: Option<[u32; 2]>) -> Option<Diagram> {
        Network::new(self).ok().as_ref().map(diagram::draw)
    }

    fn derivation(&self) -> Vec<Step> {
        derivation::steps(&Network::new(self).expect("the check has passed"))
    }
}

fn fill(network: &Network, solution: Solution, wanted: Wanted, report: &mut Report) {
    report.set(&metrics::THROUGHPUT, solution.throughput);
    report.set(&metrics::RESPONSE_TIME, solution.response_time);
    for class in &solution.classes {
        report.set(&metrics::CLASS_THROUGHPUT.of(&class.name), class.throughput);
        report.set(&metrics::CLASS_RESPONSE_TIME.of(&class.name), class.response_time);
        report.set(&metrics::CYCLE_TIME.of(&class.name), class.cycle_time);
    }
    let is_pair = |key: &String| metrics::JOBS.covers(key) || metrics::RESIDENCE.covers(key);
    let wants_pairs = !matches!(wanted, Wanted::Only(keys) if !keys.iter().any(is_pair));
    for station in &solution.stations {
        report.set(&metrics::UTILIZATION.of(&station.name), station.utilization);
        report.set(&metrics::QUEUE_LENGTH.of(&station.name), station.queue_length);
        for (at, class) in solution.classes.iter().enumerate().filter(|_| wants_pairs) {
            let own = |family: &Metric| metrics::of_pair(family, &station.name, &class.name);
            report.set(&own(&metrics::JOBS), station.jobs[at]);
            report.set(&own(&metrics::RESIDENCE), station.residence[at]);
        }
    }
    if let Some(bounds) = solution.bounds {
        report.set(&metrics::ASYMPTOTIC_LOWER, bounds.asymptotic_lower);
        report.set(&metrics::ASYMPTOTIC_UPPER, bounds.asymptotic_upper);
        report.set(&metrics::BALANCED_LOWER, bounds.balanced_lower);
        report.set(&metrics::BALANCED_UPPER, bounds.balanced_upper);
    }
    if network.method == Method::Exact && solution.method != Method::Exact {
        report.warn(
            "The exact method would take too long with so many jobs, classes and servers, so \
             these are Linearizer's approximate results. Use fewer for exact ones.",
        );
    }
    if !solution.has_converged {
        report.warn(
            "The iteration did not settle, so these results may be further off than usual. Check \
             them by simulation.",
        );
    }
    if wanted.is_everything() {
        report.breakdowns = breakdowns::breakdowns(network, &solution);
        let stations = solution.stations.into_iter();
        report.distributions =
            stations.filter_map(|own| Some((own.name, own.distribution?))).collect();
    }
}
