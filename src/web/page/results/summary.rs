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
        widgets::card,
    },
};

pub fn note(shown: &Shown) -> Html {
    let note = shown.work.scenario.note.trim();
    html! {
        if !note.is_empty() {
            { card("Note from the sender", "", html! { <p class="note">{note}</p> }) }
        }
    }
}

/// Below the sliders, as the check changes its height at every step and would move them under the finger.
pub fn closing(shown: &Shown) -> Html {
    let (network, policy) = (&shown.solved.network, &shown.in_force().policy);
    html! {
        <>
            { card("How sure it is", "result", html! { <><SimulationCheck ..shown.checking() /><Margin ..shown.checking() /></> }) }
            { card("What it assumes", "result", html! { <ul class="notes">{for assumptions(network, policy.discount).into_iter().map(|text| html! { <li>{text}</li> })}</ul> }) }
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
    let (house, period, stores) = (
        &inputs.warehouse,
        inputs.period.name(),
        inputs.store_count(),
    );
    let money = |amount| money(inputs, amount);
    if stores == 0.0 {
        return vec![format!(
            "There are no stores. Each {period}, {} customers order it online.",
            quantity(house.online_demand)
        )];
    }
    let [unpersuaded, persuaded] =
        [0.0, discount].map(|discount| percent(inputs.acceptance_at(discount), 0));
    let persuaded = if discount > 0.0 {
        format!(", and {persuaded} at {} off", short_percent(discount))
    } else {
        String::new()
    };
    vec![
        format!(
            "It sells for {}. Each {period}, {} customers want it in {}, and {} order it online.",
            money(inputs.price),
            quantity(inputs.store_demand()),
            counted(stores as usize, "store"),
            quantity(house.online_demand)
        ),
        format!(
            "Of the store customers who are offered home delivery, {unpersuaded} take it at the full price{persuaded}. A delivery costs {} extra.",
            money(inputs.home_delivery_cost)
        ),
        format!(
            "A customer who leaves empty-handed costs {} on average, and an order that waits costs {} a {period}.",
            money(inputs.mean_over_stores(|store| store.lost_sale_cost)),
            money(house.backorder_cost)
        ),
        format!(
            "Keeping a unit costs {} a {period} in the average store, and {} in the warehouse.",
            money(Holding::Store.get(inputs)),
            money(house.holding_cost)
        ),
        format!(
            "Lead times, in {period}s, are {} from the supplier and {} on to the average store. Demand is steady, with no season.",
            quantity(house.lead_time),
            quantity(inputs.mean_over_stores(|store| store.lead_time))
        ),
    ]
}

#[derive(PartialEq, Properties)]
struct InstructionsProps {
    product: String,
    network: Scenario,
    policy: Policy,
}

#[component]
fn Instructions(
    InstructionsProps {
        product,
        network,
        policy,
    }: &InstructionsProps,
) -> Html {
    let row =
        |name: String, text: String| html! {
            <tr>
                <th scope="row">{ name }</th>
                <td>{ text }</td>
            </tr>
        };
    html! {
        <section class="instructions">
            <h2>
                { "Instructions for each store" }
                if !product.is_empty() {
                    { ": " }
                    { product }
                }
            </h2>
            <p>
                { "Order one unit for each that you sell from the shelf. The number to keep includes units on their way." }
            </p>
            <table>
                <tbody>
                    { row("Warehouse".into(), warehouse_rule(network, policy.reorder_point)) }
                    { for policy.stores.iter().enumerate().map(|(at, &levels)| row(row_name(network, at), instruction(network, policy.discount, levels))) }
                </tbody>
            </table>
        </section>
    }
}
