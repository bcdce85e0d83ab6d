//! The command that plans every product of a sales history and a product list.

mod inputs;
mod today;

use std::collections::HashSet;

use serde::Serialize;
use serde_json::{Value, json};

use self::today::Today;
use super::{Style, arguments, files::Output, product::write_plans, report::table, with_progress};
use crate::{
    category::{
        Assumptions, Category, Demand, Misfit, PlannedProduct, PlanningMethod, Product, Rules,
        loose, total_half_width,
    },
    error::{Error, Result},
    scenario::Period,
    tables::export::PlanBook,
    text::{counted, excerpt, number::in_percent},
    threads,
};

impl arguments::Category {
    fn output(&self) -> Result<Option<Output<'_>>> {
        if self.erp.only_changes && self.rules.is_none() {
            return Err(Error::invalid(
                "--only-changes needs today's rules. Give them with --rules TABLE.",
            ));
        }
        let tables = [self.history.sales.as_path(), &self.products];
        let inputs = tables.into_iter().chain(self.rules.as_deref());
        self.out
            .as_deref()
            .map(|path| Output::new(path, inputs))
            .transpose()
    }

    /// Reads every file, and reports on it.
    fn read(&self) -> Result<Given> {
        let assumptions = self.read_assumptions()?;
        let mut demand = self.history.read_quietly(&[], &assumptions)?;
        let products = self.read_products(&demand.codes)?;
        let sold = demand.content.products.iter().map(|one| &one.product);
        if few_are_listed(sold, &products.content) {
            demand = self.history.read_quietly(&products.codes, &assumptions)?;
        }
        demand
            .notes
            .extend(method_note(&demand.content, &assumptions));
        products.report(&self.products);
        demand.report(&self.history.sales);
        let mut rules = self.read_rules(&demand.content.all_stores, &products.content)?;
        let mut notes = [demand.notes, products.notes].concat();
        if let Some(rules) = &mut rules {
            notes.append(&mut rules.notes);
        }
        Ok(Given {
            category: Category::new(&demand.content, &products.content, assumptions),
            rules: rules.map(|rules| rules.content),
            notes,
        })
    }
}

struct Given {
    category: Category,
    rules: Option<Rules>,
    notes: Vec<String>,
}

pub(super) fn category(arguments: &arguments::Category, style: Style) -> Result<String> {
    let output = arguments.output()?;
    let Given {
        category,
        rules,
        notes,
    } = arguments.read()?;
    // An ERP's file may have far fewer rows, and is checked when it is written.
    if let Some(output) = output.as_ref().filter(|_| arguments.erp.erp.is_none()) {
        check_size(output, &category)?;
    }
    let plan_entry = |entry| category.plan(entry);
    let outcomes =
        with_progress(|progress| threads::map(category.entries.len(), plan_entry, progress));
    if let Some(output) = output {
        let mut book = PlanBook::of_category(&category, &outcomes);
        if let Some(choices) = arguments.erp.choices() {
            book = book.for_erp(choices, rules.as_ref());
        }
        write_plans(output, &book, None)?;
    }

    let ranking = Ranking::new(&category, &outcomes);
    let today = rules.map(|rules| Today::price(&category, &rules, &outcomes));
    let mut result = json!({
        "products": Vec::from_iter(ranking.planned.iter().map(Ranked::to_json)),
        "skipped": ranking.skipped,
        "saving_per_year": ranking.saving_per_year(),
        "assumptions": category.assumptions,
        "notes": notes,
    });
    if category.assumptions.is_simulated() {
        result["method"] = json!(PlanningMethod::Simulation);
        result["saving_per_year_half_width"] = ranking.half_width_per_year().into();
    }
    if let Some(today) = &today {
        result["today"] = today.to_json();
    }
    if let Some(forecast) = &category.forecast {
        result["forecast"] = json!(forecast);
    }
    style.show(&result, |_| {
        let forecast = category.forecast.as_ref().map(|used| used.summary.clone());
        let parts = [
            forecast,
            Some(ranking.readable()),
            today.as_ref().map(Today::readable),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join("\n\n")
    })
}

/// Refuses a plan that the file cannot hold, before the time is spent on planning it.
fn check_size(output: &Output, category: &Category) -> Result<()> {
    let entries = category.entries.len();
    let can_be_planned = |&entry: &usize| category.scenario(entry).is_ok();
    let check = |products| PlanBook::check_size(output.format(), products, category.stores.len());
    // Only products that can be planned get rows, but telling which takes a while.
    check(entries).or_else(|_| check((0..entries).filter(can_be_planned).count()))
}

/// Says so if the method is not the one that was asked for, or not the one that the sales call for.
fn method_note(demand: &Demand, assumptions: &Assumptions) -> Option<String> {
    if assumptions.is_simulated() {
        let note = "The formulas cannot follow these assumptions, so the products were planned by simulation.";
        return (assumptions.method == Some(PlanningMethod::Proven)).then(|| note.into());
    }
    let several = demand.products_selling_several();
    (several > 0).then(|| {
        format!(
            "Customers buy several units of {}. --method simulation plans with the units of the order lines.",
            counted(several, "product")
        )
    })
}

/// Whether under half of the shorter file's products are in the other, so that another column may be the code.
pub(super) fn few_are_listed<'a>(
    sold: impl ExactSizeIterator<Item = &'a String>,
    products: &[Product],
) -> bool {
    let labels = products.iter().flat_map(|one| [&one.code, &one.name]);
    let listed = HashSet::<String>::from_iter(labels.map(|label| loose(label)));
    let shorter = sold.len().min(products.len());
    let matches = sold.filter(|code| listed.contains(&loose(code)));
    2 * matches.count() < shorter
}

struct Ranking<'a> {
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
    fn new(category: &'a Category, outcomes: &'a [Result<PlannedProduct>]) -> Self {
        let planned = category.ranked(outcomes).into_iter().map(|ranked| {
            let entry = &category.entries[ranked.entry];
            Ranked {
                product: &entry.product,
                plan: ranked.plan,
                warnings: entry.misfits(),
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

    fn readable(&self) -> String {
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
