//! What a product costs under today's rules, beside its plans.

use serde::{Deserialize, Serialize};

use super::{ProductRules, StoreRule};
use crate::{
    category::{Category, PlannedProduct},
    error::{Error, Result},
    optimize::Method,
    scenario::{Levels, Policy, Scenario, limits},
    simulate::planning,
    text::excerpt,
};

/// Today's rules and our two plans, all by formula or all simulated on the same customers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PricedToday {
    pub today: Running,
    pub no_discount: Running,
    pub plan: Running,
}

/// A week under one policy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Running {
    /// Without the cost of ordering.
    pub cost: f64,
    pub supplier_orders: f64,
    /// Of the cost, if it was simulated.
    pub half_width: Option<f64>,
}

impl Category {
    /// The scenario of one entry with the packs and order quantity of its rules, and those as its own policy.
    pub fn today(&self, entry: usize, rules: &ProductRules) -> Result<Scenario> {
        let mut inputs = self.scenario(entry)?.to_inputs();
        for (store, rule) in inputs.stores.iter_mut().zip(&rules.stores) {
            check_order(&store.name, rule.pack, limits::UNITS_AT_ONCE)?;
            if rule.base_stock > 0 {
                store.case_pack = rule.pack;
            }
        }
        check_order(
            "the warehouse",
            rules.order_quantity,
            limits::ORDER_QUANTITY,
        )?;
        inputs.warehouse.order_quantity = rules.order_quantity;
        let levels = |rule: &StoreRule| Levels::new(rule.base_stock, 0);
        let stores = rules.stores.iter().map(levels).collect();
        inputs.policy = Some(Policy::new(0.0, rules.reorder_point, stores));
        Scenario::new(inputs)
    }
}

fn check_order(location: &str, units: u32, limit: u32) -> Result<()> {
    if units <= limit {
        return Ok(());
    }
    Err(Error::past_limit(format!(
        "Its rule for {} orders {units} units at once; the limit is {limit}.",
        excerpt(location)
    )))
}

/// `today` is from [`Category::today`], and `plan` is that of `planned`.
pub(crate) fn price_today(
    today: &Scenario,
    planned: &Scenario,
    plan: &PlannedProduct,
    method: Method,
) -> Result<PricedToday> {
    PricedToday::of(
        today,
        planned,
        &plan.no_discount_policy,
        &plan.policy,
        method,
    )
}

impl PricedToday {
    /// As [`price_today`], for any two policies of `planned`.
    pub fn of(
        today: &Scenario,
        planned: &Scenario,
        no_discount: &Policy,
        plan: &Policy,
        method: Method,
    ) -> Result<Self> {
        // The formulas are a little off, and that must not pass for a saving against a simulated cost.
        let method = method.suited_to(today).suited_to(planned);
        let without_offer = Running::of(planned, no_discount, method)?;
        Ok(Self {
            today: Running::of(today, today.own_policy()?, method)?,
            no_discount: without_offer,
            plan: if plan == no_discount {
                without_offer
            } else {
                Running::of(planned, plan, method)?
            },
        })
    }
}

impl Running {
    fn of(scenario: &Scenario, policy: &Policy, method: Method) -> Result<Self> {
        let priced = planning::price(scenario, policy, method)?;
        Ok(Self {
            cost: priced.mean.cost.total,
            supplier_orders: priced.mean.warehouse.demand
                / f64::from(scenario.warehouse.order_quantity),
            half_width: priced.half_width.map(|half_width| half_width.cost.total),
        })
    }

    pub(super) fn with_ordering(self, ordering_cost: f64) -> f64 {
        self.cost + ordering_cost * self.supplier_orders
    }
}
