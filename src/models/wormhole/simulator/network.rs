//! Wormhole routing with credits and a finite buffer at each input, exact to the flit.
//!
//! Once a worm holds a link, each flit leaves as soon as it has arrived and has a credit. That
//! needs no clock, so whole bursts are sent as soon as their times are known. Only the requests
//! for links are taken in order of time.

use super::flits::{Burst, Bursts};
use crate::models::wormhole::metrics;
use crate::models::wormhole::parameters::{LengthDistribution, Wormhole};
use crate::models::wormhole::wiring::{Wiring, WiringKeys};
use crate::network::switched::END;
use crate::report::Report;
use crate::schema::InputError;
use crate::schema::number::exact;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{EventQueue, FifoPool, NONE, Random, Sources, geometric};
use crate::sim::observer::Observer;
use crate::sim::replay::{Action, LinkEvent};
use crate::sim::simulator::Simulator;
use rand::seq::SliceRandom;
use std::collections::VecDeque;

counters! {
    new();
    /// Of the worms that were delivered.
    latency,
    hops,
    /// The worms that have left their first buffer, and their waits until then.
    started,
    source_wait,
}

/// As many flits or credits as could ever be used.
const ENDLESS: Burst = Burst { from: 0, count: u64::MAX / 2 };

#[derive(Clone, Copy, Debug, Default)]
struct Worm {
    birth: u64,
    flits: u64,
    destination: u32,
    /// The next step of its route between switches.
    step: u32,
    hops: u32,
}

/// A link, with the buffer at its far end.
#[derive(Clone, Debug, Default)]
struct SimulatedLink {
    /// The cycles that a flit takes along it, and a credit back.
    delay: u64,
    /// The worm that holds it, and how many of its flits are still to be sent.
    worm: Worm,
    unsent: u64,
    /// The link from whose buffer they come, or [`NONE`] if a host sends them.
    feeder: u32,
    /// The first cycle in which it can send.
    free_from: u64,
    credits: Bursts,
    /// The flits in the buffer or on their way to it, and their worms.
    flits: Bursts,
    worms: VecDeque<Worm>,
    /// The link that the first of those worms holds, or [`NONE`].
    drain: u32,
    /// Whether that worm has asked for its link, or is due to.
    has_asked: bool,
    /// The first cycle in which the buffer can serve another worm.
    serves_from: u64,
}

/// The links are numbered as the network's.
pub(crate) struct WormholeSimulator {
    wiring: Wiring,
    model: Wormhole,
    first_from_host: u32,
    first_into_host: u32,
    longest_delay: f64,
    links: Vec<SimulatedLink>,
    /// For each link, the buffers whose first worm waits for it.
    waiting: FifoPool,
    sources: Sources,
    counters: Counters,
    pub(super) events: EventQueue,
    random: Random,
    /// The links that may be able to send.
    pending: Vec<u32>,
    work: u64,
    start: u64,
    pub(super) observer: Observer<LinkEvent>,
}

impl WormholeSimulator {
    pub(crate) fn new(model: &Wormhole, mut random: Random) -> Result<Option<Self>, InputError> {
        check_whole("link_delay", model.link_delay)?;
        if model.length_distribution == LengthDistribution::Fixed {
            check_whole("message_flits", model.message_flits)?;
        }
        let (wiring, _) = Wiring::acyclic(&WiringKeys::of(model))?;
        let network = &wiring.network;
        let mut delays =
            (0..network.graph.links.len()).filter_map(|link| network.graph.delay(link));
        if let Some(delay) = delays.find(|delay| *delay < 1.0 || delay.fract() != 0.0) {
            let message = format!(
                "The simulator moves flits in whole cycles, so each of edge_delays must be a whole \
                 number from 1, not {}. Round them.",
                exact(delay),
            );
            return Err(InputError::at("edge_delays", message));
        }
        let hosts = network.hosts();
        let senders = (0..hosts).filter(|host| wiring.pattern.sends(*host)).collect();
        let Some(sources) =
            Sources::new(hosts, senders, model.load / model.message_flits, &mut random)
        else {
            return Ok(None);
        };
        let sources = sources.with_rates(wiring.pattern.rates());
        let link = |number: u32| {
            let mut link = SimulatedLink {
                delay: network.graph.delay(number as usize).unwrap_or(model.link_delay) as u64,
                drain: NONE,
                ..SimulatedLink::default()
            };
            link.credits.push(if number < network.link_into(0) {
                Burst { from: 0, count: model.buffer.into() }
            } else {
                ENDLESS
            });
            link
        };
        let links: Vec<SimulatedLink> = (0..network.link_count()).map(link).collect();
        Ok(Some(Self {
            model: Wormhole { matrix: None, routes: None, ..model.clone() },
            first_from_host: network.link_from(0),
            first_into_host: network.link_into(0),
            longest_delay: links.iter().map(|link| link.delay as f64).fold(0.0, f64::max),
            waiting: FifoPool::new(links.len(), links.len()),
            events: EventQueue::new(),
            pending: Vec::new(),
            work: 0,
            start: 0,
            observer: Observer::ABSENT,
            counters: Counters::new(),
            wiring,
            links,
            sources,
            random,
        }))
    }

