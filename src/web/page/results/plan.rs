//! A plan for each store and for the warehouse.

use yew::prelude::*;

use super::wording::{advice, row_name, warehouse_rule, when_to_offer};
use crate::{
    analysis::service,
    calculator::{state::Edit, table_jobs::Export},
    model::store::measures,
    optimize::Plan,
    scenario::{Inputs, Period, Policy, Scenario},
    tables::export::PlanBook,
    web::page::{
        Dispatch, files,
        format::{count, percent, quantity},
        import::ExportButtons,
        widgets::{STORES_PER_PAGE, Select, text_table, use_pager},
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
    /// Tells this table from the page's others.
    pub what: &'static str,
    pub network: Scenario,
    pub plan: Plan,
}

#[component]
pub fn PlanTable(props: &Props) -> Html {
    let Props {
        what,
        network,
        plan,
    } = props;
    let stores = &network.stores;
    let label_of = |row: usize| stores[row].label(row);
    let pager = use_pager(what, stores.len(), STORES_PER_PAGE, &label_of);
    let rows = pager.rows.iter().map(|&row| store_row(network, plan, row));
    let days = plan.warehouse.delay / network.period.per_year() * Period::Day.per_year();
    let about_warehouse = format!(
        " On average it holds {} units, and an order waits {} days.",
        quantity(plan.warehouse.on_hand),
        quantity(days)
    );
    let about_stores = format!(
        " Order one unit for each that is sold. In all, {} of store customers are served.",
        percent(service::level(network, plan), 1)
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
                { text_table(&format!("Stores in {what}"), &HEADER, rows) }
                { pager.controls }
            }
        </>
    }
}

/// The texts under `HEADER`.
fn store_row(inputs: &Inputs, plan: &Plan, row: usize) -> Vec<String> {
    let store = &inputs.stores[row];
    let levels = plan.policy.stores[row];
    let acceptance = inputs.acceptance_at(plan.policy.discount);
    let rates = measures(store, levels, acceptance, plan.warehouse.delay);
    let share = |rate: f64| percent(rate / store.demand, 1);
    let when = if acceptance > 0.0 {
        when_to_offer(levels)
    } else {
        "No offer".into()
    };
    vec![
        row_name(inputs, row),
        count(levels.base_stock),
        when,
        share(rates.sold + rates.switched),
        share(rates.sold),
        share(rates.switched),
        share(rates.lost),
    ]
}

/// Which plan is listed, checked and handed on.
pub fn choice(follows_own: bool, dispatch: &Dispatch) -> Html {
    let items = vec!["The optimised plan".to_owned(), "My own policy".to_owned()];
    html! {
        <Select
            label="Plan in force"
            {items}
            chosen={usize::from(follows_own)}
            onpick={dispatch.on(|index| Edit::FollowOwn(index == 1))}
        />
    }
}

/// Downloads the reorder rules. While `is_outdated`, the policy may not fit the scenario.
pub fn export(scenario: &Scenario, policy: Policy, is_outdated: bool) -> Html {
    let stem = files::stem(&scenario.name) + "-plan";
    let scenario = scenario.clone();
    let content = move |format| Export {
        plans: Some(PlanBook::of_scenario(&scenario, &policy)),
        stores: Some(scenario.stores.clone()),
        format,
    };
    html! { <ExportButtons what="the plan" {stem} {content} disabled={is_outdated} /> }
}
