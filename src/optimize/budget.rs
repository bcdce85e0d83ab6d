//! The work budget, and how the discounts share it.
//!
//! Work is counted in inner-loop steps: unlike a clock, that ends the same way on every run. A larger budget narrows
//! the gap of an extreme scenario, and makes its user wait longer. `docs/optimizer.md` quotes these figures.

use super::{AIMED_GAP, EXACT_GAP, proof::Proof, solver::Solver};
use crate::progress::Progress;

/// For the search, over all discounts.
pub(super) const SEARCH_WORK: u64 = 400_000_000;
/// For the proof, over all discounts.
const PROOF_WORK: u64 = 1_000_000_000;
/// After a search that took more than this, the proof's budget may not last, so it goes to the lowest bound first.
/// That keeps every discount's regions in memory at once, which a lighter scenario is spared.
const HEAVY_SEARCH_WORK: u64 = SEARCH_WORK / 20;
/// For closing the rest of the gap at one discount, in a small network.
const EXACT_WORK: u64 = 2_000_000;
/// The most rows of a small network. With more, [`EXACT_WORK`] would mostly be spent without closing the gap.
const SMALL_NETWORK: usize = 16;
/// For checking a search. More finds a few more optima, and slows every keystroke and every product of a category.
const CHECK_WORK: u64 = 50_000;

/// Runs the start of a proof, for the better policies that it may turn up.
pub(super) fn check(solver: &mut Solver) {
    solver.allow(CHECK_WORK);
    Proof::new(solver).narrow(solver, AIMED_GAP);
}

/// Leaves a lower bound in each solver. `search_work` is what the search took.
pub(super) fn prove(solvers: &mut [Solver], search_work: u64, progress: Progress) {
    let mut proofs = Vec::from_iter(solvers.iter().map(Proof::new));
    let used = if search_work > HEAVY_SEARCH_WORK {
        raise_lowest_bound(solvers, &mut proofs, progress)
    } else {
        0
    };
    let finish = |solver: &mut Solver, at: usize| {
        // Taken out of the list, so that its memory is freed as soon as it is done.
        let mut proof = std::mem::replace(&mut proofs[at], Proof::new(solver));
        proof.narrow(solver, AIMED_GAP);
        if solver.network.inputs.stores.len() <= SMALL_NETWORK && !solver.is_spent() {
            solver.allow(EXACT_WORK);
            proof.narrow(solver, EXACT_GAP / 2.0);
        }
        solver.lower_bound = Some(proof.lower_bound(solver));
    };
    let share_used = share_of_proof(used);
    let mut report = |done: f64| progress(share_used + (1.0 - share_used) * done);
    share_work(
        PROOF_WORK.saturating_sub(used),
        solvers,
        finish,
        &mut report,
    );
}

/// Runs `step` on each solver and its index, with up to twice an even share of the work left. Returns the work used.
pub(super) fn share_work(
    work: u64,
    solvers: &mut [Solver],
    mut step: impl FnMut(&mut Solver, usize),
    progress: Progress,
) -> u64 {
    let count = solvers.len();
    let mut used = 0;
    for (at, solver) in solvers.iter_mut().enumerate() {
        let before = solver.network.work;
        solver.allow(2 * work.saturating_sub(used) / (count - at + 1) as u64);
        step(solver, at);
        used += solver.network.work - before;
        progress((at + 1) as f64 / count as f64);
    }
    used
}

/// Works on whichever discount has the lowest bound, as the bound over all of them matters most. Returns the work used.
fn raise_lowest_bound(solvers: &mut [Solver], proofs: &mut [Proof], progress: Progress) -> u64 {
    let mut used = 0;
    let mut unfinished = Vec::from_iter(0..solvers.len());
    loop {
        let cheapest = solvers
            .iter()
            .map(Solver::best_cost)
            .fold(f64::INFINITY, f64::min);
        let bound = |at: usize| proofs[at].lower_bound(&solvers[at]);
        let lowest = unfinished
            .iter()
            .min_by(|&&a, &&b| bound(a).total_cmp(&bound(b)));
        let Some(&at) = lowest else {
            return used;
        };
        let solver = &mut solvers[at];
        let before = solver.network.work;
        solver.allow(PROOF_WORK.saturating_sub(used));
        if !proofs[at].advance(solver, AIMED_GAP, cheapest) {
            unfinished.retain(|&other| other != at);
        }
        used += solver.network.work - before;
        progress(share_of_proof(used));
    }
}

fn share_of_proof(work: u64) -> f64 {
    (work as f64 / PROOF_WORK as f64).min(1.0)
}
