//! What the plan in force saves against today's rules.

use super::{Today, without_stock_limits};
use crate::{
    calculator::{in_force::Solved, jobs::Price},
    optimize::Plan,
};

/// Money is per period, and includes the cost of orders to the supplier.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AgainstToday {
    pub today: f64,
    /// The cost of the best plan without a discount.
    pub no_discount: f64,
    /// The cost of the plan in force.
    pub plan: f64,
    /// A 95% half-width for the saving, if either side was simulated.
    pub half_width: Option<f64>,
}

impl AgainstToday {
    pub fn saving(&self) -> f64 {
        self.today - self.plan
    }

    pub fn of_stock_levels(&self) -> f64 {
        self.today - self.no_discount
    }

    pub fn of_offer(&self) -> f64 {
        self.no_discount - self.plan
    }
}

impl Today {
    /// Prices the rules with their own order quantity and packs, in the network of an answer and on its basis.
    pub fn price(&self, solved: &Solved) -> Option<Price> {
        let policy = self.policy().filter(|_| self.fits(&solved.network))?;
        let mut inputs = solved.network.to_inputs();
        inputs.warehouse.order_quantity = self.order_quantity();
        for (store, today) in inputs.stores.iter_mut().zip(&self.under_rules.stores) {
            store.case_pack = today.case_pack;
        }
        Some(Price {
            network: without_stock_limits(inputs).ok()?,
            policy: policy.clone(),
            method: solved.basis(),
        })
    }

    /// `priced` is the answer to [`Self::price`].
    pub fn against(&self, solved: &Solved, priced: &Plan) -> AgainstToday {
        let with_orders = |plan: &Plan, quantity: u32| {
            plan.cost.total + self.ordering_cost * plan.warehouse.demand / f64::from(quantity)
        };
        let planned_quantity = solved.network.warehouse.order_quantity;
        let noises = [priced.noise, solved.plan().noise].into_iter().flatten();
        AgainstToday {
            today: with_orders(priced, self.order_quantity()),
            no_discount: with_orders(solved.plans().no_discount(), planned_quantity),
            plan: with_orders(solved.plan(), planned_quantity),
            half_width: noises
                .map(|noise| noise.cost)
                .reduce(|sum, width| sum + width),
        }
    }
}
