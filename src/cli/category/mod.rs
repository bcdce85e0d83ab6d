//! The command that plans every product of a sales history and a product list.

pub(super) mod inputs;
mod ranking;
mod today;

use serde_json::json;

use self::{
    inputs::{all_notes, few_are_listed},
    ranking::Ranking,
    today::Today,
};
use super::{Style, arguments, files::Output, product::write_plans, with_progress};
use crate::{
    category::{Assumptions, Category, Demand, Rules},
    error::{Error, Result},
    export::PlanBook,
    optimize::PlanningMethod,
    text::counted,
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
        let rules = self.read_rules(&demand.content.all_stores, &products.content)?;
        let notes = all_notes(&demand, &products, rules.as_ref());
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
    let mut result = ranking.to_json(category.assumptions.is_simulated());
    result["assumptions"] = json!(category.assumptions);
    result["notes"] = json!(notes);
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
