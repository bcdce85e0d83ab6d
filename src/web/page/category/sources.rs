//! The cards of the files: sales, products and today's rules.
//!
//! A part that is absent is an empty node. Yew matches children by their place, so a child that came or went would
//! rebuild the others, which closes the folds and empties the pasted cells.

use std::rc::Rc;

use yew::prelude::*;

use super::Dispatch;
use super::scope::scope_controls;
use crate::{
    calculator::{
        category::{CategoryAction, source::Source},
        jobs::Job,
        table_jobs::{ReadProducts, ReadRules, ReadSales},
        upload::{Choice, Upload},
    },
    category::{Assumptions, Demand, Product, Rules},
    tables::Import,
    web::page::{
        format::counted,
        import::{Picker, ReadingChoices, Subject, account_details, account_line, sales_chart},
        widgets::{alert, card, waiting},
    },
};

const SALES_HELP: &str =
    "Order lines with date, store, product and quantity, or a column for each week or month.";
const PRODUCTS_HELP: &str = "Code, price and unit cost. \
    Name, category, supplier lead time, pack size and minimum order quantity are used if they are there.";

const RULES_HELP: &str = "Your ERP’s reorder rules: a row for each product and location, with min and max, \
    or a reorder point with a max or an order quantity. Stock on hand is used if it is there.";
const RULES_OFFER: &str =
    "Optional. Give your min/max rules to see what the plans save against them.";

pub fn sales_card(
    source: &Source<ReadSales, Demand>,
    given: &Assumptions,
    dispatch: &Dispatch,
) -> Html {
    let file = source.job().map(|job| {
        let import = import_on_show(source);
        let demand = import.and_then(|import| import.content.as_deref().ok());
        let found = import.and_then(|import| import.preview.account.sales.as_ref());
        let report = Report {
            subject: Subject::Sales,
            upload: &job.upload,
            name_read: source.reading().map(|reading| &*reading.job.upload.name),
            found: counted(demand.map_or(0, |demand| demand.products.len()), "product"),
            onchoose: dispatch.on(CategoryAction::ChooseForSales),
        };
        html! {
            <>
                { report.view(source) }
                { found.map(sales_chart).unwrap_or_default() }
                { scope_controls(&job.scope, demand, given, &dispatch.on(CategoryAction::Rescope)) }
            </>
        }
    });
    let body = html! {
        <>
            <p class="help">{ SALES_HELP }</p>
            <Picker
                what="sales"
                onupload={dispatch.on(CategoryAction::GiveSales)}
                onfail={dispatch.on(|()| CategoryAction::SalesNotOpened)}
            />
            { file.unwrap_or_default() }
            { progress(source) }
        </>
    };
    card("1. Sales", "", body)
}

pub fn products_card(source: &Source<ReadProducts, Vec<Product>>, dispatch: &Dispatch) -> Html {
    let file = source.job().map(|job| {
        let report = Report {
            subject: Subject::Products,
            upload: &job.upload,
            name_read: source.reading().map(|reading| &*reading.job.upload.name),
            found: counted(source.content().map_or(0, |list| list.len()), "product"),
            onchoose: dispatch.on(CategoryAction::ChooseForProducts),
        };
        report.view(source)
    });
    let body = html! {
        <>
            <p class="help">{ PRODUCTS_HELP }</p>
            <Picker
                what="products"
                onupload={dispatch.on(CategoryAction::GiveProducts)}
                onfail={dispatch.on(|()| CategoryAction::ProductsNotOpened)}
            />
            { file.unwrap_or_default() }
            { progress(source) }
        </>
    };
    card("2. Products", "", body)
}

/// Folded, as it is optional. Its summary says what became of a file.
pub fn rules_card(source: &Source<ReadRules, Rules>, dispatch: &Dispatch) -> Html {
    let file = source.job().map(|job| {
        let report = Report {
            subject: Subject::Rules,
            upload: &job.upload,
            name_read: source.reading().map(|reading| &*reading.job.upload.name),
            found: rules_found(source),
            onchoose: dispatch.on(CategoryAction::ChooseForRules),
        };
        html! {
            <>
                { report.view(source) }
                <p>
                    <button onclick={dispatch.on(|_| CategoryAction::RemoveRules)}>
                        { "Remove the rules" }
                    </button>
                </p>
            </>
        }
    });
    let gist = match source.job() {
        None => RULES_OFFER.into(),
        Some(job) if source.has_failed() => format!("{} could not be used.", job.upload.name),
        Some(job) => job.upload.name.clone(),
    };
    html! {
        <details class="card">
            <summary>
                { "4. Today’s rules " }
                <span class="help">{ gist }</span>
            </summary>
            <div class="stack">
                <p class="help">{ RULES_HELP }</p>
                <Picker
                    what="rules"
                    onupload={dispatch.on(CategoryAction::GiveRules)}
                    onfail={dispatch.on(|()| CategoryAction::RulesNotOpened)}
                />
                { file.unwrap_or_default() }
                { progress(source) }
            </div>
        </details>
    }
}

fn rules_found(source: &Source<ReadRules, Rules>) -> String {
    let products = source.content().map_or(0, |rules| rules.products.len());
    format!("rules for {}", counted(products, "product"))
}

/// The last reading, unless the worker has failed since.
fn import_on_show<J: Job<Output = Import<Rc<T>>>, T>(
    source: &Source<J, T>,
) -> Option<&Import<Rc<T>>> {
    let reading = source.reading().filter(|_| source.failure().is_none())?;
    Some(&reading.import)
}

fn progress<J: Job<Output = Import<Rc<T>>>, T>(source: &Source<J, T>) -> Html {
    html! {
        if source.awaited().is_some() {
            { waiting("Reading the file", None) }
        }
    }
}

/// What every source shows of its file.
struct Report<'a> {
    subject: Subject,
    upload: &'a Upload,
    /// The file that the last reading is of, which is an older one while the next is read.
    name_read: Option<&'a str>,
    found: String,
    onchoose: Callback<Choice>,
}

impl Report<'_> {
    fn view<J: Job<Output = Import<Rc<T>>>, T>(self, source: &Source<J, T>) -> Html {
        let import = import_on_show(source);
        let line = import.zip(self.name_read).map(|(import, name)| {
            account_line(
                name,
                &import.preview,
                import.content.as_ref().map(|_| self.found),
            )
        });
        html! {
            <>
                { line.unwrap_or_default() }
                { source.failure().map(alert).unwrap_or_default() }
                <ReadingChoices
                    subject={self.subject}
                    upload={self.upload.clone()}
                    preview={import.map(|import| import.preview.clone()).unwrap_or_default()}
                    refusal={import.and_then(|import| import.content.as_ref().err().cloned())}
                    onchoose={self.onchoose}
                />
                { import.map(|import| account_details(&import.preview)).unwrap_or_default() }
            </>
        }
    }
}
