//! Where the time and the traffic go.

use crate::models::wormhole::equations::OperatingPoint;
use crate::models::wormhole::solution::Link;
use crate::network::switched::Role;
use crate::report::flows::{self, FlowMap};
use crate::report::{Breakdown, Form, Report};
use crate::sorting::sort_by;

/// Enough for every link of a 16×16 torus and of its hosts.
const MOST_ROWS: usize = 2048;
use crate::schema::Wanted;

impl OperatingPoint<'_> {
    pub(crate) fn breakdowns(&self) -> Vec<Breakdown> {
        let mut links = self.links();
        let cut = if links.len() > MOST_ROWS {
            format!(" Only the first {MOST_ROWS} of {} are listed.", links.len())
        } else {
            String::new()
        };
        links.truncate(MOST_ROWS);
        let loads = by_link("load", "Load by link", &links)
            .note(format!(
                "Load is the share of time for which a link moves flits. Occupancy is the share \
                 for which its buffer is serving a worm, moving or blocked: at 1 the network \
                 saturates. A row for several hosts holds for each of them.{cut}"
            ))
            .column("Load", "", links.iter().map(|link| link.load))
            .column("Occupancy", "", links.iter().map(|link| link.occupancy));
        let Some(shares) = self.shares() else { return vec![loads] };

        let wait = |link: &Link| link.wait.unwrap_or_default() as f32;
        sort_by(&mut links, |one, other| wait(other).total_cmp(&wait(one)));
        let waits = by_link("wait", "Wait by link", &links)
            .note(format!(
                "The mean time from asking for a link until the front of its buffer, without the \
                 link's delay. For a link from a host, that is the source wait.{cut}"
            ))
            .column("Wait", "cycles", links.iter().map(|link| link.wait));
        vec![shares, loads, waits]
    }

    /// Adds the table of flows and its map, unless the network is saturated.
    pub(crate) fn add_flows(&self, wanted: Wanted, report: &mut Report) {
        if !self.is_saturated {
            let all = if matches!(wanted, Wanted::Overview) { Vec::new() } else { self.flows() };
            let graph = &self.prepared.wiring.network.graph;
            report.breakdowns.push(flows::table(&all, &|host| graph.host_label(host)));
            report.flow_map = Some(FlowMap::new(&all, graph.hosts(), true));
        }
    }

    fn shares(&self) -> Option<Breakdown> {
        let parts = [
            ("Source wait", self.wait_at(Role::FromHost)?),
            ("Blocked between switches", self.wait_at(Role::Inner)?),
            ("Blocked at the destination", self.wait_at(Role::IntoHost)?),
            ("Transit", self.transit()),
            ("Serialisation", self.model.message_flits),
        ];
        Some(Breakdown::shares("Latency", "cycles", parts).note(
            "Transit is the delay of the links on the route. Serialisation is the time to send \
             the worm, at one flit per cycle.",
        ))
    }
}

fn by_link(key: &str, title: &str, links: &[Link]) -> Breakdown {
    let names = links.iter().map(|link| link.name.as_str());
    Breakdown::new(key, title, Form::Grouped)
        .rows("Link", names)
        .labels(links.iter().map(|link| link.label.clone()))
        .ranked()
}
