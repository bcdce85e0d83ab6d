//! The two files: sales and products. A file that cannot be read leaves the last good one in use.

use std::rc::Rc;

use yew::prelude::*;

use super::Shared;
use crate::{
    calculator::{
        jobs::Job,
        table_jobs::{ReadProducts, ReadSales, Upload},
    },
    category::{Demand, Misfit, Product, Scope},
    tables::Import,
    web::page::{
        format::{count, counted},
        import::{Picker, column_choices, notes, questions},
        widgets::{Select, alert, card, checkbox, waiting},
        workers::{Pace, Task, use_job},
    },
};

/// Runs a reader, and reports what it reads well.
#[hook]
fn use_reader<J, T>(job: Option<J>, onread: &Callback<Shared<T>>) -> Task<J>
where
    J: Job<Output = Import<Rc<T>>>,
    T: 'static,
{
    let (task, onread) = (use_job(Pace::Tables, job), onread.clone());
    let content = task
        .output
        .as_ref()
        .and_then(|import| import.content.clone().ok().map(Shared));
    use_effect_with(content, move |content| {
        content
            .iter()
            .for_each(|content| onread.emit(content.clone()))
    });
    task
}

/// What every source shows of its file, around `details` of its own.
fn reading<J: Job<Output = Import<T>>, T>(
    upload: Option<&Upload>,
    task: &Task<J>,
    onupload: &Callback<Upload>,
    details: Html,
) -> Html {
    let Some(upload) = upload else {
        return Html::default();
    };
    let understood = |Import { preview, content }: &Import<T>| {
        let taken = preview.columns.iter().filter_map(|(role, column)| {
            Some(format!(
                "{} from “{}”",
                role.words(),
                preview.headers.get((*column)?)?
            ))
        });
        html! {
            <>
                {questions(upload, preview, content.as_ref().err(), onupload)}
                {details}
                {notes(&preview.notes)}
                <details open={content.is_err()}>
                    <summary>{"Columns: "}<span class="help">{Vec::from_iter(taken).join(", ")}</span></summary>
                    {column_choices(upload, preview, onupload)}
                </details>
            </>
        }
    };
    html! {
        <>
            {task.last.as_ref().map(|last| understood(&last.1))}
            {task.error.as_ref().map(alert)}
            if task.is_pending() { {waiting("Reading the file", None)} }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct SalesProps {
    pub source: Option<(Upload, Scope)>,
    pub onchange: Callback<(Upload, Scope)>,
    pub onread: Callback<Shared<Demand>>,
}

#[component]
pub fn SalesSource(
    SalesProps {
        source,
        onchange,
        onread,
    }: &SalesProps,
) -> Html {
    let task = use_reader(
        source
            .clone()
            .map(|(upload, scope)| ReadSales { upload, scope }),
        onread,
    );
    let details = source
        .as_ref()
        .zip(task.last.as_ref())
        .map(|((upload, scope), (_, import))| {
            let upload = upload.clone();
            let (name, rescope) = (
                upload.name.clone(),
                onchange.reform(move |scope| (upload.clone(), scope)),
            );
            scope_controls(&name, scope, import.content.as_deref().ok(), &rescope)
        });
    let afresh = onchange.reform(|upload| (upload, Scope::default()));
    card(
        "1. Sales",
        "",
        html! {
            <>
                <p class="help">{"Order lines with date, store, product and quantity, or a column for each week or month."}</p>
                <Picker what="sales" onupload={afresh.clone()} />
                {reading(source.as_ref().map(|source| &source.0), &task, &afresh, details.unwrap_or_default())}
            </>
        },
    )
}

fn scope_controls(
    file: &str,
    scope: &Scope,
    demand: Option<&Demand>,
    rescope: &Callback<Scope>,
) -> Html {
    // The dates stay while the range is in error, so that it can be mended.
    let date = |end: usize, label: &'static str| {
        let value = [&scope.from, &scope.to][end]
            .clone()
            .or(demand.map(|demand| demand.range[end].clone()));
        let scope = scope.clone();
        let onchange = rescope.reform(move |event: Event| {
            let mut scope = scope.clone();
            *[&mut scope.from, &mut scope.to][end] = Some(
                event
                    .target_unchecked_into::<web_sys::HtmlInputElement>()
                    .value(),
            )
            .filter(|date| !date.is_empty());
            scope
        });
        html! { if value.is_some() { <label class="inline">{label}<input type="date" {value} {onchange} /></label> } }
    };
    let dates = html! { <>{date(0, "From")}{date(1, "To")}</> };
    let Some(demand) = demand else {
        return html! { <div class="toolbar">{dates}</div> };
    };

    let (stores, units) = (
        demand.all_stores.clone(),
        demand
            .products
            .iter()
            .map(|product| product.units as i64)
            .sum::<i64>(),
    );
    let items = Vec::from_iter(
        ["None".to_owned()]
            .into_iter()
            .chain(stores.iter().cloned()),
    );
    let chosen = stores
        .iter()
        .position(|store| Some(store) == scope.online.as_ref())
        .map_or(0, |at| at + 1);
    let (kept, other) = (scope.clone(), scope.clone());
    let onpick = rescope.reform(move |at: usize| Scope {
        online: at.checked_sub(1).and_then(|at| stores.get(at).cloned()),
        ..kept.clone()
    });
    let stopped = format!(
        "Leave out {} and {} that seem to have stopped selling",
        counted(demand.stopped_stores.len(), "store"),
        counted(demand.stopped_products.len(), "product")
    );
    let misfit = |(misfit, products): (Misfit, usize)| html! { <li><strong>{format!("{}: {}. ", counted(products, "product"), misfit.words().0)}</strong>{misfit.words().1}</li> };
    html! {
        <>
            <p role="status">{format!("{file}: {} units of {} in {}.", count(units), counted(demand.products.len(), "product"), counted(demand.stores.len(), "store"))}</p>
            <div class="toolbar"><label class="inline">{"Web shop"}<Select label="Web shop" {items} {chosen} {onpick} /></label>{dates}</div>
            if demand.stopped_stores.len() + demand.stopped_products.len() > 0 {
                {checkbox(&stopped, scope.drops_stopped, rescope.reform(move |drops_stopped| Scope { drops_stopped, ..other.clone() }))}
                if !demand.stopped_stores.is_empty() { <p class="help">{format!("Stores that seem to have stopped: {}.", demand.stopped_stores.join(", "))}</p> }
            }
            if demand.misfit_counts().next().is_some() { <ul class="notes warning">{for demand.misfit_counts().map(misfit)}</ul> }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct ProductProps {
    pub upload: Option<Upload>,
    pub onchange: Callback<Upload>,
    pub onread: Callback<Shared<Vec<Product>>>,
}

#[component]
pub fn ProductSource(
    ProductProps {
        upload,
        onchange,
        onread,
    }: &ProductProps,
) -> Html {
    let task = use_reader(upload.clone().map(|upload| ReadProducts { upload }), onread);
    let summary = task.last.as_ref().and_then(|(job, import)| {
        Some(format!(
            "{}: {}.",
            job.upload.name,
            counted(import.content.as_ref().ok()?.len(), "product")
        ))
    });
    card(
        "2. Products",
        "",
        html! {
            <>
                <p class="help">{"Code, price and unit cost. Name, category, supplier lead time and pack size are used if they are there."}</p>
                <Picker what="products" onupload={onchange} />
                {reading(upload.as_ref(), &task, onchange, html! { <p role="status">{summary}</p> })}
            </>
        },
    )
}
