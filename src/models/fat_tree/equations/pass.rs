//! The pass from ejection back to injection, and the search for the load at which it saturates.

use super::channel::{Channel, ChannelClass, Exit, HoldingTime, NextChannel, Options};
use super::{paper, refined};
use crate::models::Method;
use crate::queueing::root::rising_root;
use crate::schema::{InputError, quoted};

/// Classes of channels, each added after those that it leads to, which rules out cycles.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChannelNetwork {
    classes: Vec<ChannelClass>,
}

impl ChannelNetwork {
    /// Adds a class, and gives its position, by which exits and results refer to it.
    ///
    /// # Errors
    /// If its rate is not positive, it has no servers, or its exits do not lead to earlier
    /// classes with probabilities that add up to 1.
    pub fn add(&mut self, class: ChannelClass) -> Result<usize, InputError> {
        let total: f64 = class.exits.iter().map(|exit| exit.probability).sum();
        let rule = if !(class.rate.is_normal() && class.rate > 0.0) {
            "a positive, finite rate"
        } else if !(1..=1024).contains(&class.servers) {
            "from 1 to 1024 servers"
        } else if class.exits.iter().any(|exit| exit.class >= self.classes.len()) {
            "exits only to classes that were added before it"
        } else if class.exits.iter().any(|exit| exit.queues == 0) {
            "at least one queue at each exit"
        } else if class.exits.iter().any(|exit| !(0.0..=1.0).contains(&exit.probability))
            || (!class.exits.is_empty() && (total - 1.0).abs() > 1e-9)
        {
            "exit probabilities from 0 to 1 that add up to 1"
        } else {
            return Ok(self.push(class));
        };
        Err(InputError::general(format!("Channel class {} needs {rule}.", quoted(&class.name))))
    }

    /// As [`Self::add`], for a class that is known to be valid.
    pub(super) fn push(&mut self, class: ChannelClass) -> usize {
        self.classes.push(class);
        self.classes.len() - 1
    }

    /// The state of each class, or `None` if the network is saturated.
    ///
    /// `load` is in flits per cycle per processor.
    ///
    /// # Errors
    /// If `load` is negative, `message_flits` is below 1, or either is not finite.
    pub fn solve(
        &self,
        load: f64,
        message_flits: f64,
        options: Options,
    ) -> Result<Option<Vec<Channel>>, InputError> {
        if !(0.0..f64::INFINITY).contains(&load) {
            return Err(InputError::at("load", "load must be a finite number, 0 or more."));
        }
        if !(1.0..1e15).contains(&message_flits) {
            let message = "message_flits must be a number from 1 to 1e15.";
            return Err(InputError::at("message_flits", message));
        }
        Ok(self.channels(load, message_flits, options))
    }

    /// As [`Self::solve`], for a workload that is known to be valid.
    pub(super) fn channels(&self, load: f64, flits: f64, options: Options) -> Option<Vec<Channel>> {
        let rate = load / flits;
        let (holdings, peak) = self.pass(rate, flits, options);
        let channel = |(class, holding): (&ChannelClass, HoldingTime)| {
            let utilization = paper::utilization(rate * class.rate, holding);
            let servers = if options.multi_server { class.servers } else { 1 };
            Channel {
                name: class.name.clone(),
                rate: rate * class.rate,
                servers,
                service: holding.mean,
                variance: holding.variance,
                utilization,
                wait: paper::wait(servers, utilization, holding),
            }
        };
        (peak < 1.0).then(|| self.classes.iter().zip(holdings).map(channel).collect())
    }

    /// The waits of a worm that takes a channel of each class in `route`, after its first. Each is
    /// what the holding time would gain if every worm took that exit. `load` must not saturate.
    pub(super) fn waits_along(
        &self,
        route: &[usize],
        load: f64,
        flits: f64,
        options: Options,
    ) -> f64 {
        let rate = load / flits;
        let (holdings, _) = self.pass(rate, flits, options);
        let wait = |pair: &[usize]| {
            let (class, onward) = (&self.classes[pair[0]], holdings[pair[1]]);
            let exit = class.exits.iter().find(|exit| exit.class == pair[1]);
            let exit = exit.expect("a route follows the exits");
            let next = self.next(class, exit, onward, rate, options);
            let only = std::iter::once(NextChannel { probability: 1.0, ..next });
            let holding = match options.method {
                Method::Paper => paper::holding_time(flits, only),
                Method::Refined => refined::holding_time(flits, only),
            };
            holding.mean - onward.mean
        };
        route.windows(2).map(wait).sum()
    }

    /// The lowest load at which some class has ρ ≥ 1 (eq 26). It is the same for any length of
    /// worm, and infinite for a network without classes.
    pub fn saturation_load(&self, options: Options) -> f64 {
        let Some(busiest) = self.classes.iter().map(|class| class.rate).reduce(f64::max) else {
            return f64::INFINITY;
        };
        let overload = |load| {
            let (holdings, peak) = self.pass(load, 1.0, options);
            // A pass that stopped early says only that the load is too high, not by how much.
            if holdings.len() < self.classes.len() { 1.0 } else { (peak - 1.0).min(1.0) }
        };
        // A worm holds a link for at least its own length, so the busiest link is full by 1/rate.
        rising_root(0.0, 1.0 / busiest, 1e-13, overload)
    }

    /// The holding time of each class, and the largest ρ, when a processor sends `rate` worms.
    ///
    /// It stops at the first ρ ≥ 1, since from there on the formula for a wait is negative.
    fn pass(&self, rate: f64, flits: f64, options: Options) -> (Vec<HoldingTime>, f64) {
        let mut holdings = Vec::with_capacity(self.classes.len());
        let mut peak = 0.0_f64;
        for class in &self.classes {
            let next = |exit: &Exit| self.next(class, exit, holdings[exit.class], rate, options);
            let exits = class.exits.iter().map(next);
            let holding = match options.method {
                Method::Paper => paper::holding_time(flits, exits),
                Method::Refined => refined::holding_time(flits, exits),
            };
            holdings.push(holding);
            peak = peak.max(paper::utilization(rate * class.rate, holding));
            if peak >= 1.0 {
                break;
            }
        }
        (holdings, peak)
    }

    /// The channel at one of a class's exits, whose holding time the pass has already found.
    fn next(
        &self,
        from: &ChannelClass,
        exit: &Exit,
        holding: HoldingTime,
        rate: f64,
        options: Options,
    ) -> NextChannel<'_> {
        let next = &self.classes[exit.class];
        let (servers, queues_in_group) =
            if options.multi_server { (next.servers, 1) } else { (1, next.servers) };
        let queues = f64::from(exit.queues) * f64::from(queues_in_group);
        let rival_share = if options.blocking_correction {
            paper::rival_share(from.rate, next.rate, exit.probability, queues)
        } else {
            1.0
        };
        let utilization = paper::utilization(rate * next.rate, holding);
        NextChannel {
            probability: exit.probability,
            servers,
            utilization,
            holding,
            rival_share,
            feeders: next.feeders.as_ref(),
        }
    }
}
