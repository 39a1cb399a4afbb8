//! Evaluates the sums in equations 1 to 6 at given throughputs.
//!
//! Q − U loses its digits at light load, so we solve for the wait per visit, w_ij. By Little's law
//! Q_ij − U_ij = X_ij·w_ij. With L_j = Σ_s X_sj·w_sj customers waiting at centre j, and c_ij for
//! the residual wait, each equation becomes
//!
//! ```text
//! w_ij = T·(L_j − X_ij·w_ij/NC) + c_ij
//!      = (T·L_j + c_ij)/d_ij,   where d_ij = 1 + T·X_ij/NC
//! ```
//!
//! Putting that into the sum for L_j gives L_j·(1 − G_j) = C_j, with G and C as in [`CentreTerms`].

use super::qnm::{MultistageQnm, ServiceCentre};
use super::residence::ResidenceEquations;

/// The terms for one class at one centre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VisitTerms {
    /// y, in customers per cycle.
    pub(super) competing_flow: f64,
    /// c: the wait for customers that are in service or arrive in the same cycle.
    pub(super) residual_wait: f64,
    /// y·dc/dy
    pub(super) residual_slope: f64,
    /// 1/d, which takes a customer's own share out of the queue that it finds.
    pub(super) discount: f64,
}

impl VisitTerms {
    /// w = (T·L + c)/d
    pub(super) fn wait(&self, service_time: f64, queue_length: f64) -> f64 {
        (service_time * queue_length + self.residual_wait) * self.discount
    }
}

/// The sums over the classes at one centre.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CentreTerms {
    /// T
    pub(super) service_time: f64,
    /// X_j = Σ_i X_ij
    pub(super) throughput: f64,
    /// G = Σ_i T·X_ij/d_ij, which is a little less than the utilisation.
    pub(super) g: f64,
    /// The slopes of G along that sum and along the utilisation, which the refined method mixes in.
    pub(super) g_weights: [f64; 2],
    /// C = Σ_i X_ij·c_ij/d_ij
    pub(super) residual_sum: f64,
}

impl CentreTerms {
    pub(super) fn utilization(&self) -> f64 {
        self.service_time * self.throughput
    }
}

/// The terms of every visit and centre, in the order of the queueing network's own lists.
#[derive(Clone, Debug, Default)]
pub(super) struct MvaTerms {
    pub(super) visits: Vec<VisitTerms>,
    pub(super) centres: Vec<CentreTerms>,
}

impl MvaTerms {
    /// Works out every term from the throughput of a processor of each class.
    pub(super) fn evaluate(
        &mut self,
        qnm: &MultistageQnm,
        equations: &ResidenceEquations,
        throughputs: &[f64],
    ) {
        self.visits.resize(qnm.visits.len(), VisitTerms::default());
        self.centres.clear();
        let (own_share, mut by_input) = (1.0 / equations.outstanding, Vec::new());
        for centre in &qnm.centres {
            let service_time = equations.at(centre.kind).service_time;
            let residual_wait_at = equations.residual_wait(centre.kind);
            let all_terms = &mut self.visits[centre.visits.clone()];
            let visits = &qnm.visits[centre.visits.clone()];
            let throughputs = &throughputs[centre.classes.clone()];
            let throughput = competing_flows(qnm, centre, throughputs, all_terms, &mut by_input);
            let mut sums = CentreTerms { service_time, throughput, ..CentreTerms::default() };
            for ((terms, visit), throughput) in all_terms.iter_mut().zip(visits).zip(throughputs) {
                let own = throughput * visit.ratio;
                let itself = visit.other_input_probability * own * own_share;
                let competing_flow = (terms.competing_flow - itself).max(0.0);
                let (residual_wait, residual_slope) = residual_wait_at(competing_flow);
                let discount = 1.0 / (1.0 + service_time * own * own_share);
                *terms = VisitTerms { competing_flow, residual_wait, residual_slope, discount };
                sums.g += visit.users * own * discount * service_time;
                sums.residual_sum += visit.users * own * discount * residual_wait;
            }
            let (weight, slope) = equations.full_queue_weight(sums.utilization());
            let gap = sums.utilization() - sums.g;
            sums.g += weight * gap;
            sums.g_weights = [1.0 - weight, weight + slope * gap];
            self.centres.push(sums);
        }
    }
}

/// Returns X_j, and sets each visit's competing flow before its own share is taken out.
///
/// At a switch port that is Σ_k p_ikj (X_j − F_k), where F_k is the flow on input k. At a memory
/// or a processor it is all of X_j. `by_input` is scratch space.
fn competing_flows(
    qnm: &MultistageQnm,
    centre: &ServiceCentre,
    throughputs: &[f64],
    all_terms: &mut [VisitTerms],
    by_input: &mut Vec<(f64, f64)>,
) -> f64 {
    let visits = &qnm.visits[centre.visits.clone()];
    let flows_from = |offset: usize| {
        let pairs = visits[offset..].iter().zip(&throughputs[offset..]);
        pairs.map(|(visit, throughput)| visit.users * visit.ratio * throughput)
    };
    let inputs = &qnm.inputs[centre.inputs.clone()];
    let shared = if inputs.is_empty() { flows_from(0).sum() } else { 0.0 };
    all_terms.fill(VisitTerms { competing_flow: shared, ..VisitTerms::default() });
    // X_j − F_k would lose its digits, so the inputs before and after each one are summed instead.
    let (mut before, mut after) = (0.0, 0.0);
    by_input.clear();
    for input in inputs {
        let shares = &qnm.shares[input.shares.clone()];
        let flow: f64 =
            flows_from(input.offset).zip(shares).map(|(flow, share)| flow * share).sum();
        by_input.push((before, flow));
        before += flow;
    }
    for (input, (before, flow)) in inputs.iter().zip(by_input).rev() {
        let others = *before + after + *flow * (1.0 - 1.0 / input.count);
        let shares = &qnm.shares[input.shares.clone()];
        for (terms, share) in all_terms[input.offset..].iter_mut().zip(shares) {
            terms.competing_flow += share * others;
        }
        after += *flow;
    }
    shared + before
}
