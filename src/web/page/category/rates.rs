//! The estimated rates, beside the counts that they come from.

use yew::prelude::*;

use super::Shared;
use crate::{
    category::{Demand, Misfit},
    web::page::{
        format::{count, number},
        widgets::{scrolling, text_table, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub demand: Shared<Demand>,
}

#[component]
pub fn Rates(
    Props {
        demand: Shared(demand),
    }: &Props,
) -> Html {
    let (products, chosen) = (&demand.products, use_state_eq(|| 0_usize));
    let pager = use_pager("demand per product", products.len(), 10, &|at| {
        format!(
            "{} {}",
            products[at].product,
            Misfit::list(&products[at].misfits)
        )
    });
    let store_pager = use_pager("demand per store", demand.stores.len(), 10, &|at| {
        demand.stores[at].clone()
    });
    let row = |&at: &usize| {
        let (found, choose) = (&products[at], chosen.setter());
        html! {
            <tr>
                <th scope="row"><button class="link" aria-pressed={(at == *chosen).to_string()} onclick={move |_| choose.set(at)}>{&found.product}</button></th>
                <td>{count(found.units as i64)}</td>
                <td>{number(found.online_demand + found.store_demand.iter().sum::<f64>(), 3)}</td>
                <td class="remark help">{Misfit::list(&found.misfits)}</td>
            </tr>
        }
    };
    let per_store = products.get(*chosen).or(products.first()).map(|found| {
        let row = |name: &str, units: f64, rate: f64| {
            vec![name.into(), count(units as i64), number(rate, 3)]
        };
        let stores = store_pager.rows.iter().map(|&at| {
            row(
                &demand.stores[at],
                found.store_units[at],
                found.store_demand[at],
            )
        });
        let header = [
            &format!("Product {}", found.product),
            "Units sold",
            "Demand a week",
        ];
        text_table(
            "Demand per store",
            &header,
            [row("Online", found.online_units, found.online_demand)]
                .into_iter()
                .chain(stores),
        )
    });
    html! {
        <details class="card">
            <summary>{"Demand rates"}</summary>
            <div class="stack">
                <p class="help">
                    {"A handful of sales says little, so each store’s rate is pulled toward its share of the chain’s sales. "}
                    {"Sales understate demand wherever shelves were empty."}
                </p>
                <div class="pair">
                    <div class="stack">
                        {scrolling("Demand per product", html! {
                            <table>
                                <thead><tr>{for ["Product", "Units sold", "Demand a week", "Warnings"].map(|name| html! { <th scope="col">{name}</th> })}</tr></thead>
                                <tbody>{for pager.rows.iter().map(row)}</tbody>
                            </table>
                        })}
                        {pager.controls}
                    </div>
                    <div class="stack">{per_store}{store_pager.controls}</div>
                </div>
            </div>
        </details>
    }
}
