//! Each product's sales with its past forecasts, and what it comes to under every arm.

use serde::{Deserialize, Serialize};

use super::{
    CoverRule, Followed, ReplaySetup, ReplayedProduct,
    following::{Remake, Runs},
    planning::{PastCategory, PastPlan},
};
use crate::{
    category::{
        Assumptions, Category, Demand, ForecastAccount, Note, PerProduct, Product, ProductRules,
        Rules, Sale, Sales, packed_lines,
    },
    shared::Shared,
};

pub(crate) struct Histories {
    pub(super) setup: Shared<ReplaySetup>,
    days: Vec<PastCategory>,
    /// One for each product of the sales.
    pub(super) products: Vec<ProductHistory>,
    /// On what only the rules name.
    pub(super) notes: Vec<Note>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct ProductHistory {
    /// As the sales have it.
    pub code: String,
    /// None if no day of planning knew of it.
    product: Option<Product>,
    #[serde(with = "packed_lines")]
    lines: Vec<Sale>,
    /// None in a replay without rules.
    pub rules: Option<PerProduct<ProductRules>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReplayBatch {
    setup: Shared<ReplaySetup>,
    pub(super) days: Vec<PastCategory>,
    products: Vec<ProductHistory>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FollowedProduct {
    pub product: ReplayedProduct,
    pub(super) plan: Followed,
    pub(super) no_discount: Followed,
    pub(super) today: Option<Followed>,
    /// Under each rule of [`CoverRule::grid`].
    pub(super) cover_costs: Vec<f64>,
}

impl Histories {
    /// `demands` has one for each day of planning.
    pub fn new(
        setup: Shared<ReplaySetup>,
        sales: &Sales,
        demands: &[Option<Shared<Demand>>],
        list: &[Product],
        rules: Option<&Rules>,
        assumptions: &Assumptions,
    ) -> Self {
        let past = |(&day, demand): (_, &Option<Shared<Demand>>)| {
            let category = Category::new(demand.as_ref()?, list, assumptions.clone());
            Some(PastCategory::new(
                day,
                category,
                &sales.products,
                &setup.shops,
            ))
        };
        let days = Vec::from_iter(setup.planning_days.iter().zip(demands).filter_map(past));
        let index =
            rules.map(|rules| rules.index(list.iter().filter(|product| product.terms.is_ok())));
        let history = |(at, code): (usize, &String)| {
            let listed = |past: &PastCategory| {
                Some(past.category.entries[past.entries[at]?].product.clone())
            };
            let product = days.iter().rev().find_map(listed);
            let with_index = product.as_ref().zip(index.as_ref());
            ProductHistory {
                code: code.clone(),
                rules: with_index
                    .map(|(product, index)| index.rules_or_reason(product, &setup.shops)),
                product,
                lines: Vec::new(),
            }
        };
        let mut products = Vec::from_iter(sales.products.iter().enumerate().map(history));
        for line in sales
            .lines
            .iter()
            .filter(|line| line.day >= setup.first_day_used)
        {
            products[line.product as usize].lines.push(*line);
        }
        let mut notes = Vec::new();
        if let Some((rules, index)) = rules.zip(index) {
            let products = index.unknown_products(list);
            let locations = rules.unknown_stores(&setup.shops);
            notes.extend((!products.is_empty()).then_some(Note::ProductsOnlyInRules { products }));
            notes.extend(
                (!locations.is_empty()).then_some(Note::LocationsOnlyInRules { locations }),
            );
        }
        Self {
            setup,
            days,
            products,
            notes,
        }
    }

    pub fn len(&self) -> usize {
        self.products.len()
    }

    /// What the latest plans rested on.
    pub(super) fn forecast(&self) -> Option<ForecastAccount> {
        self.days.last()?.category.forecast.clone()
    }

    pub fn batch(&self, products: &[usize]) -> ReplayBatch {
        ReplayBatch {
            setup: self.setup.clone(),
            days: self.days.iter().map(|past| past.part(products)).collect(),
            products: products
                .iter()
                .map(|&at| self.products[at].clone())
                .collect(),
        }
    }
}

impl ReplayBatch {
    pub fn follow(&self) -> Vec<Option<FollowedProduct>> {
        (0..self.products.len())
            .map(|at| self.follow_one(at))
            .collect()
    }

    pub(super) fn plans(&self, product: usize) -> Vec<PastPlan> {
        let shops = self.setup.shops.len();
        self.days
            .iter()
            .filter_map(|past| past.plan(product, shops))
            .collect()
    }

    fn follow_one(&self, at: usize) -> Option<FollowedProduct> {
        let ProductHistory {
            product,
            lines,
            rules,
            ..
        } = &self.products[at];
        let listed = product.as_ref()?;
        let plans = self.plans(at);
        let remake = |past: &PastPlan| Remake {
            day: past.day,
            order_quantity: past.plan.rules.order_quantity,
        };
        let product = ReplayedProduct {
            code: listed.code.clone(),
            name: listed.name.clone(),
            unit_cost: listed.terms.as_ref().ok()?.unit_cost,
            terms: plans.first()?.terms.clone(),
            remakes: plans.iter().map(remake).collect(),
            lines: lines.clone(),
        };
        let runs = Runs::new(&self.setup, &product);
        let today = rules.as_ref().and_then(|rules| rules.as_ref().ok());
        Some(FollowedProduct {
            plan: runs.ours(plans.iter().map(|past| &past.plan)),
            no_discount: runs.ours(plans.iter().map(|past| &past.no_discount)),
            today: today.map(|rules| runs.today(rules)),
            cover_costs: CoverRule::grid()
                .into_iter()
                .map(|rule| runs.cost_of_cover(rule))
                .collect(),
            product,
        })
    }
}
