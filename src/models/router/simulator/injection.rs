//! When hosts create packets: one trial in each cycle, always or only while a burst lasts.

use crate::models::router::design::Bursts;
use crate::sim::kernel::{EventQueue, Random, exponential, geometric};
use rand::RngExt;

/// If a burst has fewer packets than this on average, they come singly, as from a steady source.
const SPARSEST_BURST: f64 = 0.01;
/// A host with a lower rate would not send in any run.
const LIGHTEST: f64 = 1e-14;
/// More packets in a cycle than this saturate any network, whatever the share of time on.
const MOST_AT_ONCE: f64 = 1000.0;

#[derive(Clone, Copy)]
struct Host {
    /// The packets per cycle while it is on.
    rate: f64,
    /// The scale of the geometric gap between them: −1 / ln(1 − rate).
    gap: f64,
    /// The first cycle after its present burst.
    on_until: u64,
}

pub(super) struct Injection {
    hosts: Vec<Host>,
    bursts: Option<Bursts>,
    births: EventQueue,
    due: Vec<u32>,
}

impl Injection {
    /// `rates` has each host's mean in packets per cycle.
    pub(super) fn new(rates: &[f64], bursts: Option<Bursts>, random: &mut Random) -> Self {
        let mut all =
            Self { hosts: Vec::new(), bursts, births: EventQueue::new(), due: Vec::new() };
        for (host, &mean) in (0..).zip(rates) {
            let mut rate = mean;
            let mut start = 0;
            let mut on_until = u64::MAX;
            if let Some(bursts) = bursts.filter(|it| mean / it.duty * it.cycles > SPARSEST_BURST) {
                if random.random::<f64>() >= bursts.duty {
                    start = 1 + geometric(bursts.pause(), random);
                }
                rate = mean / bursts.duty;
                on_until = start + 1 + geometric(bursts.cycles, random);
            }
            let gap = if rate < 1.0 { -1.0 / libm::log1p(-rate) } else { 0.0 };
            all.hosts.push(Host { rate, gap, on_until });
            if mean >= LIGHTEST {
                all.book(host, start, random);
            }
        }
        all
    }

    /// Moves on to the next cycle with a birth, or to `limit` if that is sooner, and gives that
    /// cycle. `born` gets the host of each new packet.
    pub(super) fn advance(&mut self, limit: u64, random: &mut Random, born: &mut Vec<u32>) -> u64 {
        let mut due = std::mem::take(&mut self.due);
        self.births.advance(limit, &mut due);
        let now = self.births.now();
        for &host in &due {
            born.push(host);
            // Beyond one packet a cycle, the rest come in the same cycles.
            let mut rest = self.hosts[host as usize].rate.min(MOST_AT_ONCE) - 1.0;
            while rest > 0.0 && random.random::<f64>() < rest {
                born.push(host);
                rest -= 1.0;
            }
            self.book(host, now + 1, random);
        }
        self.due = due;
        now
    }

    /// Books a host's first birth from cycle `from` on.
    fn book(&mut self, number: u32, from: u64, random: &mut Random) {
        let host = &mut self.hosts[number as usize];
        let mut cycle = from + (host.gap * exponential(random)) as u64;
        while let Some(bursts) = self.bursts
            && cycle >= host.on_until
        {
            let pause = 1 + geometric(bursts.pause(), random);
            cycle += pause;
            host.on_until += pause + 1 + geometric(bursts.cycles, random);
        }
        self.births.add(cycle, number);
    }
}
