//! A plan for each store and for the warehouse.

use yew::prelude::*;

use super::wording::{advice, row_name, warehouse_rule, when_to_offer};
use crate::{
    analysis::service,
    calculator::{state::Edit, table_jobs::Export},
    model::store::measures,
    optimize::Plan,
    scenario::{Period, Policy, Scenario},
    tables::export::PlanBook,
    web::page::{
        Dispatch, files,
        format::{count, percent, quantity},
        import::ExportButtons,
        widgets::{Select, text_table, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Tells this table from the page's others.
    pub what: &'static str,
    pub network: Scenario,
    pub plan: Plan,
}

#[component]
pub fn PlanTable(
    Props {
        what,
        network,
        plan,
    }: &Props,
) -> Html {
    let stores = &network.stores;
    let pager = use_pager(what, stores.len(), 15, &|row| stores[row].label(row));
    let acceptance = network.acceptance_at(plan.policy.discount);
    let row = |&row: &usize| {
        let (store, levels) = (&stores[row], plan.policy.stores[row]);
        let found = measures(store, levels, acceptance, plan.warehouse.delay);
        let shares = [
            found.sold + found.switched,
            found.sold,
            found.switched,
            found.lost,
        ]
        .map(|rate| percent(rate / store.demand, 1));
        let when = if acceptance > 0.0 {
            when_to_offer(levels)
        } else {
            "No offer".into()
        };
        [
            &[row_name(network, row), count(levels.base_stock), when][..],
            &shares,
        ]
        .concat()
    };
    let header = [
        "Store",
        "Stock to keep",
        "When to offer",
        "Served",
        "From the shelf",
        "By delivery",
        "Lost",
    ];
    let days = plan.warehouse.delay / network.period.per_year() * Period::Day.per_year();
    html! {
        <>
            <p>
                <strong>{ "Warehouse. " }</strong>
                { warehouse_rule(network, plan.policy.reorder_point) }
                { format!(" On average it holds {} units, and an order waits {} days.", quantity(plan.warehouse.on_hand), quantity(days)) }
            </p>
            if !stores.is_empty() {
                <p>
                    <strong>{ "Stores. " }</strong>
                    { advice(network, &plan.policy) }
                    { format!(" Order one unit for each that is sold. In all, {} of store customers are served.", percent(service::level(network, plan), 1)) }
                </p>
                { text_table(&format!("Stores in {what}"), &header, pager.rows.iter().map(row)) }
                { pager.controls }
            }
        </>
    }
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
    let (stem, scenario) = (files::stem(&scenario.name) + "-plan", scenario.clone());
    let content = move |format| Export {
        plans: Some(PlanBook::of_scenario(&scenario, &policy)),
        stores: Some(scenario.stores.clone()),
        format,
    };
    html! { <ExportButtons what="the plan" {stem} {content} disabled={is_outdated} /> }
}
