//! The ALICE graph-reduction machine, as five stations (section 3 of the paper).

use super::parameters::{MOST_JOBS, positive};
use super::{Kind, Station};
use crate::models::Method;
use crate::schema::{Parameter, Values, choices, parameters};

choices! {
    /// What joins the processor boards to the memory boards.
    pub enum Network {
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
            .at_most("the limit is 5000 tasks in all", most_agents);
        /// What joins the processor boards to the memory boards.
        network: Network = Network::Crossbar => label("Network").when("load_sharing", &["random"]);
        /// How work is spread over the components of a bank.
        load_sharing: LoadSharing = LoadSharing::Random => label("Load sharing");
        /// The chance that a rewrite rule is in the cache. A miss skips the rewrite unit.
        hit_rate: f64 = 1.0 => label("Cache hit rate").symbol("p").group("Workload").range(1e-15, 1)
            .usual(0.05, 1);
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
        /// The published recurrences, or ours for banks with agents.
        method: Method = Method::Paper => label("Method").group("Model");
    }
}

fn unit_time(parameter: Parameter) -> Parameter {
    positive(parameter).unit("µs").group("Service times").usual(10, 1000)
}

fn most_processor_boards(values: &Values) -> f64 {
    values.number("boards").unwrap_or_default() - 1.0
}

fn most_agents(values: &Values) -> f64 {
    (f64::from(MOST_JOBS / 2) / values.number("processor_boards").unwrap_or(1.0)).floor()
}

impl Alice {
    /// N = 2mv
    pub(super) fn population(&self) -> u32 {
        2 * self.processor_boards * self.agents
    }

    /// In the order of a task's cycle.
    pub(super) fn stations(&self) -> Vec<Station> {
        let (boards, memories) = (self.processor_boards, self.boards - self.processor_boards);
        let (request, reply) = match self.network {
            Network::Crossbar => (Kind::Crossbar, Kind::Crossbar),
            Network::Ideal => (Kind::Vbis, Kind::Multiple),
        };
        let on_board = Some(2 * self.agents);
        let rows = [
            ("eru", Kind::Vbis, boards, self.eru_time, on_board, None),
            ("pru", Kind::Vbis, 2 * boards, self.pru_time, Some(self.agents), None),
            ("dma", request, boards, self.dma_time, on_board, Some(memories)),
            ("pmu", Kind::Multiple, memories, self.pmu_time, None, None),
            ("reply", reply, memories, self.reply_time, None, Some(boards)),
        ];
        let station =
            |(name, kind, size, service_time, agents, outputs): (&str, _, _, _, _, _)| Station {
                name: Some(name.to_owned()),
                kind: if self.load_sharing == LoadSharing::Optimal {
                    Kind::MultiServer
                } else {
                    kind
                },
                visits: if name == "pru" { self.hit_rate } else { 1.0 },
                size,
                service_time,
                agents,
                outputs,
                service_times: None,
            };
        rows.into_iter().map(station).collect()
    }
}
