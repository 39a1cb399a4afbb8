//! The queues of a simulated network, and how long it needs to warm up.

use crate::models::multistage::parameters::Multistage;
use crate::network::traffic::{Pattern, Traffic};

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
pub(super) fn tiers(model: &Multistage) -> (Vec<Tier>, Vec<u8>) {
    let network = model.network();
    let [request, reply, service] =
        [model.request_packets, model.reply_packets, model.memory_time].map(u64::from);
    let last = network.stages;
    // The level of a tier's lines, and its service time, transit and lag.
    let trip = [(0, [request, 1, reply - 1])]
        .into_iter()
        .chain((1..=last).map(|level| (level, [request, 1, 0])))
        .chain([(last, [service, service, request - 1])])
        .chain((0..=last).rev().map(|level| (level, [reply, 1, 0])));
    let (mut tiers, mut tier_of) = (Vec::new(), Vec::new());
    for (level, [service_time, transit, lag]) in trip {
        let terms = [
            (0..network.processors())
                .map(|processor| network.processor_term(level, processor))
                .collect(),
            (0..network.memories()).map(|memory| network.memory_term(level, memory)).collect(),
        ];
        // A processor always has room for its own replies.
        let capacity = model.buffer.filter(|_| !tiers.is_empty()).unwrap_or(u32::MAX);
        let first = tier_of.len() as u32;
        tier_of.resize((first + network.lines(level)) as usize, tiers.len() as u8);
        tiers.push(Tier { first, terms, service_time, transit, lag, capacity });
    }
    (tiers, tier_of)
}

/// A few times the longest that a round trip could take, with every request that shares a path
/// queued on it.
pub(super) fn warm_up(model: &Multistage, pattern: &Pattern) -> f64 {
    let network = model.network();
    let share_of =
        |memory| (0..model.processors).map(|from| pattern.probability(from, memory)).sum::<f64>();
    let sharing = match model.traffic {
        Traffic::Uniform | Traffic::HotSpot => share_of(0).max(share_of(network.memories() - 1)),
        Traffic::Transpose
        | Traffic::BitReversal
        | Traffic::BitComplement
        | Traffic::Shuffle
        | Traffic::Tornado
        | Traffic::Neighbor => f64::from(model.processors).sqrt(),
        Traffic::Matrix => {
            (0..network.memories()).map(share_of).fold(f64::from(model.processors).sqrt(), f64::max)
        }
    };
    let slowest = f64::from(model.memory_time.max(model.request_packets).max(model.reply_packets));
    let queueing = f64::from(model.outstanding) * (sharing.max(4.0) * slowest + model.think_time);
    10.0 * (f64::from(2 * network.stages) + queueing)
}