    /// The first worm in a buffer asks for its next link.
    fn ask(&mut self, buffer: u32, sums: &mut Sums) {
        let SimulatedLink { worms, delay, .. } = &mut self.links[buffer as usize];
        let worm = &mut worms[0];
        if worm.hops == 1 {
            sums[self.counters.started] += 1.0;
            sums[self.counters.source_wait] += (self.events.now() - *delay - worm.birth) as f64;
        }
        let link = if worm.step == END {
            self.first_into_host + worm.destination
        } else {
            let step = self.wiring.routes.steps[worm.step as usize];
            worm.step = step.next;
            step.link
        };
        self.waiting.push(link, buffer);
        self.pending.push(link);
    }

    /// Hands an idle link to the worm that has waited longest, and says whether there was one.
    fn grant(&mut self, number: u32) -> bool {
        let next = if (self.first_from_host..self.first_into_host).contains(&number) {
            let source = number - self.first_from_host;
            self.sources.take(source).map(|birth| (NONE, self.new_worm(source, birth)))
        } else {
            self.waiting.pop(number).map(|buffer| {
                self.links[buffer as usize].drain = number;
                (buffer, self.links[buffer as usize].worms[0])
            })
        };
        let Some((feeder, mut worm)) = next else { return false };
        worm.hops += 1;
        let link = &mut self.links[number as usize];
        link.worm = worm;
        link.unsent = worm.flits;
        link.feeder = feeder;
        link.free_from = link.free_from.max(self.events.now());
        if number < self.first_into_host {
            link.worms.push_back(worm);
        }
        true
    }

    fn new_worm(&mut self, source: u32, birth: u64) -> Worm {
        let destination = self.wiring.pattern.sample(source, &mut self.random);
        let flits = match self.model.length_distribution {
            LengthDistribution::Fixed => self.model.message_flits as u64,
            LengthDistribution::Exponential => {
                1 + geometric(self.model.message_flits, &mut self.random)
            }
        };
        let [from, to] =
            [source, destination].map(|host| self.wiring.network.entries[host as usize]);
        Worm { birth, flits, destination, step: self.wiring.routes.first(from, to), hops: 0 }
    }

    /// Sends all that a link is known to be able to.
    fn send_bursts(&mut self, number: u32, sums: &mut Sums) {
        let at = number as usize;
        let mut has_sent = false;
        while self.links[at].unsent > 0 || self.grant(number) {
            let feeder = self.links[at].feeder;
            let supply = self
                .links
                .get(feeder as usize)
                .map_or(Some(ENDLESS), |feeder| feeder.flits.first());
            let link = &mut self.links[at];
            let (Some(flits), Some(credits)) = (supply, link.credits.first()) else { break };
            let from = link.free_from.max(flits.from).max(credits.from);
            let count = link.unsent.min(flits.count).min(credits.count);
            let arrival = Burst { from: from + link.delay, count };
            link.free_from = from + count;
            link.unsent -= count;
            let worm = link.worm;
            let is_through = link.unsent == 0;
            if number < self.first_into_host {
                link.credits.take(count);
                link.flits.push(arrival);
            } else if is_through {
                sums.completed += 1.0;
                let latency = (arrival.from + count - worm.birth) as f64;
                sums[self.counters.latency] += latency;
                sums.latencies.record(latency);
                sums[self.counters.hops] += f64::from(worm.hops);
                self.sources.deliver();
            }
            if let Some(buffer) = self.links.get_mut(feeder as usize) {
                buffer.flits.take(count);
                buffer.credits.push(Burst { from: from + buffer.delay, count });
                if buffer.unsent > 0 {
                    self.pending.push(feeder);
                }
                if is_through {
                    buffer.worms.pop_front();
                    buffer.drain = NONE;
                    buffer.has_asked = false;
                    buffer.serves_from = from + count;
                    self.schedule_request(feeder);
                }
            }
            if self.observer.is_watching() {
                self.tell_of_burst(number, Burst { from, count });
            }
            self.work += 2;
            has_sent = true;
        }
        if has_sent {
            self.schedule_request(number);
            self.pending.extend(Some(self.links[at].drain).filter(|drain| *drain != NONE));
        }
    }

