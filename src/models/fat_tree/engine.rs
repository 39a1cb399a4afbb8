//! The service-time recursion over classes of channels (Greenberg and Guan 1997, section 2).
//!
//! A blocked worm keeps the channels that it holds, so the service time of a channel includes
//! every wait further on. One pass from ejection back to injection finds them all.
//!
//! ```
//! use fabriq::models::fat_tree::engine::{ChannelClass, Network, Options};
//!
//! // Four processors on one switch: a worm leaves by one of the three other ports.
//! let mut network = Network::default();
//! let eject = network.add(ChannelClass::new("eject", 1.0))?;
//! let inject = network.add(ChannelClass::new("inject", 1.0).exit(eject, 1.0, 3))?;
//!
//! let channels = network.solve(0.5, 16.0, Options::default())?.expect("below saturation");
//! // The ejection channel is M/D/1 with a wait of 8, and two thirds of its worms are rivals.
//! assert!((channels[inject].service - (16.0 + 8.0 * 2.0 / 3.0)).abs() < 1e-12);
//! # Ok::<(), fabriq::InputError>(())
//! ```

use crate::models::Method;
use crate::queueing::multi_server::Wait;
use crate::queueing::root::rising_root;
use crate::schema::{InputError, quoted};

/// Channels that symmetry makes alike.
#[derive(Clone, Debug, PartialEq)]
pub struct ChannelClass {
    name: String,
    rate: f64,
    servers: u32,
    exits: Vec<Exit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Exit {
    class: usize,
    probability: f64,
    queues: u32,
}

impl ChannelClass {
    /// A class of single links, each carrying `rate` times what one processor sends.
    pub fn new(name: impl Into<String>, rate: f64) -> Self {
        Self { name: name.into(), rate, servers: 1, exits: Vec::new() }
    }

    /// Groups the links: a worm takes whichever of `servers` links frees first.
    pub fn servers(self, servers: u32) -> Self {
        Self { servers, ..self }
    }

    /// With `probability`, a worm next needs `class`, at one of `queues` equally likely groups.
    /// A class without exits delivers its worms.
    pub fn exit(mut self, class: usize, probability: f64, queues: u32) -> Self {
        self.exits.push(Exit { class, probability, queues });
        self
    }
}

/// Which parts of the model are in use. By default, all of the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The published equations, or our refinement.
    pub method: Method,
    /// Whether the links of a group share one queue. If not, a worm picks one blindly.
    pub multi_server: bool,
    /// Whether a worm is spared waiting for worms from its own link (eq 10).
    pub blocking_correction: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::Paper, multi_server: true, blocking_correction: true }
    }
}

/// The state of one class of channels. Times are in cycles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Channel {
    /// The name of the class.
    pub name: String,
    /// λ, the worms per cycle on one link.
    pub rate: f64,
    /// m, the links that share a queue.
    pub servers: u32,
    /// x, the mean time for which a worm holds a link.
    pub service: f64,
    /// V, the variance of that time.
    pub variance: f64,
    /// ρ, the share of time for which a link is held.
    pub utilization: f64,
    /// W, the mean wait for a link, before the blocking correction.
    pub wait: f64,
}

/// Classes of channels, each added after those that it leads to, which rules out cycles.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Network {
    classes: Vec<ChannelClass>,
}

/// The mean and variance of a time.
#[derive(Clone, Copy)]
struct Time {
    mean: f64,
    variance: f64,
}

