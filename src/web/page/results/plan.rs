//! A plan for each store and for the warehouse.

use yew::prelude::*;

use super::wording::{
    advice, reordering, row_name, stock_to_keep, store_demand, warehouse_rule, when_to_offer,
};
use crate::{
    analysis::service,
    calculator::{
        product::{
            choice::{PlanChoice, PlanSource},
            in_force::Solved,
            state::Edit,
        },
        table_jobs::Export,
    },
    export::PlanBook,
    model::{StoreMeasures, store::measures},
    scenario::{Inputs, Period, Policy, Scenario},
    web::page::{
        Dispatch, files,
        format::{percent, quantity},
        import::ExportButtons,
        widgets::{STORES_PER_PAGE, Select, text_table, use_pager},
        workers::{Pace, use_job},
    },
};

const HEADER: [&str; 7] = [
    "Store",
    "Stock to keep",
    "When to offer",
    "Served",
    "From the shelf",
    "By delivery",
    "Lost",
];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub solved: Solved,
}

#[component]
pub fn PlanTable(Props { solved }: &Props) -> Html {
    let network = &solved.network;
    let plan = solved.plan();
    let stores = &network.stores;
    let label_of = |row: usize| stores[row].label(row);
    let pager = use_pager("the plan", stores.len(), STORES_PER_PAGE, &label_of);
    let is_simulated = solved.method.is_simulation();
    let simulated = use_job(
        Pace::OnRequest,
        is_simulated.then(|| solved.price(&plan.policy)),
    )
    .output;
    let rates = |row: usize| {
        if is_simulated {
            return simulated.as_ref().map(|priced| priced.stores[row]);
        }
        let acceptance = network.acceptance_at(plan.policy.discount);
        Some(measures(
            &stores[row],
            plan.policy.stores[row],
            acceptance,
            plan.warehouse.delay,
        ))
    };
    let rows = pager
        .rows
        .iter()
        .map(|&row| store_row(network, &plan.policy, row, rates(row)));
    let days = plan.warehouse.delay / network.period.per_year() * Period::Day.per_year();
    let about_warehouse = format!(
        " On average it holds {} units, and an order waits {} days.",
        quantity(plan.warehouse.on_hand),
        quantity(days)
    );
    let about_stores = format!(
        " {} In all, the plan serves {} of {}.",
        reordering(network),
        percent(service::level(network, plan), 1),
        store_demand(network)
    );
    html! {
        <>
            <p>
                <strong>{ "Warehouse. " }</strong>
                { warehouse_rule(network, plan.policy.reorder_point) }
                { about_warehouse }
            </p>
            if !stores.is_empty() {
                <p>
                    <strong>{ "Stores. " }</strong>
                    { advice(network, &plan.policy) }
                    { about_stores }
                </p>
                { text_table("Stores in the plan", &HEADER, rows) }
                { pager.controls }
            }
        </>
    }
}

/// The texts under `HEADER`. Simulated rates come a moment after the plan.
fn store_row(
    inputs: &Inputs,
    policy: &Policy,
    row: usize,
    rates: Option<StoreMeasures>,
) -> Vec<String> {
    let store = &inputs.stores[row];
    let levels = policy.stores[row];
    let acceptance = inputs.acceptance_at(policy.discount);
    let share = |rate: fn(StoreMeasures) -> f64| {
        rates.map_or("…".into(), |rates| percent(rate(rates) / store.demand, 1))
    };
    let when = if acceptance > 0.0 {
        when_to_offer(inputs, levels)
    } else {
        "No offer".into()
    };
    vec![
        row_name(inputs, row),
        stock_to_keep(store, levels),
        when,
        share(|rates| rates.sold + rates.switched),
        share(|rates| rates.sold),
        share(|rates| rates.switched),
        share(|rates| rates.lost),
    ]
}

/// Chooses between the own policy and the plan that would be in force without it.
pub fn choice(choice: &PlanChoice, dispatch: &Dispatch) -> Html {
    let other = choice.source(false);
    let other_name = match other {
        PlanSource::Target(_) => "The plan for the target",
        _ => "The optimised plan",
    };
    html! {
        <Select
            label="Plan in force"
            items={vec![other_name.to_owned(), "My own policy".to_owned()]}
            chosen={usize::from(choice.follows_own)}
            onpick={dispatch.on(move |index| Edit::Follow(if index == 1 { PlanSource::Own } else { other }))}
        />
    }
}

/// Downloads the reorder rules. While `is_outdated`, the policy may not fit the scenario.
pub fn export(scenario: &Scenario, solved: &Solved, is_outdated: bool) -> Html {
    let policy = solved.plan().policy.clone();
    let is_simulated = solved.method.is_simulation();
    let stem = files::stem(&scenario.name) + "-plan";
    let scenario = scenario.clone();
    let content = move |format| Export {
        plans: Some(PlanBook::of_scenario(&scenario, &policy).simulated_if(is_simulated)),
        stores: Some(scenario.stores.clone()),
        format,
    };
    html! { <ExportButtons what="the plan" {stem} {content} disabled={is_outdated} /> }
}
