//! What a reader should know before relying on a solution.

use crate::models::Method;
use crate::models::multistage::equations::analysis::MultistageAnalysis;
use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::solution::Solution;
use crate::report::bottleneck::Members;
use crate::report::{Report, Status};
use crate::schema::number::readable;

/// A utilisation that is above 1 by less than this changes no digit that is shown.
const LEAST_EXCESS: f64 = 1e-6;

pub(crate) fn add(
    model: &Multistage,
    analysis: &MultistageAnalysis,
    solution: &Solution,
    report: &mut Report,
) {
    if !analysis.has_converged {
        report.warn("The equations did not settle, so these figures are rough. Simulate instead.");
    } else if solution.status == Status::OutsideValidity {
        report.warn(format!(
            "The model puts the utilisation of {} at {}, and nothing can exceed 1. It misses much \
             of the queueing where few processors share a path, so the throughput is too high. Use \
             the refined method, or simulate.",
            analysis.bottleneck,
            readable(solution.max_utilization),
        ));
    }
    if let Some(buffer) = model.buffer.filter(|_| model.method == Method::Paper) {
        report.warn(format!(
            "The paper's method ignores buffer = {buffer} and takes every queue to be unbounded. \
             Full queues block the stages behind them, which can cut throughput sharply under a \
             hot spot or heavy load. Use the refined method, or simulate, to see the effect."
        ));
    }
    let hot = model.hot_processors();
    let solved = analysis.merged(Members::is_hot).map_or(0, |hot| hot.processors as u32);
    if solved != hot {
        report.warn(format!(
            "hot_share makes {hot} processors hot, which an omega network mixes into too many \
             kinds of processor to solve. These figures are for {solved}."
        ));
    }
    let senders = analysis.senders().processors as u32;
    if senders < model.processors {
        report.warn(format!(
            "Only {senders} of the {} processors send, since the other rows of matrix are all \
             zero. Throughput is the mean over all of them.",
            model.processors,
        ));
    }
    let excess = solution.max_utilization - 1.0;
    if solution.status == Status::Ok && excess > LEAST_EXCESS {
        report.warn(format!(
            "The paper's method puts the utilisation of {} above 1, by {}%, which cannot be. The \
             throughput there is too high by at least that much. The refined method stays \
             within 1.",
            analysis.bottleneck,
            readable(100.0 * excess),
        ));
    }
}
