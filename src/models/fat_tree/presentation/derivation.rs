//! How the latency came about, followed through the busiest channel.

use crate::models::Method;
use crate::models::fat_tree::equations::engine::Channel;
use crate::models::fat_tree::equations::topology::ChannelSystem;
use crate::models::fat_tree::solution::{Solution, busiest};
use crate::report::bottleneck::ChannelKind;
use crate::report::derivation::Step;
use crate::report::quantity::Quantity;

pub(crate) fn steps(system: &ChannelSystem) -> Vec<Step> {
    let solution = Solution::of(system);
    let (Some(latency), [source, inner @ .., exit]) = (solution.latency, &solution.channels[..])
    else {
        let meaning = "The lowest load at which some channel would be held all the time. Beyond it \
                       there is no finite latency.";
        let step =
            Step::new("Saturation load", "eq 26", meaning).formula(r"\max_i \lambda_i x_i = 1");
        return vec![step.gives(solution.saturation_load, "flits/cycle/processor")];
    };
    let mut steps = vec![
        Step::new(
            "Worms per processor",
            "section 2",
            "The load, in flits, over the M flits of a worm.",
        )
        .formula(r"\lambda_0 = \frac{\gamma}{M}")
        .filled(r"\frac{#}{#}", &[system.load, system.flits])
        .gives(exit.rate, "worms/cycle"),
        single_wait(
            ChannelKind::Ejection,
            exit,
            "The last channel never blocks, so a worm holds it for x = M cycles, with variance V = \
             0. The calculation works back from here.",
        ),
    ];
    if let Some((kind, channel)) = busiest(system.kinds().skip(1).zip(inner)) {
        steps.extend([
            service(system, kind, channel),
            variance(system, channel),
            utilization(channel),
            wait(kind, channel),
        ]);
    }
    steps.extend([
        service(system, ChannelKind::Injection, source),
        source_wait(system, source),
        Step::new(
            "Latency",
            "eq 25",
            "The wait at the source, the time that the worm takes to leave it, and its tail's way \
             over the other D − 1 channels.",
        )
        .formula(r"\text{latency} = W + x + D - 1")
        .coloured(&[("W", Quantity::SourceWait), ("D", Quantity::Transit)])
        .filled("# + # + # - 1", &[source.wait, source.service, system.mean_distance])
        .departure(
            "The paper never gives D. We take the mean number of channels on a route, with \
             injection and ejection.",
        )
        .gives(latency, "cycles"),
    ]);
    steps
}

fn service(system: &ChannelSystem, kind: ChannelKind, channel: &Channel) -> Step {
    let title = format!("Time that a worm holds {kind}");
    let step = match system.options.method {
        Method::Paper => {
            let rivals = if system.options.blocking_correction {
                "P (eq 10) leaves out the worms from its own link, which cannot be in its way."
            } else {
                "With the blocking correction off, P is 1."
            };
            Step::new(
                title,
                "eq 11",
                format!(
                    "A blocked worm keeps this channel. So its time here is that at the next \
                     channel j, which it needs with probability q, and its wait for it. {rivals} \
                     Added up, that is M and every wait further on."
                ),
            )
            .formula(r"x = \sum_j q_j\,(x_j + P_j W_j)")
        }
        Method::Refined if system.single_link_children.is_some() => Step::new(
            title,
            "ours, after eq 11",
            "A blocked worm keeps this channel. So its time here is that at the next channel j, \
             which it needs with probability q, and its wait H there behind worms from other \
             links. Added up, that is M and every wait further on.",
        )
        .formula(r"x = \sum_j q_j\,(x_j + H_j)")
        .departure(
            "The paper scales an M/G/1 wait by the share of rivals. H counts one waiting worm at \
             most for each other link, and those that gather while the worm ahead passes.",
        ),
        Method::Refined => Step::new(
            title,
            "ours, after eq 11",
            "A blocked worm keeps this channel. So its time here is that at the next channel j, \
             which it needs with probability q, and its wait there behind worms from other links. \
             Added up, that is M and every wait further on.",
        )
        .formula(r"x = \sum_j q_j\,\left(x_j + W_j(\rho_j P_j^{1/m_j})\right)")
        .departure(
            "The paper scales the whole wait by the share P of rivals. We thin the traffic \
             instead, since a wait grows faster than its load. In a fat-tree, q also allows for \
             how far the worm has already climbed.",
        ),
    };
    step.filled("# + #", &[system.flits, channel.service - system.flits])
        .gives(channel.service, "cycles")
}