impl Network {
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
            self.classes.push(class);
            return Ok(self.classes.len() - 1);
        };
        Err(InputError::general(format!("Channel class {} needs {rule}.", quoted(&class.name))))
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
        let rate = load / message_flits;
        let (services, peak) = self.pass(rate, message_flits, options);
        let channel = |(class, service): (&ChannelClass, Time)| {
            let utilization = rate * class.rate * service.mean;
            let servers = if options.multi_server { class.servers } else { 1 };
            let offered = f64::from(servers) * utilization;
            Channel {
                name: class.name.clone(),
                rate: rate * class.rate,
                servers,
                service: service.mean,
                variance: service.variance,
                utilization,
                wait: Wait::new(servers, offered, service.mean, service.variance).mean(),
            }
        };
        Ok((peak < 1.0).then(|| self.classes.iter().zip(services).map(channel).collect()))
    }

    /// The lowest load at which some class has ρ ≥ 1 (eq 26). It is the same for any length of
    /// worm, and infinite for a network without classes.
    pub fn saturation_load(&self, options: Options) -> f64 {
        let Some(busiest) = self.classes.iter().map(|class| class.rate).reduce(f64::max) else {
            return f64::INFINITY;
        };
        let overload = |load| {
            let (services, peak) = self.pass(load, 1.0, options);
            // A pass that stopped early says only that the load is too high, not by how much.
            if services.len() < self.classes.len() { 1.0 } else { (peak - 1.0).min(1.0) }
        };
        // Service never beats the worm's length, so the busiest link is full by 1/rate.
        rising_root(0.0, 1.0 / busiest, 1e-13, overload)
    }

    /// The service time of each class, and the largest ρ = λx.
    ///
    /// It stops at the first ρ ≥ 1, since past the pole a wait comes out negative.
    fn pass(&self, rate: f64, flits: f64, options: Options) -> (Vec<Time>, f64) {
        let mut services = Vec::with_capacity(self.classes.len());
        let mut peak = 0.0_f64;
        for class in &self.classes {
            let onward =
                |exit: &Exit| self.onward(class, exit, services[exit.class], rate, options);
            let service = service_time(class, flits, options.method, onward);
            services.push(service);
            peak = peak.max(rate * class.rate * service.mean);
            if peak >= 1.0 {
                break;
            }
        }
        (services, peak)
    }

    /// The time from asking for the next channel until releasing it: x_j + P·W_j (eq 9), with
    /// P = 1 − (λ_i/λ_j)·q/g (eq 10), the share of that channel's worms that are rivals.
    ///
    /// `refined` thins the rivals instead of the wait: W_j is taken at a load of mρP^(1/m).
    fn onward(
        &self,
        from: &ChannelClass,
        exit: &Exit,
        service: Time,
        rate: f64,
        options: Options,
    ) -> Time {
        let next = &self.classes[exit.class];
        let (servers, split) =
            if options.multi_server { (next.servers, 1) } else { (1, next.servers) };
        let queues = f64::from(exit.queues) * f64::from(split);
        let own = from.rate / next.rate * exit.probability / queues;
        // With more parents than children, one link can bring more than the next carries.
        let rivals = if options.blocking_correction { (1.0 - own).max(0.0) } else { 1.0 };
        let offered = f64::from(servers) * (rate * next.rate * service.mean);
        let wait_at = |offered| Wait::new(servers, offered, service.mean, service.variance);
        let (wait, share) = match options.method {
            Method::Paper => (wait_at(offered), rivals),
            Method::Refined => (wait_at(offered * rivals.powf(1.0 / f64::from(servers))), 1.0),
        };
        Time {
            mean: service.mean + share * wait.mean(),
            variance: service.variance + wait.variance(),
        }
    }
}

/// x = Σ q·t over the exits, whose onward times are t, or M at the last channel (eq 11 and 16).
///
/// The paper's variance is (x − M)² (eq 5). `refined` takes that of the mixture of onward times.
fn service_time(
    class: &ChannelClass,
    flits: f64,
    method: Method,
    onward: impl Fn(&Exit) -> Time,
) -> Time {
    // Moments about M do not cancel at light load, and give exactly M when nothing waits.
    let (mut excess, mut square) = (0.0, 0.0);
    for exit in &class.exits {
        let time = onward(exit);
        excess += exit.probability * (time.mean - flits);
        square += exit.probability * (time.variance + (time.mean - flits).powi(2));
    }
    let variance = match method {
        Method::Paper => excess * excess,
        Method::Refined => (square - excess * excess).max(0.0),
    };
    Time { mean: flits + excess, variance }
}
