//! What the plan assumes, in sentences.

use yew::prelude::*;

use crate::{
    calculator::product::sliders::Holding,
    scenario::Inputs,
    web::page::{
        format::{count, counted, money, percent, quantity, short_percent},
        widgets::card,
    },
};

pub fn assumptions_card(inputs: &Inputs, discount: f64) -> Html {
    let items = assumptions(inputs, discount)
        .into_iter()
        .chain(operations(inputs))
        .map(|text| html! { <li>{ text }</li> });
    let list = html! { <ul class="notes">{ for items }</ul> };
    card("What it assumes", "result", list)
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
