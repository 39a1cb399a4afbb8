//! Where the time goes.

use super::paper_tables;
use crate::models::multistage::equations::analysis::{
    ClassResult, MeanResidence, MultistageAnalysis,
};
use crate::models::multistage::equations::qnm::CentreKind;
use crate::models::multistage::equations::working::Working;
use crate::models::multistage::metrics::RATE;
use crate::models::multistage::parameters::Multistage;
use crate::report::bottleneck::Members;
use crate::report::{Breakdown, Form, Report};

const STAGES: &str = "stages";
const UTILIZATION: &str = "utilization";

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
    let mut stages = by_kind(STAGES, "Time by stage", Form::Stacked)
        .note(
            "The lead packet's time at each forward (F) and return (R) stage. Stage 1 is beside \
             the processors. Time at the processor is no part of the latency.",
        )
        .column("Unhindered", "cycles", each(|mean| mean.no_wait))
        .column("Waiting", "cycles", each(|mean| (mean.wait - mean.blocked).max(0.0)));
    if let Working::Blocking(_) = analysis.working {
        stages = stages.column("Blocked by a full queue", "cycles", each(|mean| mean.blocked));
    }
    let utilization = by_kind(UTILIZATION, "Utilisation", Form::Grouped)
        .note("The busiest port of each stage, the busiest memory and the busiest processor.")
        .column("Utilisation", "", each(|mean| mean.utilization));
    let mut all = vec![shares(model, analysis), stages, utilization];
    all.extend(by_processor(analysis));
    all.extend(each_processor(model, analysis));
    all.extend(paper_tables::comparison(model, report));
    all
}

/// The mean time that a request and its reply spend at the heads of queues, blocked by full ones.
pub(super) fn blocked_time(report: &Report) -> f64 {
    column(report, STAGES, 2).iter().flatten().sum()
}

/// The utilisation of the busiest port or memory.
pub(super) fn network_utilization(report: &Report) -> f64 {
    let but_the_processor = column(report, UTILIZATION, 0).iter().rev().skip(1);
    but_the_processor.flatten().copied().fold(0.0, f64::max)
}

/// A column of one of the tables above. It is empty if the table does not have it.
fn column<'a>(report: &'a Report, key: &str, position: usize) -> &'a [Option<f64>] {
    let table = report.breakdowns.iter().find(|table| table.key == key);
    table.and_then(|table| table.columns.get(position)).map_or(&[], |column| &column.values)
}

fn short_name(kind: CentreKind) -> String {
    match kind {
        CentreKind::Forward(stage) => format!("F{stage}"),
        CentreKind::Return(stage) => format!("R{stage}"),
        CentreKind::Memory => "Memory".to_owned(),
        CentreKind::MemoryLink => "Memory link".to_owned(),
        CentreKind::Processor => "Processor".to_owned(),
    }
}

fn shares(model: &Multistage, analysis: &MultistageAnalysis) -> Breakdown {
    let waits = |network| analysis.along(network).map(|mean| mean.wait).sum();
    let parts = [
        ("Forward wait", waits(CentreKind::Forward)),
        (
            "Memory wait",
            analysis.at(CentreKind::Memory).wait + analysis.shared_link_wait().unwrap_or(0.0),
        ),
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

/// Hot against cold processors or, if each is solved by itself, each processor, the slowest first.
fn by_processor(analysis: &MultistageAnalysis) -> Option<Breakdown> {
    // A name, a latency and a throughput.
    let mut rows: Vec<(String, f64, f64)> = Vec::new();
    for (name, is_wanted) in [("Hot", Members::is_hot as fn(_) -> _), ("Cold", Members::is_cold)] {
        if let Some(merged) = analysis.merged(is_wanted) {
            rows.push((name.to_owned(), merged.latency, merged.throughput));
        }
    }
    for class in &analysis.classes {
        if let Members::Numbered(number) = class.members {
            let position = rows.partition_point(|(_, latency, _)| *latency >= class.latency);
            rows.insert(position, (format!("P{number}"), class.latency, class.throughput));
        }
    }
    (rows.len() > 1).then(|| {
        Breakdown::new("processors", "By processor", Form::Grouped)
            .note("A processor whose requests take longer completes fewer of them.")
            .rows("Processors", rows.iter().map(|(name, ..)| name.as_str()))
            .column("Latency", "cycles", rows.iter().map(|(_, latency, _)| *latency))
            .column("Throughput", RATE, rows.iter().map(|(.., throughput)| *throughput))
    })
}

/// A row for each processor that sends or, in a large network, for each class. There is none if
/// all processors behave alike.
fn each_processor(model: &Multistage, analysis: &MultistageAnalysis) -> Option<Breakdown> {
    if matches!(&analysis.classes[..], [only] if only.processors == f64::from(model.processors)) {
        return None;
    }
    let rows = analysis.by_processor();
    let name = |(number, class): &(u32, &ClassResult)| {
        let others = class.processors as usize - class.numbers.len();
        let alike = if others > 0 { format!(" and {others} alike") } else { String::new() };
        let kind = match class.members {
            Members::Hot(_) => ", hot",
            Members::Cold(_) => ", cold",
            Members::All | Members::Numbered(_) => "",
        };
        format!("P{number}{alike}{kind}")
    };
    let each = |value: fn(&ClassResult) -> f64| rows.iter().map(move |(_, class)| value(class));
    let table = Breakdown::new("each-processor", "Each processor", Form::Table)
        .note("Under way is the mean number of a processor's requests whose replies are not back.")
        .rows("Processor", rows.iter().map(name))
        .column("Latency", "cycles", each(|class| class.latency))
        .column("Throughput", RATE, each(|class| class.throughput))
        .column("Under way", "requests", each(|class| class.throughput * class.latency));
    Some(table)
}
