//! What a scenario needs, beyond being valid, to have a best policy that can be found.

use super::scan::net_loss;
use crate::{
    error::ErrorKind,
    model::Offer,
    scenario::{Field, Inputs, Problem, Store, StoreField, WarehouseField, limits},
};

const ENDLESS: &str =
    "is 0, so more stock is always better and no finite stock is best. Give it a cost above 0";

/// Everything that stands in the way of optimising valid inputs.
pub(crate) fn obstacles(inputs: &Inputs) -> Vec<Problem> {
    let mut obstacles = Vec::from_iter(too_large(inputs));
    // If an empty shelf costs nothing without a discount, free stock has nothing to gain under any discount.
    let offer = Offer::at(inputs, 0.0);
    for (row, store) in inputs.stores.iter().enumerate() {
        if has_endless_shelf(inputs, store, offer) {
            let field = Field::Store(row, StoreField::HoldingCost);
            let text = format!("{ENDLESS}, or give the store a shelf limit (max_stock).");
            obstacles.push(Problem::at(ErrorKind::Unsolvable, field, text));
        }
    }
    if has_endless_warehouse(inputs, offer) {
        let field = Field::Warehouse(WarehouseField::HoldingCost);
        let text = format!("{ENDLESS}.");
        obstacles.push(Problem::at(ErrorKind::Unsolvable, field, text));
    }
    obstacles
}

fn too_large(inputs: &Inputs) -> Option<Problem> {
    let discounts = inputs.discounts_to_try().len();
    let row_load = |store: &Store| store.demand * store.lead_time;
    let load: f64 = inputs.stores.iter().map(row_load).sum();
    limits::exceeds(discounts as f64 * load, limits::SEARCH_SIZE).then(|| {
        let text = format!(
            "has {discounts} values, and the rows' demand over their lead times adds up to {load:.0}. \
             The limit for the two multiplied is {}: try fewer discounts.",
            limits::SEARCH_SIZE
        );
        Problem::at(ErrorKind::PastLimit, Field::Discounts, text)
    })
}

/// Whether the store may hold stock, and loses money by being sold out.
fn stock_pays(inputs: &Inputs, store: &Store, offer: Offer) -> bool {
    let cost_if_sold_out =
        offer.acceptance * offer.fee + (1.0 - offer.acceptance) * net_loss(inputs, store);
    store.demand > 0.0 && store.most_stock() > 0 && cost_if_sold_out > 0.0
}

fn has_endless_shelf(inputs: &Inputs, store: &Store, offer: Offer) -> bool {
    let is_stock_free = store.holding_cost == 0.0 && store.max_stock.is_none();
    let can_run_out = store.lead_time + store.delivery_interval + supplier_time(inputs) > 0.0;
    is_stock_free && can_run_out && stock_pays(inputs, store, offer)
}

fn has_endless_warehouse(inputs: &Inputs, offer: Offer) -> bool {
    let house = &inputs.warehouse;
    let always_orders =
        |store: &Store| store.demand > 0.0 && (offer.acceptance > 0.0 || store.min_stock > 0);
    let has_orders = house.online_demand > 0.0 || inputs.stores.iter().any(always_orders);
    let stores_mind_delay = inputs
        .stores
        .iter()
        .any(|store| stock_pays(inputs, store, offer));
    let delay_hurts = (house.backorder_cost > 0.0 && has_orders) || stores_mind_delay;
    house.holding_cost == 0.0 && supplier_time(inputs) > 0.0 && delay_hurts
}

fn supplier_time(inputs: &Inputs) -> f64 {
    inputs.warehouse.lead_time + inputs.longest_supplier_delay()
}
