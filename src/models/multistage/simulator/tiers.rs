//! The queues of a simulated network, and how long it needs to warm up.

use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::references::References;
use crate::network::traffic::Traffic;

/// The queues at one step of the round trip, such as the output ports of a stage.
pub(super) struct Tier {
    /// The number of its first queue.
    pub(super) first: u32,
    /// What the processor and the memory of a message each add to that.
    pub(super) terms: [Vec<u32>; 2],
    /// The cycles for which a message keeps the server.
    pub(super) service_time: u64,
    /// The cycles from the start of service until the lead packet is at the next tier.
    pub(super) transit: u64,
    /// The cycles from the arrival of the lead packet until service can start.
    pub(super) lag: u64,
    /// The most messages that each queue holds.
    pub(super) capacity: u32,
}

/// The tiers in the order of a round trip, and the tier of each queue.
pub(super) fn tiers(model: &Multistage, references: &References) -> (Vec<Tier>, Vec<u8>) {
    let network = references.network;
    let [request, reply, service] =
        [model.request_packets, model.reply_packets, model.memory_time].map(u64::from);
    let (last, buffer) = (network.stages, model.buffer.unwrap_or(u32::MAX));
    // The level of a tier's lines, or none for the memories. Then its service time, transit and
    // lag, and its capacity. A processor always has room for its own replies. Each memory has its
    // own room for replies, and those on one link send in the order in which they finish.
    let trip = [(Some(0), [request, 1, reply - 1], u32::MAX)]
        .into_iter()
        .chain((1..=last).map(|level| (Some(level), [request, 1, 0], buffer)))
        .chain([(None, [service, service, request - 1], buffer)])
        .chain([(Some(last), [reply, 1, 0], buffer.saturating_mul(references.per_link))])
        .chain((0..last).rev().map(|level| (Some(level), [reply, 1, 0], buffer)));
    let (mut tiers, mut tier_of) = (Vec::new(), Vec::new());
    for (level, [service_time, transit, lag], capacity) in trip {
        let of_processor =
            |processor| level.map_or(0, |level| network.processor_term(level, processor));
        let of_memory = |memory| {
            level.map_or(memory, |level| network.memory_term(level, references.link_of(memory)))
        };
        let terms = [
            (0..network.processors()).map(of_processor).collect(),
            (0..references.memories()).map(of_memory).collect(),
        ];
        let first = tier_of.len() as u32;
        let queues = level.map_or(references.memories(), |level| network.lines(level));
        tier_of.resize((first + queues) as usize, tiers.len() as u8);
        tiers.push(Tier { first, terms, service_time, transit, lag, capacity });
    }
    (tiers, tier_of)
}

/// A few times the longest that a round trip could take, with every request that shares a path
/// queued on it.
pub(super) fn warm_up(model: &Multistage, references: &References) -> f64 {
    let share_of = |memory| {
        (0..model.processors).map(|from| references.probability(from, memory)).sum::<f64>()
    };
    let (memories, middle_link) = (references.memories(), f64::from(model.processors).sqrt());
    let sharing = match model.traffic {
        Traffic::Uniform | Traffic::HotSpot => {
            let spots = references.pattern.hot_spots().iter();
            spots.map(|spot| share_of(*spot)).fold(share_of(memories - 1), f64::max)
        }
        Traffic::Matrix => (0..memories).map(share_of).fold(middle_link, f64::max),
        _ => middle_link,
    };
    let on_link = f64::from(model.request_packets.max(model.reply_packets));
    let slowest = f64::from(model.memory_time).max(on_link * f64::from(references.per_link));
    let queueing = f64::from(model.outstanding) * (sharing.max(4.0) * slowest + model.think_time);
    10.0 * (f64::from(2 * references.network.stages) + queueing)
}
