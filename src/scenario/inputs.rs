//! The scenario's data. Rates and holding costs are per period; lead times are in periods.

use serde::{Deserialize, Serialize};

use super::{
    AcceptancePoint, OrderSize, Period, Policy, SupplierDelay, acceptance::share_at, limits,
};

/// What a [`Scenario`](crate::Scenario) is made of, before it is checked.
///
/// Start from [`Inputs::default`], set the fields, and pass the result to
/// [`Scenario::new`](crate::Scenario::new). The crate's front page has an example.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Inputs {
    /// The product's name.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// Free text for the reader.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// A code such as `EUR`, or nothing.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub currency: String,
    /// The unit of all rates, holding costs and lead times.
    pub period: Period,
    /// The selling price, of which a discount is a share.
    pub price: f64,
    /// The extra cost of delivering to a store customer who takes the offer.
    pub home_delivery_cost: f64,
    /// How many accept at each discount, by rising discount.
    pub acceptance: Vec<AcceptancePoint>,
    /// The discounts to try. Without them, every whole percent along the acceptance curve is tried.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discounts: Option<Vec<f64>>,
    /// How many units customers want, in stores and online. If it is empty, everyone wants one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub units_per_customer: Vec<OrderSize>,
    /// Whether a store customer who cannot have all of their units takes none.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub sold_in_sets: bool,
    /// The warehouse, which also serves the web shop.
    pub warehouse: Warehouse,
    /// The stores, of which there may be none.
    pub stores: Vec<Store>,
    /// A policy of one's own, to price or to simulate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub policy: Option<Policy>,
}

/// The warehouse and its supplier.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warehouse {
    /// Units a period that the web shop sells.
    pub online_demand: f64,
    /// `L_w`: periods from an order to the supplier until it arrives.
    pub lead_time: f64,
    /// `Q`: the units in each such order.
    pub order_quantity: u32,
    /// The cost of keeping a unit for a period.
    pub holding_cost: f64,
    /// The cost of a unit that is ordered and waits for a period.
    pub backorder_cost: f64,
    /// The cost of moving a unit through the warehouse.
    pub transport_cost: f64,
    /// How late the supplier is. If it is empty, every delivery is on time.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub supplier_delays: Vec<SupplierDelay>,
}

/// A row of the store table: `count` equal stores that share one policy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Store {
    /// The row's name.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// How many such stores there are.
    #[serde(skip_serializing_if = "is::<1>")]
    pub count: u32,
    /// `λ`: units a period that customers want in one store.
    pub demand: f64,
    /// `L`: periods from the warehouse to the shelf.
    pub lead_time: f64,
    /// The cost of keeping a unit for a period.
    pub holding_cost: f64,
    /// The cost of a unit that is wanted and not sold.
    pub lost_sale_cost: f64,
    /// The cost of moving a unit from the warehouse.
    pub transport_cost: f64,
    /// The lowest base stock allowed, such as the units on display.
    #[serde(skip_serializing_if = "is::<0>")]
    pub min_stock: u32,
    /// The highest base stock allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_stock: Option<u64>,
    /// Trucks leave for the store at multiples of this time. With 0 they leave at once.
    #[serde(skip_serializing_if = "is_zero")]
    pub delivery_interval: f64,
    /// The store is supplied in packs of this many.
    #[serde(skip_serializing_if = "is::<1>")]
    pub case_pack: u32,
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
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
            delivery_interval: 0.0,
            case_pack: 1,
        }
    }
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
        discounts.sort_by(f64::total_cmp);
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

    /// Scenario JSON with a line for each field and each store.
    pub(crate) fn to_json(&self) -> String {
        super::json::write_lines(self)
    }
}
