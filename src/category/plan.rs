//! A scenario for each product, and what its plan comes to.

use serde::{Deserialize, Serialize};

use super::{Assumptions, Demand, Misfit, Product, ProductDemand, Terms, matching};
use crate::{
    error::{Error, ErrorKind, Result},
    optimize::{Method, solve},
    order::sort_by_number,
    scenario::{Inputs, Period, Policy, Scenario, Store, Warehouse, limits, packed},
    text::number::{plain, round_to},
};

/// Every product of the list or the sales, with what is needed to plan it.
pub(crate) struct Category {
    pub entries: Vec<Entry>,
    pub stores: Vec<String>,
    pub assumptions: Assumptions,
    #[cfg(feature = "app")]
    pub range: super::DateRange,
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
    let best = plans.best();
    Ok(PlannedProduct {
        policy: best.policy.clone(),
        order_quantity: scenario.warehouse.order_quantity,
        cost: best.cost.total,
        no_discount_cost: plans.no_discount().cost.total,
    })
}

/// A product's plan, with its place in [`Category::entries`].
#[derive(Clone, Copy)]
pub(crate) struct Ranked<'a> {
    pub entry: usize,
    pub plan: &'a PlannedProduct,
}

impl Category {
    pub fn new(demand: &Demand, products: &[Product], assumptions: Assumptions) -> Self {
        Self {
            entries: matching::entries(demand, products),
            stores: demand.stores.clone(),
            assumptions,
            #[cfg(feature = "app")]
            range: demand.range.clone(),
        }
    }

    /// The scenario of one entry, or why it cannot be planned.
    pub fn scenario(&self, entry: usize) -> Result<Scenario> {
        let Entry { product, demand } = &self.entries[entry];
        let terms = product.terms.clone()?;
        let demand = demand.as_ref().map_err(Error::clone)?;
        check_worth_planning(&terms, demand)?;
        Scenario::new(Inputs {
            name: product.title().into(),
            price: terms.price,
            warehouse: self.warehouse(&terms, demand),
            stores: self.store_rows(&terms, demand),
            ..self.assumptions.shared_inputs()
        })
    }

    fn store_rows(&self, terms: &Terms, demand: &ProductDemand) -> Vec<Store> {
        let given = &self.assumptions;
        let shared = Store {
            lead_time: given.store_lead_time,
            holding_cost: weekly_holding_cost(given.store_holding_rate, terms),
            lost_sale_cost: short(given.lost_sale_multiple * (terms.price - terms.unit_cost)),
            transport_cost: given.store_transport_cost,
            ..Store::default()
        };
        let store = |row: usize| Store {
            name: self.stores[row].clone(),
            demand: short(demand.store_demand[row]),
            max_stock: (demand.store_units[row] <= 0.0 && !given.stock_unsold).then_some(0),
            ..shared
        };
        (0..self.stores.len()).map(store).collect()
    }

    fn warehouse(&self, terms: &Terms, demand: &ProductDemand) -> Warehouse {
        let given = &self.assumptions;
        let holding_cost = weekly_holding_cost(given.warehouse_holding_rate, terms);
        let total = demand.online_demand + demand.store_demand.iter().sum::<f64>();
        let economic_quantity = (2.0 * given.ordering_cost * total / holding_cost).sqrt();
        let most_packs = (f64::from(limits::ORDER_QUANTITY) / terms.pack_size).floor();
        let fewest_packs = (terms.min_order_quantity / terms.pack_size).ceil().max(1.0);
        let packs = (economic_quantity / terms.pack_size)
            .round()
            .min(most_packs)
            .max(fewest_packs);
        Warehouse {
            online_demand: short(demand.online_demand),
            lead_time: terms.lead_time.unwrap_or(given.supplier_lead_time),
            order_quantity: (packs * terms.pack_size) as u32,
            holding_cost,
            backorder_cost: short(given.backorder_rate * terms.price),
            ..given.shared_inputs().warehouse
        }
    }

    /// The entries that have a plan, by falling saving. `plans` has one for each entry.
    pub fn ranked<'a>(&self, plans: &'a [Result<PlannedProduct>]) -> Vec<Ranked<'a>> {
        let planned = |entry: usize| {
            Some(Ranked {
                entry,
                plan: plans[entry].as_ref().ok()?,
            })
        };
        let mut ranked = Vec::from_iter((0..plans.len()).filter_map(planned));
        sort_by_number(&mut ranked, |one| -one.plan.saving());
        ranked
    }
}

/// Short numbers keep the product's link short and its form readable.
fn short(value: f64) -> f64 {
    round_to(value, 6)
}

fn weekly_holding_cost(yearly_rate: f64, terms: &Terms) -> f64 {
    short(yearly_rate * terms.unit_cost / Period::Week.per_year())
}

fn check_worth_planning(terms: &Terms, demand: &ProductDemand) -> Result<()> {
    if demand.units <= 0.0 {
        let reason = format!("It has no sales: its net count is {}.", plain(demand.units));
        return Err(Error::new(ErrorKind::Missing, reason));
    }
    if terms.unit_cost == 0.0 {
        let reason = "Its unit cost is 0, so holding it would be free and no finite stock is best.";
        return Err(Error::new(ErrorKind::Unsolvable, reason));
    }
    if terms.price <= terms.unit_cost {
        return Err(Error::invalid(format!(
            "Its price of {} leaves no margin over its unit cost of {}.",
            plain(terms.price),
            plain(terms.unit_cost),
        )));
    }
    Ok(())
}
