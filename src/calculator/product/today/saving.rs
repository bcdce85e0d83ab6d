//! What the plan in force saves against today's rules.

use serde::{Deserialize, Serialize};

use super::{ProductRules, Today};
use crate::{
    calculator::job::Job,
    category::{ComparedCosts, PricedToday},
    error::Result,
    optimize::Method,
    progress::Progress,
    scenario::{Policy, Scenario, packed},
};

/// Prices today's rules and our two plans as the category's list does, with the cost of their supplier orders.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct CompareToday {
    /// The network with today's rules as its policy, order quantity and packs.
    today: Scenario,
    network: Scenario,
    #[serde(with = "packed")]
    no_discount: Policy,
    #[serde(with = "packed")]
    plan: Policy,
    ordering_cost: f64,
    method: Method,
}

impl Job for CompareToday {
    const NAME: &str = "compare today";
    type Output = ComparedCosts;

    fn run(self, _: Progress) -> Result<ComparedCosts> {
        let priced = PricedToday::of(
            &self.today,
            &self.network,
            &self.no_discount,
            &self.plan,
            self.method,
        )?;
        Ok(ComparedCosts::of(&priced, self.ordering_cost))
    }
}

impl CompareToday {
    pub fn is_simulated(&self) -> bool {
        self.method.suited_to(&self.today).is_simulation()
    }
}

impl Today {
    /// Nothing if the answer is for other stores.
    pub fn compare(
        &self,
        solved: &crate::calculator::product::in_force::Solved,
    ) -> Option<CompareToday> {
        let is_simulated = solved.method.is_simulation();
        Some(CompareToday {
            today: self.applied_to(&solved.network)?,
            network: solved.network.clone(),
            no_discount: solved.plans().no_discount().policy.clone(),
            plan: solved.plan().policy.clone(),
            ordering_cost: self.ordering_cost,
            // If only today's packs need simulating, the category's method gives the very figure of its list.
            method: if is_simulated {
                solved.method
            } else {
                Method::BRIEF
            },
        })
    }

    fn applied_to(&self, network: &Scenario) -> Option<Scenario> {
        let rules = ProductRules::of(&self.under_rules).filter(|_| self.fits(network))?;
        Scenario::new(rules.applied_to(network)).ok()
    }
}
