//! A queueing network, as a reader returns it.

#[derive(Debug)]
pub(crate) struct QueueingNetwork {
    /// There is at least one.
    pub(crate) classes: Vec<Class>,
    pub(crate) stations: Vec<Station>,
    pub(crate) what_if: Option<WhatIf>,
    /// The algorithm that the file asks for, unless it is exact mean value analysis.
    pub(crate) algorithm: Option<Algorithm>,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) name: String,
    pub(crate) is_open: bool,
    /// Its arrival rate if it is open, and otherwise its population.
    pub(crate) size: f64,
}

#[derive(Debug)]
pub(crate) struct Station {
    pub(crate) name: String,
    pub(crate) service: Service,
    /// One for each class.
    pub(crate) classes: Vec<Visits>,
}

#[derive(Debug)]
pub(crate) enum Service {
    /// A server for every job.
    Delay,
    /// Servers that share one queue.
    Queue { servers: f64 },
    /// The first visitor's time between completions with 1, 2, 3… jobs present. Those of the other
    /// classes are in proportion.
    LoadDependent { times: Vec<f64> },
}

/// The visits of one class to one station, on one trip.
#[derive(Debug)]
pub(crate) struct Visits {
    pub(crate) count: f64,
    /// The time of one service, for a job that is alone.
    pub(crate) time: f64,
}

/// Values that one number of a queueing network is to take in turn.
#[derive(Debug)]
pub(crate) struct WhatIf {
    /// What the file calls it.
    pub(crate) name: String,
    /// None, if it is no number of this network.
    pub(crate) varied: Option<Varied>,
    pub(crate) values: Vec<f64>,
}

/// Classes and stations are given by their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Varied {
    /// A factor on every population.
    Populations,
    /// A factor on every arrival rate.
    ArrivalRates,
    /// The population or the arrival rate of one class.
    Size {
        class: usize,
    },
    /// The first closed class's share of the jobs of two.
    Mix,
    ServiceTime {
        station: usize,
        class: usize,
    },
    /// A factor on all times of a station.
    ServiceTimes {
        station: usize,
    },
    Servers {
        station: usize,
    },
}

#[derive(Debug)]
pub(crate) struct Algorithm {
    pub(crate) name: String,
    pub(crate) approximation: Option<Approximation>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Approximation {
    BardSchweitzer,
    Linearizer,
}

impl QueueingNetwork {
    pub(crate) fn is_one_closed_class(&self) -> bool {
        matches!(self.classes[..], [Class { is_open: false, .. }])
    }

    /// `station` is one of its own.
    pub(crate) fn varies_servers_of(&self, station: &Station) -> bool {
        match self.what_if.as_ref().and_then(|what_if| what_if.varied) {
            Some(Varied::Servers { station: at }) => {
                std::ptr::eq(&raw const self.stations[at], station)
            }
            _ => false,
        }
    }
}

impl Station {
    /// The first class that takes time here or, if none does, the first of all.
    pub(crate) fn first_visitor(&self) -> &Visits {
        self.classes.iter().find(|class| class.takes_time()).unwrap_or(&self.classes[0])
    }
}

impl Visits {
    pub(crate) fn takes_time(&self) -> bool {
        self.count > 0.0 && self.time > 0.0
    }
}
