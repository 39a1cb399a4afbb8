//! From the engine's channels to latency.

use super::engine::Channel;
use super::topology::System;
use super::{FatTree, Hypercube};
use crate::models::Model;
use crate::report::Status;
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
        self.system()?.solve()
    }
}

impl Hypercube {
    /// Solves the model.
    ///
    /// # Errors
    /// If a parameter is outside its range, or `processors` is no power of two.
    pub fn solve(&self) -> Result<Solution, InputError> {
        self.validate()?;
        self.system()?.solve()
    }
}

impl System {
    pub(super) fn solve(&self) -> Result<Solution, InputError> {
        self.solve_given(self.network.saturation_load(self.options))
    }

    /// latency = W_inj + x_inj + D − 1 (eq 25).
    pub(super) fn solve_given(&self, saturation_load: f64) -> Result<Solution, InputError> {
        let channels = self.channels_at(self.load)?;
        let source = channels.first();
        let status = match source {
            None => Status::Saturated,
            Some(_) if self.flits < f64::from(self.longest_route) => Status::OutsideValidity,
            Some(_) => Status::Ok,
        };
        Ok(Solution {
            status,
            latency: source.map(|source| source.wait + source.service + (self.mean_distance - 1.0)),
            source_wait: source.map(|source| source.wait),
            source_service: source.map(|source| source.service),
            max_utilization: busiest(&channels).map(|channel| channel.utilization),
            mean_distance: self.mean_distance,
            saturation_load,
            channels,
        })
    }

    /// The classes from injection to ejection, or none if `load` saturates them.
    pub(super) fn channels_at(&self, load: f64) -> Result<Vec<Channel>, InputError> {
        let mut channels = self.network.solve(load, self.flits, self.options)?.unwrap_or_default();
        channels.reverse();
        Ok(channels)
    }

    /// The name of the class that limits the load: the busiest just short of saturation.
    ///
    /// At saturation itself that is nearly always the source, which only inherits the waits.
    pub(super) fn bottleneck(&self, saturation_load: f64) -> Result<Option<String>, InputError> {
        let channels = self.channels_at(0.99 * saturation_load)?;
        Ok(busiest(&channels).map(|channel| channel.name.clone()))
    }
}

fn busiest(channels: &[Channel]) -> Option<&Channel> {
    channels.iter().max_by(|one, other| one.utilization.total_cmp(&other.utilization))
}

/// A class of channels in words, from its short name.
pub(super) fn in_words(class: &str) -> String {
    match class.split_once(' ') {
        Some(("up", level)) => format!("the up links from switch level {level}"),
        Some(("down", level)) => format!("the down links into switch level {level}"),
        Some((_, dimension)) => format!("the links of dimension {dimension}"),
        None => format!("the {class}ion channels"),
    }
}
