//! The result of pricing a policy.

use serde::{Deserialize, Serialize};

use super::{Offer, StoreCost};
use crate::scenario::{Inputs, Policy, Store};

/// A policy with its long-run averages.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// The policy that was priced.
    pub policy: Policy,
    /// What it costs.
    pub cost: Cost,
    /// What happens at the warehouse.
    pub warehouse: WarehouseMeasures,
    /// What happens in a single store of each row.
    pub stores: Vec<StoreMeasures>,
}

/// Money per period, for the whole network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cost {
    /// Keeping stock in the stores.
    pub store_holding: f64,
    /// Store customers who leave without buying.
    pub lost_sales: f64,
    /// The discount given to customers who take delivery.
    pub discounts: f64,
    /// Delivering to those customers.
    pub home_delivery: f64,
    /// Keeping stock in the warehouse.
    pub warehouse_holding: f64,
    /// Orders that wait at the warehouse.
    pub backorders: f64,
    /// Moving units to the warehouse and on to the stores.
    pub transport: f64,
    /// The sum of the above.
    pub total: f64,
}

/// Averages at the warehouse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WarehouseMeasures {
    /// `Λ`: orders per period, from the web shop, switched customers and store refills.
    pub demand: f64,
    /// `T`: how long an order waits, in periods.
    pub delay: f64,
    /// Units in stock.
    pub on_hand: f64,
    /// Orders waiting.
    pub backorders: f64,
}

/// Averages in one store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StoreMeasures {
    /// Units on the shelf.
    pub on_hand: f64,
    /// Units per period that are sold from the shelf.
    pub sold: f64,
    /// Units per period that are sold with the discount and delivered.
    pub switched: f64,
    /// Units per period that are wanted and not sold.
    pub lost: f64,
}

impl Cost {
    pub(crate) const NAMES: [&str; 7] = [
        "Store holding",
        "Lost sales",
        "Discounts",
        "Home delivery",
        "Warehouse holding",
        "Backorders",
        "Transport",
    ];

    /// Every part but the total, in the order of the fields and of `NAMES`.
    pub(crate) fn parts(&self) -> [f64; 7] {
        [
            self.store_holding,
            self.lost_sales,
            self.discounts,
            self.home_delivery,
            self.warehouse_holding,
            self.backorders,
            self.transport,
        ]
    }

    /// Adds each part of another cost.
    pub(crate) fn add_parts(&mut self, other: Self) {
        self.store_holding += other.store_holding;
        self.lost_sales += other.lost_sales;
        self.discounts += other.discounts;
        self.home_delivery += other.home_delivery;
        self.warehouse_holding += other.warehouse_holding;
        self.backorders += other.backorders;
        self.transport += other.transport;
        self.total += other.total;
    }

    /// The same with home delivery paid once for each of so many customers, whatever their units.
    pub(crate) fn with_deliveries(mut self, inputs: &Inputs, deliveries: f64) -> Self {
        self.home_delivery = inputs.home_delivery_cost * deliveries;
        self.total = self.parts().iter().sum();
        self
    }

    /// Puts the scenario's prices on the measures.
    pub(crate) fn of(
        inputs: &Inputs,
        offer: Offer,
        warehouse: &WarehouseMeasures,
        stores: &[StoreMeasures],
    ) -> Self {
        let house = &inputs.warehouse;
        let row_cost = |row: usize, store: &Store| StoreCost::of(store, offer, &stores[row]);
        let to_stores = inputs.sum_over_stores(|row, store| row_cost(row, store).transport);
        // The offer costs the same in every store, so all switched customers are priced at once.
        let switched = inputs.sum_over_stores(|row, _| stores[row].switched);
        let cost = Self {
            store_holding: inputs.sum_over_stores(|row, store| row_cost(row, store).holding),
            lost_sales: inputs.sum_over_stores(|row, store| row_cost(row, store).lost_sales),
            discounts: offer.discounts(switched),
            home_delivery: offer.home_delivery(switched),
            warehouse_holding: house.holding_cost * warehouse.on_hand,
            backorders: house.backorder_cost * warehouse.backorders,
            transport: house.transport_cost * warehouse.demand + to_stores,
            total: 0.0,
        };
        Self {
            total: cost.parts().iter().sum(),
            ..cost
        }
    }
}
