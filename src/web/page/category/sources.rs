//! The cards of the two files: sales and products.

use std::rc::Rc;

use yew::prelude::*;

use super::scope::scope_controls;
use crate::{
    calculator::{
        category::{CategoryAction, source::Source},
        jobs::Job,
        table_jobs::{ReadProducts, ReadSales},
        upload::{Choice, Upload},
    },
    category::{Demand, Product},
    tables::{Import, Preview},
    web::page::{
        Dispatch,
        format::counted,
        import::{Picker, column_choices, notes, questions},
        widgets::{alert, card, waiting},
    },
};

const SALES_HELP: &str =
    "Order lines with date, store, product and quantity, or a column for each week or month.";
const PRODUCTS_HELP: &str = "Code, price and unit cost. \
    Name, category, supplier lead time and pack size are used if they are there.";

pub fn sales_card(source: &Source<ReadSales, Demand>, dispatch: &Dispatch) -> Html {
    let file = source.job().map(|job| {
        let details = source.reading().map(|reading| {
            let demand = reading.import.content.as_deref().ok();
            scope_controls(job, demand, &dispatch.on(CategoryAction::Rescope))
        });
        let onchoose = dispatch.on(CategoryAction::ChooseForSales);
        file_report(source, &job.upload, &onchoose, details.unwrap_or_default())
    });
    let body = html! {
        <>
            <p class="help">{ SALES_HELP }</p>
            <Picker what="sales" onupload={dispatch.on(CategoryAction::GiveSales)} />
            { file.unwrap_or_default() }
        </>
    };
    card("1. Sales", "", body)
}

pub fn products_card(source: &Source<ReadProducts, Vec<Product>>, dispatch: &Dispatch) -> Html {
    let summary = source.reading().and_then(|reading| {
        let products = reading.import.content.as_ref().ok()?;
        let name = &reading.job.upload.name;
        Some(format!("{name}: {}.", counted(products.len(), "product")))
    });
    let file = source.job().map(|job| {
        let details = html! { <p role="status">{ summary }</p> };
        let onchoose = dispatch.on(CategoryAction::ChooseForProducts);
        file_report(source, &job.upload, &onchoose, details)
    });
    let body = html! {
        <>
            <p class="help">{ PRODUCTS_HELP }</p>
            <Picker what="products" onupload={dispatch.on(CategoryAction::GiveProducts)} />
            { file.unwrap_or_default() }
        </>
    };
    card("2. Products", "", body)
}

/// What every source shows of its file, around `details` of its own.
fn file_report<J: Job<Output = Import<Rc<T>>>, T>(
    source: &Source<J, T>,
    upload: &Upload,
    onchoose: &Callback<Choice>,
    details: Html,
) -> Html {
    let understood = source.reading().map(|reading| {
        let Import { preview, content } = &*reading.import;
        html! {
            <>
                { questions(upload, preview, content.as_ref().err(), onchoose) }
                { details }
                { notes(&preview.notes) }
                <details open={content.is_err()}>
                    <summary>
                        { "Columns: " }
                        <span class="help">{ columns_taken(preview) }</span>
                    </summary>
                    { column_choices(upload, preview, onchoose) }
                </details>
            </>
        }
    });
    html! {
        <>
            { understood }
            { source.failure().map(alert) }
            if source.awaited().is_some() {
                { waiting("Reading the file", None) }
            }
        </>
    }
}

fn columns_taken(preview: &Preview) -> String {
    let taken = preview.columns.iter().filter_map(|(role, &column)| {
        let header = preview.headers.get(column?)?;
        Some(format!("{} from “{header}”", role.words()))
    });
    Vec::from_iter(taken).join(", ")
}
