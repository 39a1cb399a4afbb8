//! Wormhole routing with one flit of buffer per channel, on a fat-tree or a hypercube.
//!
//! In a cycle, all of a worm's flits advance or none do. So only its head needs following: the
//! tail leaves a channel when the head has made M more moves.

pub(super) mod animation;

use super::metrics;
use super::parameters::{FatTree, Hypercube};
use crate::network::tree::{ChannelWiring, Cube, Tree};
use crate::report::Report;
use crate::schema::InputError;
use crate::sim::counters::{Sums, counters};
use crate::sim::kernel::{EventQueue, FifoPool, NONE, Random, Sources};
use crate::sim::observer::Observer;
use crate::sim::replay::{Action, LinkEvent};
use crate::sim::simulator::{Simulator, check_size};
use rand::RngExt;
use rand::seq::SliceRandom;

const MOST_PROCESSORS: u32 = 16_384;
const MOST_CHANNELS: u32 = 500_000;

counters! {
    new(classes);
    /// Of the worms that were delivered.
    latency,
    distance,
    /// The worms that have left their sources, and their waits there.
    injected,
    source_wait,
    /// The time for which the channels of each class were held. Injection channels come first.
    held[classes],
}

/// An event with this bit frees a channel. Any other is a head that asks for its next one.
const RELEASE: u32 = 1 << 31;

#[derive(Clone, Copy, Default)]
struct Worm {
    birth: u64,
    destination: u32,
    tail: u32,
    /// The channels that its head has entered.
    moves: u32,
}

#[derive(Clone, Copy)]
struct ChannelState {
    is_held: bool,
    class: u8,
    /// The first of the channels that share its queue.
    group: u32,
    /// In the first channel of a group, how many channels the group has.
    group_size: u32,
    /// The channel that its worm entered next.
    onward: u32,
    entered: u64,
    /// The worm whose head is in it.
    worm: Worm,
}

pub(super) struct ChannelSimulator<C> {
    wiring: C,
    processors: u32,
    flits: u32,
    /// Whether a head commits to one of the channels that would do, whichever are free.
    chooses_blindly: bool,
    class_sizes: Vec<f64>,
    channels: Vec<ChannelState>,
    /// For each group, the channels whose heads wait for it.
    waiting: FifoPool,
    sources: Sources,
    counters: Counters,
    events: EventQueue,
    random: Random,
    /// The groups in which a channel was freed or asked for in this cycle.
    contested: Vec<u32>,
    /// The cycle in which the warm-up began.
    start: u64,
    warm_up: f64,
    observer: Observer<LinkEvent>,
}

pub(super) fn of_tree(
    model: &FatTree,
    random: Random,
) -> Result<Option<ChannelSimulator<Tree>>, InputError> {
    let FatTree { processors, children, parents, .. } = *model;
    check_size("processors", processors.into(), MOST_PROCESSORS, "processors")?;
    let channels = 2.0 * Tree::link_count(processors, children, parents);
    check_size("processors", channels, MOST_CHANNELS, "channels")?;
    let tree = Tree::new(processors, children, parents);
    let simulator =
        ChannelSimulator::new(tree, processors, model.message_flits, model.load, random);
    Ok(simulator.map(|shared| ChannelSimulator { chooses_blindly: !model.multi_server, ..shared }))
}

pub(super) fn of_cube(
    model: &Hypercube,
    random: Random,
) -> Result<Option<ChannelSimulator<Cube>>, InputError> {
    check_size("processors", model.processors.into(), MOST_PROCESSORS, "processors")?;
    let cube = Cube { dimensions: model.processors.ilog2() };
    Ok(ChannelSimulator::new(cube, model.processors, model.message_flits, model.load, random))
}

