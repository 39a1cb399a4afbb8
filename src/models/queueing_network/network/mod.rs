//! The network with its tables merged and its scales applied, for the solver and the simulator.

mod build;

use super::parameters::{ClassKind, Kind, Method};

#[derive(Clone, Debug)]
pub(crate) struct Network {
    pub(crate) classes: Vec<JobClass>,
    pub(crate) stations: Vec<Centre>,
    pub(crate) method: Method,
    /// The factor that is already in the arrival rates.
    pub(crate) arrival_scale: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct JobClass {
    pub(crate) name: String,
    pub(crate) kind: ClassKind,
    /// N, which is 0 for an open class.
    pub(crate) population: u32,
    /// λ, which is 0 for a closed class.
    pub(crate) arrival_rate: f64,
}

/// A station, or service centre.
#[derive(Clone, Debug)]
pub(crate) struct Centre {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// m, which is 1 unless it is a multi-server.
    pub(crate) servers: u32,
    /// If it is load-dependent, its speed with 1, 2, 3… jobs, over that with one.
    pub(crate) speeds: Vec<f64>,
    /// S and V for each class. A class that takes no time here has no visits.
    pub(crate) times: Vec<f64>,
    pub(crate) visits: Vec<f64>,
}

impl JobClass {
    pub(crate) fn is_open(&self) -> bool {
        self.kind == ClassKind::Open
    }

    pub(crate) fn has_jobs(&self) -> bool {
        self.population > 0 || self.arrival_rate > 0.0
    }
}

impl Centre {
    pub(crate) fn is_delay(&self) -> bool {
        self.kind == Kind::Delay
    }

    /// D = VS
    pub(crate) fn demand(&self, class: usize) -> f64 {
        self.visits[class] * self.times[class]
    }

    /// The number of jobs from which its rate stays the same, unless it is a delay.
    pub(crate) fn levels(&self) -> usize {
        self.speeds.len().max(self.servers as usize)
    }

    /// r(n), the services that it runs at once with n jobs, from 1.
    pub(crate) fn rate(&self, jobs: usize) -> f64 {
        match self.kind {
            Kind::Delay => jobs as f64,
            Kind::LoadDependent => self.speeds[jobs.min(self.speeds.len()) - 1],
            Kind::Single | Kind::MultiServer => jobs.min(self.servers as usize) as f64,
        }
    }
}

impl Network {
    /// The positions of the closed classes that have jobs.
    pub(crate) fn populated(&self) -> Vec<usize> {
        (0..self.classes.len()).filter(|class| self.classes[*class].population > 0).collect()
    }

    /// The jobs of all closed classes.
    pub(crate) fn population(&self) -> u32 {
        self.classes.iter().map(|class| class.population).sum()
    }

    pub(crate) fn has_open_class(&self) -> bool {
        self.classes.iter().any(JobClass::is_open)
    }

    /// a = Σ λD, the work that the open classes bring to a station in a unit of time.
    pub(crate) fn open_load(&self, station: &Centre) -> f64 {
        let classes = self.classes.iter().enumerate();
        classes.map(|(at, class)| class.arrival_rate * station.demand(at)).sum()
    }

    /// Z, a class's demand at all delays together.
    pub(crate) fn delay(&self, class: usize) -> f64 {
        let delays = self.stations.iter().filter(|station| station.is_delay());
        delays.map(|station| station.demand(class)).sum()
    }

    /// The stations that are no delays, with their positions.
    pub(crate) fn queues(&self) -> impl Iterator<Item = (usize, &Centre)> {
        self.stations.iter().enumerate().filter(|(_, station)| !station.is_delay())
    }
}
