//! The steps of mean value analysis.

use crate::models::Method;
use crate::models::multistage::equations::analysis::{MeanResidence, MultistageAnalysis};
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::parameters::Multistage;
use crate::report::derivation::Step;

/// The time at the stages and at the memory, given the former for each way.
pub(super) fn network(
    model: &Multistage,
    analysis: &MultistageAnalysis,
    [forward, back]: [f64; 2],
) -> Vec<Step> {
    let [first, memory] =
        [CentreKind::Forward(1), CentreKind::Memory].map(|kind| analysis.at(kind));
    let mut steps = vec![
        port_residual_wait(first),
        residence(
            "Time at forward stage 1",
            "eq 1 and 4",
            "One cycle to cross, the Q messages that are found waiting, and the residual wait. As \
             in mean value analysis, an arrival finds the mean queue less its own share.",
            "1 + a",
            first,
        ),
        Step::new(
            "Time at all the stages",
            "eq 1 and 4",
            "The same equation holds at each of the n stages out and the n stages back.",
        )
        .formula(concat!(
            r"R_{\text{net}} = \sum_{t=1}^{n} R_{\text{forward},t}",
            r" + \sum_{t=1}^{n} R_{\text{return},t}",
        ))
        .filled("# + #", &[forward, back])
        .gives(forward + back, "cycles"),
        memory_residual_wait(model, memory),
        residence(
            "Time at memory",
            "eq 2 and 5",
            "The rest of the request arrives, the Q requests ahead take T cycles each, and then \
             its own service takes S.",
            "(S + a - 1) + T",
            memory,
        ),
    ];
    steps.extend(analysis.shared_link_wait().map(|wait| shared_link(memory.total(), wait)));
    steps
}

pub(super) fn processor(processor: &MeanResidence) -> Step {
    residence(
        "Time at processor",
        "eq 3 and 6",
        "The rest of the reply arrives, and its slot waits behind Q others before the \
         processor thinks for Z cycles and sends.",
        "(Z + b - 1) + T",
        processor,
    )
}

fn port_residual_wait(port: &MeanResidence) -> Step {
    Step::new(
        "Residual wait at forward stage 1",
        "eq 1 and 4",
        "Requests of a packets come to a port by its other inputs at rate y. A request waits for \
         half of those that arrive in the same cycle, and for the rest of one that is being sent.",
    )
    .formula(r"c = \frac{a^2}{2}\,y")
    .filled(r"\frac{#^2}{2} \times #", &[port.service_time, port.competing_flow])
    .departure(
        "As printed, eq 4 has lost a factor of the message length on two terms. Only with it does \
         the paper's own Kruskal-Snir limit follow.",
    )
    .gives(port.residual_wait, "cycles")
}

fn memory_residual_wait(model: &Multistage, memory: &MeanResidence) -> Step {
    const TITLE: &str = "Residual wait at memory";
    if model.method == Method::Refined {
        return Step::new(
            TITLE,
            "ours",
            "The wait of an M/D/1 queue in which other requests come at rate y and take T cycles \
             each, less what was already spent queueing for the link in front. Here u = Ty.",
        )
        .formula(r"c = \frac{y}{2}\left(T^2 - a^2\,\frac{1 - u}{1 - u a / T}\right)")
        .departure("Eq 5 understates the wait at a memory that is slower than its link.")
        .gives(memory.residual_wait, "cycles");
    }
    let (request, service) = (f64::from(model.request_packets), memory.service_time);
    let step = Step::new(
        TITLE,
        "eq 2 and 5",
        "Other requests come at rate y, and each keeps the memory for T cycles. They come by one \
         link, so at least a cycles of the last one's service are over.",
    )
    .formula(r"c = y\,\frac{(T - a + 1)(T - a)}{2}")
    .filled(
        r"# \times \frac{(# - # + 1)(# - #)}{2}",
        &[memory.competing_flow, service, request, service, request],
    )
    .gives(memory.residual_wait, "cycles");
    if model.request_packets == model.reply_packets && model.request_packets <= model.memory_time {
        return step;
    }
    step.departure(
        "The paper has one length for requests and replies, and no more than S. We take T as the \
         longest of S, a and b.",
    )
}

fn shared_link(at_memory: f64, wait: f64) -> Step {
    Step::new(
        "Time at memory, with its link",
        "section 3.3",
        "The memories on one link take turns to reply on it. The link is a switch port with an \
         input for each of them, and its wait w follows from eq 4.",
    )
    .formula(r"R_{\text{memory}} = R + w")
    .filled("# + #", &[at_memory, wait])
    .departure("The paper says that memories can share a link, but gives no equation for it.")
    .gives(at_memory + wait, "cycles")
}

fn residence(title: &str, source: &str, meaning: &str, start: &str, mean: &MeanResidence) -> Step {
    let values = [mean.no_wait, mean.service_time, mean.found_waiting, mean.residual_wait];
    Step::new(title, source, meaning)
        .formula(format!(r"R = {start}\,Q + c"))
        .filled(r"# + # \times # + #", &values)
        .gives(mean.total(), "cycles")
}
