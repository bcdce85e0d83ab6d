//! Plain enumeration: what the optimiser is checked against.

use crate::{
    model::{Network, Offer},
    scenario::{Inputs, Levels, Policy},
};

/// The least cost at the discount of `near`, by pricing every policy up to well past its stock and reorder point.
pub(crate) fn least_cost(inputs: &Inputs, near: &Policy) -> f64 {
    let most_stock = near
        .stores
        .iter()
        .map(|levels| levels.base_stock + 2)
        .fold(5, u32::max);
    let most_point = ((1.25 * inputs.total_demand() * inputs.warehouse.lead_time) as i32 + 6)
        .max(near.reorder_point + 2);
    let mut policies = vec![Vec::new()];
    for store in &inputs.stores {
        let stocks = store.min_stock..=store.most_stock().min(most_stock);
        let all = Vec::from_iter(stocks.flat_map(|base_stock| {
            (0..=base_stock).map(move |critical_level| Levels {
                base_stock,
                critical_level,
            })
        }));
        policies = policies
            .iter()
            .flat_map(|others| all.iter().map(|&levels| [&others[..], &[levels]].concat()))
            .collect();
    }
    let mut network = Network::new(inputs, Offer::at(inputs, near.discount));
    let every = policies
        .iter()
        .flat_map(|levels| (-1..=most_point).map(move |point| (levels, point)));
    every
        .map(|(levels, point)| network.settle(levels, point, 0.0).cost)
        .fold(f64::INFINITY, f64::min)
}
