//! Where the search starts: the formulas' plans for the nearest scenario that they can follow.

use crate::{
    optimize::{Method, Plans, solve_anyway},
    scenario::{Inputs, Levels, Store},
};

pub(super) fn formula_plans(inputs: &Inputs) -> Plans {
    let mut plans = solve_anyway(&inputs.nearest_for_formulas(), Method::SEARCH, &mut |_| {});
    for plan in &mut plans.by_discount {
        for (levels, store) in plan.policy.stores.iter_mut().zip(&inputs.stores) {
            *levels = in_packs(*levels, store);
        }
    }
    plans
}

/// A store that orders packs stands half a pack below its base stock on average.
fn in_packs(levels: Levels, store: &Store) -> Levels {
    if levels.base_stock == 0 {
        return levels;
    }
    let raised = (levels.base_stock + store.case_pack / 2).max(store.case_pack);
    Levels {
        base_stock: raised.min(store.most_stock()),
        ..levels
    }
}

/// About how far the demand over the supplier's lead time strays from its mean, in units.
pub(super) fn spread_of_demand(inputs: &Inputs) -> f64 {
    let demand = inputs.total_demand();
    let delays = || inputs.warehouse.supplier_delays.iter();
    let mean_delay: f64 = delays().map(|delay| delay.share * delay.periods).sum();
    let deviation = |periods: f64| demand * (periods - mean_delay);
    let of_delays: f64 = delays()
        .map(|delay| delay.share * deviation(delay.periods) * deviation(delay.periods))
        .sum();
    let of_customers =
        demand * (inputs.warehouse.lead_time + mean_delay) * inputs.mean_order_size();
    (of_customers + of_delays).sqrt()
}
