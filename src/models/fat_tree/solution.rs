//! From the engine's channels to latency.

use super::equations::engine::Channel;
use super::equations::paper;
use super::equations::topology::ChannelSystem;
use super::parameters::{FatTree, Hypercube};
use crate::models::Model;
use crate::report::Status;
use crate::report::bottleneck::ChannelKind;
use crate::schema::InputError;

/// The answer for a fat-tree or a hypercube. Times are in cycles, and `None` when saturated.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// [`Status::OutsideValidity`] if a worm is shorter than the longest route.
    pub status: Status,
    /// From a message's creation until its last flit arrives.
    pub latency: Option<f64>,
    /// The wait for the injection channel.
    pub source_wait: Option<f64>,
    /// The time for which a worm holds the injection channel.
    pub source_service: Option<f64>,
    /// The largest share of time for which a channel is held.
    pub max_utilization: Option<f64>,
    /// The mean number of channels on a route, with injection and ejection.
    pub mean_distance: f64,
    /// The lowest load that saturates the network, in flits per cycle per processor.
    pub saturation_load: f64,
    /// Each class of channels, from injection to ejection. Empty when saturated.
    pub channels: Vec<Channel>,
}

impl FatTree {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, or `processors` is no power of `children`.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution::of(&ChannelSystem::of_tree(self)))
    }
}

impl Hypercube {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, or `processors` is no power of two.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        Ok(Solution::of(&ChannelSystem::of_cube(self)))
    }
}

impl Solution {
    pub(super) fn of(system: &ChannelSystem) -> Self {
        Self::with_saturation_load(system, system.saturation_load())
    }

    /// Skips the search for the saturation load, and reports the one that is given.
    pub(super) fn with_saturation_load(system: &ChannelSystem, saturation_load: f64) -> Self {
        let (status, channels) = match system.channels_at(system.load) {
            None => (Status::Saturated, Vec::new()),
            Some(channels) if system.flits < f64::from(system.longest_route) => {
                (Status::OutsideValidity, channels)
            }
            Some(channels) => (Status::Ok, channels),
        };
        let (source, mean_distance) = (channels.first(), system.mean_distance);
        Self {
            status,
            latency: source
                .map(|source| paper::latency(source.wait, source.service, mean_distance)),
            source_wait: source.map(|source| source.wait),
            source_service: source.map(|source| source.service),
            max_utilization: channels.iter().map(|channel| channel.utilization).reduce(f64::max),
            mean_distance,
            saturation_load,
            channels,
        }
    }
}

/// The state of each class just short of saturation.
pub(super) fn near_saturation(system: &ChannelSystem, saturation_load: f64) -> Vec<Channel> {
    system.channels_at(0.99 * saturation_load).expect("no lower load saturates the network")
}

/// The class that limits the load, which is the busiest just short of saturation.
///
/// At saturation itself the busiest is nearly always the injection channel, but only because it
/// is held through the waits at all the others.
pub(super) fn bottleneck(system: &ChannelSystem, saturation_load: f64) -> ChannelKind {
    let channels = near_saturation(system, saturation_load);
    busiest(system.kinds().zip(&channels)).expect("a network has channels").0
}

pub(super) fn busiest<'a>(
    classes: impl Iterator<Item = (ChannelKind, &'a Channel)>,
) -> Option<(ChannelKind, &'a Channel)> {
    classes.max_by(|(_, one), (_, other)| one.utilization.total_cmp(&other.utilization))
}
