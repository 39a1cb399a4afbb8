//! The busiest part of the network, in words.

use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::equations::qnm::{CentreKind, Subset};

pub(crate) fn describe(analysis: &MultistageAnalysis) -> String {
    let (kind, subset) = analysis.bottleneck;
    let stage = match kind {
        CentreKind::Forward(stage) => format!("forward stage {stage}"),
        CentreKind::Return(stage) => format!("return stage {stage}"),
        CentreKind::Memory | CentreKind::Processor => String::new(),
    };
    match (kind, subset) {
        (CentreKind::Memory, Subset::All) => "the memories".to_owned(),
        (CentreKind::Memory, Subset::Hot) => "memory 0, the hot spot".to_owned(),
        (CentreKind::Memory, Subset::Cold) => "the memories other than 0".to_owned(),
        (CentreKind::Memory, Subset::Numbered(number)) => format!("memory {number}"),
        (CentreKind::Processor, Subset::All) => "the processors".to_owned(),
        (CentreKind::Processor, Subset::Hot) => "the hot processors".to_owned(),
        (CentreKind::Processor, Subset::Cold) => "the cold processors".to_owned(),
        (CentreKind::Processor, Subset::Numbered(number)) => format!("processor {number}"),
        (_, Subset::All) => format!("the ports of {stage}"),
        (_, Subset::Hot) => format!("the path of memory 0 through {stage}"),
        (_, Subset::Cold) => format!("the ports of {stage} that do not serve memory 0"),
        (_, Subset::Numbered(number)) => format!("port {number} of {stage}"),
    }
}
