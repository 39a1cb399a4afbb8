//! The closed queueing network model (QNM) of section 2.2 of the paper, in full or reduced by its
//! symmetry. A reduced network gives the answers of the full one.

mod centres;
mod full;
mod hot_spot;
mod memory_tree;
mod one_class;

pub(crate) use centres::{CentreKind, MultistageQnm, ServiceCentre, SwitchInputs};
pub(crate) use memory_tree::hot_branches;

use crate::models::multistage::references::References;
use crate::network::staged::Wiring;
use crate::network::traffic::Traffic;
use crate::schema::InputError;

/// The most processors that are solved for one by one.
const MOST_IN_FULL: u32 = 256;

/// The smallest queueing network that describes a scenario, unless that is too large to solve.
/// `budget` limits the size of a hot spot, whose number of hot processors is rounded to fit it.
pub(crate) fn smallest(
    traffic: Traffic,
    references: &References,
    budget: usize,
) -> Result<MultistageQnm, InputError> {
    let network = references.network;
    Ok(match traffic {
        Traffic::Uniform => one_class::uniform(references),
        Traffic::HotSpot => hot_spot::build(references, budget),
        Traffic::Matrix => full::build(references),
        // A shift crosses an omega network or a cube without a conflict. In a baseline network its
        // paths meet, and the carries of the addition leave them no symmetry.
        Traffic::Tornado | Traffic::Neighbor
            if network.wiring == Wiring::Baseline && network.stages > 1 =>
        {
            if network.processors() > MOST_IN_FULL {
                let message = format!(
                    "traffic {} on a baseline network is solved processor by processor, for at \
                     most {MOST_IN_FULL} of them, not {}. Use fewer processors or another wiring, \
                     or simulate.",
                    traffic.name(),
                    network.processors(),
                );
                return Err(InputError::at("wiring", message).offer("omega"));
            }
            full::build(references)
        }
        Traffic::Transpose
        | Traffic::BitReversal
        | Traffic::BitComplement
        | Traffic::Shuffle
        | Traffic::Tornado
        | Traffic::Neighbor => one_class::permutation(references),
    })
}