impl<C: ChannelWiring> ChannelSimulator<C> {
    fn new(wiring: C, processors: u32, flits: u32, load: f64, mut random: Random) -> Option<Self> {
        let channel = |number| ChannelState {
            is_held: false,
            class: wiring.class(number) as u8,
            group: number,
            group_size: 1,
            onward: NONE,
            entered: 0,
            worm: Worm::default(),
        };
        let channels: Vec<ChannelState> = (0..wiring.count()).map(channel).collect();
        let last_class = channels.iter().fold(0, |last, channel| channel.class.max(last));
        let mut class_sizes = vec![0.0; usize::from(last_class) + 1];
        for channel in &channels {
            class_sizes[usize::from(channel.class)] += 1.0;
        }
        Some(Self {
            sources: Sources::new(
                processors,
                (0..processors).collect(),
                load / f64::from(flits),
                &mut random,
            )?,
            waiting: FifoPool::new(channels.len(), channels.len()),
            warm_up: 100.0 * (f64::from(flits) + class_sizes.len() as f64),
            events: EventQueue::new(),
            contested: Vec::new(),
            start: 0,
            observer: Observer::ABSENT,
            chooses_blindly: false,
            counters: Counters::new(class_sizes.len()),
            wiring,
            processors,
            flits,
            class_sizes,
            channels,
            random,
        })
    }

    /// Puts the head in `channel` into the queue for its next one, or delivers its worm.
    fn request_next(&mut self, channel: u32, sums: &mut Sums) {
        let worm = self.channels[channel as usize].worm;
        let mut next = self.wiring.after(channel, worm.destination);
        if self.chooses_blindly && next.len() > 1 {
            let choice = self.random.random_range(next);
            next = choice..choice + 1;
        }
        if !next.is_empty() {
            self.channels[next.start as usize].group_size = next.len() as u32;
            self.waiting.push(next.start, channel);
            return self.contested.push(next.start);
        }
        // The head entered this last channel a cycle ago, and nothing can stop the worm now.
        let end = self.events.now() - 1 + u64::from(self.flits);
        if self.observer.is_watching() {
            self.tell_of_last_flits(worm, end);
        }
        let mut held = worm.tail;
        for behind in (0..worm.moves.min(self.flits)).rev() {
            match end - u64::from(behind) {
                cycle if cycle == self.events.now() => self.release(held, sums),
                cycle => self.events.add(cycle, held | RELEASE),
            }
            held = self.channels[held as usize].onward;
        }
        sums.completed += 1.0;
        let latency = (end - worm.birth) as f64;
        sums[self.counters.latency] += latency;
        sums.latencies.record(latency);
        sums[self.counters.distance] += f64::from(worm.moves);
        self.sources.deliver();
    }

    fn release(&mut self, number: u32, sums: &mut Sums) {
        let channel = &mut self.channels[number as usize];
        channel.is_held = false;
        sums[self.counters.held][usize::from(channel.class)] +=
            (self.events.now() - channel.entered) as f64;
        self.contested.push(channel.group);
        self.tell(number, Action::Release);
    }

    /// Gives the free channels of a group to the heads that have waited longest.
    fn grant(&mut self, first: u32, sums: &mut Sums) {
        if first < self.processors {
            return self.inject(first, sums);
        }
        while let Some(from) = self.waiting.first(first) {
            let group = first..first + self.channels[first as usize].group_size;
            let mut free = group.filter(|channel| !self.channels[*channel as usize].is_held);
            let choice = match free.clone().count() as u32 {
                0 => return,
                1 => 0,
                count => self.random.random_range(0..count),
            };
            let channel = free.nth(choice as usize).expect("the choice is among the free channels");
            self.waiting.pop(first);
            self.channels[channel as usize].group = first;
            self.channels[from as usize].onward = channel;
            let mut worm = self.channels[from as usize].worm;
            if worm.moves >= self.flits {
                self.release(worm.tail, sums);
                worm.tail = self.channels[worm.tail as usize].onward;
            }
            self.enter(from, channel, worm);
        }
    }

    fn inject(&mut self, source: u32, sums: &mut Sums) {
        let channel = self.wiring.injection(source);
        if self.channels[channel as usize].is_held {
            return;
        }
        let Some(birth) = self.sources.take(source) else { return };
        let other = self.random.random_range(0..self.processors - 1);
        sums[self.counters.injected] += 1.0;
        sums[self.counters.source_wait] += (self.events.now() - birth) as f64;
        let destination = other + u32::from(other >= source);
        self.enter(NONE, channel, Worm { birth, destination, tail: channel, moves: 0 });
    }

