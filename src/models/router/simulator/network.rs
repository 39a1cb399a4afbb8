//! The cycle of the whole network, and what is measured.

use super::fabric::Fabric;
use super::hosts::Hosts;
use super::injection::Injection;
use super::routers::Routers;
use crate::models::router::design::Design;
use crate::models::router::metrics;
use crate::models::router::parameters::Router;
use crate::models::router::wiring::{Wiring, WiringKeys, check_channels};
use crate::network::traffic::{Pattern, Workload};
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{OVERFLOW, Random, Sources};
use crate::sim::simulator::{Simulator, check_size};

const MOST_CHANNELS: u32 = 1_500_000;
/// With this many packets in its buffers, a network counts as saturated. That bounds the memory.
const MOST_PACKETS: f64 = 1e6;

counters! {
    new();
    flits,
    latency,
    hops,
    source_wait,
    channel_wait,
}

pub(crate) struct RouterSimulator {
    pub(super) fabric: Fabric,
    pub(super) routers: Routers,
    hosts: Hosts,
    injection: Injection,
    counters: Counters,
    random: Random,
    born: Vec<u32>,
    /// The next cycle.
    pub(super) cycle: u64,
    /// The cycle by which the last credit is back, if no more packets are sent.
    quiet_from: u64,
    /// The cycle from which the warm-up counts.
    start: u64,
}

impl RouterSimulator {
    pub(crate) fn new(
        model: &Router,
        workload: Workload,
        mut random: Random,
    ) -> Result<Option<Self>, InputError> {
        let design = Design::new(model, &workload)?;
        let packet_shares = workload.packet_shares();
        let lengths = workload.classes.iter().map(|class| class.lengths.clone()).collect();
        let wiring = Wiring::new(&WiringKeys::new(model, workload))?;
        check_channels(design.vcs, wiring.channels_needed())?;
        let channels = wiring.network.link_count() * design.vcs.next_power_of_two();
        check_size("virtual_channels", channels.into(), MOST_CHANNELS, "virtual channels")?;

        let mut by_class = class_rates(&wiring, &packet_shares);
        let relative: Vec<f64> = by_class.iter().map(|rates| rates.iter().sum()).collect();
        let hosts = wiring.network.hosts();
        let senders = (0..hosts).filter(|host| relative[*host as usize] > 0.0).collect();
        let rate = model.load / design.lengths.mean();
        let Some(sources) = Sources::new(hosts, senders, rate, &mut random) else {
            return Ok(None);
        };
        let send_alike = matches!(&wiring.patterns[..], [only] if only.rates().is_none());
        let sources = sources.with_rates(if send_alike { None } else { Some(&relative) });
        let rates: Vec<f64> = relative.iter().map(|relative| rate * relative).collect();
        let injection = Injection::new(&rates, design.bursts, &mut random);
        for (rates, total) in by_class.iter_mut().zip(relative) {
            for rate in rates {
                *rate /= total;
            }
        }
        let hosts = Hosts::new(sources, lengths, by_class);
        let fabric = Fabric::new(wiring, design);
        Ok(Some(Self {
            routers: Routers::new(&fabric),
            counters: Counters::new(),
            born: Vec::new(),
            cycle: 0,
            quiet_from: 0,
            start: 0,
            fabric,
            hosts,
            injection,
            random,
        }))
    }

    /// The packets that have left their hosts and are not yet delivered.
    fn under_way(&self) -> f64 {
        (self.fabric.packets.len() - self.hosts.spare.len()) as f64
    }

    /// Simulates one cycle, after skipping any in which the network is empty. Gives the work done.
    pub(super) fn tick(&mut self, sums: &mut Sums) -> u64 {
        let cycle = self.create_packets();
        let Self { fabric, routers, hosts, random, .. } = self;
        fabric.receive(cycle);
        hosts.send(fabric, cycle, random);
        let speedup = u64::from(fabric.design.internal_speedup);
        let mut work = 6 + hosts.senders.len();
        for step in cycle * speedup..(cycle + 1) * speedup {
            routers.step(fabric, step, random);
            work += routers.busy() / 2 + 3 * routers.switch_requests.len();
        }
        for (number, arrival) in fabric.delivered.drain(..) {
            let packet = &fabric.packets[number as usize];
            let counters = &self.counters;
            sums.completed += 1.0;
            sums[counters.flits] += f64::from(packet.flits);
            let latency = (arrival - packet.birth) as f64;
            sums[counters.latency] += latency;
            sums.latencies.record(latency);
            sums[counters.hops] += f64::from(packet.hops);
            sums[counters.source_wait] += packet.source_wait as f64;
            sums[counters.channel_wait] += packet.channel_wait as f64;
            hosts.spare.push(number);
            hosts.sources.deliver();
            self.quiet_from = cycle + u64::from(fabric.horizon);
        }
        sums.time += (cycle + 1 - self.cycle) as f64;
        self.cycle = cycle + 1;
        work as u64
    }

