//! How the latency came about, followed through one link.

mod link;
mod refined;

use crate::models::wormhole::equations::{LinkState, OperatingPoint};
use crate::models::wormhole::parameters::Method;
use crate::network::switched::Role;
use crate::report::derivation::Step;
use crate::report::quantity::Quantity;
use link::FollowedLink;
use refined::{buffer_wait, contention, stall};

impl OperatingPoint<'_> {
    /// Follows the link that is overloaded, or else the busiest.
    pub(crate) fn derivation(&self) -> Vec<Step> {
        let solved = || {
            let pairs = self.prepared.classes.list.iter().zip(&self.pass.solved.links);
            pairs.map(|(class, state)| FollowedLink { class, state })
        };
        if self.is_saturated
            && let Some(link) = solved().next_back()
        {
            return self.opening(link).to_vec();
        }
        let busiest = |role| {
            let links = solved().filter(|link| link.class.role == role);
            links.max_by(|one, other| one.state.utilization.total_cmp(&other.state.utilization))
        };
        let (Some(exit), Some(source)) = (busiest(Role::IntoHost), busiest(Role::FromHost)) else {
            return Vec::new();
        };
        let mut steps = match (busiest(Role::Inner), self.pass.refined()) {
            (Some(link), Some(refined)) => {
                let slack = refined.slack_behind(link.class, link.state.service);
                [
                    self.opening(link),
                    [
                        buffer_wait(link),
                        stall(link, self.model.message_flits, slack),
                        contention(link),
                    ],
                ]
                .concat()
            }
            (Some(link), None) => {
                let waits = [self.forwarding(link), self.contention(link), Self::holding(link)];
                [self.opening(link), waits].concat()
            }
            (None, Some(_)) => vec![self.rate(exit), contention(exit), self.service(source)],
            (None, None) => vec![self.rate(exit), self.forwarding(exit), self.service(source)],
        };
        steps.push(self.source_wait(source));
        steps.extend(self.total());
        steps
    }

    fn opening(&self, link: FollowedLink) -> [Step; 3] {
        [self.rate(link), self.service(link), self.occupancy(link)]
    }

    fn name(&self, link: FollowedLink) -> String {
        self.prepared.wiring.named_link(link.class.link).to_string()
    }

    fn rate(&self, link: FollowedLink) -> Step {
        let meaning = format!(
            "Links are solved from the destinations backwards; here we follow {}. It carries n \
             times the load of the average host, in worms of mean length M.",
            self.name(link),
        );
        Step::new("Worms on the link", "section 5.1", meaning)
            .formula(r"\lambda = \frac{n \gamma}{M}")
            .filled(
                r"\frac{# \cdot #}{#}",
                &[link.class.share, self.model.load, self.model.message_flits],
            )
            .gives(link.state.rate, "worms/cycle")
    }

    fn service(&self, link: FollowedLink) -> Step {
        let LinkState { service, next_contention, .. } = *link.state;
        let meaning = match link.class.role {
            Role::IntoHost => "A host takes a flit every cycle, so a worm waits for nothing more \
                               and holds the link for its own length."
                .to_owned(),
            _ => format!(
                "At the front of the buffer of {}, a worm waits H for its next link and then takes \
                 B to leave by it. Both are averaged over the routes that pass here.",
                self.name(link),
            ),
        };
        Step::new("Service at its buffer", "eq 17, 18", meaning)
            .formula(r"\bar S = \bar H_\text{next} + \bar B_\text{next}")
            .filled("# + #", &[next_contention, service.mean - next_contention])
            .gives(service.mean, "cycles")
    }

    fn occupancy(&self, link: FollowedLink) -> Step {
        let LinkState { rate, service, holding, utilization, .. } = *link.state;
        let verdict = if self.is_saturated {
            "It has reached 1, so worms come faster than they leave and the network is saturated."
        } else {
            "The network is stable while this is below 1 on every link."
        };
        let step = Step::new(
            "Occupancy",
            "section 5.1",
            format!("The share of time for which the buffer is serving a worm. {verdict}"),
        );
        let step = if utilization > rate * service.mean {
            let step =
                step.formula(r"\rho = \lambda \bar B").filled(r"# \cdot #", &[rate, holding]);
            step.departure("Here a worm keeps the next off the link for B, which is longer than S.")
        } else {
            step.formula(r"\rho = \lambda \bar S").filled(r"# \cdot #", &[rate, service.mean])
        };
        step.gives(utilization, "")
    }

    fn forwarding(&self, link: FollowedLink) -> Step {
        let state = link.state;
        let inputs = link.class.fan_in() as f64;
        let values = [state.rate, state.service.mean, inputs];
        let step = if link.class.role == Role::IntoHost {
            let meaning = "Each of the κ inputs has one worm at most asking for the link. w is the \
                           mean wait in an M/G/1/K queue with that much room.";
            Step::new("Wait for the link", "eq 14", meaning)
                .formula(r"\bar W = w(\lambda, L, \kappa)")
                .filled("w(#, #, #)", &values)
        } else {
            let meaning = "Link and buffer are one M/G/1/K queue, whose mean wait is w. It has \
                           room for a worm from each of κ inputs, and for j in the buffer with \
                           chance ϑ(j).";
            Step::new("Wait for link and buffer", "eq 8 to 14", meaning)
                .formula(r"\bar W = \sum_j \vartheta(j)\, w(\lambda, S, \kappa + j)")
                .filled(r"\sum_j \vartheta(j)\, w(#, #, # + j)", &values)
        };
        let step = match (self.model.method, link.class.role) {
            (Method::Modified, Role::Inner) => step.departure(
                "The modified model scales S by (Δ + κM)/((κ + j)M), which overloads some terms. \
                 The paper is silent on that; we take them to be always full.",
            ),
            _ => step,
        };
        step.gives(state.waits.forwarding.mean, "cycles")
    }

    fn contention(&self, link: FollowedLink) -> Step {
        let LinkState { rate, service, waits, .. } = *link.state;
        let meaning = "The part of W that is spent waiting for the link; the rest, Q, is spent in \
                       the buffer. The link is held for S if the buffer is full, which has chance \
                       F, and otherwise for the worm's length L.";
        let inputs = link.class.fan_in() as f64;
        let flits = self.model.message_flits;
        Step::new("Wait for the link alone", "eq 15, 16", meaning)
            .formula(r"\bar H = w(\lambda, F S + (1 - F) L, \kappa)")
            .filled(
                r"w(#, # \cdot # + # \cdot #, #)",
                &[rate, waits.full, service.mean, 1.0 - waits.full, flits, inputs],
            )
            .gives(waits.contention.mean, "cycles")
    }

    fn holding(link: FollowedLink) -> Step {
        let meaning = "A worm that overflows the buffer holds the link while its head waits \
                       further on, for X in all. This B goes into the service of the links before.";
        Step::new("Time on the link", "eq 4, 7", meaning)
            .formula(
                r"\begin{gathered} \bar B = p\,(M + \bar X) + (1 - p) \max(M, \bar X) \\ p = \frac{M}{M + 2 \bar X} \end{gathered}",
            )
            .filled(r"\text{by route, with } \bar X = # \text{ on average}", &[link.state.blocked])
            .gives(link.state.holding, "cycles")
    }

    fn source_wait(&self, link: FollowedLink) -> Step {
        let LinkState { rate, service, utilization, wait, .. } = *link.state;
        let meaning = format!(
            "Each host is an M/G/1 queue whose service is S at its first buffer. The most occupied \
             is {}.",
            self.name(link),
        );
        Step::new("Wait at a source", "after eq 19", meaning)
            .formula(r"\bar v = \frac{\lambda \overline{S^2}}{2 (1 - \lambda \bar S)}")
            .filled(r"\frac{# \cdot #}{2 (1 - #)}", &[rate, service.second, utilization])
            .gives(wait, "cycles")
    }

    fn total(&self) -> Option<Step> {
        let meaning = "Averaged over all worms: the wait at the source, the waits at later links, \
                       the worm's length, and the mean delay η of each of d links.";
        let model = self.model;
        let hops = self.prepared.mean_hops;
        let source = self.wait_at(Role::FromHost)?;
        let later = self.wait_on_the_way()?;
        let step = Step::new("Latency", "eq 19", meaning)
            .formula(r"T = \bar v + \sum \bar W + M + \eta d")
            .coloured(&[
                (r"\bar v", Quantity::SourceWait),
                (r"\sum \bar W", Quantity::Blocked),
                ("M", Quantity::Serialisation),
                (r"\eta d", Quantity::Transit),
            ])
            .filled(
                r"# + # + # + # \cdot #",
                &[source, later, model.message_flits, self.transit() / hops, hops],
            );
        Some(step.gives(self.latency()?, "cycles"))
    }
}

#[cfg(test)]
mod tests {
    use crate::models::Model;
    use crate::models::wormhole::{LengthDistribution, Method, Topology, Wormhole};

    #[test]
    fn it_ends_in_the_latency_or_in_the_overload() {
        use LengthDistribution::{Exponential, Fixed};
        for method in [Method::Paper, Method::Modified, Method::Refined] {
            for topology in [Topology::Torus, Topology::SingleSwitch] {
                for length_distribution in [Exponential, Fixed] {
                    let model =
                        Wormhole { topology, length_distribution, method, ..Wormhole::default() };
                    let steps = model.derivation();
                    assert!((5..=9).contains(&steps.len()));
                    assert_eq!(steps.last().map(|step| step.value), model.solve().unwrap().latency);

                    let steps = Wormhole { load: 0.9, ..model }.derivation();
                    assert!(
                        steps
                            .last()
                            .is_some_and(|step| step.title == "Occupancy" && step.value >= 1.0)
                    );
                }
            }
        }
    }
}
