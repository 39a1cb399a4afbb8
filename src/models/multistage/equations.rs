//! Equations 1 to 6, which share one form.
//!
//! With x_ij the flow of processor i through centre j, and T the time for which a message holds
//! the centre, the wait per visit is
//!
//! w_ij = T (B_j − x_ij w_ij / NC) + c_ij, where B_j = Σ_s x_sj w_sj.
//!
//! B_j is the mean number of messages that wait there. The clock changes only c_ij, the wait for
//! messages that arrive in the same cycle or are already in service.

use super::Multistage;
use super::centres::{Centre, Network, Place};
use crate::models::Method;

/// The times of a scenario, in cycles, and its population.
#[derive(Clone, Copy, Debug)]
pub(super) struct Equations {
    /// NC
    pub(super) outstanding: f64,
    stages: f64,
    think: f64,
    memory: f64,
    request: f64,
    reply: f64,
    method: Method,
}

/// What one visit meets, at given throughputs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Encounter {
    /// y: the flow that can get in its way, in messages per cycle.
    pub(super) rivals: f64,
    /// c
    pub(super) clash: f64,
    /// y dc/dy
    pub(super) clash_growth: f64,
    /// 1/d = 1/(1 + T x / NC), which takes a message's own share out of the queue that it finds.
    pub(super) discount: f64,
}

impl Encounter {
    /// w = (T B + c)/d, which is the common equation solved for w.
    pub(super) fn wait(&self, holding: f64, backlog: f64) -> f64 {
        (holding * backlog + self.clash) * self.discount
    }
}

/// The sums over one centre. Putting each w into B gives B (1 − G) = C.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Load {
    /// T
    pub(super) holding: f64,
    /// Y = Σ x
    pub(super) flow: f64,
    /// G = Σ T x/d
    pub(super) pressure: f64,
    /// C = Σ x c/d
    pub(super) clashes: f64,
}

/// Every visit and centre of a network, at given throughputs.
#[derive(Clone, Debug, Default)]
pub(super) struct Flows {
    pub(super) encounters: Vec<Encounter>,
    pub(super) loads: Vec<Load>,
}

impl Equations {
    pub(super) fn new(machine: &Multistage) -> Self {
        Self {
            outstanding: machine.outstanding.into(),
            stages: machine.topology().stages.into(),
            think: machine.think_time,
            memory: machine.memory_time.into(),
            request: machine.request_packets.into(),
            reply: machine.reply_packets.into(),
            method: machine.method,
        }
    }

    /// T. A memory can go no faster than its links.
    pub(super) fn holding(&self, place: Place) -> f64 {
        match place {
            Place::Forward(_) => self.request,
            Place::Return(_) => self.reply,
            Place::Memory => self.memory.max(self.request).max(self.reply),
            Place::Processor => self.think + self.request - 1.0,
        }
    }

    /// The residence time of a lead packet that meets nothing (eqs 4 to 6).
    pub(super) fn passage(&self, place: Place) -> f64 {
        match place {
            Place::Forward(_) | Place::Return(_) => 1.0,
            Place::Memory => self.memory + self.request - 1.0,
            Place::Processor => self.think + self.reply - 1.0,
        }
    }

    /// The round trip without waits. The odd cycle is on the link out of the memory.
    pub(super) fn idle_cycle(&self) -> f64 {
        2.0 * self.stages + self.passage(Place::Memory) + 1.0 + self.passage(Place::Processor)
    }

    /// c/y by the paper, which takes requests and replies to have one length, at most S.
    ///
    /// - Port: m²/2, from the simultaneous arrivals and the remaining service of eq 4.
    /// - Memory: (T − a + 1)(T − a)/2, as in eq 5.
    /// - Processor: Z(Z − 1), as in eq 6. A request that is δ packets longer than a reply adds
    ///   δZ + δ(δ − 1)/2, and a longer reply leaves the thinking δ more cycles to end.
    fn clash_per_rival(&self, place: Place) -> f64 {
        let (holding, think) = (self.holding(place), self.think);
        let excess = self.request - self.reply;
        match place {
            Place::Forward(_) | Place::Return(_) => holding * holding / 2.0,
            Place::Memory => (holding - self.request + 1.0) * (holding - self.request) / 2.0,
            Place::Processor if excess >= 0.0 => {
                think * (think - 1.0) + excess * think + excess * (excess - 1.0) / 2.0
            }
            Place::Processor => think * (think - 1.0) * libm::pow(1.0 - 1.0 / think, -excess),
        }
    }

