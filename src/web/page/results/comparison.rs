//! The pinned scenario beside the present one: inputs, costs and plans.

use yew::prelude::*;

use super::{
    breakdown::{CostColumn, cost_table},
    wording::{row_name, service_title, when_to_offer},
};
use crate::{
    analysis::service,
    calculator::product::{differences::differences, in_force::Solved, state::Edit},
    scenario::{Inputs, Levels, matching_rows},
    web::page::{
        Dispatch,
        format::{count, decimal_mark, money, percent, quantity, short_percent, yearly},
        widgets::{card, text_table, use_pager},
    },
};

/// A longer page of stores needs less turning, but pushes the costs below it out of sight.
const STORES_PER_PAGE: usize = 10;
const UNLIKE_BASES: &str = "The pinned plan is simulated, and the present one comes from the formula. \
    Plan by simulation to compare like with like.";
const INPUT_HEADER: [&str; 3] = ["Inputs that differ", "Pinned", "Now"];
const PLAN_HEADER: [&str; 3] = ["The plan, and stores whose rule differs", "Pinned", "Now"];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub pinned: Solved,
    pub now: Solved,
    pub dispatch: Dispatch,
}

#[component]
pub fn Comparison(props: &Props) -> Html {
    let Props { pinned, now, .. } = props;
    let networks = (pinned.network.clone(), now.network.clone());
    let changed_inputs = use_memo(networks.clone(), |(old, new)| {
        differences(old, new, decimal_mark())
    });
    let pinned_rows = use_memo(networks, |(old, new)| {
        matching_rows(&old.stores, &new.stores)
    });
    let pinned_levels = |row: usize| pinned_rows[row].map(|row| pinned.plan().policy.stores[row]);
    let levels = |row: usize| now.plan().policy.stores[row];
    let has_changed = |&row: &usize| pinned_levels(row) != Some(levels(row));
    let changed_rows = Vec::from_iter((0..now.network.stores.len()).filter(has_changed));
    let name_of = |at: usize| row_name(&now.network, changed_rows[at]);
    let pager = use_pager(
        "the compared plans",
        changed_rows.len(),
        STORES_PER_PAGE,
        &name_of,
    );

    let stores = pager.rows.iter().map(|&at| {
        let row = changed_rows[at];
        let pinned_rule =
            pinned_levels(row).map_or("–".into(), |levels| rule(&pinned.network, levels));
        vec![name_of(at), pinned_rule, rule(&now.network, levels(row))]
    });
    let plan_rows = network_rows(pinned, now).into_iter().chain(stores);
    let input_rows = changed_inputs.iter().map(|row| row.to_vec());
    let body = html! {
        <>
            <div class="toolbar">
                <strong class="grows">{ verdict(pinned, now, changed_inputs.is_empty()) }</strong>
                <button onclick={props.dispatch.on(|_| Edit::Pin(false))}>{ "Unpin" }</button>
            </div>
            if pinned.method.is_simulation() != now.method.is_simulation() {
                <p class="warning">{ UNLIKE_BASES }</p>
            }
            if !changed_inputs.is_empty() {
                { text_table("Inputs that differ", &INPUT_HEADER, input_rows) }
            }
            { text_table("The two plans", &PLAN_HEADER, plan_rows) }
            { pager.controls }
            { costs(pinned, now) }
        </>
    };
    card("Pinned and now", "result wrapping", body)
}

fn costs(pinned: &Solved, now: &Solved) -> Html {
    if pinned.network.currency != now.network.currency {
        return Html::default();
    }
    let old = CostColumn::of("Pinned", pinned.plan());
    let new = CostColumn::of("Now", now.plan());
    cost_table(&now.network, old, new)
}

fn verdict(pinned: &Solved, now: &Solved, has_same_inputs: bool) -> String {
    let extra = now.plan().cost.total - pinned.plan().cost.total;
    if pinned.network.currency != now.network.currency {
        "The two are in different currencies.".into()
    } else if extra == 0.0 && has_same_inputs {
        "Pinned. Now change an input or move a slider, and both show here.".into()
    } else if extra == 0.0 {
        "Both cost the same.".into()
    } else {
        let amount = yearly(&now.network, extra.abs());
        let direction = if extra > 0.0 { "more" } else { "less" };
        format!("Now costs {amount} a year {direction} than the pinned scenario.")
    }
}

/// The rows that compare the two plans as a whole.
fn network_rows(pinned: &Solved, now: &Solved) -> [Vec<String>; 6] {
    let row =
        |name: &str, read: fn(&Solved) -> String| vec![name.to_owned(), read(pinned), read(now)];
    let discount = |side: &Solved| short_percent(side.plan().policy.discount);
    let cost = |side: &Solved| {
        let cost = money(&side.network, side.plan().cost.total);
        match side.plan().noise {
            Some(noise) => format!("{cost} ± {}", money(&side.network, noise.cost)),
            None => cost,
        }
    };
    let saving = |side: &Solved| percent(side.plans().saving_of(side.plan()), 1);
    let served = |side: &Solved| percent(service::level(&side.network, side.plan()), 1);
    let units = |side: &Solved| quantity(side.plan().units);
    let reorder_point = |side: &Solved| count(side.plan().policy.reorder_point);
    [
        row("Discount", discount),
        row(&format!("Cost per {}", now.network.period.name()), cost),
        row("Saving against no discount", saving),
        row(service_title(&now.network), served),
        row("Units in stock", units),
        row("Warehouse reorder point", reorder_point),
    ]
}

fn rule(inputs: &Inputs, levels: Levels) -> String {
    let when = when_to_offer(inputs, levels).to_ascii_lowercase();
    format!("Keep {}; offer {when}", count(levels.base_stock))
}
