//! One batch of one step. It carries all that it needs, so that any thread or worker can run it.

use serde::{Deserialize, Serialize};

use crate::{
    calendar::Day,
    category::{
        Category, CoverRule, Demand, PerProduct, PlannedProduct, PricedToday, ProductRules, Sales,
        Scope, plan,
        replay::{
            Followed, FollowedProduct, ReplayBatch, ReplaySetup, ReplayedProduct, forecast_on,
        },
    },
    error::{Error, ErrorKind, Result},
    optimize::Method,
    shared::Shared,
};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Task {
    Forecast {
        sales: Shared<Sales>,
        scope: Scope,
    },
    /// A method other than the category's own gives provisional plans.
    Plan {
        category: Category,
        method: Method,
    },
    /// For each entry, its plan and its rules.
    PriceRules {
        category: Category,
        products: Vec<PerProduct<PlanAndRules>>,
    },
    ForecastPast {
        sales: Shared<Sales>,
        scope: Scope,
        day: Day,
    },
    Follow(ReplayBatch),
    FollowCover {
        setup: Shared<ReplaySetup>,
        products: Vec<ReplayedProduct>,
        rule: CoverRule,
    },
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlanAndRules {
    pub plan: PlannedProduct,
    pub rules: ProductRules,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    /// None if nothing had been sold by a past day.
    Demand(Option<Shared<Demand>>),
    Plans(Vec<PerProduct<PlannedProduct>>),
    Prices(Vec<PerProduct<PricedToday>>),
    /// None for a product that never had a plan.
    Followed(Vec<Option<FollowedProduct>>),
    Covers(Vec<Followed>),
}

impl Outcome {
    /// What went wrong, if a task gave anything but the kind of outcome that it has.
    pub(super) fn failure(unexpected: Result<Self>) -> Error {
        let confusion = || {
            Error::new(
                ErrorKind::System,
                "A worker answered another question. Please reload the page.",
            )
        };
        unexpected.err().unwrap_or_else(confusion)
    }
}

impl Task {
    pub fn run(self) -> Result<Outcome> {
        Ok(match self {
            Self::Forecast { sales, scope } => {
                let demand = Demand::estimate(sales.into_inner(), &scope)?;
                Outcome::Demand(Some(Shared::new(demand)))
            }
            Self::Plan { category, method } => {
                let plan = |entry| plan(&category.scenario_for(entry, method)?, method);
                Outcome::Plans((0..category.entries.len()).map(plan).collect())
            }
            Self::PriceRules { category, products } => {
                let price = |(entry, given): (usize, PerProduct<PlanAndRules>)| {
                    let PlanAndRules { plan, rules } = given?;
                    category.price_today(entry, &rules, &plan)
                };
                Outcome::Prices(products.into_iter().enumerate().map(price).collect())
            }
            Self::ForecastPast { sales, scope, day } => {
                Outcome::Demand(forecast_on(day, &sales, &scope)?.map(Shared::new))
            }
            Self::Follow(batch) => Outcome::Followed(batch.follow()),
            Self::FollowCover {
                setup,
                products,
                rule,
            } => Outcome::Covers(
                products
                    .iter()
                    .map(|product| product.under_cover(&setup, rule))
                    .collect(),
            ),
        })
    }
}
