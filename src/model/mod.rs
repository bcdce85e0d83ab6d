//! What a policy costs, by the formulas of Gabor, van Ommeren and Sleptchenko (2022). See `docs/model.md`.

mod evaluation;
mod network;
mod range;
mod root;
pub(crate) mod store;
mod store_cost;
pub(crate) mod warehouse;

pub use evaluation::{Cost, Evaluation, StoreMeasures, WarehouseMeasures};
pub(crate) use network::{Network, Settled};
pub(crate) use range::Range;
pub(crate) use store_cost::{Offer, StoreCost};

use crate::scenario::{Inputs, Policy};

/// A probability this far below the largest cannot show in any cost, so series stop there. A smaller one would only
/// make them longer.
pub(crate) const NEGLIGIBLE: f64 = 1e-36;

pub(crate) fn evaluate(inputs: &Inputs, policy: &Policy) -> Evaluation {
    Network::new(inputs, Offer::at(inputs, policy.discount))
        .evaluate(&policy.stores, policy.reorder_point)
}

/// The network's cost with one row at each of these levels.
pub(crate) fn level_costs(
    inputs: &Inputs,
    policy: &Policy,
    row: usize,
    levels: &[crate::scenario::Levels],
) -> Vec<f64> {
    let mut network = Network::new(inputs, Offer::at(inputs, policy.discount));
    let mut stores = policy.stores.clone();
    let cost = |&levels| {
        stores[row] = levels;
        network.settle(&stores, policy.reorder_point, 0.0).cost
    };
    levels.iter().map(cost).collect()
}
