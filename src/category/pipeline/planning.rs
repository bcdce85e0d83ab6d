//! The steps that plan a category and compare it with today's rules.

use ordered_float::OrderedFloat;

use super::{Outcome, Pass, Settings, Step, Task, pass::Finished, task::PlanAndRules};
use crate::{
    category::{Category, PerProduct, PlannedProduct, PricedToday, Rules, total_half_width},
    optimize::Method,
    shared::Shared,
};

#[derive(Clone)]
pub(crate) struct Planned {
    pub category: Shared<Category>,
    /// One for each entry.
    pub outcomes: Vec<PerProduct<PlannedProduct>>,
    /// For each entry, whether its outcome is the formula's and awaits the simulation's.
    pub is_provisional: Vec<bool>,
}

impl Settings {
    fn first_method(self, category: &Category) -> Method {
        if self.is_formula_first {
            Method::BRIEF
        } else {
            category.method()
        }
    }

    /// A simulation takes longer than the formulas.
    pub const fn simulated_batch_products(self) -> usize {
        self.batch_products.div_ceil(2)
    }
}

pub(super) fn plan(category: Shared<Category>, settings: Settings) -> Pass {
    let method = settings.first_method(&category);
    Pass::new(
        Step::Plan,
        0..category.entries.len(),
        settings.batch_products,
        move |entries| Task::Plan {
            category: category.part(entries),
            method,
        },
    )
}

/// The dearest products come first.
pub(super) fn simulate(planned: &Planned, settings: Settings) -> Pass {
    let all = 0..planned.outcomes.len();
    let mut entries = Vec::from_iter(all.filter(|&entry| planned.is_provisional[entry]));
    let cost = |entry: usize| {
        planned.outcomes[entry]
            .as_ref()
            .map_or(0.0, |plan| plan.cost)
    };
    entries.sort_by_key(|&entry| OrderedFloat(-cost(entry)));
    let category = planned.category.clone();
    Pass::new(
        Step::Simulate,
        entries,
        settings.simulated_batch_products(),
        move |entries| Task::Plan {
            category: category.part(entries),
            method: category.method(),
        },
    )
}

/// Rules that order several units at once are simulated, whatever the method.
pub(super) fn price_rules(planned: Shared<Planned>, rules: &Rules, settings: Settings) -> Pass {
    let category = &planned.category;
    let index = category.rule_index(rules);
    let products = category.entries.iter().map(|entry| &entry.product);
    let matched =
        Vec::from_iter(products.map(|product| index.rules_or_reason(product, &category.stores)));
    Pass::new(
        Step::PriceRules,
        0..matched.len(),
        settings.simulated_batch_products(),
        move |entries| {
            let given = |&entry: &usize| {
                Ok(PlanAndRules {
                    plan: planned.outcomes[entry].clone()?,
                    rules: matched[entry].clone()?,
                })
            };
            Task::PriceRules {
                category: planned.category.part(entries),
                products: entries.iter().map(given).collect(),
            }
        },
    )
}

/// A worker's failure becomes the reason of each product in its batch, and the other batches go on.
impl Finished {
    pub(super) fn plans(self) -> Vec<PerProduct<PlannedProduct>> {
        match self.outcome {
            Ok(Outcome::Plans(plans)) => plans,
            other => vec![Err(Outcome::failure(other).into()); self.items],
        }
    }

    pub(super) fn prices(self) -> Vec<PerProduct<PricedToday>> {
        match self.outcome {
            Ok(Outcome::Prices(prices)) => prices,
            other => vec![Err(Outcome::failure(other).into()); self.items],
        }
    }
}

impl Planned {
    pub(super) fn new(
        category: Shared<Category>,
        outcomes: Vec<PerProduct<PlannedProduct>>,
        settings: Settings,
    ) -> Self {
        let awaits_simulation = settings.first_method(&category) != category.method();
        // The simulation may plan what is past the formula's limits.
        let can_be_planned =
            |entry: usize| outcomes[entry].is_ok() || category.scenario(entry).is_ok();
        let entries = 0..outcomes.len();
        Self {
            is_provisional: entries
                .map(|entry| awaits_simulation && can_be_planned(entry))
                .collect(),
            category,
            outcomes,
        }
    }

    /// Replaces provisional outcomes.
    pub(super) fn settle(&mut self, entries: &[usize], outcomes: Vec<PerProduct<PlannedProduct>>) {
        for (&entry, outcome) in entries.iter().zip(outcomes) {
            self.outcomes[entry] = outcome;
            self.is_provisional[entry] = false;
        }
    }

    /// The number of products that await the simulation.
    pub fn provisional(&self) -> usize {
        self.is_provisional.iter().filter(|&&is_so| is_so).count()
    }

    /// The half-width of the total saving, if any of it was simulated.
    pub fn half_width(&self) -> Option<f64> {
        total_half_width(self.outcomes.iter().flatten())
    }
}
