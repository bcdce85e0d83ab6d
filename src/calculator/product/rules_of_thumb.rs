//! A product's inputs from a few basic figures, with a category's defaults for the rest.

use crate::{
    category::{Assumptions, Terms, short},
    scenario::{Inputs, Period, Store},
};

const ROW_NAME: &str = "Typical store";

/// What a planner knows by heart. Sales are units a week, and times are weeks.
#[derive(Default)]
pub(super) struct Basics {
    pub price: f64,
    pub unit_cost: f64,
    pub stores: u32,
    /// Of all stores together.
    pub store_sales: f64,
    pub web_sales: f64,
    pub lead_time: f64,
    pub delivery_interval: f64,
}

impl Basics {
    /// The stores share one row, as nothing is known that tells them apart.
    pub fn inputs(&self) -> Inputs {
        let assumptions = Assumptions {
            delivery_interval: self.delivery_interval,
            ..Assumptions::default().fitted_to(self.price)
        };
        let terms = Terms {
            price: self.price,
            unit_cost: self.unit_cost,
            lead_time: Some(self.lead_time),
            pack_size: 1.0,
            min_order_quantity: 0.0,
        };
        let store = Store {
            name: ROW_NAME.into(),
            count: self.stores,
            demand: short(self.store_sales / f64::from(self.stores)),
            ..assumptions.store_for(&terms)
        };
        Inputs {
            price: self.price,
            warehouse: assumptions.warehouse_for(&terms, self.web_sales, self.store_sales),
            stores: vec![store],
            ..assumptions.shared_inputs()
        }
    }
}

/// What "New product" would assume for the price and demand of these inputs, in their period. It has one store.
pub(super) fn assumed_for(inputs: &Inputs, unit_cost: f64) -> Inputs {
    let to_weekly = inputs.period.per_year() / Period::Week.per_year();
    let basics = Basics {
        price: inputs.price,
        unit_cost,
        stores: 1,
        store_sales: inputs.store_demand() * to_weekly,
        web_sales: inputs.warehouse.online_demand * to_weekly,
        ..Basics::default()
    };
    let mut assumed = basics.inputs();
    // A price that leaves no margin is reported as such, and not as a cost below 0 in every store.
    assumed.stores[0].lost_sale_cost = assumed.stores[0].lost_sale_cost.max(0.0);
    assumed.convert_to(inputs.period);
    assumed
}
