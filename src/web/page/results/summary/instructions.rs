//! The instructions for each store, which only the printed summary shows.

use yew::prelude::*;

use crate::{
    scenario::{Policy, Scenario},
    web::page::{
        results::wording::{instruction, reordering, row_name, warehouse_rule},
        widgets::text_row,
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub product: String,
    pub network: Scenario,
    pub policy: Policy,
}

#[component]
pub fn Instructions(props: &Props) -> Html {
    let Props {
        product,
        network,
        policy,
    } = props;
    let general_rule = format!(
        "{} The number to keep includes units on their way.",
        reordering(network)
    );
    let several = network.has_larger_orders().then_some(
        " A customer who takes the offer has all their units delivered, with the discount on each.",
    );
    let warehouse = vec![
        "Warehouse".into(),
        warehouse_rule(network, policy.reorder_point),
    ];
    let stores = (0..policy.stores.len()).map(|row| {
        let rule = instruction(network, policy, row);
        vec![row_name(network, row), rule]
    });
    html! {
        <section class="instructions">
            <h2>
                { "Instructions for each store" }
                if !product.is_empty() {
                    { ": " }
                    { product }
                }
            </h2>
            <p>{ general_rule }{ several }</p>
            <table>
                <tbody>{ text_row(warehouse) }{ for stores.map(text_row) }</tbody>
            </table>
        </section>
    }
}
