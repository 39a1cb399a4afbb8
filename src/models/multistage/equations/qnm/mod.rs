//! The closed queueing network model (QNM) of section 2.2 of the paper, in full or reduced by its
//! symmetry.

mod centres;
pub(crate) mod full;
mod reduced;

pub(crate) use centres::{CentreKind, MultistageQnm, ServiceCentre};

use crate::network::staged::StagedNetwork;
use crate::network::traffic::{Pattern, Traffic};

/// The smallest queueing network that describes a scenario.
pub(crate) fn smallest(
    network: StagedNetwork,
    traffic: Traffic,
    pattern: &Pattern,
) -> MultistageQnm {
    match traffic {
        Traffic::Uniform => reduced::uniform(network),
        Traffic::HotSpot => reduced::hot_spot(network, pattern),
        Traffic::Transpose
        | Traffic::BitReversal
        | Traffic::BitComplement
        | Traffic::Shuffle
        | Traffic::Tornado
        | Traffic::Neighbor => reduced::permutation(network, pattern),
        Traffic::Matrix => full::build(network, pattern),
    }
}
