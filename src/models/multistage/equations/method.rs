//! Chooses the equations for a scenario, and solves them.

use super::analysis::MultistageAnalysis;
use super::qnm::{self, MultistageQnm};
use super::refined::{blocking, single_path};
use super::residence::ResidenceEquations;
use super::solver::{self, MvaIterate};
use crate::models::Method;
use crate::models::multistage::parameters::Multistage;
use crate::models::multistage::references::References;
use crate::schema::InputError;

/// The most classes times branches of a hot spot. Ours are less, so that the largest network
/// follows a slider.
const PAPER_BUDGET: usize = 50_000;
const REFINED_BUDGET: usize = 6000;
const BLOCKING_BUDGET: usize = 1500;

/// The last point of a sweep. The next one reuses its queueing network if the network and the
/// traffic are the same, and starts mean value analysis from its solution.
pub(crate) struct LastSolved {
    references: References,
    budget: usize,
    qnm: MultistageQnm,
    solved: Option<MvaIterate>,
    /// Whether its latency and throughput involve no approximation.
    pub(crate) is_exact: bool,
}

/// Solves a scenario, unless its traffic does not fit the network or is too large to solve.
pub(crate) fn analyse(
    model: &Multistage,
    cache: &mut Option<LastSolved>,
) -> Result<MultistageAnalysis, InputError> {
    let (references, equations) = (model.references()?, ResidenceEquations::new(model));
    let is_refined = model.method == Method::Refined;
    // A buffer with room for every request that can reach it never blocks.
    let limited = |users: f64| {
        model.buffer.filter(|buffer| f64::from(*buffer) < users * equations.outstanding)
    };
    let budget = match (model.method, limited(model.processors.into())) {
        (Method::Paper, _) => PAPER_BUDGET,
        (Method::Refined, None) => REFINED_BUDGET,
        (Method::Refined, Some(_)) => BLOCKING_BUDGET,
    };
    let (qnm, near) = match cache.take() {
        Some(last) if last.references == references && last.budget == budget => {
            (last.qnm, last.solved)
        }
        _ => (qnm::smallest(model.traffic, &references, budget)?, None),
    };
    // Our equations for single paths leave out a link that memories share.
    let is_single_path = is_refined && references.per_link == 1 && qnm.is_single_path();
    let most_users = qnm.most_users();
    let (buffer, mut solved) = (limited(most_users), None);
    let analysis = match buffer {
        Some(buffer) if is_refined => {
            blocking::analyse(model, buffer, &references, &qnm, &equations)
        }
        _ if is_single_path => single_path::analyse(&references, &qnm, &equations),
        _ => {
            let solution = match near {
                Some(near) => solver::solve_from(&qnm, &equations, near),
                None => solver::solve(&qnm, &equations),
            };
            MultistageAnalysis::of_mean_values(
                &references,
                &qnm,
                &equations,
                solved.insert(solution),
            )
        }
    };
    // No two paths meet, and a processor's own requests do not either, or nothing is random.
    let is_deterministic = is_single_path && model.think_time == 1.0;
    let is_exact =
        most_users == 1.0 && buffer.is_none() && (model.outstanding == 1 || is_deterministic);
    *cache = Some(LastSolved { references, budget, qnm, solved, is_exact });
    Ok(analysis)
}
