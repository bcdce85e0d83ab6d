//! A scenario for each product, and what its plan comes to.

use ordered_float::OrderedFloat;
use serde::{Deserialize, Serialize};

use super::{
    Assumptions, CategoryProduct, Demand, PerProduct, Product, ProductDemand, Reason, Terms,
    derive::short, matching,
};
use crate::{
    optimize::{Effort, Method, Noise},
    scenario::{Inputs, Policy, Scenario, Store, Warehouse, packed},
    simulate::planning,
};

/// Every product of the list or the sales, with what is needed to plan it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Category {
    pub entries: Vec<CategoryProduct>,
    pub stores: Vec<String>,
    pub assumptions: Assumptions,
    pub range: super::DateRange,
    /// None if the rates are the plain average.
    pub forecast: Option<super::ForecastAccount>,
}

/// Costs are per week.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlannedProduct {
    #[serde(with = "packed")]
    pub policy: Policy,
    #[serde(with = "packed")]
    pub no_discount_policy: Policy,
    pub order_quantity: u32,
    pub cost: f64,
    pub no_discount_cost: f64,
    /// The half-widths of the cost and the saving, if they were simulated.
    pub noise: Option<Noise>,
}

impl PlannedProduct {
    pub fn saving(&self) -> f64 {
        self.no_discount_cost - self.cost
    }
}

pub(crate) fn plan(scenario: &Scenario, method: Method) -> PerProduct<PlannedProduct> {
    let plans = planning::solve(scenario, method, &mut |_| {})?;
    let best = plans.best();
    Ok(PlannedProduct {
        policy: best.policy.clone(),
        no_discount_policy: plans.no_discount().policy.clone(),
        order_quantity: scenario.warehouse.order_quantity,
        cost: best.cost.total,
        no_discount_cost: plans.no_discount().cost.total,
        noise: best.noise,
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
        let mut entries = matching::entries(demand, products);
        for entry in &mut entries {
            if let Ok(sold) = &entry.demand {
                entry.misfits = sold.misfits_under(&assumptions);
            }
        }
        Self {
            entries,
            stores: demand.stores.clone(),
            assumptions,
            range: demand.range.clone(),
            forecast: demand.forecast.clone(),
        }
    }

    /// With these entries alone, in this order.
    pub fn part(&self, entries: &[usize]) -> Self {
        Self {
            entries: entries
                .iter()
                .map(|&entry| self.entries[entry].clone())
                .collect(),
            stores: self.stores.clone(),
            assumptions: self.assumptions.clone(),
            range: self.range.clone(),
            forecast: self.forecast.clone(),
        }
    }

    /// The entry's scenario or, under another method than the category's, the nearest that the formulas can follow.
    pub fn scenario_for(&self, entry: usize, method: Method) -> PerProduct<Scenario> {
        let scenario = self.scenario(entry)?;
        if method == self.method() {
            return Ok(scenario);
        }
        Ok(Scenario::new(scenario.nearest_for_formulas())?)
    }

    pub fn method(&self) -> Method {
        if self.assumptions.is_simulated() {
            Method::simulation(Effort::Brief)
        } else {
            Method::BRIEF
        }
    }

    /// The scenario of one entry, or why it cannot be planned.
    pub fn scenario(&self, entry: usize) -> PerProduct<Scenario> {
        let CategoryProduct {
            product, demand, ..
        } = &self.entries[entry];
        let terms = product.terms.clone()?;
        let demand = demand.as_ref().map_err(Reason::clone)?;
        check_worth_planning(&terms, demand)?;
        Ok(Scenario::new(Inputs {
            name: product.title().into(),
            price: terms.price,
            units_per_customer: demand.order_sizes(&self.assumptions).to_vec(),
            warehouse: self.warehouse(&terms, demand),
            stores: self.store_rows(&terms, demand),
            ..self.assumptions.shared_inputs()
        })?)
    }

    fn store_rows(&self, terms: &Terms, demand: &ProductDemand) -> Vec<Store> {
        let given = &self.assumptions;
        let shared = given.store_for(terms);
        let store = |row: usize| Store {
            name: self.stores[row].clone(),
            demand: short(demand.store_demand[row]),
            max_stock: (demand.store_units[row] <= 0.0 && !given.stock_unsold).then_some(0),
            ..shared
        };
        (0..self.stores.len()).map(store).collect()
    }

    fn warehouse(&self, terms: &Terms, demand: &ProductDemand) -> Warehouse {
        let store_demand = demand.store_demand.iter().sum();
        self.assumptions
            .warehouse_for(terms, demand.online_demand, store_demand)
    }

    /// The entries that have a plan, by falling saving. `plans` has one for each entry.
    pub fn ranked<'a>(&self, plans: &'a [PerProduct<PlannedProduct>]) -> Vec<Ranked<'a>> {
        let planned = |entry: usize| {
            Some(Ranked {
                entry,
                plan: plans[entry].as_ref().ok()?,
            })
        };
        let mut ranked = Vec::from_iter((0..plans.len()).filter_map(planned));
        ranked.sort_by_key(|one| OrderedFloat(-one.plan.saving()));
        ranked
    }
}

/// A 95% half-width for the sum of these plans' savings, if any was simulated. Products draw on the same random
/// numbers, so their errors are not taken to cancel.
pub(crate) fn total_half_width<'a>(plans: impl Iterator<Item = &'a PlannedProduct>) -> Option<f64> {
    let half_widths = plans.filter_map(|plan| Some(plan.noise?.gain));
    half_widths.reduce(|sum, half_width| sum + half_width)
}

fn check_worth_planning(terms: &Terms, demand: &ProductDemand) -> PerProduct<()> {
    let Terms {
        price, unit_cost, ..
    } = *terms;
    if demand.units <= 0.0 {
        Err(Reason::NoNetSales {
            units: demand.units,
        })
    } else if unit_cost == 0.0 {
        Err(Reason::FreeToHold)
    } else if price <= unit_cost {
        Err(Reason::NoMargin { price, unit_cost })
    } else {
        Ok(())
    }
}
