//! From a sales history and a product list to a plan for every product. See `docs/category.md`.

mod assumptions;
mod demand;
mod fit;
mod lifetime;
mod plan;
mod pooling;
pub(crate) mod sample;

use serde::{Deserialize, Serialize};

pub(crate) use assumptions::{Assumption, Assumptions};
pub(crate) use demand::{Demand, ProductDemand, Scope};
pub(crate) use fit::Misfit;
pub(crate) use plan::{Category, PlannedProduct, plan};

use crate::{calendar::Day, error::Result};

/// The name of the one product of a history that names none.
pub(crate) const ONLY_PRODUCT: &str = "Product";

/// A sale, a return, or a period's total. Products and stores are indices into the names of [`Sales`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sale {
    pub product: u32,
    pub store: u32,
    pub day: Day,
    pub units: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layout {
    OrderLines,
    /// A line for each period with sales.
    Totals,
    /// A line for each period in which the product was on sale.
    TotalsWithZeros,
}

#[derive(Debug)]
pub(crate) struct Sales {
    pub products: Vec<String>,
    pub stores: Vec<String>,
    pub lines: Vec<Sale>,
    /// The time that the table covers: each period's first day and the day after its last, in order. Never empty.
    pub periods: Vec<[Day; 2]>,
    pub layout: Layout,
}

/// A row of the product list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Product {
    pub code: String,
    pub name: String,
    pub category: String,
    pub terms: Result<Terms>,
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
}
