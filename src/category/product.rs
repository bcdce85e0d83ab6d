//! The product list.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Misfit, PerProduct, ProductDemand};

/// The name of the one product of a history that names none.
pub(crate) const ONLY_PRODUCT: &str = "Product";

/// A row of the product list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Product {
    pub code: String,
    pub name: String,
    pub category: String,
    pub terms: PerProduct<Terms>,
}

impl Product {
    pub fn title(&self) -> &str {
        if self.name.is_empty() {
            &self.code
        } else {
            &self.name
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Terms {
    pub price: f64,
    pub unit_cost: f64,
    /// The supplier's, in weeks.
    pub lead_time: Option<f64>,
    pub pack_size: f64,
    /// 0 for none.
    pub min_order_quantity: f64,
}

/// A product of the list or of the sales.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CategoryProduct {
    pub product: Product,
    pub demand: PerProduct<Arc<ProductDemand>>,
    /// Those that remain under the category's assumptions.
    pub misfits: Vec<Misfit>,
}
