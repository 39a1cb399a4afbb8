//! One station of a closed network, with a queue for each of its components.

use crate::models::aggregation::network::Bank;
use crate::models::aggregation::parameters::Kind;
use crate::sim::kernel::{FifoPool, Random, RandomSet};
use rand::RngExt;

/// Where a job goes within a station.
#[derive(Clone, Copy)]
pub(super) struct Destination {
    pub(super) component: u32,
    /// At a crossbar, the output that it needs.
    pub(super) output: u32,
}

pub(super) struct BankState {
    pub(super) station: Bank,
    /// The jobs at each component.
    queues: FifoPool,
    /// At a crossbar, the components whose first job wants each output.
    output_queues: FifoPool,
    /// The output that each job needs.
    wanted: Vec<u32>,
    /// The components that are serving or, where one queue feeds all servers, its jobs.
    serving: RandomSet,
    /// The component of each idle agent, if jobs pick among those.
    idle_agents: Option<Vec<u32>>,
    pub(super) jobs: f64,
    /// The sum of the squares of the components' queues.
    pub(super) squares: f64,
    /// The components that are not empty.
    pub(super) occupied: f64,
}

impl BankState {
    /// Jobs that are `pinned` keep their own agents.
    pub(super) fn new(station: Bank, jobs: usize, pinned: bool) -> Self {
        let components = if station.has_separate_queues() { station.size } else { 1 };
        let agents = station.room().filter(|_| !pinned);
        Self {
            queues: FifoPool::new(components as usize, jobs),
            output_queues: FifoPool::new(
                station.outputs.unwrap_or(0) as usize,
                components as usize,
            ),
            wanted: vec![0; jobs],
            serving: RandomSet::new(if station.has_separate_queues() {
                components as usize
            } else {
                jobs
            }),
            idle_agents: agents
                .map(|room| (0..room as u32).map(|agent| agent % components).collect()),
            jobs: 0.0,
            squares: 0.0,
            occupied: 0.0,
            station,
        }
    }

    /// How many services are under way.
    pub(super) fn active(&self) -> f64 {
        self.serving.size()
    }

    /// The rate at which they end.
    pub(super) fn rate(&self) -> f64 {
        if self.jobs == 0.0 {
            0.0
        } else {
            self.active() / self.station.service_time(self.jobs as usize)
        }
    }

    /// A destination for a job that has no preference.
    pub(super) fn random_destination(&mut self, random: &mut Random) -> Destination {
        let component = match &mut self.idle_agents {
            Some(idle) => idle.swap_remove(random.random_range(0..idle.len() as u32) as usize),
            None => random.random_range(0..self.station.size),
        };
        Destination {
            component,
            output: self.station.outputs.map_or(0, |outputs| random.random_range(0..outputs)),
        }
    }

    pub(super) fn join(&mut self, job: u32, destination: Destination) {
        if !self.station.has_separate_queues() {
            self.count(self.jobs, 1.0);
            self.queues.push(0, job);
            return self.fill_servers();
        }
        self.count(self.queues.length(destination.component).into(), 1.0);
        self.wanted[job as usize] = destination.output;
        if self.queues.push(destination.component, job) {
            self.start(destination.component, job);
        }
    }

    /// Ends one of the services under way, and gives its job.
    pub(super) fn finish(&mut self, random: &mut Random) -> u32 {
        let server = self.serving.draw(random);
        self.serving.put(server, false);
        if !self.station.has_separate_queues() {
            self.count(self.jobs, -1.0);
            self.fill_servers();
            return server;
        }
        self.count(self.queues.length(server).into(), -1.0);
        if let Some(idle) = &mut self.idle_agents {
            idle.push(server);
        }
        let job = self.queues.pop(server).expect("a component that is serving holds a job");
        if self.station.outputs.is_some() {
            let output = self.wanted[job as usize];
            self.output_queues.pop(output);
            if let Some(next) = self.output_queues.first(output) {
                self.serving.put(next, true);
            }
        }
        if let Some(next) = self.queues.first(server) {
            self.start(server, next);
        }
        job
    }

    /// A job comes to the front of its component, where at a crossbar it may still have to wait.
    fn start(&mut self, component: u32, job: u32) {
        if self.station.outputs.is_none()
            || self.output_queues.push(self.wanted[job as usize], component)
        {
            self.serving.put(component, true);
        }
    }

    fn fill_servers(&mut self) {
        let has_idle_server =
            self.station.kind == Kind::Delay || self.active() < f64::from(self.station.size);
        if has_idle_server && let Some(job) = self.queues.pop(0) {
            self.serving.put(job, true);
        }
    }

    /// A component that holds `held` jobs gains or loses one.
    fn count(&mut self, held: f64, change: f64) {
        self.jobs += change;
        self.squares += 2.0 * held * change + 1.0;
        self.occupied += f64::from(held == 0.0) - f64::from(held + change == 0.0);
    }
}
