//! The stock on hand against a plan's levels.

use serde::{Deserialize, Serialize};

use super::{LocationRule, RuleIndex};
use crate::category::{Category, PlannedProduct, Product};

/// What locations hold above the plan's maximum, and lack up to its minimum. Values are at unit cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct StockBalance {
    pub units_over: u64,
    pub units_short: u64,
    pub value_over: f64,
    pub value_short: f64,
}

impl StockBalance {
    /// Of one location, if its row says what it has. Stock that is booked below 0 is an empty shelf.
    fn at(row: Option<LocationRule>, min: i64, max: i64, unit_cost: f64) -> Option<Self> {
        let on_hand = i64::from(row?.on_hand?.max(0));
        let units_over = (on_hand - max.max(0)).max(0).unsigned_abs();
        let units_short = (min - on_hand).max(0).unsigned_abs();
        Some(Self {
            units_over,
            units_short,
            value_over: units_over as f64 * unit_cost,
            value_short: units_short as f64 * unit_cost,
        })
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.units_over += other.units_over;
        self.units_short += other.units_short;
        self.value_over += other.value_over;
        self.value_short += other.value_short;
    }
}

impl Category {
    /// Nothing if no row of the product says what is on hand.
    pub(super) fn stock_balance(
        &self,
        product: &Product,
        index: &RuleIndex,
        plan: &PlannedProduct,
    ) -> Option<StockBalance> {
        let rows = index.rows_of(product)?;
        let unit_cost = product.terms.as_ref().ok()?.unit_cost;
        let balance = |row, reorder_point: i64, order_quantity: u32| {
            StockBalance::at(
                row,
                reorder_point + 1,
                reorder_point + i64::from(order_quantity),
                unit_cost,
            )
        };
        let pack = self.assumptions.case_pack;
        let stores = index
            .by_store(rows, &self.stores)
            .ok()?
            .into_iter()
            .zip(&plan.policy.stores);
        let stores = stores.filter_map(|(row, levels)| {
            balance(row, i64::from(levels.base_stock) - i64::from(pack), pack)
        });
        let warehouse = balance(
            rows.warehouse,
            plan.policy.reorder_point.into(),
            plan.order_quantity,
        );
        stores.chain(warehouse).reduce(|mut sum, one| {
            sum.add(&one);
            sum
        })
    }
}
