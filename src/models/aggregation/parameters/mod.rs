//! What can be set on a closed network of stations, and on the ALICE machine.

mod alice;
mod station;

pub use alice::{Alice, AliceNetwork, LoadSharing};
pub use station::{Kind, Station};

use crate::models::Method;
use crate::models::stations::MOST_JOBS;
use crate::schema::parameters;

parameters! {
    /// A fixed number of jobs that circulate among stations.
    pub struct Aggregation {
        /// The jobs in the network. None enters and none leaves.
        population: u32 = 272 => label("Jobs").symbol("N").group("Workload")
            .range(1, MOST_JOBS).usual(1, 272);
        /// By default, the five stations of the ALICE machine.
        stations: Vec<Station> = Alice::default().stations() => label("Stations").longest(64);
        /// The published recurrences, or ours for banks with agents.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
    }
}
