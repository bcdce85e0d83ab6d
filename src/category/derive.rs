//! A product's costs and order quantity, from its price and unit cost.
//!
//! A category and the page's "New product" share this.

use super::{Assumptions, Terms};
use crate::{
    scenario::{Period, Store, Warehouse, limits},
    text::number::round_to,
};

impl Assumptions {
    /// A store of this product, without a name or demand.
    pub(crate) fn store_for(&self, terms: &Terms) -> Store {
        Store {
            holding_cost: weekly_holding_cost(self.store_holding_rate, terms),
            lost_sale_cost: short(self.lost_sale_multiple * (terms.price - terms.unit_cost)),
            ..self.shared_store()
        }
    }

    /// The demands are per week, and that of the stores is their sum.
    pub(crate) fn warehouse_for(
        &self,
        terms: &Terms,
        online_demand: f64,
        store_demand: f64,
    ) -> Warehouse {
        let holding_cost = weekly_holding_cost(self.warehouse_holding_rate, terms);
        let total = online_demand + store_demand;
        let economic_quantity = (2.0 * self.ordering_cost * total / holding_cost).sqrt();
        let most_packs = (f64::from(limits::ORDER_QUANTITY) / terms.pack_size).floor();
        let fewest_packs = (terms.min_order_quantity / terms.pack_size).ceil().max(1.0);
        let packs = (economic_quantity / terms.pack_size)
            .round()
            .min(most_packs)
            .max(fewest_packs);
        Warehouse {
            online_demand: short(online_demand),
            lead_time: terms.lead_time.unwrap_or(self.supplier_lead_time),
            order_quantity: (packs * terms.pack_size) as u32,
            holding_cost,
            backorder_cost: short(self.backorder_rate * terms.price),
            ..self.shared_inputs().warehouse
        }
    }
}

/// Short numbers keep the product's link short and its form readable.
pub(crate) fn short(value: f64) -> f64 {
    round_to(value, 6)
}

fn weekly_holding_cost(yearly_rate: f64, terms: &Terms) -> f64 {
    short(yearly_rate * terms.unit_cost / Period::Week.per_year())
}
