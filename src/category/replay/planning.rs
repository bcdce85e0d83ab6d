//! The plans that would have been made for a product on a day of planning.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    calendar::Day,
    category::Category,
    optimize::Plan,
    scenario::{Inputs, Levels, Policy, Store},
    simulate::{Ledger, StockRules, planning::solve},
};

/// The category as it was known on a day of planning.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct PastCategory {
    pub day: Day,
    pub category: Category,
    /// For each product of the replay, its place among the entries, if it had been sold by then.
    pub entries: Vec<Option<usize>>,
    /// For each of the category's stores, its place among the replay's shops.
    places: Vec<usize>,
}

/// Rules of ours, with what they promised for a week.
pub(super) struct Promise {
    pub rules: StockRules,
    pub weekly: Ledger,
}

pub(super) struct PastPlan {
    pub day: Day,
    /// The product's costs and times, with one store that stands for all.
    pub terms: Inputs,
    pub plan: Promise,
    pub no_discount: Promise,
}

impl PastCategory {
    /// `products` and `shops` are the replay's.
    pub fn new(day: Day, category: Category, products: &[String], shops: &[String]) -> Self {
        let sold = category.entries.iter().enumerate();
        let sold = sold.filter_map(|(at, entry)| Some((&entry.demand.as_ref().ok()?.product, at)));
        let entry_numbers = BTreeMap::from_iter(sold);
        let shop_numbers = BTreeMap::from_iter(shops.iter().zip(0_usize..));
        Self {
            day,
            entries: products
                .iter()
                .map(|code| entry_numbers.get(code).copied())
                .collect(),
            places: category
                .stores
                .iter()
                .map(|name| shop_numbers[name])
                .collect(),
            category,
        }
    }

    /// With these products alone, in this order.
    pub fn part(&self, products: &[usize]) -> Self {
        let mut kept = Vec::new();
        let mut keep = |entry| {
            kept.push(entry);
            kept.len() - 1
        };
        let entries = products
            .iter()
            .map(|&product| self.entries[product].map(&mut keep))
            .collect();
        Self {
            day: self.day,
            category: self.category.part(&kept),
            entries,
            places: self.places.clone(),
        }
    }

    pub fn plan(&self, product: usize, shops: usize) -> Option<PastPlan> {
        let scenario = self.category.scenario(self.entries[product]?).ok()?;
        let plans = solve(&scenario, self.category.method(), &mut |_| {}).ok()?;
        let promise = |plan: &Plan| {
            // A store that has not been seen yet gets no stock.
            let mut stores = vec![Levels::default(); shops];
            for (&place, &levels) in self.places.iter().zip(&plan.policy.stores) {
                stores[place] = levels;
            }
            let rules = StockRules {
                policy: Policy {
                    stores,
                    ..plan.policy
                },
                order_quantity: scenario.warehouse.order_quantity,
            };
            Promise {
                rules,
                weekly: Ledger::expected(&scenario, plan),
            }
        };
        // Until a store has been seen, nothing says what one costs.
        let any_store = scenario
            .stores
            .first()
            .cloned()
            .or((shops == 0).then(Store::default))?;
        Some(PastPlan {
            day: self.day,
            terms: Inputs {
                stores: vec![any_store],
                ..scenario.to_inputs()
            },
            plan: promise(plans.best()),
            no_discount: promise(plans.no_discount()),
        })
    }
}
