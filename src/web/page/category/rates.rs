//! The estimated rates, beside the counts that they come from.

use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::category::CategoryAction,
    category::{Demand, Misfit, ProductDemand},
    shared::Shared,
    web::page::{
        format::{count, number},
        widgets::{scrolling, text_table, use_pager},
    },
};

/// More rows need less paging, and make the card longer.
const PAGE_ROWS: usize = 10;
const RATE_DECIMALS: u8 = 3;
const HELP: &str = "A handful of sales says little, so each store’s rate is pulled toward its share of \
    the chain’s sales. Sales understate demand wherever shelves were empty.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub demand: Shared<Demand>,
    /// The product whose rates are shown for each store.
    pub chosen: usize,
    pub dispatch: Dispatch,
}

#[component]
pub fn Rates(props: &Props) -> Html {
    let products = &props.demand.products;
    let stores = &props.demand.stores;
    let searchable = |at: usize| {
        let sold = &products[at];
        format!("{} {}", sold.product, Misfit::list(&sold.misfits))
    };
    let product_pager = use_pager("demand per product", products.len(), PAGE_ROWS, &searchable);
    let store_pager = use_pager("demand per store", stores.len(), PAGE_ROWS, &|at| {
        stores[at].clone()
    });
    let chosen = products.get(props.chosen).or(products.first());
    let per_store = chosen.map(|sold| store_table(sold, stores, &store_pager.rows));
    let per_product = product_table(props, &product_pager.rows);
    html! {
        <details class="card">
            <summary>{ "Demand rates" }</summary>
            <div class="stack">
                <p class="help">{ HELP }</p>
                <div class="pair">
                    <div class="stack">{ per_product }{ product_pager.controls }</div>
                    <div class="stack">{ per_store }{ store_pager.controls }</div>
                </div>
            </div>
        </details>
    }
}

fn product_table(props: &Props, rows: &[usize]) -> Html {
    let headings = ["Product", "Units sold", "Demand a week", "Warnings"];
    let heading = |name: &'static str| html! { <th scope="col">{ name }</th> };
    let table = html! {
        <table>
            <thead>
                <tr>{ for headings.map(heading) }</tr>
            </thead>
            <tbody>{ for rows.iter().map(|&product| product_row(props, product)) }</tbody>
        </table>
    };
    scrolling("Demand per product", table)
}

fn product_row(props: &Props, product: usize) -> Html {
    let sold = &props.demand.products[product];
    let rate = sold.online_demand + sold.store_demand.iter().sum::<f64>();
    let is_chosen = product == props.chosen;
    let onclick = props
        .dispatch
        .on(move |_| CategoryAction::ShowRatesOf(product));
    html! {
        <tr>
            <th scope="row">
                <button class="link" aria-pressed={is_chosen.to_string()} {onclick}>
                    { &sold.product }
                </button>
            </th>
            <td>{ count(sold.units as i64) }</td>
            <td>{ number(rate, RATE_DECIMALS) }</td>
            <td class="remark help">{ Misfit::list(&sold.misfits) }</td>
        </tr>
    }
}

fn store_table(sold: &ProductDemand, stores: &[String], rows: &[usize]) -> Html {
    let cells = |name: &str, units: f64, rate: f64| {
        vec![
            name.into(),
            count(units as i64),
            number(rate, RATE_DECIMALS),
        ]
    };
    let online = cells("Online", sold.online_units, sold.online_demand);
    let store = |&at: &usize| cells(&stores[at], sold.store_units[at], sold.store_demand[at]);
    let product = format!("Product {}", sold.product);
    let header = [&product, "Units sold", "Demand a week"];
    let rows = std::iter::once(online).chain(rows.iter().map(store));
    text_table("Demand per store", &header, rows)
}
