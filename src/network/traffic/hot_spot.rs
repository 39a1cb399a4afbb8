//! Hot-spot traffic, as Willick and Eager have it, but with any destinations as the hot spot.

use super::demand::{Demand, Ends};
use crate::schema::InputError;
use crate::sorting::sort_by_key;

/// The first `sources` are hot. Each sends `fraction` of its messages to the hot spots, and spreads
/// the rest over all destinations. The other sources spread theirs over those that are not hot.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct HotSpot {
    fraction: f64,
    pub(super) sources: u32,
    /// In rising order.
    pub(super) spots: Vec<u32>,
    /// The share of the hot traffic that each of those gets.
    shares: Vec<f64>,
}

impl HotSpot {
    pub(super) fn new(demand: &Demand, ends: Ends) -> Result<Self, InputError> {
        let Ends { destinations, destination_name, .. } = ends;
        if destinations < 2 {
            return Err(demand.misfit("at least two", destinations, destination_name));
        }
        let listed = demand.hot_spots.as_deref().unwrap_or(&[0]);
        let even = vec![1.0; listed.len()];
        let weights = demand.hot_weights.as_deref().unwrap_or(&even);
        if weights.len() != listed.len() {
            let message = format!(
                "hot_weights must have one weight for each hot spot: {}, not {}.",
                listed.len(),
                weights.len()
            );
            return Err(InputError::at("hot_weights", message).offer_removal("Weigh them alike"));
        }
        let total: f64 = weights.iter().sum();
        let mut pairs: Vec<(u32, f64)> =
            listed.iter().zip(weights).map(|(spot, weight)| (*spot, weight / total)).collect();
        sort_by_key(&mut pairs, |(spot, _)| *spot);
        let (spots, shares): (Vec<u32>, Vec<f64>) = pairs.into_iter().unzip();
        let sources = (demand.hot_share * f64::from(ends.sources) + 0.5) as u32;
        let fault = match spots.last() {
            None => "is empty. List at least one.".to_owned(),
            Some(last) if *last >= destinations => {
                format!(
                    "has {last}, but the {destination_name} are 0 to {}. Use those.",
                    destinations - 1
                )
            }
            _ if spots.windows(2).any(|pair| pair[0] == pair[1]) => {
                "lists one twice. Keep one of each.".to_owned()
            }
            _ if spots.len() == destinations as usize && sources < ends.sources => format!(
                "lists all the {destination_name}, so the sources that are not hot have nowhere to \
                 send. List fewer, or set hot_share to 1."
            ),
            _ => return Ok(Self { fraction: demand.hot_fraction, sources, spots, shares }),
        };
        Err(InputError::at("hot_spots", format!("hot_spots {fault}"))
            .offer_removal("Use the default"))
    }

    /// The probability of a destination, among `destinations`, for a source that may send to
    /// itself.
    pub(super) fn probability(&self, source: u32, destination: u32, destinations: u32) -> f64 {
        let count = f64::from(destinations);
        let spot = self.spots.binary_search(&destination);
        if source < self.sources {
            (1.0 - self.fraction) / count
                + spot.map_or(0.0, |spot| self.fraction * self.shares[spot])
        } else {
            f64::from(spot.is_err()) / (count - self.spots.len() as f64)
        }
    }
}
