//! Pricing today's rules beside the plans, once every plan is final.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{
    CategoryAction, CategoryState,
    batches::{Pass, SIMULATED_BATCH_PRODUCTS},
    ranking::Planned,
    run::Run,
};
use crate::{
    calculator::job::Job,
    category::{PlannedProduct, PricedToday, ProductRules, Rules, RulesComparison, price_today},
    error::Result,
    optimize::Method,
    progress::Progress,
    scenario::Scenario,
    shared::Shared,
};

/// Rules that order several units at once are simulated, whatever the method.
const BATCH: usize = SIMULATED_BATCH_PRODUCTS;

type Prices = Vec<Result<PricedToday>>;

/// A batch of products to price. One that cannot be compared keeps its reason.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PriceRules {
    products: Vec<Result<ToPrice>>,
    method: Method,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct ToPrice {
    today: Scenario,
    planned: Scenario,
    plan: PlannedProduct,
}

impl Job for PriceRules {
    const NAME: &str = "price rules";
    type Output = Prices;

    fn run(self, _: Progress) -> Result<Prices> {
        let price = |one: ToPrice| price_today(&one.today, &one.planned, &one.plan, self.method);
        Ok(self.products.into_iter().map(|one| price(one?)).collect())
    }
}

/// The pass over one set of plans and one table of rules.
pub(crate) struct Pricing {
    pub planned: Shared<Planned>,
    pub rules: Shared<Rules>,
    /// For each entry, its rules or why it has none.
    matched: Vec<Result<ProductRules>>,
}

pub(crate) struct PricesAnswer {
    pricing: Shared<Pricing>,
    batch: usize,
    output: Result<Prices>,
}

impl Pricing {
    fn entries(&self, batch: usize) -> std::ops::Range<usize> {
        batch * BATCH..self.matched.len().min((batch + 1) * BATCH)
    }

    fn to_price(&self, entry: usize) -> Result<ToPrice> {
        let category = &self.planned.category;
        let rules = self.matched[entry].as_ref().map_err(Clone::clone)?;
        Ok(ToPrice {
            plan: self.planned.outcomes[entry].clone()?,
            today: category.today(entry, rules)?,
            planned: category.scenario(entry)?,
        })
    }
}

impl Pass for Pricing {
    type Job = PriceRules;

    fn count(&self) -> usize {
        self.matched.len().div_ceil(BATCH)
    }

    fn job(&self, batch: usize) -> PriceRules {
        PriceRules {
            products: self
                .entries(batch)
                .map(|entry| self.to_price(entry))
                .collect(),
            method: self.planned.category.method(),
        }
    }

    fn answer(pricing: Shared<Self>, batch: usize, output: Result<Prices>) -> CategoryAction {
        CategoryAction::RulesPriced(PricesAnswer {
            pricing,
            batch,
            output,
        })
    }
}

#[derive(Clone)]
pub(crate) struct Comparing {
    pub pricing: Shared<Pricing>,
    /// For each batch that has come back, the prices of each of its products.
    batches: Vec<Option<Rc<Prices>>>,
    /// Once every batch has come back.
    pub comparison: Option<Shared<RulesComparison>>,
}

impl Comparing {
    fn start(planned: Shared<Planned>, rules: Shared<Rules>) -> Self {
        let category = &planned.category;
        let index = category.rule_index(&rules);
        let entries = category.entries.iter();
        let matched = entries.map(|entry| index.rules_or_reason(&entry.product, &category.stores));
        let matched = matched.collect();
        let pricing = Shared::new(Pricing {
            planned,
            rules,
            matched,
        });
        Self {
            batches: vec![None; pricing.count()],
            pricing,
            comparison: None,
        }
    }

    pub fn share_done(&self) -> f64 {
        self.batches.iter().flatten().count() as f64 / self.batches.len() as f64
    }

    /// A worker's failure becomes the reason of each product in its batch, and the other batches go on.
    fn receive(&mut self, PricesAnswer { batch, output, .. }: PricesAnswer) {
        let products = self.pricing.entries(batch).len();
        let prices = output.unwrap_or_else(|failure| vec![Err(failure); products]);
        self.batches[batch] = Some(prices.into());
        if self.batches.iter().all(Option::is_some) {
            let batches = self.batches.iter().flatten();
            let prices = Vec::from_iter(batches.flat_map(|batch| batch.iter()).cloned());
            let Pricing { planned, rules, .. } = &*self.pricing;
            let comparison = planned.category.compare(rules, &planned.outcomes, &prices);
            self.comparison = Some(Shared::new(comparison));
        }
    }
}

impl CategoryState {
    /// Never rules from before a change, or from before a file that failed.
    pub fn rules_in_force(&self) -> Option<&Shared<Rules>> {
        self.rules.content().filter(|_| self.rules.is_current())
    }

    pub fn awaited_pricing(&self) -> Option<&Shared<Pricing>> {
        let today = self.today.as_ref()?;
        today.comparison.is_none().then_some(&today.pricing)
    }

    pub fn comparison(&self) -> Option<&RulesComparison> {
        self.today.as_ref()?.comparison.as_deref()
    }

    /// Whether today's rules are being read or priced.
    pub fn is_comparing(&self) -> bool {
        self.rules.awaited().is_some() || self.awaited_pricing().is_some()
    }

    pub(super) fn receive_prices(&mut self, answer: PricesAnswer) {
        if self.awaited_pricing() == Some(&answer.pricing)
            && let Some(today) = &mut self.today
        {
            today.receive(answer);
        }
    }

    /// Starts anew if the plans or the rules have changed.
    pub(super) fn update_today(&mut self) {
        let wanted = self.final_plans().zip(self.rules_in_force());
        let pricing = self.today.as_ref().map(|today| &today.pricing);
        if wanted != pricing.map(|pricing| (&pricing.planned, &pricing.rules)) {
            self.today =
                wanted.map(|(planned, rules)| Comparing::start(planned.clone(), rules.clone()));
        }
    }

    fn final_plans(&self) -> Option<&Shared<Planned>> {
        match &self.run {
            Run::Done(results) if results.planned.provisional() == 0 => Some(&results.planned),
            _ => None,
        }
    }
}
