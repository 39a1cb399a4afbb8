//! Willick and Eager's equations, in the paper's order and notation.
//!
//! | symbol | meaning |
//! | --- | --- |
//! | i, s | classes of customers, one for each processor |
//! | j, k | a service centre, and an input of its switch |
//! | NC | the requests that a processor may have outstanding |
//! | S_pe, S_mm | the time between a processor's requests, and the memory service time |
//! | m | the packets in a request or a reply |
//! | V_ij, p_ikj | the visit ratio, and the share of those visits that come by input k |
//! | R_ij, X_ij, Q_ij, U_ij | residence time, throughput, queue length and utilisation |
//!
//! An arriving customer of class i cannot find itself. So the paper's sums over classes all have
//! one form, which we write Σ′:
//!
//! ```text
//! Σ′ f_s = Σ_{s≠i} f_s + f_i·(NC − 1)/NC
//! ```

/// The coefficients of one of equations 1 to 6. As U_sj = T·X_sj, each of them reads
///
/// ```text
/// R_ij = V_ij [ no_wait + T·Σ′(Q_sj − U_sj) + residual·y_ij ]
/// ```
///
/// where y_ij is the competing flow. At a memory or a processor that is Σ′ X_sj. At a switch port
/// it is the flow on the other inputs, Σ_k p_ikj Σ′ (1 − p_skj) X_sj.
#[derive(Clone, Copy, Debug)]
pub(super) struct Coefficients {
    /// The residence time of a lead packet that does not wait.
    pub(super) no_wait: f64,
    /// T: the time for which each customer occupies the centre.
    pub(super) service_time: f64,
    /// The wait for customers that are in service or arrive in the same cycle, per unit of y.
    pub(super) residual: f64,
}

// Section 3.2: requests and replies of one packet.

/// Equation 1, a switch output port:
///
/// ```text
/// R_ij = V_ij [ 1 + Σ′(Q_sj − U_sj) + ½ Σ_k p_ikj Σ′ (1 − p_skj) X_sj ]
/// ```
pub(super) fn switch_port() -> Coefficients {
    Coefficients { no_wait: 1.0, service_time: 1.0, residual: 0.5 }
}

/// Equation 2, a memory module, where U_sj = X_sj·S_mm:
///
/// ```text
/// R_ij = V_ij [ S_mm + Σ′(Q_sj − U_sj)·S_mm + Σ′ U_sj·(S_mm − 1)/2 ]
/// ```
pub(super) fn memory(s_mm: f64) -> Coefficients {
    Coefficients { no_wait: s_mm, service_time: s_mm, residual: s_mm * (s_mm - 1.0) / 2.0 }
}

/// Equation 3, a processor, where U = X_i·S_pe. It is equation 6 with m = 1.
///
/// ```text
/// R_iPE = S_pe + (Q − U)·(NC − 1)/NC·S_pe + U·(NC − 1)/NC·(S_pe − 1)
/// ```
pub(super) fn processor(s_pe: f64) -> Coefficients {
    multi_packet_processor(s_pe, 1.0)
}

// Section 4.2: requests and replies of m packets, with m ≤ S_mm. R_ij is the lead packet's time.

/// Equation 4, a switch output port, where U_sj = X_sj·m:
///
/// ```text
/// R_ij = V_ij [ 1 + Σ′(Q_sj − U_sj)·m                           term (a)
///                 + ½ Σ_k p_ikj Σ′ (1 − p_skj) X_sj·m           term (b)
///                 + Σ_k p_ikj Σ′ (1 − p_skj) U_sj·(m − 1)/2 ]   term (c)
/// ```
///
/// Erratum: the factor m is missing from terms (a) and (b) as printed. The text calls for it, and
/// only with it does the Kruskal-Snir formula of section 4.3 follow.
pub(super) fn multi_packet_switch_port(m: f64) -> Coefficients {
    let (term_b, term_c) = (m / 2.0, m * (m - 1.0) / 2.0);
    Coefficients { no_wait: 1.0, service_time: m, residual: term_b + term_c }
}

/// Equation 5, a memory module, where U_sj = X_sj·S_mm and Q counts whole requests only:
///
/// ```text
/// R_ij = V_ij [ (m − 1 + S_mm) + Σ′(Q_sj − U_sj)·S_mm
///                 + Σ′ U_sj·(S_mm − m + 1)(S_mm − m)/(2·S_mm) ]
/// ```
pub(super) fn multi_packet_memory(s_mm: f64, m: f64) -> Coefficients {
    Coefficients {
        no_wait: m - 1.0 + s_mm,
        service_time: s_mm,
        residual: (s_mm - m + 1.0) * (s_mm - m) / 2.0,
    }
}

/// Equation 6, a processor, where U = X_i·(S_pe + m − 1):
///
/// ```text
/// R_iPE = (m − 1 + S_pe) + (Q − U)·(NC − 1)/NC·(m − 1 + S_pe)
///           + U·(NC − 1)/NC·(S_pe − 1)·S_pe/(S_pe + m − 1)
/// ```
pub(super) fn multi_packet_processor(s_pe: f64, m: f64) -> Coefficients {
    let service_time = s_pe + m - 1.0;
    Coefficients { no_wait: service_time, service_time, residual: s_pe * (s_pe - 1.0) }
}

// The unnumbered equations that close both sections.

/// The denominator of Little's law, where the sum is over switch ports and memories, and the 1 is
/// the cycle on the link out of a memory:
///
/// ```text
/// X_i = NC / (Σ_j R_ij + 1 + R_iPE)
/// ```
pub(super) fn cycle_time(sum_r_ij: f64, r_pe: f64) -> f64 {
    sum_r_ij + 1.0 + r_pe
}

/// The response time, which we call the latency:
///
/// ```text
/// R_i = Σ_j R_ij + (m − 1) + 1
/// ```
///
/// That is the cycle time less the think time, since R_iPE begins with m − 1 + S_pe. It takes a
/// cycle time that leaves out the wait at the processor.
pub(super) fn response_time(cycle_time: f64, s_pe: f64) -> f64 {
    cycle_time - s_pe
}
