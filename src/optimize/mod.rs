//! Finding the cheapest policy for each discount. See `docs/optimizer.md`.

mod optimum;
mod scan;
mod search;
mod solvable;
mod solver;

pub use optimum::{DiscountCost, Optimum};
pub(crate) use optimum::{Plan, Plans};
pub(crate) use solvable::obstacles;

use crate::{error::Result, scenario::Inputs};
use search::Signals;
use solver::Solver;

/// Receives the share of the work that is done.
pub(crate) type Progress<'a> = &'a mut dyn FnMut(f64);

/// Inner-loop steps for the search, over all discounts.
const SEARCH_WORK: u64 = 600_000_000;

/// The best policy found for each discount.
pub(crate) fn solve(inputs: &Inputs, progress: Progress) -> Result<Plans> {
    if let Some(obstacle) = obstacles(inputs).into_iter().next() {
        return Err(obstacle);
    }
    let discounts = inputs.discounts_to_try();
    let (mut signals, mut work_left, mut plans) = (Signals::default(), SEARCH_WORK, Vec::new());
    for (done, &discount) in discounts.iter().enumerate() {
        let mut solver = Solver::new(inputs, discount);
        solver.allow(work_left / (discounts.len() - done) as u64);
        signals = solver.search(signals);
        work_left = work_left.saturating_sub(solver.network.work);
        plans.push(Plan::of(inputs, &solver.network.evaluate(&solver.best.levels, solver.best.reorder_point)));
        progress((done + 1) as f64 / discounts.len() as f64);
    }
    Ok(Plans { by_discount: plans })
}
