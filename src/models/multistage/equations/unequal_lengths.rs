//! Our extension of equations 5 and 6 to requests of a packets and replies of b.
//!
//! The paper has a = b = m ≤ S_mm, and there these give its equations. Both methods use them.

use super::paper::{self, Coefficients};

/// Equation 5 with m = a. A memory can go no faster than its links, so T = max(S_mm, a, b).
pub(super) fn memory(s_mm: f64, a: f64, b: f64) -> Coefficients {
    let slowest = s_mm.max(a).max(b);
    Coefficients { no_wait: s_mm + a - 1.0, ..paper::multi_packet_memory(slowest, a) }
}

/// Equation 6 with T = S_pe + a − 1, after b − 1 cycles for the rest of the reply.
///
/// With δ = a − b, a longer request adds δ·S_pe + δ(δ − 1)/2 to the residual term. A longer reply
/// gives the geometric think time −δ more cycles in which to end, so it multiplies that term by
/// (1 − 1/S_pe)^(−δ).
pub(super) fn processor(s_pe: f64, a: f64, b: f64) -> Coefficients {
    let (equal, excess) = (paper::multi_packet_processor(s_pe, a), a - b);
    let residual = if excess >= 0.0 {
        equal.residual + excess * s_pe + excess * (excess - 1.0) / 2.0
    } else {
        equal.residual * libm::pow(1.0 - 1.0 / s_pe, -excess)
    };
    Coefficients { no_wait: s_pe + b - 1.0, residual, ..equal }
}
