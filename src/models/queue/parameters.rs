//! What can be set on one queue.

use crate::schema::number::exact;
use crate::schema::{InputError, ParameterBuilder, Values, choices, parameters};

const MOST_SERVERS: u32 = 10_000;
const MOST_WAITING: u32 = 5000;

choices! {
    /// Which equations to solve. They differ only where the two moments do not settle the answer.
    pub enum Method {
        /// The exact answer where there is one, and otherwise the closer approximation.
        Best = "best", "Best";
        /// The fits to a mean and a variance on which the wormhole models rest.
        TwoMoment = "two-moment", "Two-moment fit";
    }
}

parameters! {
    /// Servers that share one queue. Times between arrivals and of service are gamma distributed.
    pub struct Queue {
        /// The work that is offered to each server, as a share of what it can do.
        load: f64 = 0.8 => label("Load").symbol("ρ").group("Arrivals").range(1e-9, 1000)
            .usual(0, 2);
        /// The variance of the time between arrivals, over its squared mean: 0 is regular, 1 is
        /// Poisson, and more is bursty.
        arrival_scv: f64 = 1.0 => label("Arrival variability").symbol("Cₐ²").group("Arrivals")
            .like(variability);
        /// Puts the queue on a clock, as at a switch's output. Each input may send one job in each
        /// cycle, and service takes a whole number of cycles.
        clocked_inputs: Option<u32> = None => label("Clocked inputs").symbol("k").group("Arrivals")
            .absent("no clock").range(1, 1024).usual(1, 16);
        /// The mean time that a server takes for a job, in any one unit.
        service_time: f64 = 1.0 => label("Service time").symbol("S").group("Service")
            .range(1e-15, 1e15).usual(0.01, 1000).logarithmic();
        /// The variance of the service time, over its squared mean: 0 is constant, and 1 is
        /// exponential.
        service_scv: f64 = 1.0 => label("Service variability").symbol("C²").group("Service")
            .like(variability);
        /// The servers, which share the one queue.
        servers: u32 = 1 => label("Servers").symbol("m").group("Service").range(1, MOST_SERVERS)
            .usual(1, 32);
        /// The places for jobs, with those in service. A job that finds them all taken is lost.
        capacity: Option<u32> = None => label("Capacity").symbol("K").group("Service")
            .absent("no limit").range(1, MOST_SERVERS + MOST_WAITING)
            .at_most("5000 more than servers", largest_capacity).usual(1, 64);
        /// The best answer that is known, or the two-moment fit.
        method: Method = Method::Best => label("Method").group("Model").equations_only();
    }
}

fn variability(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.range(0, 100).usual(0, 4).overridden_by("clocked_inputs")
}

fn largest_capacity(values: &Values) -> f64 {
    values.number("servers").map_or(f64::MAX, |servers| servers + f64::from(MOST_WAITING))
}

impl Queue {
    /// a = ρm, the servers that the offered work would keep busy.
    pub(super) fn offered(&self) -> f64 {
        self.load * f64::from(self.servers)
    }

    /// λ = ρm/S
    pub(super) fn arrival_rate(&self) -> f64 {
        self.offered() / self.service_time
    }

    pub(super) fn is_saturated(&self) -> bool {
        self.capacity.is_none() && self.load >= 1.0
    }

    pub(super) fn check_sizes(&self) -> Result<(), InputError> {
        let servers = self.servers;
        if self.clocked_inputs.is_some() {
            self.check_clock()?;
        }
        match self.capacity {
            Some(capacity) if capacity < servers => {
                let message = format!(
                    "capacity counts the jobs in service, so it must be at least servers \
                     ({servers}), not {capacity}. Raise it, or use fewer servers."
                );
                Err(InputError::at("capacity", message).offer(servers.to_string()))
            }
            _ => Ok(()),
        }
    }

    fn check_clock(&self) -> Result<(), InputError> {
        let refuse = |key: &str, rule: &str| {
            let message = format!(
                "With clocked_inputs, {key} must be {rule}. Change it, or leave clocked_inputs out."
            );
            InputError::at(key, message)
        };
        if self.service_time.fract() != 0.0 {
            let whole = exact(self.service_time.round().max(1.0));
            Err(refuse("service_time", "a whole number of cycles").offer(whole))
        } else if self.servers > 1 {
            Err(refuse("servers", "1").offer("1"))
        } else if self.capacity.is_some() {
            Err(refuse("capacity", "left out").offer_removal("Leave it out"))
        } else {
            Ok(())
        }
    }
}