fn variance(system: &ChannelSystem, channel: &Channel) -> Step {
    let step = match system.options.method {
        Method::Paper => Step::new(
            "Its variance",
            "eq 5",
            "The paper takes the part that is spent blocked to vary like an exponential time.",
        )
        .formula("V = (x - M)^2")
        .filled("(# - #)^2", &[channel.service, system.flits]),
        Method::Refined => Step::new(
            "Its variance",
            "ours",
            "The variance of the mixture of onward times t, each with that of its own wait.",
        )
        .formula(r"V = \sum_j q_j\,\left(V_j + \operatorname{Var} W_j + (t_j - x)^2\right)")
        .departure(
            "Eq 5 understates the variance at light load, where most worms are not blocked at all \
             and a few wait long.",
        ),
    };
    step.gives(channel.variance, "cycles²")
}

fn utilization(channel: &Channel) -> Step {
    Step::new(
        "Utilisation",
        "section 2",
        "Worms come to each such link at rate λ. At a utilisation of 1, the network saturates.",
    )
    .formula(r"\rho = \lambda x")
    .filled(r"# \times #", &[channel.rate, channel.service])
    .gives(channel.utilization, "")
}

fn source_wait(system: &ChannelSystem, source: &Channel) -> Step {
    let kind = ChannelKind::Injection;
    if system.single_link_children.is_none() {
        return single_wait(
            kind,
            source,
            "New worms queue at their processor for this one channel.",
        );
    }
    Step::new(
        format!("Wait for {kind}"),
        "ours, after eq 24",
        "The queues that lead to the link up from level l act as one M/G/1 queue for it. What a \
         worm does not wait on the way there, as H, it waits at its processor.",
    )
    .formula(r"W = \max_l \left(W_l - \sum_{0<k \le l} H_k\right)")
    .departure("The paper has only l = 0, and so misses the long queues for the few top links.")
    .gives(source.wait, "cycles")
}

fn single_wait(kind: ChannelKind, channel: &Channel, meaning: &str) -> Step {
    Step::new(
        format!("Wait for {kind}"),
        "eq 6",
        format!("{meaning} The wait is that of an M/G/1 queue."),
    )
    .formula(r"W = \frac{\lambda\,(x^2 + V)}{2\,(1 - \lambda x)}")
    .filled(
        r"\frac{# \times (#^2 + #)}{2\,(1 - #)}",
        &[channel.rate, channel.service, channel.variance, channel.utilization],
    )
    .gives(channel.wait, "cycles")
}

fn wait(kind: ChannelKind, channel: &Channel) -> Step {
    if channel.servers == 1 {
        return single_wait(kind, channel, "A worm needs this one link.");
    }
    let servers = f64::from(channel.servers);
    Step::new(
        format!("Wait for {kind}"),
        "eq 8 and 21",
        "A worm takes whichever of m links frees first. C is Erlang's chance that all of them are \
         busy.",
    )
    .formula(r"W = C(m, m\rho)\,\frac{x + V/x}{2m\,(1 - \rho)}")
    .filled(
        r"C(#, #)\,\frac{# + #/#}{2 \times #\,(1 - #)}",
        &[
            servers,
            servers * channel.utilization,
            channel.service,
            channel.variance,
            channel.service,
            servers,
            channel.utilization,
        ],
    )
    .departure(
        "The queue is fed by the traffic of all m links, as the authors' correction says. The \
         paper has m = 2, where this form is exactly its eq 8.",
    )
    .gives(channel.wait, "cycles")
}
