//! A scenario for each product, and what its plan comes to.

use ordered_float::OrderedFloat;
use serde::{Deserialize, Serialize};

use super::{Assumptions, Demand, Misfit, Product, ProductDemand, Terms, derive::short, matching};
use crate::{
    error::{Error, ErrorKind, Result},
    optimize::{Effort, Method, Noise},
    scenario::{Inputs, Policy, Scenario, Store, Warehouse, packed},
    simulate::planning,
    text::number::plain,
};

/// Every product of the list or the sales, with what is needed to plan it.
pub(crate) struct Category {
    pub entries: Vec<CategoryProduct>,
    pub stores: Vec<String>,
    pub assumptions: Assumptions,
    pub range: super::DateRange,
    /// None if the rates are the plain average.
    pub forecast: Option<super::ForecastAccount>,
}

pub(crate) struct CategoryProduct {
    pub product: Product,
    /// Or why there is none.
    pub demand: Result<ProductDemand>,
}

impl CategoryProduct {
    pub fn misfits(&self) -> &[Misfit] {
        self.demand.as_ref().map_or(&[], |demand| &demand.misfits)
    }

    /// In full sentences.
    pub fn warnings(&self) -> String {
        Vec::from_iter(self.misfits().iter().map(|misfit| misfit.sentences())).join(" ")
    }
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

pub(crate) fn plan(scenario: &Scenario, method: Method) -> Result<PlannedProduct> {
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
        for sold in entries.iter_mut().flat_map(|entry| &mut entry.demand) {
            sold.misfits = sold.misfits_under(&assumptions);
        }
        Self {
            entries,
            stores: demand.stores.clone(),
            assumptions,
            range: demand.range.clone(),
            forecast: demand.forecast.clone(),
        }
    }

    pub fn method(&self) -> Method {
        if self.assumptions.is_simulated() {
            Method::simulation(Effort::Brief)
        } else {
            Method::BRIEF
        }
    }

    pub fn plan(&self, entry: usize) -> Result<PlannedProduct> {
        plan(&self.scenario(entry)?, self.method())
    }

    /// The scenario of one entry, or why it cannot be planned. Its note holds the product's warnings.
    pub fn scenario(&self, entry: usize) -> Result<Scenario> {
        let CategoryProduct { product, demand } = &self.entries[entry];
        let terms = product.terms.clone()?;
        let demand = demand.as_ref().map_err(Error::clone)?;
        check_worth_planning(&terms, demand)?;
        Scenario::new(Inputs {
            name: product.title().into(),
            note: self.entries[entry].warnings(),
            price: terms.price,
            units_per_customer: demand.order_sizes(&self.assumptions).to_vec(),
            warehouse: self.warehouse(&terms, demand),
            stores: self.store_rows(&terms, demand),
            ..self.assumptions.shared_inputs()
        })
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
    pub fn ranked<'a>(&self, plans: &'a [Result<PlannedProduct>]) -> Vec<Ranked<'a>> {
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
