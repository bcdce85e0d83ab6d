//! The sheet that ranks a category's products.

use serde::{Deserialize, Serialize};

use crate::{
    category::{Category, Ranked},
    optimize::Noise,
    scenario::Period,
    sheets::write::{Sheet, Value},
};

const HEADER: [&str; 12] = [
    "product",
    "product_name",
    "category",
    "rank",
    "discount",
    "saving_per_year",
    "saving_half_width",
    "cost_per_week",
    "cost_half_width",
    "no_discount_cost_per_week",
    "basis",
    "warnings",
];

/// A product's row. Costs are per week.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct RankingRow {
    code: String,
    name: String,
    category: String,
    discount: f64,
    cost: f64,
    no_discount_cost: f64,
    noise: Option<Noise>,
    warnings: String,
}

impl RankingRow {
    pub fn of(category: &Category, Ranked { entry, plan }: Ranked) -> Self {
        let entry = &category.entries[entry];
        Self {
            code: entry.product.code.clone(),
            name: entry.product.name.clone(),
            category: entry.product.category.clone(),
            discount: plan.policy.discount,
            cost: plan.cost,
            no_discount_cost: plan.no_discount_cost,
            noise: plan.noise,
            warnings: entry.warnings(),
        }
    }

    /// In the order of [`HEADER`].
    fn cells(&self, rank: u32) -> Vec<Value<'_>> {
        let weeks = Period::Week.per_year();
        let if_simulated =
            |half_width: Option<f64>| half_width.map_or(Value::Text(""), Value::Number);
        vec![
            Value::Text(&self.code),
            Value::Text(&self.name),
            Value::Text(&self.category),
            Value::Number(rank.into()),
            Value::Number(self.discount),
            Value::Number(weeks * (self.no_discount_cost - self.cost)),
            if_simulated(self.noise.map(|noise| weeks * noise.gain)),
            Value::Number(self.cost),
            if_simulated(self.noise.map(|noise| noise.cost)),
            Value::Number(self.no_discount_cost),
            Value::Text(self.noise.map_or("formula", |_| "simulation")),
            Value::Text(&self.warnings),
        ]
    }
}

pub(super) fn sheet(ranking: &[RankingRow]) -> Sheet<'_> {
    Sheet {
        name: "Ranking",
        header: HEADER.into(),
        rows: Box::new((1..).zip(ranking).map(|(rank, one)| one.cells(rank))),
    }
}
