//! What can be set on a multistage network.

use super::references::References;
use crate::models::Method;
use crate::network::staged::{StagedNetwork, Wiring};
use crate::network::traffic::{self, Demand, Ends, Pattern, Traffic};
use crate::schema::{InputError, ParameterBuilder, parameters};

/// The most processors, and the most memories.
const LARGEST: u32 = 1 << 20;

parameters! {
    /// Processors that reach memories through stages of clocked switches, and wait for replies.
    pub struct Multistage {
        /// A power of the radix. The exponent is the number of stages.
        processors: u32 = 64 => label("Processors").symbol("N").range(2, LARGEST).power_of("radix");
        /// The inputs of each switch, on the processors' side.
        radix: u32 = 2 => label("Switch radix").symbol("k").range(2, LARGEST).usual(2, 16);
        /// The outputs of each switch, on the memories' side. With n stages there are sⁿ links to
        /// memories.
        switch_outputs: Option<u32> = None =>
            label("Switch outputs").symbol("s").range(1, LARGEST).usual(1, 8).absent("as radix");
        /// How the stages are joined. Under uniform traffic, all three behave alike.
        wiring: Wiring = Wiring::Omega => label("Wiring");
        /// The memories that share each output of the last stage, and the link back from it.
        memories_per_link: u32 = 1 => label("Memories per link").range(1, LARGEST).usual(1, 16);
        /// The time that a memory takes to serve one request.
        memory_time: u32 = 1 =>
            label("Memory time").symbol("S").unit("cycles").range(1, 1_000_000).usual(1, 16);
        /// The room in each queue, in front of a link or a memory. The paper's method ignores it.
        buffer: Option<u32> = None =>
            label("Buffer").unit("messages").range(1, LARGEST).usual(1, 32).absent("unbounded")
            .ignored_by(Method::Paper.name());
        /// How many requests a processor may have under way before it must wait for a reply.
        outstanding: u32 = 8 =>
            label("Outstanding requests").symbol("NC").group("Workload").range(1, LARGEST)
                .usual(1, 32);
        /// The mean time from one request to the next, while a processor is free to send.
        think_time: f64 = 1.0 =>
            label("Think time").symbol("Z").unit("cycles").group("Workload").range(1, 1e9)
                .usual(1, 32);
        /// The length of a request. A link carries one packet per cycle.
        request_packets: u32 = 1 => like(packets).label("Request length").symbol("a");
        /// The length of a reply.
        reply_packets: u32 = 1 => like(packets).label("Reply length").symbol("b");
        /// How a processor picks the memory for each request.
        traffic: Traffic = Traffic::Uniform => like(traffic::traffic);
        /// The share of a hot processor's requests that is set aside for the hot spot.
        hot_fraction: f64 = 0.2 => like(traffic::hot_fraction);
        /// The share of the processors, from the first on, that are hot. The rest avoid the hot
        /// spot.
        hot_share: f64 = 0.5 => like(traffic::hot_share).label("Share of hot processors");
        /// The memories that are the hot spot, such as 5,10.
        hot_spots: Option<Vec<u32>> = None => like(traffic::hot_spots).absent("memory 0");
        /// How the hot traffic is shared among those memories, such as 3,1.
        hot_weights: Option<Vec<f64>> = None => like(traffic::hot_weights);
        /// A row of weights for each processor, with a column for each memory.
        matrix: Option<Vec<Vec<f64>>> = None => like(traffic::matrix);
        /// The published equations, or ours, which also cover finite buffers and permutations.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
    }
}

fn packets(parameter: ParameterBuilder) -> ParameterBuilder {
    parameter.unit("packets").group("Workload").range(1, 4096).usual(1, 16)
}

impl Multistage {
    pub(crate) fn network(&self) -> StagedNetwork {
        StagedNetwork {
            wiring: self.wiring,
            inputs: self.radix,
            outputs: self.switch_outputs.unwrap_or(self.radix),
            stages: self.processors.ilog(self.radix),
        }
    }

    /// The traffic, unless there are too many memories or it does not fit the network.
    pub(super) fn references(&self) -> Result<References, InputError> {
        let demand = Demand {
            traffic: self.traffic,
            hot_fraction: self.hot_fraction,
            hot_share: self.hot_share,
            hot_spots: self.hot_spots.clone(),
            hot_weights: self.hot_weights.clone(),
            matrix: self.matrix.clone(),
            ..Demand::default()
        };
        let links = self.links()?;
        let per_link = self.memories_per_link;
        if per_link > LARGEST / links {
            let most = LARGEST / links;
            let message = format!(
                "memories_per_link of {per_link} on {links} links gives more than {LARGEST} \
                 memories, which is the limit. Use at most {most}, or a smaller network."
            );
            return Err(InputError::at("memories_per_link", message).offer(most.to_string()));
        }
        let (destinations, destination_name) = if per_link > 1 && self.is_permutation() {
            (links, "links to memories")
        } else {
            (links * per_link, "memories")
        };
        let ends = Ends {
            sources: self.processors,
            source_name: "processors",
            destinations,
            destination_name,
            excludes_self: false,
        };
        if self.traffic == Traffic::Matrix && ends.sources.max(ends.destinations) > 256 {
            let message = format!(
                "traffic matrix takes at most 256 processors and 256 memories, not {} and {}. Use \
                 a smaller network or another pattern.",
                ends.sources, ends.destinations,
            );
            return Err(InputError::at("traffic", message).offer("uniform"));
        }
        Ok(References { network: self.network(), per_link, pattern: Pattern::new(&demand, ends)? })
    }

    pub(super) fn is_permutation(&self) -> bool {
        !matches!(self.traffic, Traffic::Uniform | Traffic::HotSpot | Traffic::Matrix)
    }

    /// How many processors are hot. None are, unless the traffic is a hot spot that fits.
    pub(super) fn hot_processors(&self) -> u32 {
        self.references().map_or(0, |references| references.pattern.hot_sources())
    }

    /// The outputs of the last stage.
    fn links(&self) -> Result<u32, InputError> {
        let StagedNetwork { outputs, stages, .. } = self.network();
        let count = |outputs: u32| outputs.checked_pow(stages).filter(|count| *count <= LARGEST);
        count(outputs).ok_or_else(|| {
            let most = (1..outputs).take_while(|fewer| count(*fewer).is_some()).count();
            let message = format!(
                "switch_outputs of {outputs} over {stages} stages gives more than {LARGEST} \
                 memories, which is the limit. Use at most {most}, or fewer stages."
            );
            InputError::at("switch_outputs", message).offer(most.to_string())
        })
    }
}
