//! The steps of the refined method that are our own.

use super::link::FollowedLink;
use crate::models::wormhole::equations::LinkState;
use crate::report::derivation::Step;

const OWN_INPUT: &str = "The paper has a worm contend with those from its own input, which have \
                         always gone by the time that it asks. We leave them out.";

pub(super) fn contention(link: FollowedLink) -> Step {
    let meaning = format!(
        "A head from input i waits for the rest of a rival's turn on the link, and for the \
             rivals already waiting. This is the mean over the link's {} inputs.",
        link.class.fan_in(),
    );
    let LinkState { rate, arbitration, .. } = *link.state;
    let step = Step::new("Wait for the link", "ours", meaning).formula(
            r"\bar H_i = \sum_{j \ne i} \lambda_j \Big( \frac{1 + \lambda_i \bar B}{2}\, \overline{B^2} + \bar H_j \bar B \Big)",
        );
    step.gives(if rate > 0.0 { arbitration.waiting / rate } else { 0.0 }, "cycles")
        .departure(OWN_INPUT)
}

pub(super) fn buffer_wait(link: FollowedLink) -> Step {
    let meaning = "Link and buffer together are one queue with service S, and the link alone is \
                   one with service B. Their M/G/1 waits w differ by the wait in the buffer, Q. \
                   This step and the next are solved together.";
    let LinkState { rate, service, holding, waits, .. } = *link.state;
    Step::new("Wait in the buffer", "ours", meaning)
        .formula(r"\bar Q = w(\lambda, S) - w(\lambda, B)")
        .filled("w(#, #) - w(#, #)", &[rate, service.mean, rate, holding])
        .gives(waits.queueing.mean, "cycles")
}

pub(super) fn stall(link: FollowedLink, flits: f64, slack: f64) -> Step {
    let meaning = "The head is stuck for Q in the buffer and Y beyond. The buffer hides the first \
                   s cycles of that; after them the sender has no credits, and the link stalls.";
    let LinkState { blocked, holding, .. } = *link.state;
    let values = [flits, slack, blocked];
    Step::new("Time on the link", "ours", meaning)
        .formula(r"\bar B = M + \mathrm{E}\,(Q + Y - s)^+")
        .filled(r"# + \mathrm{E}\,(Q + Y - #)^+, \quad \bar Y = #", &values)
        .gives(holding, "cycles")
        .departure(
            "The paper counts buffer space in whole worms, so one that just fits is charged all of \
             its head's wait. We count flits.",
        )
}