    /// A worm is seen to hold a link from its first flit there until its last.
    fn tell_of_burst(&mut self, link: u32, Burst { from, count }: Burst) {
        let SimulatedLink { worm, unsent, feeder, .. } = self.links[link as usize];
        let mut tell = |cycle, action| self.observer.tell(LinkEvent { cycle, action, link });
        if unsent + count == worm.flits {
            tell(from, Action::Claim { from: feeder, ends_at_host: link >= self.first_into_host });
        }
        for cycle in from..from + count {
            tell(cycle, Action::Send);
        }
        if unsent == 0 {
            tell(from + count, Action::Release);
        }
    }

    /// Books the request of a buffer's first worm, once its head is on the way.
    fn schedule_request(&mut self, number: u32) {
        let buffer = &mut self.links[number as usize];
        if !buffer.has_asked
            && let Some(head) = buffer.flits.first()
        {
            buffer.has_asked = true;
            self.events.add(head.from.max(buffer.serves_from), number);
        }
    }
}

fn check_whole(key: &str, value: f64) -> Result<(), InputError> {
    let whole = exact(value.round().max(1.0));
    if value >= 1.0 && value.fract() == 0.0 {
        return Ok(());
    }
    let message = format!(
        "The simulator moves whole flits in whole cycles, so {key} must be a whole number from 1, \
         not {}. Use {whole}.",
        exact(value),
    );
    Err(InputError::at(key, message).offer(whole))
}

impl Simulator for WormholeSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.links.len()
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let mut due = Vec::new();
        self.work = 0;
        sums.backlog_growth -= self.sources.waiting();
        while self.work < work {
            if let Some(link) = self.pending.pop() {
                self.send_bursts(link, sums);
                self.work += 1;
                continue;
            }
            sums.time += self.events.advance(self.sources.next_cycle(), &mut due) as f64;
            due.shuffle(&mut self.random);
            for buffer in &due {
                self.ask(*buffer, sums);
            }
            while let Some(source) = self.sources.create(self.events.now(), &mut self.random) {
                self.pending.push(self.first_from_host + source);
            }
            self.work += 3 + 3 * self.pending.len() as u64;
        }
        sums.backlog_growth += self.sources.waiting();
        self.work
    }

    fn warm_up_ratio(&self) -> f64 {
        let Wormhole { message_flits, buffer, .. } = &self.model;
        let link_delay = self.longest_delay;
        // A buffer that is shorter than the round trip slows every worm down.
        let sending = message_flits * (2.0 * link_delay / f64::from(*buffer)).max(1.0);
        // In a saturated run, the backlog takes far longer to gather at the slowest sources.
        let crossings = if self.sources.is_saturated() { 5000.0 } else { 100.0 };
        (self.events.now() - self.start) as f64 / (crossings * sending + 100.0 * link_delay)
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let throughput =
            sums.completed * self.model.message_flits / (sums.time * self.sources.senders());
        if self.sources.is_saturated() {
            report.set(&metrics::SATURATION_LOAD, throughput);
        } else {
            report.set(&metrics::LATENCY, sums[self.counters.latency] / sums.completed);
            report.set(
                &metrics::SOURCE_WAIT,
                sums[self.counters.source_wait] / sums[self.counters.started],
            );
        }
        report.set(&metrics::THROUGHPUT, throughput);
        report.set(&metrics::MEAN_HOPS, sums[self.counters.hops] / sums.completed);
    }

    fn backlog(&self) -> f64 {
        self.sources.backlog()
    }

    fn saturate(&mut self) {
        self.sources.saturate();
        self.start = self.events.now();
    }
}
