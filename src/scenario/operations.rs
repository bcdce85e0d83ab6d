//! What the paper's model leaves out: customers who buy several units, late suppliers, trucks and packs.

use serde::{Deserialize, Serialize};

use super::{Field, Inputs, Problem, Store, StoreField, limits};
use crate::{error::ErrorKind, text::number::in_percent};

/// Shares such as three times 0.3333 miss 1 by this much. More would let a slip through.
const SHARE_ROUNDING: f64 = 5e-4;

/// How many customers buy a number of units. In JSON it is the pair `[units, share]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "(u32, f64)", into = "(u32, f64)")]
pub struct OrderSize {
    /// The units that a customer wants.
    pub units: u32,
    /// The share of customers who do.
    pub share: f64,
}

/// How many of the supplier's deliveries are late by a time. In JSON it is the pair `[periods, share]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "(f64, f64)", into = "(f64, f64)")]
pub struct SupplierDelay {
    /// The time on top of the lead time.
    pub periods: f64,
    /// The share of orders that take it.
    pub share: f64,
}

impl From<(u32, f64)> for OrderSize {
    fn from((units, share): (u32, f64)) -> Self {
        Self { units, share }
    }
}

impl From<OrderSize> for (u32, f64) {
    fn from(size: OrderSize) -> Self {
        (size.units, size.share)
    }
}

impl From<(f64, f64)> for SupplierDelay {
    fn from((periods, share): (f64, f64)) -> Self {
        Self { periods, share }
    }
}

impl From<SupplierDelay> for (f64, f64) {
    fn from(delay: SupplierDelay) -> Self {
        (delay.periods, delay.share)
    }
}

impl Store {
    /// Whether its limits and its packs permit a base stock.
    pub(crate) fn allows(&self, base_stock: u32) -> bool {
        let holds_a_pack = base_stock == 0 || base_stock >= self.case_pack;
        holds_a_pack && (self.min_stock..=self.most_stock()).contains(&base_stock)
    }
}

impl Inputs {
    /// Whether a field is in use that the paper's formulas cannot follow.
    pub(crate) fn needs_simulation(&self) -> bool {
        let has_logistics = |store: &Store| store.delivery_interval > 0.0 || store.case_pack > 1;
        self.sold_in_sets
            || self.has_larger_orders()
            || self.longest_supplier_delay() > 0.0
            || self.stores.iter().any(has_logistics)
    }

    /// Without what the formulas cannot follow, but with the waiting that it brings on average.
    pub(crate) fn nearest_for_formulas(&self) -> Self {
        let mut plain = self.clone();
        plain.units_per_customer.clear();
        plain.sold_in_sets = false;
        for delay in plain.warehouse.supplier_delays.drain(..) {
            plain.warehouse.lead_time += delay.share * delay.periods;
        }
        for store in &mut plain.stores {
            store.lead_time += store.delivery_interval / 2.0;
            store.delivery_interval = 0.0;
            store.case_pack = 1;
        }
        plain
    }

    /// Whether some customers want more than one unit.
    pub(crate) fn has_larger_orders(&self) -> bool {
        self.units_per_customer.iter().any(|size| size.units > 1)
    }

    /// `units_per_customer`, with its default written out and its shares adding up to exactly 1.
    pub(crate) fn order_sizes(&self) -> Vec<OrderSize> {
        let sizes = &self.units_per_customer;
        if sizes.iter().all(|size| size.units == 1) {
            return vec![OrderSize {
                units: 1,
                share: 1.0,
            }];
        }
        let total: f64 = sizes.iter().map(|size| size.share).sum();
        let exact = |size: &OrderSize| OrderSize {
            share: size.share / total,
            ..*size
        };
        sizes.iter().map(exact).collect()
    }

    pub(crate) fn mean_order_size(&self) -> f64 {
        let sizes = self.order_sizes().into_iter();
        sizes.map(|size| f64::from(size.units) * size.share).sum()
    }

    pub(crate) fn longest_supplier_delay(&self) -> f64 {
        let delays = self.warehouse.supplier_delays.iter();
        delays.map(|delay| delay.periods).fold(0.0, f64::max)
    }

    pub(super) fn check_operations(&self, problems: &mut Vec<Problem>) {
        let size_shares = Vec::from_iter(self.units_per_customer.iter().map(|size| size.share));
        check_shares(&size_shares, Field::OrderShare, problems);
        let delays = self.warehouse.supplier_delays.iter();
        let delay_shares = Vec::from_iter(delays.map(|delay| delay.share));
        check_shares(&delay_shares, Field::DelayShare, problems);

        for (row, store) in self.stores.iter().enumerate() {
            let pack = store.case_pack;
            let most = store.most_stock();
            if (1..pack).contains(&most) {
                let text =
                    format!("is {pack}, but the store has room for only {most} (max_stock).");
                problems.push(Problem::invalid(
                    Field::Store(row, StoreField::CasePack),
                    text,
                ));
            }
            let levels = self
                .policy
                .as_ref()
                .and_then(|policy| policy.stores.get(row));
            let stock = levels.map_or(0, |levels| levels.base_stock);
            if (1..pack).contains(&stock) {
                let text = format!(
                    "is {stock}, but must be 0 or at least the {pack} of one pack (case_pack)."
                );
                problems.push(Problem::invalid(Field::BaseStock(row), text));
            }
        }
    }
}

fn check_shares(shares: &[f64], field: fn(usize) -> Field, problems: &mut Vec<Problem>) {
    let Some(last) = shares.len().checked_sub(1) else {
        return;
    };
    let limit = limits::LIST_POINTS;
    let total: f64 = shares.iter().sum();
    if shares.len() > limit {
        let text = format!("is past the limit of {limit} points in a list.");
        problems.push(Problem::at(ErrorKind::PastLimit, field(limit), text));
    } else if let Some(at) = shares.iter().position(|&share| share == 0.0) {
        problems.push(Problem::invalid(field(at), "is 0, but must be above 0."));
    } else if (total - 1.0).abs() > SHARE_ROUNDING {
        let text = format!(
            "makes the shares add up to {}%, but they must add up to 100%.",
            in_percent(total)
        );
        problems.push(Problem::invalid(field(last), text));
    }
}
