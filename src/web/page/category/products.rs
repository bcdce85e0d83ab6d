//! The tables of a category's products: those with a plan, and those without.

use strum::VariantArray;
use yew::prelude::*;

use super::{Dispatch, Opener, ranking::Props};
use crate::{
    calculator::{
        category::{
            CategoryAction,
            ranking::{Column, Order, Row},
        },
        product::messages::reason_in_page_words,
    },
    category::{Planned, Rules},
    scenario::Inputs,
    shared::Shared,
    web::page::{
        format::{counted, money, percent, short_percent, yearly},
        widgets::{scrolling, text_table, use_pager},
    },
};

/// More rows need less paging, and make the page longer.
const PAGE_ROWS: usize = 10;
const HELP: &str = "Click a product to open it, or a heading to sort.";

#[component]
pub fn ProductTable(props: &Props) -> Html {
    let opener = use_context::<Opener>();
    // While results are being replaced, rows stay in their places, so that none moves under the pointer.
    let resorts_for = (!props.is_simulating).then(|| props.planned.clone());
    let category = props.planned.category.clone();
    let entries = use_memo((category, props.order, resorts_for), |_| {
        Vec::from_iter(props.planned.rows(props.order).iter().map(|row| row.index))
    });
    let rows = Vec::from_iter(entries.iter().filter_map(|&entry| props.planned.row(entry)));
    let pager = use_pager("products", rows.len(), PAGE_ROWS, &|at| {
        rows[at].searchable()
    });
    let inputs = props.planned.category.assumptions.shared_inputs();
    let headings = Column::VARIANTS
        .iter()
        .map(|&column| heading(column, props.order, &props.dispatch));
    let shown = pager
        .rows
        .iter()
        .map(|&at| product_row(&rows[at], &inputs, props, opener.clone()));
    let table = html! {
        <table class="ranking">
            <thead>
                <tr>
                    { for headings }
                    <th scope="col">{ "Basis" }</th>
                    <th scope="col">{ "Warnings" }</th>
                </tr>
            </thead>
            <tbody>{ for shown }</tbody>
        </table>
    };
    html! {
        <>
            <p class="help">{ HELP }</p>
            { pager.controls }
            { scrolling("Planned products", table) }
        </>
    }
}

fn heading(column: Column, order: Order, dispatch: &Dispatch) -> Html {
    let name: &str = column.into();
    let is_sorted = column == order.column;
    let direction = if order.is_falling {
        "descending"
    } else {
        "ascending"
    };
    let arrow = if order.is_falling { " ↓" } else { " ↑" };
    let onclick = dispatch.on(move |_| CategoryAction::SortBy(column));
    html! {
        <th scope="col" aria-sort={is_sorted.then_some(direction)}>
            <button class="sort" {onclick}>{ name }{ is_sorted.then_some(arrow) }</button>
        </th>
    }
}

fn product_row(row: &Row, inputs: &Inputs, props: &Props, opener: Option<Opener>) -> Html {
    let product = row.product;
    html! {
        <tr>
            { product_heading(&props.planned, props.rules.clone(), row.index, opener) }
            <td>{ &product.category }</td>
            <td>{ discount_name(row.plan.policy.discount) }</td>
            <td>{ yearly(inputs, row.plan.saving()) }</td>
            <td>{ percent(row.share_saved(), 1) }</td>
            <td>{ money(inputs, row.plan.cost) }</td>
            <td class="help">{ basis(row, inputs) }</td>
            <td class="remark help">{ row.warnings() }</td>
        </tr>
    }
}

pub fn discount_name(discount: f64) -> String {
    if discount > 0.0 {
        short_percent(discount)
    } else {
        "None".into()
    }
}

fn basis(row: &Row, inputs: &Inputs) -> String {
    let name: &str = row.basis.into();
    match row.plan.noise {
        Some(noise) if noise.gain > 0.0 => {
            format!("{name}, ± {}", yearly(inputs, noise.gain))
        }
        _ => name.into(),
    }
}

/// A click opens the product in the calculator. Every product that is listed has a scenario.
pub(super) fn product_heading(
    planned: &Shared<Planned>,
    rules: Option<Shared<Rules>>,
    entry: usize,
    opener: Option<Opener>,
) -> Html {
    let product = &planned.category.entries[entry].product;
    let planned = planned.clone();
    let onopen = opener.and_then(|opener| opener.0);
    let disabled = onopen.is_none();
    let onclick = move |_| {
        if let (Ok(link), Some(onopen)) = (planned.link_under(entry, rules.as_deref()), &onopen) {
            onopen.emit(link);
        }
    };
    html! {
        <th scope="row">
            <button class="link" {disabled} {onclick}>{ product.title() }</button>
            if product.title() != product.code {
                { " " }
                <small class="help">{ &product.code }</small>
            }
        </th>
    }
}

#[derive(PartialEq, Properties)]
pub struct NotPlannedProps {
    pub planned: Shared<Planned>,
}

#[component]
pub fn NotPlanned(NotPlannedProps { planned }: &NotPlannedProps) -> Html {
    let entries = planned.category.entries.iter().zip(&planned.outcomes);
    let rows = Vec::from_iter(entries.filter_map(|(entry, outcome)| {
        let reason = reason_in_page_words(outcome.as_ref().err()?);
        Some(vec![
            entry.product.code.clone(),
            entry.product.name.clone(),
            reason,
        ])
    }));
    let pager = use_pager("products not planned", rows.len(), PAGE_ROWS, &|at| {
        rows[at].join(" ")
    });
    if rows.is_empty() {
        return Html::default();
    }
    let shown = pager.rows.iter().map(|&at| rows[at].clone());
    let table = text_table(
        "Products not planned",
        &["Product", "Name", "Reason"],
        shown,
    );
    html! {
        <details class="card wrapping">
            <summary>{ format!("{} not planned", counted(rows.len(), "product")) }</summary>
            <div class="stack">{ pager.controls }{ table }</div>
        </details>
    }
}
