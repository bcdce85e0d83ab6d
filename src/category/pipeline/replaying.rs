//! The steps of a replay. Each needs all the answers of the one before it.

use super::{Outcome, Pass, Request, Step, Task, pass::Finished};
use crate::{
    category::{
        Replay, ReplayChoices,
        replay::{Histories, ReplaySetup, Selection},
    },
    error::Result,
    shared::Shared,
};

#[derive(Clone)]
pub(super) enum Replaying {
    Forecasting(Shared<ReplaySetup>),
    Following(Shared<Histories>),
    FollowingCover(Shared<Selection>),
    Done(Shared<Replay>),
}

impl Replaying {
    pub fn start(request: &Request, choices: &ReplayChoices) -> Result<Self> {
        request.assumptions.check()?;
        let setup = ReplaySetup::new(
            &request.sales,
            &request.scope,
            request.assumptions_in_force(None).ordering_cost,
            choices,
        )?;
        Ok(Self::Forecasting(Shared::new(setup)))
    }

    pub fn pass(&self, request: &Request) -> Option<Pass> {
        let batch_products = request.settings.batch_products;
        Some(match self.clone() {
            Self::Forecasting(setup) => {
                let sales = request.sales.clone();
                let scope = request.scope_in_force();
                Pass::new(
                    Step::ForecastPast,
                    0..setup.planning_days.len(),
                    1,
                    move |days| Task::ForecastPast {
                        sales: sales.clone(),
                        scope: scope.clone(),
                        day: setup.planning_days[days[0]],
                    },
                )
            }
            Self::Following(histories) => Pass::new(
                Step::Follow,
                0..histories.len(),
                batch_products,
                move |products| Task::Follow(histories.batch(products)),
            ),
            Self::FollowingCover(selection) => Pass::new(
                Step::FollowCover,
                0..selection.products.len(),
                batch_products,
                move |products| Task::FollowCover {
                    setup: selection.setup.clone(),
                    products: products
                        .iter()
                        .map(|&at| selection.products[at].product.clone())
                        .collect(),
                    rule: selection.cover_rule,
                },
            ),
            Self::Done(_) => return None,
        })
    }

    /// Any failure ends the replay, as a total without some products would mislead.
    pub fn after(
        &self,
        batches: impl Iterator<Item = Finished>,
        request: &Request,
    ) -> Result<Self> {
        let mut demands = Vec::new();
        let mut followed = Vec::new();
        let mut covers = Vec::new();
        for batch in batches {
            match batch.outcome {
                Ok(Outcome::Demand(demand)) => demands.push(demand),
                Ok(Outcome::Followed(products)) => followed.extend(products),
                Ok(Outcome::Covers(products)) => covers.extend(products),
                other => return Err(Outcome::failure(other)),
            }
        }
        let Request {
            sales, products, ..
        } = request;
        let assumptions = &request.assumptions_in_force(None);
        let rules = request.rules.as_deref();
        Ok(match self {
            Self::Forecasting(setup) => {
                let histories =
                    Histories::new(setup.clone(), sales, &demands, products, rules, assumptions);
                Self::Following(Shared::new(histories))
            }
            Self::Following(histories) => {
                Self::FollowingCover(Shared::new(Selection::of(histories, followed)))
            }
            Self::FollowingCover(selection) => Self::Done(Shared::new(selection.add_up(&covers))),
            Self::Done(_) => self.clone(),
        })
    }
}
