//! What lies behind the answer: the leading products, the replay and the assumptions.

use yew::prelude::*;

use crate::{
    calculator::category::{
        assumptions::shown,
        summary::{CategorySummary, Leader, Replayed},
    },
    category::{Assumption, Assumptions, Forecast, Scope},
    scenario::Inputs,
    text::number::readable,
    web::page::{
        category::{products::discount_name, replay::arms_table, today::costs_sentence},
        format::{count, money, quantity, short_percent, yearly},
        widgets::{card, text_table},
    },
    wording::replay::{LIMITS, basis},
};

pub fn particulars(summary: &CategorySummary) -> Html {
    let inputs = &summary.assumptions.shared_inputs();
    html! {
        <>
            if !summary.leaders.is_empty() {
                { leaders(summary, inputs) }
            }
            if let Some(replayed) = &summary.replay {
                { replay(replayed, inputs) }
            }
            { assumptions(summary) }
        </>
    }
}

fn leaders(summary: &CategorySummary, inputs: &Inputs) -> Html {
    let mut header = vec!["Product"];
    header.extend(summary.today.as_ref().map(|_| "Saved a year against today"));
    header.extend(["Discount", "Saved a year by the discount"]);
    let row = |leader: &Leader| {
        let mut cells = vec![leader.name.clone()];
        cells.extend(leader.against_today.map(|saving| yearly(inputs, saving)));
        cells.extend([
            discount_name(leader.discount),
            yearly(inputs, leader.from_offer),
        ]);
        cells
    };
    let body = html! {
        <>
            { text_table("Largest savings", &header, summary.leaders.iter().map(row)) }
            if let Some(today) = &summary.today {
                <p class="help">{ costs_sentence(today.products, &today.costs, inputs) }</p>
            }
        </>
    };
    card("Where to start", "", body)
}

fn replay(replayed: &Replayed, inputs: &Inputs) -> Html {
    let mut remarks = vec![basis(replayed.every, replayed.is_simulated)];
    remarks.extend(LIMITS.map(String::from));
    remarks.extend_from_slice(&replayed.notes);
    let body = html! {
        <>
            { arms_table("The replay’s totals", &replayed.outline(), inputs) }
            <p class="help">{ remarks.join(" ") }</p>
        </>
    };
    card("The replay of past sales", "", body)
}

struct Stated {
    name: &'static str,
    value: String,
}

fn assumptions(summary: &CategorySummary) -> Html {
    let given = &summary.assumptions;
    let inputs = given.shared_inputs();
    let number = |number: &Assumption| Stated {
        name: number.name,
        value: with_unit(shown(number, given), number.unit, &inputs),
    };
    let numbers = Assumption::ALL.iter().map(number);
    let item = |Stated { name, value }| {
        html! {
            <div>
                <dt>{ name }</dt>
                <dd>{ value }</dd>
            </div>
        }
    };
    let stated = numbers.chain(choices(summary)).chain(operations(given));
    card(
        "What was assumed",
        "",
        html! { <dl class="assumed">{ for stated.map(item) }</dl> },
    )
}

fn with_unit(value: f64, unit: &str, inputs: &Inputs) -> String {
    match unit {
        "weeks" if value == 1.0 => "1 week".into(),
        "each" | "a unit" | "an order" => format!("{} {unit}", money(inputs, value)),
        _ if unit.starts_with('%') => format!("{}{unit}", readable(value)),
        _ => format!("{} {unit}", readable(value)),
    }
}

fn stated(name: &'static str, value: Option<String>) -> Option<Stated> {
    value.map(|value| Stated { name, value })
}

fn listed<T>(items: &[T], words: impl Fn(&T) -> String) -> Option<String> {
    (!items.is_empty()).then(|| Vec::from_iter(items.iter().map(words)).join("; "))
}

fn choices(summary: &CategorySummary) -> impl Iterator<Item = Stated> {
    let given = &summary.assumptions;
    let acceptance = listed(&given.acceptance, |point| {
        format!(
            "{} at {} off",
            short_percent(point.share),
            short_percent(point.discount)
        )
    });
    let discounts = given.discounts.as_deref().unwrap_or_default();
    let demand = if given.forecast == Some(Forecast::Auto) {
        let weeks = given.horizon.unwrap_or(Scope::default().horizon_weeks());
        format!("A {weeks}-week forecast")
    } else {
        "The average of the history".into()
    };
    [
        stated("Demand", Some(demand)),
        stated("Web shop", summary.web_shop.clone()),
        stated("Who accepts delivery", acceptance),
        stated(
            "Discounts tried",
            listed(discounts, |&discount| short_percent(discount)),
        ),
        stated(
            "A store stocks",
            (!given.stock_unsold).then(|| "Only what it has sold".into()),
        ),
    ]
    .into_iter()
    .flatten()
}

/// Only those in use.
fn operations(given: &Assumptions) -> impl Iterator<Item = Stated> {
    let sizes = listed(&given.units_per_customer, |size| {
        format!("{} buy {}", short_percent(size.share), count(size.units))
    });
    let delays = listed(&given.supplier_delays, |delay| {
        format!(
            "{} by {}",
            short_percent(delay.share),
            quantity(delay.periods)
        )
    });
    let interval = given.delivery_interval;
    [
        stated("Units a customer", sizes),
        stated("Sold in sets", given.sold_in_sets.then(|| "Yes".into())),
        stated("Weeks that suppliers are late", delays),
        stated(
            "Weeks between trucks",
            (interval > 0.0).then(|| quantity(interval)),
        ),
        stated(
            "Units in a store’s pack",
            (given.case_pack > 1).then(|| count(given.case_pack)),
        ),
    ]
    .into_iter()
    .flatten()
}
