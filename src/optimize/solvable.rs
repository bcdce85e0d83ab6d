//! What a scenario needs, beyond being valid, to have a best policy that can be found.

use super::scan::net_loss;
use crate::{
    error::ErrorKind,
    model::Offer,
    scenario::Problem,
    scenario::{Field, Inputs, Store, StoreField, WarehouseField, limits},
};

/// Everything that stands in the way of optimising valid inputs.
pub(crate) fn obstacles(inputs: &Inputs) -> Vec<Problem> {
    let mut obstacles = Vec::new();
    let (discounts, house) = (inputs.discounts_to_try().len(), &inputs.warehouse);
    let load: f64 = inputs
        .stores
        .iter()
        .map(|store| store.demand * store.lead_time)
        .sum();
    if limits::exceeds(discounts as f64 * load, limits::SEARCH_SIZE) {
        let text = format!(
            "has {discounts} values, and the rows' demand over their lead times adds up to {load:.0}. \
             The limit for the two multiplied is {}: try fewer discounts.",
            limits::SEARCH_SIZE
        );
        obstacles.push(Problem::at(ErrorKind::PastLimit, Field::Discounts, text));
    }

    // If an empty shelf costs nothing without a discount, free stock has nothing to gain under any discount.
    let Offer {
        acceptance, fee, ..
    } = Offer::at(inputs, 0.0);
    let stock_pays = |store: &Store| {
        store.demand > 0.0
            && store.most_stock() > 0
            && acceptance * fee + (1.0 - acceptance) * net_loss(inputs, store) > 0.0
    };
    const ENDLESS: &str =
        "is 0, so more stock is always better and no finite stock is best. Give it a cost above 0";
    for (row, store) in inputs.stores.iter().enumerate() {
        let can_run_out = store.lead_time + house.lead_time > 0.0;
        if store.holding_cost == 0.0
            && store.max_stock.is_none()
            && can_run_out
            && stock_pays(store)
        {
            let text = format!("{ENDLESS}, or give the store a shelf limit (max_stock).");
            obstacles.push(Problem::at(
                ErrorKind::Unsolvable,
                Field::Store(row, StoreField::HoldingCost),
                text,
            ));
        }
    }
    let always_orders =
        |store: &Store| store.demand > 0.0 && (acceptance > 0.0 || store.min_stock > 0);
    let has_orders = house.online_demand > 0.0 || inputs.stores.iter().any(always_orders);
    let delay_hurts =
        (house.backorder_cost > 0.0 && has_orders) || inputs.stores.iter().any(stock_pays);
    if house.holding_cost == 0.0 && house.lead_time > 0.0 && delay_hurts {
        obstacles.push(Problem::at(
            ErrorKind::Unsolvable,
            Field::Warehouse(WarehouseField::HoldingCost),
            format!("{ENDLESS}."),
        ));
    }
    obstacles
}