    /// c = y [T² − a²(1 − u)/(1 − ua/T)]/2 with u = min(Ty, 1), and y dc/dy: the M/D/1 wait of a
    /// memory, less what the link in front of it has already absorbed.
    fn refined_memory_clash(&self, rivals: f64) -> (f64, f64) {
        let (holding, request) = (self.holding(Place::Memory), self.request);
        let (busy, link_share) = ((holding * rivals).min(1.0), request / holding);
        let link_idle = 1.0 - busy * link_share;
        let absorbed = rivals * request * request / link_idle / 2.0;
        let clash = rivals * holding * holding / 2.0 - absorbed * (1.0 - busy);
        let release = if busy < 1.0 { busy * (1.0 - link_share) / link_idle } else { 0.0 };
        (clash, clash + absorbed * release)
    }

    /// Works out `flows` from the throughput of a processor of each class.
    pub(super) fn evaluate(&self, network: &Network, throughputs: &[f64], flows: &mut Flows) {
        flows.encounters.resize(network.visits.len(), Encounter::default());
        flows.loads.clear();
        let (own_share, mut by_input) = (1.0 / self.outstanding, Vec::new());
        for centre in &network.centres {
            let holding = self.holding(centre.place);
            let per_rival = self.clash_per_rival(centre.place);
            let is_refined =
                centre.place == Place::Memory && self.method == Method::Refined && per_rival > 0.0;
            let encounters = &mut flows.encounters[centre.visits.clone()];
            let visits = &network.visits[centre.visits.clone()];
            let throughputs = &throughputs[centre.classes.clone()];
            let flow = other_inputs(network, centre, throughputs, encounters, &mut by_input);
            let mut load = Load { holding, flow, ..Load::default() };
            for ((encounter, visit), throughput) in
                encounters.iter_mut().zip(visits).zip(throughputs)
            {
                let own = throughput * visit.ratio;
                let rivals = (encounter.rivals - visit.scatter * own * own_share).max(0.0);
                let (clash, clash_growth) = if is_refined {
                    self.refined_memory_clash(rivals)
                } else {
                    (per_rival * rivals, per_rival * rivals)
                };
                let discount = 1.0 / (1.0 + holding * own * own_share);
                *encounter = Encounter { rivals, clash, clash_growth, discount };
                load.pressure += visit.users * own * discount * holding;
                load.clashes += visit.users * own * discount * clash;
            }
            flows.loads.push(load);
        }
    }
}

/// Returns Y, and sets each visit's rivals to Σ_k p_k (Y − F_k), the flow on the inputs that it
/// does not come by. At a memory or a processor, all of Y counts.
fn other_inputs(
    network: &Network,
    centre: &Centre,
    throughputs: &[f64],
    encounters: &mut [Encounter],
    by_input: &mut Vec<(f64, f64)>,
) -> f64 {
    let visits = &network.visits[centre.visits.clone()];
    let flows_from = |offset: usize| {
        let pairs = visits[offset..].iter().zip(&throughputs[offset..]);
        pairs.map(|(visit, throughput)| visit.users * visit.ratio * throughput)
    };
    let inputs = &network.inputs[centre.inputs.clone()];
    let shared = if inputs.is_empty() { flows_from(0).sum() } else { 0.0 };
    encounters.fill(Encounter { rivals: shared, ..Encounter::default() });
    // Y − F would cancel, so the inputs before and after each one are summed instead.
    let (mut before, mut after) = (0.0, 0.0);
    by_input.clear();
    for input in inputs {
        let shares = &network.shares[input.shares.clone()];
        let flow: f64 =
            flows_from(input.offset).zip(shares).map(|(flow, share)| flow * share).sum();
        by_input.push((before, flow));
        before += flow;
    }
    for (input, (before, flow)) in inputs.iter().zip(by_input).rev() {
        let others = *before + after + *flow * (1.0 - 1.0 / input.count);
        let shares = &network.shares[input.shares.clone()];
        for (encounter, share) in encounters[input.offset..].iter_mut().zip(shares) {
            encounter.rivals += share * others;
        }
        after += *flow;
    }
    shared + before
}
