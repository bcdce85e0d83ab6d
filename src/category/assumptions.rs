//! What the sales and the product list do not say.

use serde::{Deserialize, Serialize};

use crate::{
    error::{Error, ErrorKind},
    scenario::{AcceptancePoint, Inputs, Problem, Scenario, Warehouse},
};

/// What holds for every product of a category. `docs/category.md` explains the defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumptions {
    /// A code such as `EUR`, or nothing.
    pub currency: String,
    /// The yearly cost of keeping a unit in a store, as a share of its unit cost.
    pub store_holding_rate: f64,
    /// The same for the warehouse.
    pub warehouse_holding_rate: f64,
    /// Weeks from the warehouse to the shelf.
    pub store_lead_time: f64,
    /// Weeks from the supplier, for products that have no lead time of their own.
    pub supplier_lead_time: f64,
    /// The cost of a lost sale, as a multiple of the margin.
    pub lost_sale_multiple: f64,
    /// The weekly cost of a unit that waits at the warehouse, as a share of its price.
    pub backorder_rate: f64,
    /// The extra cost of delivering to a store customer who takes the offer.
    pub home_delivery_cost: f64,
    /// The cost of moving a unit to a store.
    pub store_transport_cost: f64,
    /// The cost of moving a unit through the warehouse.
    pub warehouse_transport_cost: f64,
    /// The cost of an order to the supplier, which sets the order quantity.
    pub ordering_cost: f64,
    /// How many accept at each discount, by rising discount.
    pub acceptance: Vec<AcceptancePoint>,
    /// The discounts to try. Without them, every whole percent along the acceptance curve is tried.
    pub discounts: Option<Vec<f64>>,
    /// Whether a store may stock a product that it has never sold.
    pub stock_unsold: bool,
}

impl Default for Assumptions {
    fn default() -> Self {
        Self {
            currency: String::new(),
            store_holding_rate: 0.5,
            warehouse_holding_rate: 0.2,
            store_lead_time: 1.0,
            supplier_lead_time: 4.0,
            lost_sale_multiple: 1.0,
            backorder_rate: 0.02,
            home_delivery_cost: 15.0,
            store_transport_cost: 2.0,
            warehouse_transport_cost: 1.0,
            ordering_cost: 50.0,
            acceptance: vec![
                AcceptancePoint {
                    discount: 0.0,
                    share: 0.1,
                },
                AcceptancePoint {
                    discount: 0.1,
                    share: 0.5,
                },
                AcceptancePoint {
                    discount: 0.25,
                    share: 0.8,
                },
            ],
            discounts: None,
            stock_unsold: true,
        }
    }
}

impl Assumptions {
    /// The part of a scenario that is the same for every product.
    pub(crate) fn shared_inputs(&self) -> Inputs {
        Inputs {
            currency: self.currency.clone(),
            home_delivery_cost: self.home_delivery_cost,
            acceptance: self.acceptance.clone(),
            discounts: self.discounts.clone(),
            warehouse: Warehouse {
                order_quantity: 1,
                transport_cost: self.warehouse_transport_cost,
                ..Warehouse::default()
            },
            ..Inputs::default()
        }
    }

    pub(crate) fn check(&self) -> Result<(), Problem> {
        check_holding_rate("store_holding_rate", self.store_holding_rate)?;
        check_holding_rate("warehouse_holding_rate", self.warehouse_holding_rate)?;
        Scenario::check(self.shared_inputs().into()).map(drop)
    }
}

fn check_holding_rate(key: &str, rate: f64) -> Result<(), Error> {
    if rate == 0.0 {
        let text = "is 0, but must be above 0: if holding stock is free, no finite stock is best.";
        return Err(Error::of_field(ErrorKind::Unsolvable, key, text));
    }
    Ok(())
}
