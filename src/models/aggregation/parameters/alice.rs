//! The ALICE graph-reduction machine, as five stations (section 3 of the paper).

use super::station::{Kind, Station};
use crate::models::Method;
use crate::models::stations::{MOST_JOBS, positive};
use crate::schema::{ParameterBuilder, Values, choices, parameters};

choices! {
    /// What joins the processor boards to the memory boards.
    pub enum AliceNetwork {
        /// A crossbar each way, whose outputs are contended for.
        Crossbar = "crossbar", "Crossbar";
        /// A network in which messages never meet.
        Ideal = "ideal", "No contention";
    }
}

choices! {
    /// How work is spread over the components of a bank.
    pub enum LoadSharing {
        /// Each component has its own queue.
        Random = "random", "Random";
        /// Each bank has one queue, so no component idles while a task waits.
        Optimal = "optimal", "Optimal";
    }
}

parameters! {
    /// Processor boards that rewrite packets, which they fetch from memory boards.
    pub struct Alice {
        /// The boards of the machine, of both kinds together.
        boards: u32 = 40 => label("Boards").range(2, 400).usual(2, 160);
        /// The boards that have two rewrite units each. The rest are memory boards.
        processor_boards: u32 = 17 => label("Processor boards").symbol("m").range(1, 399)
            .at_most("one less than boards", most_processor_boards);
        /// The tasks that each rewrite unit (PRU) has under way.
        agents: u32 = 8 => label("Agents per PRU").symbol("v").range(1, MOST_JOBS / 2).usual(1, 16)
            .limited_to("5000 tasks in all", most_agents);
        /// What joins the processor boards to the memory boards.
        network: AliceNetwork = AliceNetwork::Crossbar => label("Network")
            .when("load_sharing", &["random"]);
        /// How work is spread over the components of a bank.
        load_sharing: LoadSharing = LoadSharing::Random => label("Load sharing");
        /// The chance that a rewrite rule is in the cache. A miss skips the rewrite unit.
        hit_rate: f64 = 1.0 => label("Cache hit rate").symbol("p").group("Workload")
            .range(1e-15, 1).usual(0.05, 1);
        /// The time that a processor board's external request unit (ERU) takes for a packet.
        eru_time: f64 = 72.0 => label("ERU time").like(unit_time);
        /// The time that a PRU takes to rewrite a packet.
        pru_time: f64 = 251.0 => label("PRU time").like(unit_time);
        /// The time that a processor board takes to send a request.
        dma_time: f64 = 71.0 => label("DMA time").like(unit_time);
        /// The time that a memory board's packet management unit (PMU) takes to serve a request.
        pmu_time: f64 = 157.0 => label("PMU time").like(unit_time);
        /// The time that a memory board takes to send a reply.
        reply_time: f64 = 60.0 => label("Reply time").like(unit_time);
        /// The published recurrences, or ours for banks with agents and for the replies.
        method: Method = Method::Paper => label("Method").group("Model").equations_only();
    }
}

fn unit_time(parameter: ParameterBuilder) -> ParameterBuilder {
    positive(parameter).unit("µs").group("Service times").usual(10, 1000)
}

fn most_processor_boards(values: &Values) -> f64 {
    values.number("boards").map_or(f64::INFINITY, |boards| boards - 1.0)
}

fn most_agents(values: &Values) -> f64 {
    (f64::from(MOST_JOBS / 2) / values.number("processor_boards").unwrap_or(1.0)).floor()
}

impl Alice {
    /// The positions of its [stations](Self::stations).
    pub(crate) const ERU: usize = 0;
    pub(crate) const PRU: usize = 1;
    pub(crate) const DMA: usize = 2;
    pub(crate) const PMU: usize = 3;
    pub(crate) const REPLY: usize = 4;

    /// N = 2mv
    pub(crate) fn population(&self) -> u32 {
        2 * self.processor_boards * self.agents
    }

    /// In the order of a task's cycle.
    pub(crate) fn stations(&self) -> Vec<Station> {
        let (boards, memories) = (self.processor_boards, self.boards - self.processor_boards);
        let (request, reply) = match self.network {
            AliceNetwork::Crossbar => (Kind::Crossbar, Kind::Crossbar),
            AliceNetwork::Ideal => (Kind::Vbis, Kind::Multiple),
        };
        let bank = |name: &str, kind, size, service_time| Station {
            name: Some(name.to_owned()),
            kind: match self.load_sharing {
                LoadSharing::Random => kind,
                LoadSharing::Optimal => Kind::MultiServer,
            },
            size,
            service_time,
            ..Station::default()
        };
        let (on_unit, on_board) = (Some(self.agents), Some(2 * self.agents));
        let eru = bank("eru", Kind::Vbis, boards, self.eru_time);
        let pru = bank("pru", Kind::Vbis, 2 * boards, self.pru_time);
        let dma = bank("dma", request, boards, self.dma_time);
        vec![
            Station { agents: on_board, ..eru },
            Station { agents: on_unit, visits: self.hit_rate, ..pru },
            Station { agents: on_board, outputs: Some(memories), ..dma },
            bank("pmu", Kind::Multiple, memories, self.pmu_time),
            Station { outputs: Some(boards), ..bank("reply", reply, memories, self.reply_time) },
        ]
    }
}
