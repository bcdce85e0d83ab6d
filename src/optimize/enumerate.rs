//! Plain enumeration: what the optimiser is checked against.

use crate::{
    model::{Network, Offer, warehouse::LOWEST_REORDER_POINT},
    scenario::{Inputs, Levels, Policy},
};

/// How far past the given policy's base stock and reorder point to go. Each step more multiplies the time.
const STEPS_PAST: u32 = 2;
/// Base stocks up to this are priced however low the given policy's are.
const LEAST_STOCK_COVERED: u32 = 5;

/// The least cost at the discount of `near`, by pricing every policy up to well past its stock and reorder point.
pub(crate) fn least_cost(inputs: &Inputs, near: &Policy) -> f64 {
    let past_stocks = near
        .stores
        .iter()
        .map(|levels| levels.base_stock + STEPS_PAST);
    let most_stock = past_stocks.fold(LEAST_STOCK_COVERED, u32::max);
    let past_lead_time_demand =
        (1.25 * inputs.total_demand() * inputs.warehouse.lead_time) as i32 + 6;
    let highest_point = past_lead_time_demand.max(near.reorder_point + STEPS_PAST as i32);

    let mut network = Network::new(inputs, Offer::at(inputs, near.discount));
    let mut least = f64::INFINITY;
    for levels in store_policies(inputs, most_stock) {
        for reorder_point in LOWEST_REORDER_POINT..=highest_point {
            least = least.min(network.settle(&levels, reorder_point, 0.0).cost);
        }
    }
    least
}

/// Each of the base stocks with each critical level up to it.
pub(crate) fn all_levels(base_stocks: impl Iterator<Item = u32>) -> impl Iterator<Item = Levels> {
    base_stocks.flat_map(|base_stock| {
        (0..=base_stock).map(move |critical_level| Levels {
            base_stock,
            critical_level,
        })
    })
}

/// Every way to give each row its levels.
fn store_policies(inputs: &Inputs, most_stock: u32) -> Vec<Vec<Levels>> {
    let mut policies = vec![Vec::new()];
    for store in &inputs.stores {
        let base_stocks = store.min_stock..=store.most_stock().min(most_stock);
        let mut longer = Vec::new();
        for earlier_rows in &policies {
            for levels in all_levels(base_stocks.clone()) {
                longer.push([earlier_rows.as_slice(), &[levels]].concat());
            }
        }
        policies = longer;
    }
    policies
}
