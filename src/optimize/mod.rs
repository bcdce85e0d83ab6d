//! Finding the cheapest policy for each discount, and proving it. See `docs/optimizer.md`.

mod bound;
#[cfg(all(any(test, feature = "paper"), not(target_arch = "wasm32")))]
pub(crate) mod enumerate;
mod listing;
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

use serde::{Deserialize, Serialize};

pub use optimum::{DiscountCost, Optimum};
pub(crate) use optimum::{Plan, Plans, gap, saving};
pub(crate) use solvable::obstacles;

use crate::progress::Progress;
use crate::{error::Result, scenario::Inputs};
use proof::Proof;
use search::Signals;
use solver::Solver;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Method {
    /// Quick, and nearly always the optimum.
    Search,
    /// The search, then a lower bound within [`PROVEN_GAP`] for every discount.
    Proof,
    /// The search, checked by a little of the proof where it counts: for thousands of products.
    Brief,
    /// The paper's heuristic.
    Paper,
}

pub(crate) const PROVEN_GAP: f64 = 0.001;
/// A little under that, so that it holds whether it is taken of the cost or of the bound.
const AIMED_GAP: f64 = PROVEN_GAP * 0.998;
/// A gap that is all rounding.
pub(crate) const EXACT_GAP: f64 = 1e-9;

// The work budget, in inner-loop steps. Unlike a clock, it ends the same way on every run.
const SEARCH_WORK: u64 = 400_000_000;
const PROOF_WORK: u64 = 1_000_000_000;
/// For closing the rest of the gap at one discount, in a network of at most [`SMALL_NETWORK`] rows.
const EXACT_WORK: u64 = 2_000_000;
const SMALL_NETWORK: usize = 16;
/// One row's step matters most in the smallest networks, so there the search is checked by a little of the proof.
const TINY_NETWORK: usize = 4;
const CHECK_WORK: u64 = 50_000;

/// The best policy found for each discount.
pub(crate) fn solve(inputs: &Inputs, method: Method, progress: Progress) -> Result<Plans> {
    match obstacles(inputs).into_iter().next() {
        Some(obstacle) => Err(obstacle.into()),
        None => Ok(solve_anyway(inputs, method, progress)),
    }
}

/// For a variation of a solvable scenario, which may lie a little past a limit. The work budget still holds.
pub(crate) fn solve_anyway(inputs: &Inputs, method: Method, progress: Progress) -> Plans {
    let mut solvers = Vec::from_iter(
        inputs
            .discounts_to_try()
            .into_iter()
            .map(|discount| Solver::new(inputs, discount)),
    );
    let search_share = if method == Method::Proof { 0.3 } else { 1.0 };
    let paper_view = (method == Method::Paper).then(|| paper::stores_view(inputs));
    let mut signals = Signals::default();
    let search = |solver: &mut Solver, _| {
        match &paper_view {
            Some(view) => paper::search(solver, view),
            None => signals = solver.search(signals),
        }
        if matches!(method, Method::Search | Method::Brief) && inputs.stores.len() <= TINY_NETWORK {
            check(solver);
        }
    };
    let searched = share_work(SEARCH_WORK, &mut solvers, search, &mut |done| {
        progress(search_share * done)
    });
    if method == Method::Proof {
        prove(&mut solvers, searched > SEARCH_WORK / 20, &mut |done| {
            progress(search_share + (1.0 - search_share) * done)
        });
    }
    if method == Method::Brief {
        check(&mut solvers[0]);
        solvers
            .iter_mut()
            .min_by(|a, b| a.best.settled.cost.total_cmp(&b.best.settled.cost))
            .into_iter()
            .for_each(check);
    }
    let plan = |solver: &mut Solver| {
        let evaluation = solver
            .network
            .evaluate(&solver.best.levels, solver.best.reorder_point);
        Plan {
            lower_bound: solver.lower_bound,
            ..Plan::of(inputs, &evaluation)
        }
    };
    Plans {
        by_discount: solvers.iter_mut().map(plan).collect(),
    }
}

/// Runs the start of a proof, for the better policies that it may turn up.
fn check(solver: &mut Solver) {
    solver.allow(CHECK_WORK);
    Proof::new(solver).narrow(solver, AIMED_GAP);
}

/// Leaves a lower bound in each solver. `is_heavy` says that the budget may not last.
fn prove(solvers: &mut [Solver], is_heavy: bool, progress: Progress) {
    let mut proofs = Vec::from_iter(solvers.iter().map(Proof::new));
    let used = if is_heavy {
        raise_lowest_bound(solvers, &mut proofs, progress)
    } else {
        0
    };
    let (work, first_share) = (
        PROOF_WORK.saturating_sub(used),
        (used as f64 / PROOF_WORK as f64).min(1.0),
    );
    let finish = |solver: &mut Solver, at: usize| {
        let mut proof = std::mem::replace(&mut proofs[at], Proof::new(solver));
        proof.narrow(solver, AIMED_GAP);
        if solver.network.inputs.stores.len() <= SMALL_NETWORK && !solver.is_spent() {
            solver.allow(EXACT_WORK);
            proof.narrow(solver, EXACT_GAP / 2.0);
        }
        solver.lower_bound = Some(proof.lower_bound(solver));
    };
    share_work(work, solvers, finish, &mut |done| {
        progress(first_share + (1.0 - first_share) * done)
    });
}

/// Works on whichever discount has the lowest bound, as the bound over all of them matters most. Returns the work used.
fn raise_lowest_bound(solvers: &mut [Solver], proofs: &mut [Proof], progress: Progress) -> u64 {
    let (mut used, mut unfinished) = (0, Vec::from_iter(0..solvers.len()));
    loop {
        let cheapest = solvers
            .iter()
            .map(|solver| solver.best.settled.cost)
            .fold(f64::INFINITY, f64::min);
        let bound = |at: usize| proofs[at].lower_bound(&solvers[at]);
        let Some(at) = unfinished
            .iter()
            .copied()
            .min_by(|&a, &b| bound(a).total_cmp(&bound(b)))
        else {
            return used;
        };
        let solver = &mut solvers[at];
        let before = solver.network.work;
        solver.allow(PROOF_WORK.saturating_sub(used));
        if !proofs[at].advance(solver, AIMED_GAP, cheapest) {
            unfinished.retain(|&other| other != at);
        }
        used += solver.network.work - before;
        progress((used as f64 / PROOF_WORK as f64).min(1.0));
    }
}

/// Runs `step` on each solver and its index, with up to twice an even share of the work left. Returns the work used.
fn share_work(
    work: u64,
    solvers: &mut [Solver],
    mut step: impl FnMut(&mut Solver, usize),
    progress: Progress,
) -> u64 {
    let (count, mut used) = (solvers.len(), 0);
    for (at, solver) in solvers.iter_mut().enumerate() {
        let before = solver.network.work;
        solver.allow(2 * work.saturating_sub(used) / (count - at + 1) as u64);
        step(solver, at);
        used += solver.network.work - before;
        progress((at + 1) as f64 / count as f64);
    }
    used
}
