//! Where the time goes.

use super::paper_tables;
use crate::models::multistage::equations::analysis::{
    ClassResult, MeanResidence, MultistageAnalysis,
};
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::parameters::Multistage;
use crate::report::bottleneck::Members;
use crate::report::{Breakdown, Form, Report};

pub(crate) fn breakdowns(
    model: &Multistage,
    analysis: &MultistageAnalysis,
    report: &Report,
) -> Vec<Breakdown> {
    let by_kind = |key, title, form| {
        let names = analysis.residences.iter().map(|(kind, _)| short_name(*kind));
        Breakdown::new(key, title, form).rows("Place", names)
    };
    let each = |value: fn(&MeanResidence) -> f64| {
        analysis.residences.iter().map(move |(_, mean)| value(mean))
    };
    let mut all = vec![
        shares(model, analysis),
        by_kind("stages", "Time by stage", Form::Stacked)
            .note(
                "The lead packet's time at each forward (F) and return (R) stage. Stage 1 is \
                 beside the processors. Time at the processor is no part of the latency.",
            )
            .column("Unhindered", "cycles", each(|mean| mean.no_wait))
            .column("Waiting", "cycles", each(|mean| mean.wait)),
        by_kind("utilization", "Utilisation", Form::Grouped)
            .note("The busiest port of each stage, the busiest memory and the busiest processor.")
            .column("Utilisation", "", each(|mean| mean.utilization)),
    ];
    all.extend(by_processor(analysis));
    all.extend(paper_tables::comparison(model, report));
    all
}

fn short_name(kind: CentreKind) -> String {
    match kind {
        CentreKind::Forward(stage) => format!("F{stage}"),
        CentreKind::Return(stage) => format!("R{stage}"),
        CentreKind::Memory => "Memory".to_owned(),
        CentreKind::Processor => "Processor".to_owned(),
    }
}

fn shares(model: &Multistage, analysis: &MultistageAnalysis) -> Breakdown {
    let waits = |network| analysis.along(network).map(|mean| mean.wait).sum();
    let parts = [
        ("Forward wait", waits(CentreKind::Forward)),
        ("Memory wait", analysis.at(CentreKind::Memory).wait),
        ("Return wait", waits(CentreKind::Return)),
        ("Transit", f64::from(2 * analysis.stages + 1)),
        ("Memory service", f64::from(model.memory_time)),
        ("Serialisation", f64::from(model.request_packets + model.reply_packets - 2)),
    ];
    Breakdown::shares("Latency", "cycles", parts).note(
        "Transit is the lead packet's cycle at each stage, out and back, and one on the memory's \
         link. Serialisation is the rest of the request and of the reply arriving behind it.",
    )
}

/// Hot against cold processors or, under a matrix, each processor, the slowest first.
fn by_processor(analysis: &MultistageAnalysis) -> Option<Breakdown> {
    let mut rows: Vec<(String, ClassResult)> = Vec::new();
    for (name, members) in [("Hot", Members::Hot), ("Cold", Members::Cold)] {
        rows.extend(analysis.merged(members).map(|class| (name.to_owned(), class)));
    }
    for class in &analysis.classes {
        if let Members::Numbered(number) = class.members {
            let position = rows.partition_point(|(_, other)| other.latency >= class.latency);
            rows.insert(position, (format!("P{number}"), *class));
        }
    }
    let each = |value: fn(&ClassResult) -> f64| rows.iter().map(move |(_, class)| value(class));
    (rows.len() > 1).then(|| {
        Breakdown::new("processors", "By processor", Form::Grouped)
            .note("A processor whose requests take longer completes fewer of them.")
            .rows("Processors", rows.iter().map(|(name, _)| name.as_str()))
            .column("Latency", "cycles", each(|class| class.latency))
            .column("Throughput", "requests/cycle/processor", each(|class| class.throughput))
    })
}
