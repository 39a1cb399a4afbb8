//! Tables 1 and 2 of the paper, to show beside our own results.

use crate::models::multistage::metrics;
use crate::models::multistage::parameters::Multistage;
use crate::network::traffic::Traffic;
use crate::report::{Breakdown, Form, Report};

/// One pair of columns, in thousandths of a cycle: F1 to F6, R6 to R1, the memory and the latency.
struct PrintedColumn {
    /// Also the number of the table.
    memory_time: u32,
    outstanding: u32,
    analytic: [u16; 14],
    simulated: [u16; 14],
}

const PRINTED: [PrintedColumn; 10] = [
    PrintedColumn {
        memory_time: 1,
        outstanding: 2,
        analytic: [
            1035, 1036, 1036, 1037, 1037, 1037, 1036, 1035, 1034, 1032, 1026, 1017, 1000, 14409,
        ],
        simulated: [
            1009, 1021, 1032, 1036, 1038, 1039, 1004, 1007, 1009, 1009, 1008, 1005, 1000, 14223,
        ],
    },
    PrintedColumn {
        memory_time: 1,
        outstanding: 4,
        analytic: [
            1080, 1082, 1082, 1083, 1083, 1083, 1082, 1081, 1080, 1076, 1070, 1057, 1000, 14950,
        ],
        simulated: [
            1040, 1071, 1087, 1091, 1093, 1095, 1021, 1036, 1046, 1049, 1046, 1038, 1000, 14718,
        ],
    },
    PrintedColumn {
        memory_time: 1,
        outstanding: 8,
        analytic: [
            1201, 1206, 1209, 1210, 1211, 1211, 1210, 1209, 1206, 1200, 1188, 1167, 1000, 16437,
        ],
        simulated: [
            1150, 1221, 1241, 1248, 1253, 1254, 1105, 1153, 1172, 1178, 1166, 1145, 1000, 16291,
        ],
    },
    PrintedColumn {
        memory_time: 1,
        outstanding: 16,
        analytic: [
            1588, 1612, 1624, 1630, 1633, 1635, 1632, 1628, 1619, 1602, 1569, 1508, 1000, 21293,
        ],
        simulated: [
            1563, 1714, 1760, 1783, 1792, 1797, 1401, 1496, 1537, 1548, 1518, 1443, 1000, 21358,
        ],
    },
    PrintedColumn {
        memory_time: 1,
        outstanding: 32,
        analytic: [
            2659, 2771, 2830, 2861, 2877, 2885, 2875, 2858, 2823, 2757, 2634, 2414, 1000, 35270,
        ],
        simulated: [
            2772, 3189, 3335, 3380, 3405, 3391, 2099, 2317, 2443, 2475, 2388, 2127, 1000, 35327,
        ],
    },
    PrintedColumn {
        memory_time: 2,
        outstanding: 2,
        analytic: [
            1033, 1033, 1034, 1034, 1034, 1034, 1033, 1033, 1031, 1029, 1024, 1016, 2157, 15536,
        ],
        simulated: [
            1012, 1023, 1030, 1034, 1035, 1035, 1013, 1014, 1015, 1015, 1013, 1008, 2240, 15493,
        ],
    },
    PrintedColumn {
        memory_time: 2,
        outstanding: 4,
        analytic: [
            1072, 1073, 1074, 1074, 1075, 1075, 1074, 1073, 1072, 1069, 1063, 1052, 2427, 16284,
        ],
        simulated: [
            1041, 1065, 1075, 1079, 1080, 1082, 1040, 1051, 1056, 1056, 1052, 1041, 2674, 16399,
        ],
    },
    PrintedColumn {
        memory_time: 2,
        outstanding: 8,
        analytic: [
            1160, 1164, 1165, 1166, 1167, 1167, 1166, 1165, 1163, 1158, 1150, 1135, 4008, 18946,
        ],
        simulated: [
            1115, 1160, 1174, 1178, 1179, 1179, 1089, 1140, 1155, 1153, 1144, 1123, 4949, 19747,
        ],
    },
    PrintedColumn {
        memory_time: 2,
        outstanding: 16,
        analytic: [
            1227, 1230, 1232, 1233, 1233, 1234, 1233, 1232, 1230, 1227, 1220, 1207, 16339, 32092,
        ],
        simulated: [
            1191, 1242, 1255, 1260, 1262, 1262, 1115, 1210, 1236, 1240, 1231, 1207, 17266, 32994,
        ],
    },
    PrintedColumn {
        memory_time: 2,
        outstanding: 32,
        analytic: [
            1241, 1243, 1244, 1244, 1244, 1244, 1244, 1243, 1243, 1241, 1237, 1230, 47764, 63687,
        ],
        simulated: [
            1222, 1270, 1282, 1285, 1286, 1287, 1120, 1228, 1259, 1266, 1263, 1249, 48199, 64289,
        ],
    },
];

/// The paper's figures beside those of `report`, if it has a column for this scenario.
pub(super) fn comparison(model: &Multistage, report: &Report) -> Option<Breakdown> {
    let network = model.network();
    let is_tabulated = (network.inputs, network.outputs, network.stages) == (2, 2, 6)
        && (model.request_packets, model.reply_packets) == (1, 1)
        && model.memories_per_link == 1
        && model.think_time == 1.0
        && model.traffic == Traffic::Uniform;
    let setting = (model.memory_time, model.outstanding);
    let printed = PRINTED
        .iter()
        .find(|column| is_tabulated && (column.memory_time, column.outstanding) == setting)?;

    let forward = (1..=6).map(|stage| (format!("F{stage}"), metrics::FORWARD_STAGE.of(stage)));
    let back = (1..=6).rev().map(|stage| (format!("R{stage}"), metrics::RETURN_STAGE.of(stage)));
    let rest = [("Memory", metrics::MEMORY_RESIDENCE), ("Latency", metrics::LATENCY)];
    let (names, ours): (Vec<String>, Vec<Option<f64>>) = forward
        .chain(back)
        .chain(rest.map(|(name, metric)| (name.to_owned(), metric)))
        .map(|(name, metric)| (name, report.metrics.get(&metric.key)))
        .unzip();
    let cycles = |column: [u16; 14]| column.map(|thousandths| f64::from(thousandths) / 1000.0);
    let caveat = match setting {
        (1, 16 | 32) => " Some of its stages differ from ours, as if its iteration stopped early.",
        _ => "",
    };
    let note = format!(
        "The paper's columns for {} outstanding requests, which it cuts to three decimals.{caveat}",
        printed.outstanding,
    );
    let table =
        Breakdown::new("paper", &format!("Paper's Table {}", printed.memory_time), Form::Table)
            .note(note)
            .rows("Place", names)
            .column("Ours", "cycles", ours)
            .column("Paper's model", "cycles", cycles(printed.analytic))
            .column("Paper's simulation", "cycles", cycles(printed.simulated));
    Some(table)
}
