//! The calculation, step by step: an empty network, then one channel under load, then the sums.

use crate::models::router::equations::{Equations, LatencyParts, OperatingPoint};
use crate::network::switched::Role;
use crate::report::derivation::Step;
use crate::report::quantity::Quantity;
use crate::schema::counted;

const OURS: &str = "ours";

impl OperatingPoint<'_> {
    pub(crate) fn derivation(&self) -> Vec<Step> {
        let Some(parts) = self.parts() else { return Vec::new() };
        let class = self.fullest_class();
        let mut steps = Vec::from(self.at_zero_load(parts));
        steps.extend(self.on_link(class));
        steps.extend(self.on_channel(class));
        steps.extend(sums(parts));
        steps
    }

    /// The class of channels out of a router that is nearest to saturation.
    fn fullest_class(&self) -> usize {
        let classes = &self.prepared.classes.list;
        let leaves_a_router = |class: &usize| classes[*class].role != Role::FromHost;
        let fullness = |at: usize| (self.pass.waiting[at].utilization, classes[at].link_flow);
        let fuller = |best, class| if fullness(class) > fullness(best) { class } else { best };
        (0..classes.len()).filter(leaves_a_router).reduce(fuller).expect("packets are delivered")
    }

    fn at_zero_load(&self, parts: LatencyParts) -> [Step; 2] {
        let routers = self.prepared.mean_hops() - 1.0;
        let length = self.equations.length;
        let pipeline = Step::new(
            "Time in the routers",
            OURS,
            "The average route crosses R routers. A head takes P cycles in each, to be routed, to \
             win a channel and the switch, and to cross. One more cycle takes it into the network.",
        )
        .formula(r"T_\text{pipeline} = R P + 1")
        .filled(r"# \cdot # + 1", &[routers, (parts.pipeline - 1.0) / routers])
        .gives(parts.pipeline, "cycles");
        let stall = (parts.serialization - (length - 1.0)).max(0.0);
        let zero_load = Step::new(
            "Zero-load latency",
            OURS,
            "The head also takes w cycles along each link. The other M − 1 flits follow it, and \
             stall for d cycles in all if a buffer runs out before its first credit is back.",
        )
        .formula(r"T_0 = T_\text{pipeline} + \sum w + (M - 1) + d")
        .filled("# + # + (# - 1) + #", &[parts.pipeline, parts.wires, length, stall])
        .gives(parts.zero_load(), "cycles");
        [pipeline, zero_load]
    }

    fn on_link(&self, index: usize) -> [Step; 2] {
        let class = &self.prepared.classes.list[index];
        let sharing = self.pass.sharing[index];
        let meaning = format!(
            "Every link is solved in the same way, and the next steps show the fullest one out of \
             a router: the link {}. The routes put γ times one host's load a on it.",
            self.link(class.link).label
        );
        let load = Step::new("Load on the fullest link", OURS, meaning)
            .formula(r"\rho = \gamma a")
            .filled(r"# \cdot #", &[class.link_flow, self.load])
            .gives(class.link_flow * self.load, "flits/cycle");
        let shared = Step::new(
            "Sharing the switch",
            OURS,
            "Packets on different channels take turns, flit by flit, which costs each δ cycles \
             here. The head bears its share η, and the rest adds to ℓ, the lag of the tail. This \
             is solved from the sources onwards.",
        )
        .formula(r"\eta = \frac{\delta}{M}")
        .filled(r"\frac{#}{#}", &[sharing.delay, self.equations.length])
        .gives(sharing.head_wait, "cycles");
        [load, shared]
    }

    fn on_channel(&self, index: usize) -> [Step; 4] {
        let Equations { design, length, allocation, .. } = &self.equations;
        let class = &self.prepared.classes.list[index];
        let sharing = self.pass.sharing[index];
        let holding = self.pass.holding[index];
        let vcs = self.equations.vcs[index];
        let known = [*allocation, sharing.head_wait, *length, sharing.lag];
        let rest = holding.held.mean - known.iter().sum::<f64>();
        let rest = if rest.abs() < 1e-9 { 0.0 } else { rest };
        let held = Step::new(
            "Time for which a channel is held",
            OURS,
            "From its allocation, which takes v, until the tail is sent. S is the time for which \
             the packet lacks credits, as when its head is blocked further on, less what an \
             internal speedup saves. So this is solved from the destinations backwards.",
        )
        .formula(r"A = v + \eta + M + \ell + S")
        .filled("# + # + # + # + #", &[&known[..], &[rest]].concat())
        .gives(holding.held.mean, "cycles");
        let cause = if design.waits_for_tail_credit {
            "the packet must leave the buffer at the far end, and its last credit come back"
        } else {
            "the packet may still be at the front of the buffer at the far end"
        };
        let meaning = format!("The next packet loses D cycles more, because {cause}.");
        let cycle = Step::new("Least time between two packets on a channel", OURS, meaning)
            .formula("G = A + D")
            .filled("# + #", &[holding.held.mean, holding.cycle.mean - holding.held.mean])
            .gives(holding.cycle.mean, "cycles");
        let rate = self.load * class.flow / length;
        let channels = f64::from(vcs);
        let meaning = format!(
            "λ packets a cycle share {} of their class. The network saturates when this, or ρ \
             with the cycles that the allocator loses, reaches 1 on any link, or when a host \
             cannot keep up.",
            counted(vcs as usize, "virtual channel", "virtual channels"),
        );
        let used = Step::new("Use of the channels", OURS, meaning)
            .formula(r"u = \frac{\lambda G}{V}")
            .filled(r"\frac{# \cdot #}{#}", &[rate, holding.cycle.mean, channels])
            .gives(rate * holding.cycle.mean / channels, "");
        let wait = Step::new(
            "Wait for a channel",
            OURS,
            "X is the wait of a queue with V servers and no limit. But only a few heads can bid at \
             once, so the wait here stays below Z, a round of all the bidders, and the rest is \
             spent at the sources. q is the time behind other packets in the buffer.",
        )
        .formula(r"y = \frac{X Z}{X + Z} + q")
        .gives(self.pass.waiting[index].channel_wait, "cycles");
        [held, cycle, used, wait]
    }
}

fn sums(parts: LatencyParts) -> [Step; 3] {
    let meaning = "The average packet crosses link b with chance n, and waits y there.";
    let channels = Step::new("Waiting for channels, over the route", OURS, meaning)
        .formula(r"W_\text{channel} = \sum_b n_b y_b")
        .gives(parts.channel_wait, "cycles");
    let meaning = "The head's losses add up, and the tail arrives with the lag of the last link. \
                   With an internal speedup, η also counts the queue at the start of each link.";
    let switches = Step::new("Waiting for switches, over the route", OURS, meaning)
        .formula(r"W_\text{switch} = \sum_b n_b \eta_b + \ell")
        .gives(parts.switch_wait, "cycles");
    let meaning = "A host sends one packet at a time, so packets queue there too. That queue also \
                   takes the waits that the network passes back. Bursts add to the waits.";
    let terms = [parts.zero_load(), parts.source_wait, parts.channel_wait, parts.switch_wait];
    let latency = Step::new("Latency", OURS, meaning)
        .formula(r"T = T_0 + W_\text{source} + W_\text{channel} + W_\text{switch}")
        .coloured(&[
            (r"W_\text{source}", Quantity::SourceWait),
            (r"W_\text{channel}", Quantity::Blocked),
        ])
        .filled("# + # + # + #", &terms)
        .gives(parts.total(), "cycles");
    [channels, switches, latency]
}
