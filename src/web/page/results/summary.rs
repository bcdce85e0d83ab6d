//! What the summary adds for a manager: the sender's note, how sure the saving is, the assumptions in words, and on
//! paper the instructions for each store.

use yew::prelude::*;

use super::{
    Shown,
    sensitivity::Margin,
    trust,
    wording::{instruction, reordering, row_name, warehouse_rule},
};
use crate::{
    calculator::{sliders::Holding, view::Screen, work::Work},
    scenario::{Inputs, Policy, Scenario},
    web::page::{
        format::{count, counted, money, percent, quantity, short_percent},
        widgets::{card, text_row},
    },
};

/// Shown in the calculator too, as it carries the warnings of a product that was opened from a category.
pub fn note(work: &Work) -> Html {
    let note = work.scenario.note.trim();
    if note.is_empty() {
        return Html::default();
    }
    let body = html! { <p class="note">{ note }</p> };
    let title = if work.view.screen == Screen::Summary {
        "Note from the sender"
    } else {
        "About this product"
    };
    card(title, "", body)
}

/// Below the sliders, as the check changes its height at every step and would move them under the finger.
pub fn closing(shown: &Shown) -> Html {
    let network = &shown.solved.network;
    let policy = &shown.solved.plan().policy;
    let checks = html! {
        <>
            { trust::check(shown) }
            <Margin solved={shown.solved.clone()} is_due={shown.is_settled} />
        </>
    };
    let item = |text: String| html! { <li>{ text }</li> };
    let items = assumptions(network, policy.discount)
        .into_iter()
        .chain(operations(network))
        .map(item);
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
    let is_in_units = inputs.has_larger_orders();
    let in_stores = if is_in_units {
        "units are wanted"
    } else {
        "customers want it"
    };
    let online = if is_in_units {
        "units are ordered online"
    } else {
        "customers order it online"
    };
    let lost_sale = if is_in_units {
        "Each unit that a customer goes without"
    } else {
        "A customer who leaves empty-handed"
    };
    let waiting = if is_in_units {
        "a unit on order"
    } else {
        "an order"
    };
    if stores == 0.0 {
        return vec![format!(
            "There are no stores. Each {period}, {} {online}.",
            quantity(warehouse.online_demand)
        )];
    }
    vec![
        format!(
            "It sells for {}. Each {period}, {} {in_stores} in {}, and {} {online}.",
            money(inputs.price),
            quantity(inputs.store_demand()),
            counted(stores as usize, "store"),
            quantity(warehouse.online_demand)
        ),
        assumed_acceptance(inputs, discount),
        format!(
            "{lost_sale} costs {} on average, \
             and {waiting} that waits costs {} a {period}.",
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

/// A sentence for each way in which the network departs from the paper's.
fn operations(inputs: &Inputs) -> Vec<String> {
    let period = inputs.period.name();
    let mut sentences = Vec::new();
    if inputs.has_larger_orders() {
        let if_short = if inputs.sold_in_sets {
            "takes none"
        } else {
            "takes what is there"
        };
        sentences.push(format!(
            "A customer wants {} units on average. One who cannot have them all {if_short}.",
            quantity(inputs.mean_order_size())
        ));
    }
    let delays = inputs
        .warehouse
        .supplier_delays
        .iter()
        .filter(|delay| delay.periods > 0.0);
    let late: f64 = delays.map(|delay| delay.share).sum();
    if late > 0.0 {
        sentences.push(format!(
            "{} of the supplier’s deliveries are late, by up to {} {period}s.",
            percent(late, 0),
            quantity(inputs.longest_supplier_delay())
        ));
    }
    let longest_interval = inputs
        .stores
        .iter()
        .map(|store| store.delivery_interval)
        .fold(0.0, f64::max);
    if longest_interval > 0.0 {
        sentences.push(format!(
            "Trucks leave on fixed days, up to {} {period}s apart.",
            quantity(longest_interval)
        ));
    }
    let largest_pack = inputs.stores.iter().map(|store| store.case_pack).max();
    if let Some(pack @ 2..) = largest_pack {
        sentences.push(format!(
            "Stores are supplied in packs of up to {}.",
            count(pack)
        ));
    }
    sentences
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
