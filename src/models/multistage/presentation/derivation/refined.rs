//! The steps of our own equations.

use crate::models::multistage::equations::analysis::{MeanResidence, MultistageAnalysis};
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::equations::working::{BlockingQueue, SlowestServer};
use crate::report::derivation::Step;
use crate::schema::number::readable;

pub(super) fn single_path(server: SlowestServer) -> Vec<Step> {
    let SlowestServer { paths, service_time, variability, wait, .. } = server;
    vec![
        Step::new(
            "Work at the slowest server",
            "ours",
            "Each processor has one path, and only the slowest server on it has a queue. That is \
             the memory or a link: d paths share it, and each message takes T cycles. Where paths \
             differ, this is for those that wait longest.",
        )
        .formula("D = d\\,T")
        .filled(r"# \times #", &[paths, service_time])
        .departure(
            "Mean value analysis takes arrivals to be random at every stage. On fixed paths they \
             fall into step.",
        )
        .gives(paths * service_time, "cycles"),
        Step::new(
            "Variability there",
            "ours",
            "Only think times move requests out of step, and φ is the share that they do. It is 0 \
             if Z is 1. A processor's own requests come at least a cycles apart.",
        )
        .formula(r"v = \frac{\varphi}{2}\left(1 - \frac{a\,(1 - 1/NC)}{T\,(d - 1/NC)}\right)")
        .gives(variability, ""),
        Step::new(
            "Wait there",
            "ours",
            "The k requests at the server are a birth-death chain with 1/v states for each. The \
             rest of the round trip feeds it more slowly as k grows. It is busy for a share ρ of \
             the time.",
        )
        .formula(r"w = \frac{T}{\rho}\,E[(k - 1)^+]")
        .gives(wait, "cycles"),
    ]
}

pub(super) fn blocking(queue: BlockingQueue) -> Vec<Step> {
    let place = match queue.kind {
        CentreKind::Forward(stage) => format!("a port of forward stage {stage}"),
        CentreKind::Return(stage) => format!("a port of return stage {stage}"),
        CentreKind::MemoryLink => "a link from the memories".to_owned(),
        CentreKind::Memory | CentreKind::Processor => "a memory".to_owned(),
    };
    let service = queue.service_time + queue.blocked;
    vec![
        Step::new(
            "Service with blocking",
            "ours",
            format!(
                "Every queue is solved alike, and these steps follow the one that blocks most: \
                 {place}. Its head takes T cycles, after waiting h for room in the next queue."
            ),
        )
        .formula("s = T + h")
        .filled("# + #", &[queue.service_time, queue.blocked])
        .departure("The paper has unbounded queues, and leaves finite ones as future work.")
        .gives(service, "cycles"),
        Step::new(
            "Offered load",
            "ours",
            "While the queue has room, each input offers a message every u cycles. Above 1, the \
             queue is mostly full.",
        )
        .formula(r"r = s \sum_{\text{inputs}} \frac{1}{u}")
        .filled(r"# \times #", &[service, queue.load / service])
        .gives(queue.load, ""),
        Step::new(
            "Variability",
            "ours",
            "The mean of the squared coefficients of variation of the arrivals and the service. \
             Blocking comes in runs, which raises both.",
        )
        .formula(r"v = \frac{c_a^2 + c_s^2}{2}")
        .gives(queue.variability, ""),
        Step::new(
            "Share held back",
            "ours",
            format!(
                "The queue is a birth-death chain with 1/v states for each of its {} places. \
                 Beyond those, j of its κ inputs are blocked. That sets h for the queues \
                 before it.",
                readable(queue.places),
            ),
        )
        .formula(r"\frac{E[j]}{\kappa} = 1 - \frac{\rho}{r}")
        .filled(r"1 - \frac{#}{#}", &[queue.utilization, queue.load])
        .gives(queue.blocking, ""),
        Step::new(
            "Wait behind the head",
            "Little's law",
            "The chain has L messages behind the head, and passes ρ/s messages in each cycle.",
        )
        .formula(r"w = \frac{L\,s}{\rho}")
        .filled(r"\frac{# \times #}{#}", &[queue.waiting, service, queue.utilization])
        .gives(queue.waiting * service / queue.utilization, "cycles"),
    ]
}

/// The time at the stages and at the memory, as what it takes without waiting and the waits.
pub(super) fn totals(analysis: &MultistageAnalysis, stages: f64) -> [Step; 2] {
    let (crossing, memory) = (f64::from(2 * analysis.stages), analysis.at(CentreKind::Memory));
    [
        Step::new(
            "Time at all the stages",
            "ours",
            "A cycle at each of the n stages out and the n stages back, and the mean of all that a \
             request and its reply wait there.",
        )
        .formula(r"R_{\text{net}} = 2n + W_{\text{net}}")
        .filled("# + #", &[crossing, stages - crossing])
        .gives(stages, "cycles"),
        Step::new(
            "Time at memory",
            "ours",
            "The rest of the request arrives and is served. It may wait for the memory, and its \
             reply for the link.",
        )
        .formula(r"R_{\text{memory}} = (S + a - 1) + W_{\text{memory}}")
        .filled("# + #", &[memory.no_wait, analysis.memory_residence() - memory.no_wait])
        .gives(analysis.memory_residence(), "cycles"),
    ]
}

pub(super) fn processor(mean: &MeanResidence) -> Step {
    Step::new(
        "Time at processor",
        "ours",
        "The rest of the reply arrives, its slot waits W for the processor, and that thinks for Z \
         cycles and sends. W is that of a finite-source queue, from Erlang's loss formula.",
    )
    .formula(r"R_{\text{processor}} = (Z + b - 1) + W")
    .filled("# + #", &[mean.no_wait, mean.wait])
    .departure("Eq 3 and 6 can keep a processor busy for more than all of the time.")
    .gives(mean.total(), "cycles")
}
