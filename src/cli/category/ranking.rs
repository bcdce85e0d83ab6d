//! The plans by falling saving, in words and in JSON.

use serde::Serialize;
use serde_json::{Value, json};

use crate::{
    category::{Category, Misfit, PerProduct, PlannedProduct, Product, total_half_width},
    cli::report::table,
    optimize::PlanningMethod,
    scenario::Period,
    text::{counted, excerpt, number::in_percent},
};

pub(super) struct Ranking<'a> {
    /// By falling saving.
    planned: Vec<Ranked<'a>>,
    skipped: Vec<Skipped<'a>>,
}

struct Ranked<'a> {
    product: &'a Product,
    plan: &'a PlannedProduct,
    warnings: &'a [Misfit],
}

#[derive(Serialize)]
struct Skipped<'a> {
    product: &'a str,
    reason: String,
}

impl<'a> Ranking<'a> {
    pub fn new(category: &'a Category, outcomes: &'a [PerProduct<PlannedProduct>]) -> Self {
        let planned = category.ranked(outcomes).into_iter().map(|ranked| {
            let entry = &category.entries[ranked.entry];
            Ranked {
                product: &entry.product,
                plan: ranked.plan,
                warnings: &entry.misfits,
            }
        });
        let entries = category.entries.iter().zip(outcomes);
        let skipped = entries.filter_map(|(entry, outcome)| {
            Some(Skipped {
                product: &entry.product.code,
                reason: outcome.as_ref().err()?.to_string(),
            })
        });
        Self {
            planned: planned.collect(),
            skipped: skipped.collect(),
        }
    }

    pub fn to_json(&self, is_simulated: bool) -> Value {
        let mut fields = json!({
            "products": Vec::from_iter(self.planned.iter().map(Ranked::to_json)),
            "skipped": self.skipped,
            "saving_per_year": self.saving_per_year(),
        });
        if is_simulated {
            fields["method"] = json!(PlanningMethod::Simulation);
            fields["saving_per_year_half_width"] = self.half_width_per_year().into();
        }
        fields
    }

    fn saving_per_year(&self) -> f64 {
        // `sum` would give -0 for no products.
        self.planned
            .iter()
            .fold(0.0, |sum, one| sum + one.saving_per_year())
    }

    fn half_width_per_year(&self) -> Option<f64> {
        let weekly = total_half_width(self.planned.iter().map(|one| one.plan))?;
        Some(Period::Week.per_year() * weekly)
    }

    pub fn readable(&self) -> String {
        let header = [
            "Product",
            "Name",
            "Discount",
            "Reorder point",
            "Saving a year",
            "Cost a week",
            "Warnings",
        ];
        let plans = table(&header, self.planned.iter().map(Ranked::cells));
        let reason =
            |one: &Skipped| format!("\nNot planned: {}. {}", excerpt(one.product), one.reason);
        let reasons = String::from_iter(self.skipped.iter().map(reason));
        let basis = self.half_width_per_year().map_or(String::new(), |half_width| {
            format!("\nPlanned by simulation. Its noise in that saving is at most ± {half_width:.0} (95%).")
        });
        format!(
            "{plans}\n{reasons}\n\nDiscounts save {:.0} a year on {} planned; {} not planned.{basis}",
            self.saving_per_year(),
            counted(self.planned.len(), "product"),
            self.skipped.len()
        )
    }
}

impl Ranked<'_> {
    fn saving_per_year(&self) -> f64 {
        Period::Week.per_year() * self.plan.saving()
    }

    fn to_json(&self) -> Value {
        let mut fields = json!({
            "product": self.product.code,
            "name": self.product.name,
            "cost": self.plan.cost,
            "no_discount_cost": self.plan.no_discount_cost,
            "discount": self.plan.policy.discount,
            "reorder_point": self.plan.policy.reorder_point,
            "order_quantity": self.plan.order_quantity,
            "warnings": self.warnings,
        });
        if let Some(noise) = self.plan.noise {
            fields["half_width"] = noise.cost.into();
            fields["saving_half_width"] = noise.gain.into();
        }
        fields
    }

    fn cells(&self) -> Vec<String> {
        vec![
            self.product.code.clone(),
            excerpt(&self.product.name),
            in_percent(self.plan.policy.discount) + "%",
            self.plan.policy.reorder_point.to_string(),
            format!("{:.2}", self.saving_per_year()),
            format!("{:.2}", self.plan.cost),
            Misfit::list(self.warnings),
        ]
    }
}
