//! What a stretch of time cost, and how well its customers were served.

use std::{iter::Sum, ops::AddAssign};

use serde::{Deserialize, Serialize};

use crate::{model::Cost, optimize::Plan, scenario::Inputs};

/// Money and units over a stretch of time, whether they were counted or are expected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ledger {
    /// Without the cost of ordering, which a scenario does not know.
    pub cost: Cost,
    pub supplier_orders: f64,
    /// Units that the stores' customers wanted.
    pub wanted: f64,
    pub lost: f64,
    pub switched: f64,
    /// Units on the shelves and in the warehouse, times the periods that they stood there.
    pub stock: f64,
}

impl Ledger {
    /// What a plan expects of one period.
    pub fn expected(inputs: &Inputs, plan: &Plan) -> Self {
        Self {
            cost: plan.cost,
            supplier_orders: plan.warehouse.demand / f64::from(inputs.warehouse.order_quantity),
            wanted: inputs.store_demand(),
            lost: plan.lost,
            switched: plan.switched,
            stock: plan.units,
        }
    }

    /// What the orders to the supplier cost.
    pub fn ordering(&self, ordering_cost: f64) -> f64 {
        ordering_cost * self.supplier_orders
    }

    pub fn total(&self, ordering_cost: f64) -> f64 {
        self.cost.total + self.ordering(ordering_cost)
    }
}

impl AddAssign for Ledger {
    fn add_assign(&mut self, other: Self) {
        self.cost.add_parts(other.cost);
        self.supplier_orders += other.supplier_orders;
        self.wanted += other.wanted;
        self.lost += other.lost;
        self.switched += other.switched;
        self.stock += other.stock;
    }
}

impl Sum for Ledger {
    fn sum<I: Iterator<Item = Self>>(ledgers: I) -> Self {
        let mut sum = Self::default();
        ledgers.for_each(|ledger| sum += ledger);
        sum
    }
}
