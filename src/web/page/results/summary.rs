//! What the summary adds for a manager: the sender's note, how sure the saving is, the assumptions in words, and on
//! paper the instructions for each store.

use yew::prelude::*;

use super::{
    Shown,
    sensitivity::Margin,
    trust::SimulationCheck,
    wording::{instruction, row_name, warehouse_rule},
};
use crate::{
    calculator::sliders::Holding,
    scenario::{Inputs, Policy, Scenario},
    web::page::{
        format::{counted, money, percent, quantity, short_percent},
        widgets::{card, text_row},
    },
};

pub fn note(shown: &Shown) -> Html {
    let note = shown.work.scenario.note.trim();
    if note.is_empty() {
        return Html::default();
    }
    let body = html! { <p class="note">{ note }</p> };
    card("Note from the sender", "", body)
}

/// Below the sliders, as the check changes its height at every step and would move them under the finger.
pub fn closing(shown: &Shown) -> Html {
    let network = &shown.solved.network;
    let policy = &shown.in_force().policy;
    let checks = html! {
        <>
            <SimulationCheck ..shown.checking() />
            <Margin ..shown.checking() />
        </>
    };
    let item = |text: String| html! { <li>{ text }</li> };
    let items = assumptions(network, policy.discount).into_iter().map(item);
    let list = html! { <ul class="notes">{ for items }</ul> };
    html! {
        <>
            { card("How sure it is", "result", checks) }
            { card("What it assumes", "result", list) }
            if !network.stores.is_empty() {
                <Instructions
                    product={shown.work.scenario.name.trim().to_owned()}
                    network={network.clone()}
                    policy={policy.clone()}
                />
            }
        </>
    }
}

fn assumptions(inputs: &Inputs, discount: f64) -> Vec<String> {
    let warehouse = &inputs.warehouse;
    let period = inputs.period.name();
    let stores = inputs.store_count();
    let money = |amount| money(inputs, amount);
    if stores == 0.0 {
        return vec![format!(
            "There are no stores. Each {period}, {} customers order it online.",
            quantity(warehouse.online_demand)
        )];
    }
    vec![
        format!(
            "It sells for {}. Each {period}, {} customers want it in {}, and {} order it online.",
            money(inputs.price),
            quantity(inputs.store_demand()),
            counted(stores as usize, "store"),
            quantity(warehouse.online_demand)
        ),
        assumed_acceptance(inputs, discount),
        format!(
            "A customer who leaves empty-handed costs {} on average, \
             and an order that waits costs {} a {period}.",
            money(inputs.mean_over_stores(|store| store.lost_sale_cost)),
            money(warehouse.backorder_cost)
        ),
        format!(
            "Keeping a unit costs {} a {period} in the average store, and {} in the warehouse.",
            money(Holding::Store.get(inputs)),
            money(warehouse.holding_cost)
        ),
        format!(
            "Lead times, in {period}s, are {} from the supplier and {} on to the average store. \
             Demand is steady, with no season.",
            quantity(warehouse.lead_time),
            quantity(inputs.mean_over_stores(|store| store.lead_time))
        ),
    ]
}

fn assumed_acceptance(inputs: &Inputs, discount: f64) -> String {
    let accepting = |discount| percent(inputs.acceptance_at(discount), 0);
    let with_discount = if discount > 0.0 {
        format!(
            ", and {} at {} off",
            accepting(discount),
            short_percent(discount)
        )
    } else {
        String::new()
    };
    format!(
        "Of the store customers who are offered home delivery, \
         {} take it at the full price{with_discount}. A delivery costs {} extra.",
        accepting(0.0),
        money(inputs, inputs.home_delivery_cost)
    )
}

#[derive(PartialEq, Properties)]
struct InstructionsProps {
    product: String,
    network: Scenario,
    policy: Policy,
}

#[component]
fn Instructions(props: &InstructionsProps) -> Html {
    let InstructionsProps {
        product,
        network,
        policy,
    } = props;
    let general_rule = "Order one unit for each that you sell from the shelf. \
                        The number to keep includes units on their way.";
    let warehouse = vec![
        "Warehouse".into(),
        warehouse_rule(network, policy.reorder_point),
    ];
    let stores = policy.stores.iter().enumerate().map(|(row, &levels)| {
        let rule = instruction(network, policy.discount, levels);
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
            <p>{ general_rule }</p>
            <table>
                <tbody>{ text_row(warehouse) }{ for stores.map(text_row) }</tbody>
            </table>
        </section>
    }
}
