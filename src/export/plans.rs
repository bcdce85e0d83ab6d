//! The plans that every export is made from.

use serde::{Deserialize, Serialize};

use crate::{
    category::Product,
    scenario::{Policy, packed},
};

/// The plans of products that share their stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ExportedPlans {
    pub stores: Vec<ExportedStore>,
    pub products: Vec<ExportedProduct>,
    /// A category's whole list, by which today's rules are told apart.
    pub listed: Vec<Product>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ExportedStore {
    pub name: String,
    pub count: u32,
    pub case_pack: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ExportedProduct {
    pub code: String,
    pub name: String,
    pub order_quantity: u32,
    /// Of a unit in the warehouse.
    pub yearly_holding_cost: f64,
    #[serde(with = "packed")]
    pub policy: Policy,
}

impl ExportedPlans {
    pub fn store_labels(&self) -> Vec<String> {
        self.stores.iter().map(|store| store.name.clone()).collect()
    }
}

/// A location orders `quantity` when its stock, with supply on its way, is at or below `point`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reorder {
    pub point: i64,
    pub quantity: u32,
}

impl Reorder {
    /// The rule with a minimum and a maximum of 0.
    pub const ON_DEMAND: Self = Self {
        point: -1,
        quantity: 1,
    };

    /// A store orders a pack whenever a whole one fits under its base stock. `None` if it keeps no stock.
    pub fn in_store(base_stock: u32, pack: u32) -> Option<Self> {
        (base_stock > 0).then(|| Self {
            point: i64::from(base_stock) - i64::from(pack),
            quantity: pack,
        })
    }

    /// For a system that orders below its minimum.
    pub fn minimum(self) -> f64 {
        self.point as f64 + 1.0
    }

    pub fn maximum(self) -> f64 {
        self.point as f64 + f64::from(self.quantity)
    }
}
