//! The command that plans every product of a sales history and a product list.

pub(super) mod inputs;
mod ranking;
mod today;

use serde_json::json;

use self::{inputs::Given, ranking::Ranking, today::Today};
use super::{
    ForecastJson, Style, arguments, demand::notes_on, files::Output, product::write_plans,
    run_pipeline,
};
use crate::{
    category::{Category, ForecastAccount, Goal, Request, done},
    error::{Error, Result},
    export::PlanBook,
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
}

pub(super) fn category(arguments: &arguments::Category, style: Style) -> Result<String> {
    let output = arguments.output()?;
    let Given { request, reports } = arguments.read(Goal::Plans)?;
    let mut pipeline = arguments.history.forecast(request)?;
    let category = done(&pipeline.category).clone();
    let mut notes = notes_on(&pipeline);
    notes.extend(done(&pipeline.demand).method_note(&category.assumptions));
    let Request {
        assumptions,
        products,
        ..
    } = pipeline.request();
    notes.extend(assumptions.scaling_note(products));
    let notes = reports.print(&notes);
    // An ERP's file may have far fewer rows, and is checked when it is written.
    if let Some(output) = output.as_ref().filter(|_| arguments.erp.erp.is_none()) {
        check_size(output, &category)?;
    }
    run_pipeline(&mut pipeline)?;
    let outcomes = &done(&pipeline.planned).outcomes;
    if let Some(output) = output {
        let mut book = PlanBook::of_category(&category, outcomes);
        if let Some(choices) = arguments.erp.choices() {
            book = book.for_erp(choices, pipeline.request().rules.as_deref());
        }
        write_plans(output, &book, None)?;
    }

    let ranking = Ranking::new(&category, outcomes);
    let today = pipeline.comparison.as_deref().map(|comparison| Today {
        category: &category,
        comparison,
    });
    let mut result = ranking.to_json(category.assumptions.is_simulated());
    result["assumptions"] = json!(category.assumptions);
    result["notes"] = json!(notes);
    if let Some(today) = &today {
        result["today"] = today.to_json();
    }
    if let Some(forecast) = &category.forecast {
        result["forecast"] = json!(ForecastJson::from(forecast));
    }
    style.show(&result, |_| {
        let forecast = category.forecast.as_ref().map(ForecastAccount::summary);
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