    /// Moves a worm's head into a channel, from another or from [`NONE`].
    #[inline]
    fn enter(&mut self, from: u32, number: u32, worm: Worm) {
        let now = self.events.now();
        let channel = &mut self.channels[number as usize];
        channel.is_held = true;
        channel.entered = now;
        channel.worm = Worm { moves: worm.moves + 1, ..worm };
        self.events.add(now + 1, number);
        if self.observer.is_watching() {
            self.tell_of_move(from, number, worm);
        }
    }

    /// When a head moves, a flit moves on every channel that its worm holds.
    #[cold]
    fn tell_of_move(&mut self, from: u32, head: u32, worm: Worm) {
        let ends_at_host = self.wiring.after(head, worm.destination).is_empty();
        self.tell(head, Action::Claim { from, ends_at_host });
        let mut held = worm.tail;
        while held != head {
            self.tell(held, Action::Send);
            held = self.channels[held as usize].onward;
        }
        self.tell(head, Action::Send);
    }

    /// Once a head has arrived, each channel sends until it is released, the last one at `end`.
    #[cold]
    fn tell_of_last_flits(&mut self, worm: Worm, end: u64) {
        let mut link = worm.tail;
        for behind in (0..worm.moves.min(self.flits)).rev() {
            for cycle in self.events.now()..end - u64::from(behind) {
                self.observer.tell(LinkEvent { cycle, action: Action::Send, link });
            }
            link = self.channels[link as usize].onward;
        }
    }

    fn tell(&mut self, link: u32, action: Action) {
        self.observer.tell(LinkEvent { cycle: self.events.now(), action, link });
    }
}

impl<C: ChannelWiring> Simulator for ChannelSimulator<C> {
    fn zeroed_sums(&self) -> Sums {
        self.counters.zeroed()
    }

    fn size(&self) -> usize {
        self.channels.len()
    }

    fn advance(&mut self, work: u64, sums: &mut Sums) -> u64 {
        let mut done = 0;
        let mut due = Vec::new();
        sums.backlog_growth -= self.sources.waiting();
        while done < work {
            sums.time += self.events.advance(self.sources.next_cycle(), &mut due) as f64;
            due.shuffle(&mut self.random);
            for event in &due {
                if event & RELEASE == 0 {
                    self.request_next(*event, sums);
                } else {
                    self.release(event ^ RELEASE, sums);
                }
            }
            while let Some(source) = self.sources.create(self.events.now(), &mut self.random) {
                self.contested.push(self.wiring.injection(source));
            }
            done += 3 + 3 * self.contested.len() as u64;
            while let Some(group) = self.contested.pop() {
                self.grant(group, sums);
            }
        }
        sums.backlog_growth += self.sources.waiting();
        done
    }

    fn warm_up_ratio(&self) -> f64 {
        (self.events.now() - self.start) as f64 / self.warm_up
    }

    fn measure(&self, sums: &Sums, report: &mut Report) {
        let throughput =
            sums.completed * f64::from(self.flits) / (sums.time * self.sources.senders());
        if self.sources.is_saturated() {
            report.set(&metrics::SATURATION_LOAD, throughput);
        } else {
            let Counters { latency, injected, source_wait, held, .. } = self.counters;
            let busy = sums[held].iter().zip(&self.class_sizes).map(|(held, size)| held / size);
            report.set(&metrics::LATENCY, sums[latency] / sums.completed);
            report.set(&metrics::MAX_UTILIZATION, (busy.fold(0.0, f64::max) / sums.time).min(1.0));
            report.set(&metrics::SOURCE_WAIT, sums[source_wait] / sums[injected]);
            report.set(&metrics::SOURCE_SERVICE, sums[held][0] / sums[injected]);
        }
        report.set(&metrics::MEAN_DISTANCE, sums[self.counters.distance] / sums.completed);
        report.set(&metrics::THROUGHPUT, throughput);
    }

    fn backlog(&self) -> f64 {
        self.sources.backlog()
    }

    fn saturate(&mut self) {
        self.sources.saturate();
        self.start = self.events.now();
    }
}
