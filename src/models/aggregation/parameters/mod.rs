//! What can be set on a closed network of stations, and on the ALICE machine.

mod alice;
mod station;

pub use alice::{Alice, AliceNetwork, LoadSharing};
pub use station::{Kind, Station};

use crate::models::Method;
use crate::schema::{InputError, parameters, quoted, same_name};
use station::MOST_JOBS;

parameters! {
    /// A fixed number of jobs that circulate among stations.
    pub struct Aggregation {
        /// The jobs in the network. None enters and none leaves.
        population: u32 = 272 => label("Jobs").symbol("N").group("Workload")
            .range(1, MOST_JOBS).usual(1, 272);
        /// By default, the five stations of the ALICE machine.
        stations: Vec<Station> = Alice::default().stations() => label("Stations").longest(64);
        /// The published recurrences, or ours for banks with agents.
        method: Method = Method::Paper => label("Method").group("Model");
    }
}

impl Aggregation {
    pub(super) fn check_stations(&self) -> Result<(), InputError> {
        if self.stations.is_empty() {
            let error = InputError::at("stations", "stations is empty. Give at least one station.");
            return Err(error.offer_removal("Use the default"));
        }
        let mut names: Vec<String> = Vec::new();
        for (position, station) in self.stations.iter().enumerate() {
            let (name, row) = (station.name_at(position), position + 1);
            if let Some(first) = names.iter().position(|other| same_name(other, &name)) {
                let message = format!(
                    "stations has a duplicate name: rows {} and {row} are both called {}. Give \
                     each station a name of its own.",
                    first + 1,
                    quoted(&name),
                );
                return Err(InputError::at(format!("stations.{row}.name"), message));
            }
            if station.kind == Kind::LoadDependent
                && station.service_times.as_ref().is_none_or(Vec::is_empty)
            {
                let key = format!("stations.{row}.service_times");
                let message = format!(
                    "{key} is missing, and a load-dependent station needs it. List the times for \
                     1, 2, 3… jobs, such as 2,1,0.7."
                );
                return Err(InputError::at(key, message).offer("2,1,0.7"));
            }
            names.push(name);
        }
        Ok(())
    }
}
