//! Symmetry: links that the equations cannot tell apart form a class, which is solved once.
//!
//! A leg is the rest of a route from one link on. Two links are in one class if they carry the same
//! traffic from the same number of inputs, and pass the same shares of it to equivalent legs. Going
//! downstream first, that finds the symmetries of any graph without being told of them.

use crate::models::wormhole::wiring::Wiring;
use crate::network::switched::{END, Flows, Role};
use crate::queueing::contention::Input;
use crate::sorting::sort_by_key;
use std::collections::BTreeMap;
use std::ops::Range;

/// Links that are alike.
#[derive(Debug)]
pub(crate) struct LinkClass {
    pub(crate) role: Role,
    /// The first of them.
    pub(crate) link: usize,
    /// The traffic on one of them, where the hosts that send offer 1 on average.
    pub(crate) share: f64,
    /// How many of them the average worm crosses.
    pub(crate) visits: f64,
    /// Their own delay, unless they have the network's.
    pub(crate) delay: Option<f64>,
    pub(crate) inputs: Vec<Input>,
    pub(crate) legs: Range<usize>,
}

impl LinkClass {
    /// κ, the links that feed one of these.
    pub(crate) fn fan_in(&self) -> usize {
        self.inputs.iter().map(|input| input.count as usize).sum()
    }
}

/// The worms of a class that have equivalent routes from here on.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ClassLeg {
    pub(crate) class: u32,
    /// The leg on the next link, or [`END`].
    pub(crate) next: u32,
    /// The buffers from here to the destination.
    pub(crate) buffers_left: u32,
    /// The share of its class's traffic.
    pub(crate) weight: f64,
    /// The share of the next class's traffic.
    pub(crate) intake: f64,
    /// The share of the next link's traffic that comes by other inputs: 1 − λ(a→b) / λ(b).
    pub(crate) competing_share: f64,
}

/// The classes and their legs, downstream first.
#[derive(Debug, Default)]
pub(crate) struct LinkClasses {
    pub(crate) list: Vec<LinkClass>,
    pub(crate) legs: Vec<ClassLeg>,
    /// The class of each link, or [`END`] if it is unused.
    pub(crate) of_link: Vec<u32>,
    /// The leg here that stands for each leg of the network, or [`END`] if it is unused.
    pub(crate) of_leg: Vec<u32>,
}

impl LinkClasses {
    /// `order` lists the links that carry traffic, each after all the links that follow it on a
    /// route.
    pub(crate) fn new(wiring: &Wiring, order: &[usize]) -> Self {
        let flows = &wiring.flows;
        let mut all = Self { of_link: vec![END; flows.links.len()], ..Self::default() };
        let mut shared_leg = vec![END; flows.legs.len()];
        let mut known = BTreeMap::new();
        for &index in order {
            let link = &flows.links[index];
            let (legs, positions) = merged_legs(flows, index, &shared_leg);
            let role = link.place.role();
            let inputs = merged_inputs(flows, index);

            let delay = wiring.network.graph.delay(index);
            let mut signature = vec![
                role as u64,
                inputs.len() as u64,
                rounded(link.share()),
                delay.map_or(0, f64::to_bits),
            ];
            signature.extend(inputs.iter().flat_map(|it| [rounded(it.share), it.count.into()]));
            for leg in &legs {
                signature.extend([
                    leg.next.into(),
                    rounded(leg.weight),
                    rounded(leg.competing_share),
                ]);
            }
            let class = *known.entry(signature).or_insert_with(|| {
                let class = all.list.len() as u32;
                let first = all.legs.len();
                all.legs.extend(legs.iter().map(|leg| ClassLeg { class, ..*leg }));
                let share = link.share();
                let legs = first..all.legs.len();
                all.list.push(LinkClass {
                    role,
                    link: index,
                    share,
                    visits: 0.0,
                    delay,
                    inputs,
                    legs,
                });
                class
            });
            all.of_link[index] = class;
            let class = &mut all.list[class as usize];
            class.visits += link.flow / flows.senders;
            for (leg, position) in positions {
                shared_leg[leg as usize] = (class.legs.start + position) as u32;
            }
        }
        all.of_leg = shared_leg;
        all.join_legs();
        all
    }

    fn join_legs(&mut self) {
        for index in 0..self.legs.len() {
            let leg = self.legs[index];
            if let Some(&next) = self.legs.get(leg.next as usize) {
                let [here, there] = [leg, next].map(|leg| self.list[leg.class as usize].visits);
                let buffers_left = next.buffers_left + 1;
                let intake = leg.weight * here / there;
                self.legs[index] = ClassLeg { buffers_left, intake, ..leg };
            }
        }
    }
}

/// The distinct inputs of a link, in a set order.
fn merged_inputs(flows: &Flows, index: usize) -> Vec<Input> {
    let link = &flows.links[index];
    let mut inputs = Vec::<Input>::new();
    for (feeder, flow) in &link.feeders {
        let count = link.inputs_from(&flows.links[*feeder as usize]);
        let share = flow / f64::from(count) / link.flow;
        match inputs.binary_search_by_key(&rounded(share), |input| rounded(input.share)) {
            Ok(known) => inputs[known].count += count,
            Err(place) => inputs.insert(place, Input { share, count }),
        }
    }
    inputs
}

/// The distinct legs of a link in a set order, and the position among them of each of its own.
fn merged_legs(
    flows: &Flows,
    index: usize,
    shared_leg: &[u32],
) -> (Vec<ClassLeg>, Vec<(u32, usize)>) {
    let link = &flows.links[index];
    let as_seen = |&own: &u32| {
        let leg = flows.legs[own as usize];
        let mut seen = ClassLeg { next: END, weight: leg.flow / link.flow, ..ClassLeg::default() };
        if let Some(next) = flows.legs.get(leg.next as usize) {
            let onward = &flows.links[next.link as usize];
            let turn = onward.feeders.partition_point(|(feeder, _)| (*feeder as usize) < index);
            let turning = onward.feeders[turn].1 / f64::from(onward.inputs_from(link));
            seen.next = shared_leg[leg.next as usize];
            seen.competing_share = (1.0 - turning / onward.flow).max(0.0);
        }
        (seen, own)
    };
    let key = |leg: &ClassLeg| (leg.next, rounded(leg.competing_share));
    let mut seen: Vec<(ClassLeg, u32)> = link.legs.iter().map(as_seen).collect();
    sort_by_key(&mut seen, |(leg, own)| (key(leg), *own));
    let mut legs = Vec::<ClassLeg>::new();
    let mut positions = Vec::new();
    for (leg, own) in seen {
        match legs.last_mut() {
            Some(last) if key(last) == key(&leg) => last.weight += leg.weight,
            _ => legs.push(leg),
        }
        positions.push((own, legs.len() - 1));
    }
    (legs, positions)
}

/// Eleven digits or so, since sums in different orders differ in the last few.
fn rounded(number: f64) -> u64 {
    (number.to_bits() + (1 << 15)) >> 16
}
