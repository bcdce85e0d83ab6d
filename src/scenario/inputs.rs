//! The scenario's data. Rates and holding costs are per period; lead times are in periods.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{AcceptancePoint, Period, acceptance::share_at, limits};
use crate::{order::sort_by_number, text::number::round_to};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Inputs {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub currency: String,
    pub period: Period,
    pub price: f64,
    pub home_delivery_cost: f64,
    /// `[discount, share who accept]` points of `a(d)`.
    pub acceptance: Vec<AcceptancePoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discounts: Option<Vec<f64>>,
    pub warehouse: Warehouse,
    pub stores: Vec<Store>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub policy: Option<Policy>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warehouse {
    pub online_demand: f64,
    /// `L_w`
    pub lead_time: f64,
    /// `Q`
    pub order_quantity: u32,
    pub holding_cost: f64,
    pub backorder_cost: f64,
    pub transport_cost: f64,
}

/// A row of the store table: `count` equal stores that share one policy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Store {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "is::<1>")]
    pub count: u32,
    /// `λ`
    pub demand: f64,
    /// `L`
    pub lead_time: f64,
    pub holding_cost: f64,
    pub lost_sale_cost: f64,
    pub transport_cost: f64,
    #[serde(skip_serializing_if = "is::<0>")]
    pub min_stock: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_stock: Option<u64>,
}

fn is<const DEFAULT: u32>(value: &u32) -> bool {
    *value == DEFAULT
}

impl Default for Store {
    fn default() -> Self {
        Self {
            name: String::new(),
            count: 1,
            demand: 0.0,
            lead_time: 0.0,
            holding_cost: 0.0,
            lost_sale_cost: 0.0,
            transport_cost: 0.0,
            min_stock: 0,
            max_stock: None,
        }
    }
}

/// Every decision: the discount, and the stock at the warehouse and in each store.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Policy {
    /// `d`: the share of the price taken off for home delivery.
    pub discount: f64,
    /// `R`: the warehouse orders when its inventory position falls to this.
    pub reorder_point: i32,
    /// One entry for each store row.
    pub stores: Vec<Levels>,
}

/// The decisions for one store.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Levels {
    /// `S`: units on the shelf or on their way to it.
    pub base_stock: u32,
    /// `IC`: the discount is offered with this many units or fewer on the shelf.
    pub critical_level: u32,
}

impl Store {
    /// The largest base stock that the optimiser may choose.
    pub(crate) fn most_stock(&self) -> u32 {
        self.max_stock
            .unwrap_or(u64::MAX)
            .min(limits::BASE_STOCK.into()) as u32
    }

    /// The row's name, or one made from its place.
    pub(crate) fn label(&self, row: usize) -> String {
        if self.name.trim().is_empty() {
            format!("Store {}", row + 1)
        } else {
            self.name.clone()
        }
    }
}

/// For each row of `new`, the row of `old` with the same name. Rows without one go by their place or, once rows have
/// come or gone, by their demand.
pub(crate) fn matching_rows(old: &[Store], new: &[Store]) -> Vec<Option<usize>> {
    let key = |row: usize, store: &Store| {
        if store.name.trim().is_empty() && old.len() != new.len() {
            format!("\n{}", store.demand)
        } else {
            store.label(row)
        }
    };
    let mut rows = BTreeMap::<String, Vec<usize>>::new();
    old.iter()
        .enumerate()
        .rev()
        .for_each(|(row, store)| rows.entry(key(row, store)).or_default().push(row));
    new.iter()
        .enumerate()
        .map(|(row, store)| rows.get_mut(&key(row, store))?.pop())
        .collect()
}

impl Inputs {
    /// `a(d)`: linear between the points, flat outside them.
    pub(crate) fn acceptance_at(&self, discount: f64) -> f64 {
        share_at(&self.acceptance, discount)
    }

    /// The discounts that the optimiser tries, rising from 0.
    pub(crate) fn discounts_to_try(&self) -> Vec<f64> {
        let mut discounts = self.discounts.clone().unwrap_or_else(|| {
            let last = self.acceptance.last().map_or(0.0, |point| point.discount);
            (0..=100)
                .map(|percent| f64::from(percent) / 100.0)
                .filter(|&discount| discount <= last + 1e-12)
                .collect()
        });
        discounts.push(0.0);
        sort_by_number(&mut discounts, |&discount| discount);
        discounts.dedup();
        discounts
    }

    /// Adds up a value of each store, counting a row `count` times.
    pub(crate) fn sum_over_stores(&self, mut value: impl FnMut(usize, &Store) -> f64) -> f64 {
        self.stores
            .iter()
            .enumerate()
            .fold(0.0, |sum, (row, store)| {
                sum + f64::from(store.count) * value(row, store)
            })
    }

    pub(crate) fn store_count(&self) -> f64 {
        self.sum_over_stores(|_, _| 1.0)
    }

    /// 0 if there are no stores.
    pub(crate) fn mean_over_stores(&self, value: impl Fn(&Store) -> f64) -> f64 {
        self.sum_over_stores(|_, store| value(store)) / self.store_count().max(1.0)
    }

    /// Whether `currency` has the shape of an ISO 4217 code.
    pub(crate) fn has_currency_code(&self) -> bool {
        self.currency.len() == 3
            && self
                .currency
                .bytes()
                .all(|letter| letter.is_ascii_uppercase())
    }

    pub(crate) fn store_demand(&self) -> f64 {
        self.sum_over_stores(|_, store| store.demand)
    }

    /// `Λ_max`: what reaches the warehouse if no customer is lost.
    pub(crate) fn total_demand(&self) -> f64 {
        self.warehouse.online_demand + self.store_demand()
    }

    /// With other stores. An own policy follows them by name, or by place if no row has moved, and otherwise goes.
    pub(crate) fn with_stores(&self, stores: Vec<Store>) -> Self {
        let policy = self.policy.as_ref().and_then(|policy| {
            let rows = matching_rows(&self.stores, &stores).into_iter().enumerate();
            let is_in_place = stores.len() == self.stores.len()
                && rows
                    .clone()
                    .all(|(row, old)| old.is_none_or(|old| old == row));
            let levels = rows.map(|(row, old)| {
                policy
                    .stores
                    .get(if is_in_place { row } else { old? })
                    .copied()
            });
            Some(Policy {
                stores: levels.collect::<Option<_>>()?,
                ..*policy
            })
        });
        Self {
            stores,
            policy,
            ..self.clone()
        }
    }

    /// Restates every rate and lead time in another period.
    pub(crate) fn convert_to(&mut self, period: Period) {
        let longer = self.period.per_year() / period.per_year();
        let scale = |value: &mut f64, factor: f64| {
            // Converting there and back gives the short number that was typed.
            let (exact, short) = (*value * factor, round_to(*value * factor, 12));
            *value = if (short - exact).abs() <= exact * 1e-14 {
                short
            } else {
                exact
            };
        };
        let house = &mut self.warehouse;
        for rate in [
            &mut house.online_demand,
            &mut house.holding_cost,
            &mut house.backorder_cost,
        ] {
            scale(rate, longer);
        }
        scale(&mut house.lead_time, 1.0 / longer);
        for store in &mut self.stores {
            scale(&mut store.demand, longer);
            scale(&mut store.holding_cost, longer);
            scale(&mut store.lead_time, 1.0 / longer);
        }
        self.period = period;
    }

    /// Scenario JSON with a line for each field and each store.
    pub(crate) fn to_json(&self) -> String {
        super::json::write_lines(self)
    }
}
