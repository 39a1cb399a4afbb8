//! The trips of jobs through a network of stations, of which only the mean visits are known.
//!
//! A trip visits a station ⌊V⌋ or ⌈V⌉ times. One random offset rounds all stations together, so
//! that visits of 0.3 and 0.7 mean one station or the other. The trip starts in the order of the
//! stations, and spreads repeated visits evenly.

use super::random::Random;
use crate::sim::histogram::Histogram;
use rand::RngExt;

/// With fewer visits than this in all, nearly every cycle would be empty.
const FEWEST_VISITS: f64 = 0.1;

struct Stop {
    station: usize,
    /// ⌊V⌋
    whole: f64,
    /// The sum of V − ⌊V⌋ up to this stop.
    fractions: f64,
}

pub(crate) struct Route {
    stops: Vec<Stop>,
    /// Whether a trip is the model's cycle, so that its time means something.
    is_timed: bool,
}

/// How far one job has come.
#[derive(Clone, Default)]
pub(crate) struct Trip {
    offset: f64,
    /// The visits made to each stop.
    made: Vec<u32>,
    /// The response time so far, which the simulator adds to.
    pub(crate) response: f64,
}

impl Route {
    /// For jobs that leave after one trip, given the visits to each station.
    pub(crate) fn open(visits: &[f64]) -> Self {
        let mut fractions = 0.0;
        let stop = |(station, visits): (usize, &f64)| {
            fractions += visits.fract();
            Stop { station, whole: visits.trunc(), fractions }
        };
        let visited = visits.iter().enumerate().filter(|(_, visits)| **visits > 0.0);
        Self { stops: visited.map(stop).collect(), is_timed: true }
    }

    /// For jobs that make one trip after another. They must visit some station.
    pub(crate) fn closed(visits: &[f64]) -> Self {
        let total: f64 = visits.iter().sum();
        if total >= FEWEST_VISITS {
            return Self::open(visits);
        }
        let shares: Vec<f64> = visits.iter().map(|visits| visits / total).collect();
        Self { is_timed: false, ..Self::open(&shares) }
    }

    pub(crate) fn is_timed(&self) -> bool {
        self.is_timed
    }

    pub(crate) fn begin(&self, trip: &mut Trip, random: &mut Random) {
        (trip.offset, trip.response) = (random.random(), 0.0);
        trip.made.clear();
        trip.made.resize(self.stops.len(), 0);
    }

    /// Begins some way into a trip, so that the jobs of a closed network start apart.
    pub(crate) fn begin_midway(&self, trip: &mut Trip, random: &mut Random) {
        self.begin(trip, random);
        for _ in 0..random.random_range(0..self.stops.len() as u32) {
            self.next(trip);
        }
    }

    /// The next station, unless the trip is over: that with the least share of its visits made.
    pub(crate) fn next(&self, trip: &mut Trip) -> Option<usize> {
        let (mut next, mut least, mut rounded) = (None, (1.0, 1.0), 0);
        for (index, (stop, made)) in self.stops.iter().zip(&trip.made).enumerate() {
            let before = std::mem::replace(&mut rounded, (stop.fractions + trip.offset) as u32);
            let (made, due) = (f64::from(*made), stop.whole + f64::from(rounded - before));
            if made * least.1 < least.0 * due {
                (next, least) = (Some(index), (made, due));
            }
        }
        let next = next?;
        trip.made[next] = trip.made[next].saturating_add(1);
        Some(self.stops[next].station)
    }

    /// The next station of a closed route. The response time of a trip that ends is recorded.
    pub(crate) fn next_in_cycle(
        &self,
        trip: &mut Trip,
        random: &mut Random,
        responses: &mut Histogram,
    ) -> usize {
        loop {
            if let Some(station) = self.next(trip) {
                return station;
            }
            if self.is_timed {
                responses.record(trip.response);
            }
            self.begin(trip, random);
        }
    }
}

#[test]
fn a_trip_takes_one_of_two_shares_and_spreads_its_repeats() {
    let (route, mut trip) = (Route::open(&[1.0, 0.0, 4.0, 2.0, 0.25, 0.75]), Trip::default());
    let mut random = rand::SeedableRng::seed_from_u64(1);
    let mut rare = 0;
    for _ in 0..10_000 {
        route.begin(&mut trip, &mut random);
        let stations: Vec<usize> = std::iter::from_fn(|| route.next(&mut trip)).collect();
        assert!(matches!(stations[..], [0, 2, 3, 4 | 5, 2, 2, 3, 2]), "{stations:?}");
        rare += u32::from(stations[3] == 4);
    }
    assert!((2350..2650).contains(&rare), "{rare}");
}
