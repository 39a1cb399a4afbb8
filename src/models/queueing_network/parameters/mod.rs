//! What can be set on a queueing network.

mod rows;

pub use rows::{Class, ClassKind, Demand, Kind, Station};

use crate::schema::{choices, parameters};

pub(super) const MOST_CLASSES: usize = 16;
pub(super) const MOST_STATIONS: usize = 64;

choices! {
    /// How to solve the closed classes. A network without any is always solved exactly.
    pub enum Method {
        /// Convolution. If that would take long, Linearizer stands in for it, with a warning.
        Exact = "exact", "Exact";
        /// Approximate mean value analysis, on which the multistage model rests. An arriving job
        /// finds the others spread as they are on average.
        BardSchweitzer = "bard-schweitzer", "Bard-Schweitzer";
        /// The same, corrected for how the others shift when one job is taken out.
        Linearizer = "linearizer", "Linearizer";
    }
}

parameters! {
    /// Classes of jobs that pass through stations.
    pub struct QueueingNetwork {
        /// The kinds of job. A closed class circulates, and an open one arrives and leaves.
        classes: Vec<Class> = vec![Class::default()] => label("Classes").group("Workload")
            .longest(MOST_CLASSES);
        /// Where jobs are served. By default, users who think, a processor and a disk.
        stations: Vec<Station> = usual_stations() => label("Stations").longest(MOST_STATIONS);
        /// A class's own service time or visits at a station. Without one, it has the station's.
        demands: Vec<Demand> = Vec::new() => label("Demands").longest(MOST_CLASSES * MOST_STATIONS);
        /// Multiplies the jobs of every closed class. Halves round up.
        population_scale: f64 = 1.0 => label("Scale of populations").group("What if")
            .range(0, 5000).usual(0, 4);
        /// Multiplies the arrival rate of every open class.
        arrival_scale: f64 = 1.0 => label("Scale of arrivals").group("What if").usual(0, 4);
        /// With two closed classes, the first one's share of their jobs.
        mix: Option<f64> = None => label("Population mix").group("What if").absent("as given")
            .range(0, 1);
        /// The exact solution, or one of two approximations.
        method: Method = Method::Exact => label("Method").group("Model").equations_only();
    }
}

fn usual_stations() -> Vec<Station> {
    let station = |(name, kind, service_time): (&str, Kind, f64)| Station {
        name: Some(name.to_owned()),
        kind,
        service_time,
        ..Station::default()
    };
    [("think", Kind::Delay, 5.0), ("cpu", Kind::Single, 0.3), ("disk", Kind::Single, 0.5)]
        .map(station)
        .into()
}
