//! The plan for each store and for the warehouse.

use yew::prelude::*;

use super::headline::advice;
use crate::{
    calculator::{state::Edit, table_jobs::Export},
    model::store::measures,
    optimize::Plan,
    scenario::{Checked, Inputs, Levels, Period, Policy},
    tables::export::PlanBook,
    web::page::{
        Dispatch, files,
        format::{count, percent, quantity},
        import::ExportButtons,
        widgets::{Select, card, text_table, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub network: Checked,
    pub plan: Plan,
    /// Controls above the plan.
    pub children: Html,
}

#[component]
pub fn PlanCard(Props { network, plan, children }: &Props) -> Html {
    let stores = &network.stores;
    let pager = use_pager("the plan", stores.len(), 15, &|row| stores[row].label(row));
    let acceptance = network.acceptance_at(plan.policy.discount);
    let row = |&row: &usize| {
        let (store, levels) = (&stores[row], plan.policy.stores[row]);
        let found = measures(store, levels, acceptance, plan.warehouse.delay);
        let share = |rate: f64| percent(rate / store.demand, 1);
        let when = if acceptance > 0.0 { when_to_offer(levels) } else { "No offer".into() };
        vec![
            row_name(network, row),
            count(levels.base_stock),
            when,
            share(found.sold),
            share(found.switched),
            share(found.lost),
        ]
    };
    let header = ["Store", "Stock to keep", "When to offer", "From the shelf", "Switched", "Lost"];
    card(
        "The plan",
        "",
        html! {
            <>
                <div class="toolbar">{children.clone()}</div>
            <p><strong>{"Offer. "}</strong>{advice(network, &plan.policy)}</p>
            <p><strong>{"Warehouse. "}</strong>{warehouse_rule(network, plan.policy.reorder_point)}{" "}{warehouse_outcome(network, plan)}</p>
                if !stores.is_empty() {
                    {text_table("Plan per store", &header, pager.rows.iter().map(row))}
                    {pager.controls}
                    <p class="help">{"A store orders one unit for each that it sells. The percentages are shares of its customers."}</p>
                }
            </>
        },
    )
}

/// Which plan is listed, checked and handed on.
pub fn choice(follows_own: bool, dispatch: &Dispatch) -> Html {
    let items = vec!["The optimised plan".to_owned(), "My own policy".to_owned()];
    html! { <Select label="Plan in force" {items} chosen={usize::from(follows_own)} onpick={dispatch.on(|index| Edit::FollowOwn(index == 1))} /> }
}

/// Downloads the reorder rules. While `is_outdated`, the policy may not fit the scenario.
pub fn export(scenario: &Checked, policy: Policy, is_outdated: bool) -> Html {
    let (stem, scenario) = (files::stem(&scenario.name) + "-plan", scenario.clone());
    let content = move |format| Export {
        plans: Some(PlanBook::of_scenario(&scenario, &policy)),
        stores: Some(scenario.stores.clone()),
        format,
    };
    html! { <ExportButtons what="the plan" {stem} {content} disabled={is_outdated} /> }
}

pub fn row_name(inputs: &Inputs, row: usize) -> String {
    let store = &inputs.stores[row];
    if store.count > 1 { format!("{} (×{})", store.label(row), count(store.count)) } else { store.label(row) }
}

pub fn when_to_offer(Levels { base_stock, critical_level }: Levels) -> String {
    match critical_level {
        _ if critical_level == base_stock => "Always".into(),
        0 => "When sold out".into(),
        level => format!("With {} or fewer", count(level)),
    }
}

pub fn warehouse_rule(inputs: &Inputs, reorder_point: i32) -> String {
    let quantity = count(inputs.warehouse.order_quantity);
    if reorder_point < 0 {
        return format!("Order {quantity} only when an order is waiting and none are on the way (reorder point −1).");
    }
    format!(
        "Order {quantity} when stock, with what is on its way and less orders waiting, falls to the reorder point of {}.",
        count(reorder_point)
    )
}

fn warehouse_outcome(inputs: &Inputs, plan: &Plan) -> String {
    let days = plan.warehouse.delay / inputs.period.per_year() * Period::Day.per_year();
    format!(
        "On average it holds {} units, and an order waits {} days.",
        quantity(plan.warehouse.on_hand),
        quantity(days)
    )
}