    /// Queues the new packets of the next cycle in which anything happens, and gives that cycle.
    fn create_packets(&mut self) -> u64 {
        if self.hosts.sources.is_saturated() {
            while let Some(host) = self.hosts.sources.create(self.cycle, &mut self.random) {
                self.hosts.wake(host);
            }
            return self.cycle;
        }
        let is_empty = self.hosts.senders.is_empty() && self.under_way() == 0.0;
        let limit = if is_empty && self.cycle > self.quiet_from { u64::MAX } else { self.cycle };
        let cycle = self.injection.advance(limit, &mut self.random, &mut self.born);
        for host in self.born.drain(..) {
            self.hosts.sources.add(host, cycle);
            self.hosts.wake(host);
        }
        cycle
    }
}

/// By host, the packets of each message class that it creates, where the mean sender creates 1.
fn class_rates(wiring: &Wiring, packet_shares: &[f64]) -> Vec<Vec<f64>> {
    let of_host = |host| {
        let rate = |(pattern, share): (&Pattern, &f64)| {
            if pattern.sends(host) { share * pattern.rate(host) } else { 0.0 }
        };
        wiring.patterns.iter().zip(packet_shares).map(rate).collect()
    };
    (0..wiring.network.hosts()).map(of_host).collect()
}

impl Simulator for RouterSimulator {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.fabric.links.len() * self.fabric.design.vcs as usize
    }

    /// Deep buffers can hide an overload from the sources for a long time, so the packets in them
    /// count towards the backlog's growth.
    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let mut done = 0;
        sums.backlog_growth -= self.hosts.sources.waiting() + self.under_way();
        while done < work && (self.hosts.sources.is_saturated() || self.backlog() < OVERFLOW) {
            done += self.tick(sums);
        }
        sums.backlog_growth += self.hosts.sources.waiting() + self.under_way();
        done
    }

    fn warm_up_ratio(&self) -> f64 {
        let design = &self.fabric.design;
        let round_trip = f64::from(self.fabric.round_trip);
        // A buffer that is shorter than the round trip slows every packet down.
        let sending = design.lengths.mean() * (round_trip / f64::from(design.depth)).max(1.0);
        let warm_up = if self.hosts.sources.is_saturated() {
            // The packets take far longer to gather at the slowest sources.
            3000.0 * (sending + 2.0)
        } else {
            100.0 * sending + design.bursts.map_or(0.0, |bursts| 20.0 * bursts.cycles / bursts.duty)
        };
        (self.cycle - self.start) as f64 / (warm_up + 50.0 * round_trip)
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let counters = &self.counters;
        let sources = &self.hosts.sources;
        let throughput = sums[counters.flits] / (sums.time * sources.senders());
        if sources.is_saturated() {
            report.set(&metrics::SATURATION_LOAD, throughput);
        } else {
            let steps = sums.completed * f64::from(self.fabric.design.internal_speedup);
            report.set(&metrics::LATENCY, sums[counters.latency] / sums.completed);
            report.set(&metrics::SOURCE_WAIT, sums[counters.source_wait] / sums.completed);
            report.set(&metrics::CHANNEL_WAIT, sums[counters.channel_wait] / steps);
        }
        report.set(&metrics::THROUGHPUT, throughput);
        report.set(&metrics::MEAN_HOPS, sums[counters.hops] / sums.completed);
    }

    fn backlog(&self) -> f64 {
        self.hosts.sources.backlog().max(OVERFLOW * self.under_way() / MOST_PACKETS)
    }

    fn saturate(&mut self) {
        self.hosts.sources.saturate();
        self.start = self.cycle;
    }
}
