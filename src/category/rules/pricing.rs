//! What a product costs under today's rules, beside its plans.

use serde::{Deserialize, Serialize};

use super::ProductRules;
use crate::{
    category::{Category, PerProduct, PlannedProduct, Reason},
    error::Result,
    optimize::Method,
    scenario::{Policy, Scenario, limits},
    simulate::{Ledger, planning},
};

/// Today's rules and our two plans, all by formula or all simulated on the same customers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PricedToday {
    pub today: WeeklyCost,
    pub no_discount: WeeklyCost,
    pub plan: WeeklyCost,
}

/// A week under one policy.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct WeeklyCost {
    pub ledger: Ledger,
    /// Of the cost, if it was simulated.
    pub half_width: Option<f64>,
}

impl Category {
    /// The scenario of one entry with the packs and order quantity of its rules, and those as its own policy.
    pub fn today(&self, entry: usize, rules: &ProductRules) -> PerProduct<Scenario> {
        let scenario = self.scenario(entry)?;
        for (store, rule) in self.stores.iter().zip(&rules.stores) {
            check_order(Some(store), rule.pack, limits::UNITS_AT_ONCE)?;
        }
        check_order(None, rules.order_quantity, limits::ORDER_QUANTITY)?;
        Ok(Scenario::new(rules.applied_to(&scenario))?)
    }

    pub fn price_today(
        &self,
        entry: usize,
        rules: &ProductRules,
        plan: &PlannedProduct,
    ) -> PerProduct<PricedToday> {
        let today = self.today(entry, rules)?;
        let planned = self.scenario(entry)?;
        Ok(PricedToday::of(
            &today,
            &planned,
            &plan.no_discount_policy,
            &plan.policy,
            self.method(),
        )?)
    }
}

fn check_order(store: Option<&String>, units: u32, limit: u32) -> PerProduct<()> {
    if units > limit {
        let store = store.cloned();
        return Err(Reason::OrderTooLarge {
            store,
            units,
            limit,
        });
    }
    Ok(())
}

impl PricedToday {
    /// `today` has today's rules as its own policy, and the other two are policies of `planned`.
    pub fn of(
        today: &Scenario,
        planned: &Scenario,
        no_discount: &Policy,
        plan: &Policy,
        method: Method,
    ) -> Result<Self> {
        // The formulas are a little off, and that must not pass for a saving against a simulated cost.
        let method = method.suited_to(today).suited_to(planned);
        let without_offer = WeeklyCost::of(planned, no_discount, method)?;
        Ok(Self {
            today: WeeklyCost::of(today, today.own_policy()?, method)?,
            no_discount: without_offer,
            plan: if plan == no_discount {
                without_offer
            } else {
                WeeklyCost::of(planned, plan, method)?
            },
        })
    }
}

impl WeeklyCost {
    fn of(scenario: &Scenario, policy: &Policy, method: Method) -> Result<Self> {
        let priced = planning::price(scenario, policy, method)?;
        Ok(Self {
            ledger: Ledger::expected(scenario, &priced.plan(scenario)),
            half_width: priced.half_width.map(|half_width| half_width.cost.total),
        })
    }
}
