//! A scenario for each product, and what its plan comes to.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Assumptions, Demand, Misfit, ONLY_PRODUCT, Product, ProductDemand, Terms};
use crate::scenario::packed;
use crate::{
    error::{Error, Result},
    optimize::{Method, solve},
    order::sort_by_number,
    scenario::{Inputs, Period, Policy, Scenario, Store, Warehouse, limits},
    text::number::{plain, round_to},
};

/// Every product of the list or the sales, with what is needed to plan it.
pub(crate) struct Category {
    pub entries: Vec<Entry>,
    pub stores: Vec<String>,
    pub assumptions: Assumptions,
    pub range: [String; 2],
}

pub(crate) struct Entry {
    pub product: Product,
    /// Or why there is none.
    pub demand: Result<ProductDemand>,
}

impl Entry {
    pub fn misfits(&self) -> &[Misfit] {
        self.demand.as_ref().map_or(&[], |demand| &demand.misfits)
    }
}

/// Costs are per week.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlannedProduct {
    #[serde(with = "packed")]
    pub policy: Policy,
    pub order_quantity: u32,
    pub cost: f64,
    pub no_discount_cost: f64,
}

impl PlannedProduct {
    pub fn saving(&self) -> f64 {
        self.no_discount_cost - self.cost
    }
}

pub(crate) fn plan(scenario: &Scenario) -> Result<PlannedProduct> {
    let plans = solve(scenario, Method::Brief, &mut |_| {})?;
    let (best, order_quantity) = (plans.best(), scenario.warehouse.order_quantity);
    Ok(PlannedProduct {
        policy: best.policy.clone(),
        order_quantity,
        cost: best.cost.total,
        no_discount_cost: plans.no_discount().cost.total,
    })
}

/// A code as it may come back from a spreadsheet: in another case, or without its leading zeros.
fn loose(code: &str) -> String {
    code.trim_start_matches('0').to_lowercase()
}

impl Category {
    pub fn new(demand: &Demand, products: &[Product], assumptions: Assumptions) -> Self {
        let no_sales = |code: &String| {
            let is_dropped = demand.stopped_products.contains(code);
            Error::invalid(if is_dropped {
                "It seems to have stopped selling, and was left out."
            } else {
                "It has no sales."
            })
        };
        let mut entries = Vec::from_iter(products.iter().map(|product| Entry {
            product: product.clone(),
            demand: Err(no_sales(&product.code)),
        }));
        // Each key leads to its one product, or to none if it fits several.
        let index = |key: &dyn Fn(&Product) -> String| {
            let mut places = BTreeMap::new();
            for (at, product) in products.iter().enumerate() {
                places
                    .entry(key(product))
                    .and_modify(|place| *place = None)
                    .or_insert(Some(at));
            }
            places
        };
        let [by_code, by_loose_code, by_name] = [
            index(&|product| product.code.clone()),
            index(&|product| loose(&product.code)),
            index(&|product| loose(&product.name)),
        ];
        let mut by_exactness = Vec::from_iter(&demand.products);
        sort_by_number(&mut by_exactness, |sold| {
            f64::from(!by_code.contains_key(&sold.product))
        });
        for sold in by_exactness {
            let only = (products.len() == 1 && sold.product == ONLY_PRODUCT).then_some(0);
            let place = by_code
                .get(&sold.product)
                .or(by_loose_code.get(&loose(&sold.product)))
                .or(by_name.get(&loose(&sold.product)))
                .copied()
                .flatten();
            match place.or(only).filter(|&at| entries[at].demand.is_err()) {
                Some(at) => entries[at].demand = Ok(sold.clone()),
                None => {
                    let terms = Err(Error::invalid(
                        "It has sales, but is not in the product list.",
                    ));
                    entries.push(Entry {
                        product: Product {
                            code: sold.product.clone(),
                            name: String::new(),
                            category: String::new(),
                            terms,
                        },
                        demand: Ok(sold.clone()),
                    });
                }
            }
        }
        Self {
            entries,
            stores: demand.stores.clone(),
            assumptions,
            range: demand.range.clone(),
        }
    }

    /// The scenario of one entry, or why it cannot be planned.
    pub fn scenario(&self, entry: usize) -> Result<Scenario> {
        let (Entry { product, demand }, given) = (&self.entries[entry], &self.assumptions);
        let (
            Terms {
                price,
                unit_cost,
                lead_time,
                pack_size,
            },
            demand,
        ) = (
            product.terms.clone()?,
            demand.as_ref().map_err(Error::clone)?,
        );
        if demand.units <= 0.0 {
            return Err(Error::invalid(format!(
                "It has no sales: its net count is {}.",
                plain(demand.units)
            )));
        }
        if unit_cost == 0.0 {
            return Err(Error::invalid(
                "Its unit cost is 0, so holding it would be free and no finite stock is best.",
            ));
        }
        if price <= unit_cost {
            return Err(Error::invalid(format!(
                "Its price of {} leaves no margin over its unit cost of {}.",
                plain(price),
                plain(unit_cost)
            )));
        }
        // Short numbers keep the product's link short and its form readable.
        let short = |value: f64| round_to(value, 6);
        let [in_store, in_warehouse] = [given.store_holding_rate, given.warehouse_holding_rate]
            .map(|rate| short(rate * unit_cost / Period::Week.per_year()));
        let lost_sale_cost = short(given.lost_sale_multiple * (price - unit_cost));
        let store = |((name, &rate), &units): ((&String, &f64), &f64)| Store {
            name: name.clone(),
            demand: short(rate),
            lead_time: given.store_lead_time,
            holding_cost: in_store,
            lost_sale_cost,
            transport_cost: given.store_transport_cost,
            max_stock: (units <= 0.0 && !given.stock_unsold).then_some(0),
            ..Store::default()
        };
        let total = demand.online_demand + demand.store_demand.iter().sum::<f64>();
        let economic_quantity = (2.0 * given.ordering_cost * total / in_warehouse).sqrt();
        let packs = (economic_quantity / pack_size)
            .round()
            .min((f64::from(limits::ORDER_QUANTITY) / pack_size).floor())
            .max(1.0);
        let shared = given.shared_inputs();
        Scenario::new(Inputs {
            name: product.title().into(),
            price,
            warehouse: Warehouse {
                online_demand: short(demand.online_demand),
                lead_time: lead_time.unwrap_or(given.supplier_lead_time),
                order_quantity: (packs * pack_size) as u32,
                holding_cost: in_warehouse,
                backorder_cost: short(given.backorder_rate * price),
                ..shared.warehouse
            },
            stores: self
                .stores
                .iter()
                .zip(&demand.store_demand)
                .zip(&demand.store_units)
                .map(store)
                .collect(),
            ..shared
        })
    }

    /// The entries that have a plan, by falling saving. `outcomes` has one for each entry.
    pub fn ranked<'a>(
        &self,
        outcomes: &'a [Result<PlannedProduct>],
    ) -> Vec<(usize, &'a PlannedProduct)> {
        let mut planned = Vec::from_iter(
            outcomes
                .iter()
                .enumerate()
                .filter_map(|(entry, outcome)| Some((entry, outcome.as_ref().ok()?))),
        );
        sort_by_number(&mut planned, |one| -one.1.saving());
        planned
    }
}
