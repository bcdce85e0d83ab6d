//! The folded part of the assumptions: late suppliers, delivery days, packs and sets.

use yew::prelude::*;

use crate::{
    calculator::category::{
        assumptions::Assume,
        operations::{List, ListChange, Point},
    },
    category::Assumptions,
    scenario::{Field, Rule, StoreField, limits},
    web::page::widgets::{NumberBox, checkbox, labelled},
};

const SETS: &str = "Sold in sets: a customer who cannot have all of their units takes none";

/// How the form words a list.
struct Wording {
    id: &'static str,
    title: &'static str,
    if_empty: &'static str,
    value_name: &'static str,
    value_unit: &'static str,
    value_rule: Rule,
    share_name: &'static str,
    share_unit: &'static str,
    row: &'static str,
    add: &'static str,
}

fn wording(list: List) -> Wording {
    match list {
        List::OrderSizes => Wording {
            id: "category-size",
            title: "How many units a customer buys",
            if_empty: "A simulation takes this from each product’s order lines. \
                Sizes that you add hold for all products.",
            value_name: "Units bought",
            value_unit: "units",
            value_rule: Field::OrderUnits(0).rule(),
            share_name: "Share of customers",
            share_unit: "% of customers",
            row: "order size",
            add: "Add an order size",
        },
        List::SupplierDelays => Wording {
            id: "category-delay",
            title: "How late suppliers are",
            if_empty: "Every delivery is on time.",
            value_name: "Weeks late",
            value_unit: "weeks late",
            value_rule: Field::DelayPeriods(0).rule(),
            share_name: "Share of deliveries",
            share_unit: "% of deliveries",
            row: "delay",
            add: "Add late deliveries",
        },
    }
}

pub fn operations(given: &Assumptions, assume: &Callback<Assume>) -> Html {
    let digest = if given.needs_simulation() {
        "In use, so the products are planned by simulation."
    } else {
        "Late suppliers, delivery days, packs and sets."
    };
    html! {
        <details class="operations-of-category">
            <summary>
                { "How you operate " }
                <span class="help">{ digest }</span>
            </summary>
            <div class="stack">
                <div class="fields roomy">{ trucks(given, assume) }{ packs(given, assume) }</div>
                { list_fields(List::SupplierDelays, given, assume) }
                { list_fields(List::OrderSizes, given, assume) }
                { checkbox(SETS, given.sold_in_sets, assume.reform(Assume::SoldInSets)) }
            </div>
        </details>
    }
}

fn trucks(given: &Assumptions, assume: &Callback<Assume>) -> Html {
    let id = "category-delivery-interval";
    let name = "A truck to each store every";
    let control = html! {
        <NumberBox
            {id}
            {name}
            value={given.delivery_interval}
            rule={StoreField::DeliveryInterval.rule()}
            unit="weeks"
            onchange={assume.reform(Assume::DeliveryInterval)}
        />
    };
    labelled(id, name, "0 if goods leave at once.", control)
}

fn packs(given: &Assumptions, assume: &Callback<Assume>) -> Html {
    let id = "category-case-pack";
    let name = "Stores get packs of";
    let control = html! {
        <NumberBox
            {id}
            {name}
            value={f64::from(given.case_pack)}
            rule={StoreField::CasePack.rule()}
            unit="units"
            onchange={assume.reform(|units| Assume::CasePack(units as u32))}
        />
    };
    labelled(id, name, "1 if they get single units.", control)
}

fn list_fields(list: List, given: &Assumptions, assume: &Callback<Assume>) -> Html {
    let words = wording(list);
    let points = list.points(given);
    let change = assume.reform(move |change| Assume::List(list, change));
    let rows = points.iter().enumerate();
    let help = if points.is_empty() {
        words.if_empty
    } else {
        "The first row takes the share that the others leave."
    };
    html! {
        <>
            <h3>{ words.title }</h3>
            <p class="help">{ help }</p>
            <div class="points">
                <>{ for rows.map(|(row, &point)| list_row(&words, row, point, &change)) }</>
                <p>
                    <button
                        disabled={points.len() >= limits::LIST_POINTS}
                        onclick={change.reform(|_| ListChange::Add)}
                    >
                        { words.add }
                    </button>
                </p>
            </div>
        </>
    }
}

fn list_row(words: &Wording, row: usize, point: Point, change: &Callback<ListChange>) -> Html {
    let number = row + 1;
    html! {
        <div class="point">
            <NumberBox
                id={format!("{}-{row}-share", words.id)}
                name={format!("{} in row {number}", words.share_name)}
                value={point.share}
                rule={Rule::Share}
                unit={words.share_unit}
                onchange={change.reform(move |share| ListChange::Share { row, share })}
            />
            <NumberBox
                id={format!("{}-{row}-value", words.id)}
                name={format!("{} in row {number}", words.value_name)}
                value={point.value}
                rule={words.value_rule}
                unit={words.value_unit}
                onchange={change.reform(move |value| ListChange::Value { row, value })}
            />
            <button
                class="quiet"
                aria-label={format!("Remove {} {number}", words.row)}
                onclick={change.reform(move |_| ListChange::Remove(row))}
            >
                { "✕" }
            </button>
        </div>
    }
}
