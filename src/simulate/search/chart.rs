//! The costs of one row's other levels, for a chart.

use super::{
    Budget,
    descent::{Descent, LARGE_ROW, share_of_demand},
    rows::Rows,
};
use crate::{
    error::Result,
    optimize::Effort,
    scenario::{Inputs, Levels, Policy},
};

/// Each point of a chart follows this many customers. More would smooth it, and keep it waiting.
const LONGEST_FOR_A_CHART: f64 = 300_000.0;

/// What one row at each of these levels adds to the cost of `policy`.
pub(in crate::simulate) fn extra_costs(
    inputs: &Inputs,
    policy: &Policy,
    row: usize,
    levels: &[Levels],
    effort: Effort,
    seed: u64,
) -> Result<Vec<f64>> {
    let budget = Budget::for_search(inputs, effort)?;
    let all_levels = [&[policy.stores[row]], levels].concat();
    let costs = if share_of_demand(inputs, row) >= LARGE_ROW {
        let with_levels = |&levels| {
            let mut changed = policy.clone();
            changed.stores[row] = levels;
            changed
        };
        let descent = Descent::new(inputs, budget.fine.min(LONGEST_FOR_A_CHART), seed, 0.0)?;
        let priced = descent.price_all(all_levels.iter().map(with_levels).collect());
        Vec::from_iter(priced.iter().map(|candidate| candidate.cost))
    } else {
        let descent = Descent::new(inputs, budget.fine, seed, 0.0)?;
        let rows = Rows::watch(inputs, &descent.record, policy);
        Vec::from_iter(
            all_levels
                .iter()
                .map(|&levels| rows.try_levels(row, levels).cost),
        )
    };
    Ok(costs[1..].iter().map(|cost| cost - costs[0]).collect())
}
