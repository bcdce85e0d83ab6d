//! What a replay found. Money is a total over the days replayed, and stock is at unit cost.

use serde::{Deserialize, Serialize};

use super::CoverRule;
use crate::{
    category::{ForecastAccount, Note},
    simulate::Ledger,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Replay {
    pub from: String,
    pub to: String,
    pub plan: Arm,
    pub no_discount: Arm,
    pub cover: Arm,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub today: Option<Arm>,
    pub cover_rule: CoverRule,
    /// What the last plans rested on. Each day of planning chose anew.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub forecast: Option<ForecastAccount>,
    /// The first day of each entry of [`Arm::by_week`]. The last week may be short.
    pub weeks: Vec<String>,
    pub products: Vec<ProductReplay>,
    pub notes: Vec<Note>,
}

/// One way of running the category.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Arm {
    pub cost: ReplayCost,
    /// Units, in the stores.
    pub wanted: f64,
    pub lost: f64,
    pub switched: f64,
    pub closing_stock: f64,
    pub mean_stock: f64,
    /// What its plans promised.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected_cost: Option<f64>,
    pub by_week: Vec<ReplayResult>,
}

/// The parts of a [`Cost`](crate::Cost), and the orders to the supplier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayCost {
    pub store_holding: f64,
    pub lost_sales: f64,
    pub discounts: f64,
    pub home_delivery: f64,
    pub warehouse_holding: f64,
    pub backorders: f64,
    pub transport: f64,
    pub ordering: f64,
    pub total: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayResult {
    pub cost: f64,
    /// Units.
    pub lost: f64,
    /// The mean.
    pub stock: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProductReplay {
    pub product: String,
    pub name: String,
    pub plan: ReplayResult,
    pub no_discount: ReplayResult,
    pub cover: ReplayResult,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub today: Option<ReplayResult>,
    /// What the plan promised.
    pub expected_cost: f64,
}

impl ReplayCost {
    pub(super) fn of(totals: &Ledger, ordering_cost: f64) -> Self {
        let cost = totals.cost;

        Self {
            store_holding: cost.store_holding,
            lost_sales: cost.lost_sales,
            discounts: cost.discounts,
            home_delivery: cost.home_delivery,
            warehouse_holding: cost.warehouse_holding,
            backorders: cost.backorders,
            transport: cost.transport,
            ordering: totals.ordering(ordering_cost),
            total: totals.total(ordering_cost),
        }
    }
}
