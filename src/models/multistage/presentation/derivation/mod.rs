//! How the latency came about, with each value averaged over all requests.

mod mean_values;
mod refined;

use crate::models::multistage::equations::analysis::{MeanResidence, MultistageAnalysis};
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::equations::working::Working;
use crate::models::multistage::parameters::Multistage;
use crate::report::derivation::Step;

pub(crate) fn steps(model: &Multistage, analysis: &MultistageAnalysis) -> Vec<Step> {
    let [forward, back] = [CentreKind::Forward as fn(u32) -> CentreKind, CentreKind::Return]
        .map(|network| analysis.along(network).map(MeanResidence::total).sum::<f64>());
    let with_totals =
        |steps: Vec<Step>| [steps, refined::totals(analysis, forward + back).into()].concat();
    let mut steps = match analysis.working {
        Working::MeanValues { .. } => mean_values::network(model, analysis, [forward, back]),
        Working::SinglePath(server) => with_totals(refined::single_path(server)),
        Working::Blocking(queue) => with_totals(refined::blocking(queue)),
    };
    let processor = analysis.at(CentreKind::Processor);
    steps.push(match analysis.working {
        Working::MeanValues { has_finite_source: false } => mean_values::processor(processor),
        _ => refined::processor(processor),
    });
    steps.extend(throughput_and_latency(model, analysis, forward + back));
    steps
}

/// `stages` is the time at all the stages, out and back.
fn throughput_and_latency(
    model: &Multistage,
    analysis: &MultistageAnalysis,
    stages: f64,
) -> [Step; 2] {
    let all = analysis.senders();
    let (memory, processor) =
        (analysis.memory_residence(), analysis.at(CentreKind::Processor).total());
    let throughput = Step::new(
        "Throughput",
        "Little's law",
        "A processor's NC requests go round and round. The waits above depend on X in turn, so \
         the equations are solved together. Where processors differ, each has its own X.",
    )
    .formula(r"X = \frac{NC}{R_{\text{net}} + R_{\text{memory}} + 1 + R_{\text{processor}}}")
    .filled(r"\frac{#}{# + # + 1 + #}", &[model.outstanding.into(), stages, memory, processor])
    .gives(all.throughput, "requests/cycle/processor");
    let latency = Step::new(
        "Latency",
        "section 2",
        "The stages, the memory, and the b packets of the reply.",
    )
    .formula(r"\text{latency} = R_{\text{net}} + R_{\text{memory}} + b")
    .filled("# + # + #", &[stages, memory, model.reply_packets.into()])
    .gives(all.latency, "cycles");
    [throughput, latency]
}
