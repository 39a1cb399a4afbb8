//! Where the time goes.

use super::analysis::{Analysis, Group, Stay};
use super::centres::{Place, Which};
use super::{Multistage, tables};
use crate::report::{Breakdown, Form, Report};

pub(super) fn breakdowns(
    machine: &Multistage,
    analysis: &Analysis,
    report: &Report,
) -> Vec<Breakdown> {
    let by_place = |key, title, form| {
        let names = analysis.stays.iter().map(|(place, _)| short_name(*place));
        Breakdown::new(key, title, form).rows("Place", names)
    };
    let each = |value: fn(&Stay) -> f64| analysis.stays.iter().map(move |(_, stay)| value(stay));
    let mut all = vec![
        shares(machine, analysis),
        by_place("stages", "Time by stage", Form::Stacked)
            .note(
                "The lead packet's time at each forward (F) and return (R) stage. Stage 1 is \
                 beside the processors. Time at the processor is no part of the latency.",
            )
            .column("Unhindered", "cycles", each(|stay| stay.passage))
            .column("Waiting", "cycles", each(|stay| stay.wait)),
        by_place("utilization", "Utilisation", Form::Grouped)
            .note("The busiest port of each stage, the busiest memory and the busiest processor.")
            .column("Utilisation", "", each(|stay| stay.utilization)),
    ];
    all.extend(by_processor(analysis));
    all.extend(tables::comparison(machine, report));
    all
}

fn short_name(place: Place) -> String {
    match place {
        Place::Forward(stage) => format!("F{stage}"),
        Place::Return(stage) => format!("R{stage}"),
        Place::Memory => "Memory".to_owned(),
        Place::Processor => "Processor".to_owned(),
    }
}

fn shares(machine: &Multistage, analysis: &Analysis) -> Breakdown {
    let waits = |network| analysis.along(network).map(|stay| stay.wait).sum();
    let parts = [
        ("Forward wait", waits(Place::Forward)),
        ("Memory wait", analysis.stay(Place::Memory).wait),
        ("Return wait", waits(Place::Return)),
        ("Transit", f64::from(2 * analysis.stages + 1)),
        ("Memory service", f64::from(machine.memory_time)),
        ("Serialisation", f64::from(machine.request_packets + machine.reply_packets - 2)),
    ];
    Breakdown::shares("Latency", "cycles", parts).note(
        "Transit is the lead packet's cycle at each stage, out and back, and one on the memory's \
         link. Serialisation is the rest of the request and of the reply arriving behind it.",
    )
}

/// Hot against cold processors or, under a matrix, each processor, the slowest first.
fn by_processor(analysis: &Analysis) -> Option<Breakdown> {
    let mut rows: Vec<(String, Group)> = Vec::new();
    for (name, which) in [("Hot", Which::Hot), ("Cold", Which::Cold)] {
        rows.extend(analysis.merged(which).map(|group| (name.to_owned(), group)));
    }
    for group in &analysis.groups {
        if let Which::Numbered(number) = group.which {
            let position = rows.partition_point(|(_, other)| other.latency >= group.latency);
            rows.insert(position, (format!("P{number}"), *group));
        }
    }
    let each = |value: fn(&Group) -> f64| rows.iter().map(move |(_, group)| value(group));
    (rows.len() > 1).then(|| {
        Breakdown::new("processors", "By processor", Form::Grouped)
            .note("A processor whose requests take longer completes fewer of them.")
            .rows("Processors", rows.iter().map(|(name, _)| name.as_str()))
            .column("Latency", "cycles", each(|group| group.latency))
            .column("Throughput", "requests/cycle/processor", each(|group| group.throughput))
    })
}
