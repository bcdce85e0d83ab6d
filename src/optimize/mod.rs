//! Finding the cheapest policy for each discount, and proving it. See `docs/optimizer.md`.

mod bound;
mod budget;
pub(crate) mod enumerate;
mod floor;
mod listing;
mod method;
mod optimum;
mod paper;
mod proof;
mod region;
mod scan;
mod search;
mod shelves;
mod solvable;
mod solver;
#[cfg(test)]
mod tests;

use self::{
    budget::{SEARCH_WORK, check, prove, share_work},
    search::Signals,
    solver::Solver,
};
use crate::{progress::Progress, scenario::Inputs};

pub use method::PlanningMethod;
pub(crate) use method::{Effort, Method};
pub(crate) use optimum::gap;
pub use optimum::{DiscountCost, Optimum};
pub(crate) use optimum::{Noise, Plan, Plans};
pub(crate) use solvable::obstacles;

/// How far the bound may stay below the cost. A narrower gap takes many more regions in a large network.
pub(crate) const PROVEN_GAP: f64 = 0.001;
/// A little under that, so that it holds whether it is taken of the cost or of the bound.
const AIMED_GAP: f64 = PROVEN_GAP * 0.998;
/// A gap that is all rounding.
pub(crate) const EXACT_GAP: f64 = 1e-9;

/// Up to this many rows, every search is checked by a little of the proof, as one row's step matters most there. In
/// larger networks the check would cost more and find less.
const TINY_NETWORK: usize = 4;
/// The part of the progress bar that the search gets when a proof follows.
const SEARCH_SHARE: f64 = 0.3;

/// The best policy for each discount, by the formulas. `simulate::planning` knows every method.
pub(crate) fn solve(
    inputs: &Inputs,
    method: Method,
    progress: Progress,
) -> crate::error::Result<Plans> {
    match obstacles(inputs).into_iter().next() {
        Some(obstacle) => Err(obstacle.into()),
        None => Ok(solve_anyway(inputs, method, progress)),
    }
}

/// For a variation of a solvable scenario, which may lie a little past a limit. The work budget still holds.
pub(crate) fn solve_anyway(inputs: &Inputs, method: Method, progress: Progress) -> Plans {
    let discounts = inputs.discounts_to_try().into_iter();
    let mut solvers = Vec::from_iter(discounts.map(|discount| Solver::new(inputs, discount)));
    if method == Method::PROOF {
        let mut report = |done: f64| progress(SEARCH_SHARE * done);
        let search_work = search(inputs, &mut solvers, method, &mut report);
        let mut report = |done: f64| progress(SEARCH_SHARE + (1.0 - SEARCH_SHARE) * done);
        prove(&mut solvers, search_work, &mut report);
    } else {
        search(inputs, &mut solvers, method, progress);
    }
    if method == Method::BRIEF {
        check_ends_of_saving(&mut solvers);
    }
    Plans {
        by_discount: solvers.iter_mut().map(Solver::plan).collect(),
    }
}

/// The share by which `cost` undercuts `reference`, and 0 if that costs nothing.
pub(crate) fn saving(cost: f64, reference: f64) -> f64 {
    if reference > 0.0 {
        (reference - cost) / reference
    } else {
        0.0
    }
}

/// Leaves a good policy in each solver, and returns the work used.
fn search(inputs: &Inputs, solvers: &mut [Solver], method: Method, progress: Progress) -> u64 {
    let paper_view = (method.kind == PlanningMethod::Paper).then(|| paper::stores_view(inputs));
    let is_checked =
        matches!(method, Method::SEARCH | Method::BRIEF) && inputs.stores.len() <= TINY_NETWORK;
    // Each discount starts from where the one before it ended.
    let mut signals = Signals::default();
    let search_one = |solver: &mut Solver, _| {
        match &paper_view {
            Some(view) => paper::search(solver, view),
            None => signals = solver.search(signals),
        }
        if is_checked {
            check(solver);
        }
    };
    share_work(SEARCH_WORK, solvers, search_one, progress)
}

/// Checks the two policies that the saving compares: the one without a discount, and the cheapest.
fn check_ends_of_saving(solvers: &mut [Solver]) {
    check(&mut solvers[0]);
    let cheapest = solvers
        .iter_mut()
        .min_by(|a, b| a.best_cost().total_cmp(&b.best_cost()));
    if let Some(cheapest) = cheapest {
        check(cheapest);
    }
}
