//! What was found in the sales, and the controls that choose which part of them to use.

use yew::prelude::*;

use crate::{
    calculator::category::ScopeChange,
    category::{Assumptions, Demand, Misfit, Scope},
    web::page::{
        format::{count, counted},
        widgets::{DateBox, Select, checkbox},
    },
};

/// Without a demand, what was chosen stays on show, as it may be what has to be mended.
pub fn scope_controls(
    scope: &Scope,
    demand: Option<&Demand>,
    given: &Assumptions,
    rescope: &Callback<ScopeChange>,
) -> Html {
    let misfits = Vec::from_iter(
        demand
            .into_iter()
            .flat_map(|demand| demand.misfit_counts(given))
            .map(misfit),
    );
    html! {
        <>
            <div class="toolbar">
                { web_shop(scope, demand, rescope) }
                { dates(scope, demand, rescope) }
            </div>
            { stopped(scope, demand, rescope) }
            if let Some(demand) = demand {
                <p class="help">{ totals(demand) }</p>
            }
            if !misfits.is_empty() {
                <div class="warning misfits">{ for misfits }</div>
            }
        </>
    }
}

fn totals(demand: &Demand) -> String {
    let units: i64 = demand
        .products
        .iter()
        .map(|product| product.units as i64)
        .sum();
    let products = counted(demand.products.len(), "product");
    let stores = counted(demand.stores.len(), "store");
    format!(
        "The plans rest on {} units of {products} in {stores}.",
        count(units)
    )
}

fn dates(scope: &Scope, demand: Option<&Demand>, rescope: &Callback<ScopeChange>) -> Html {
    let first = demand.map(|demand| demand.range.from.clone());
    let last = demand.map(|demand| demand.range.to.clone());
    let set_from = rescope.reform(ScopeChange::From);
    let set_to = rescope.reform(ScopeChange::To);
    // Both stay or go together, so that a box is not taken away when its half-typed date is taken back.
    html! {
        if demand.is_some() || scope.from.is_some() || scope.to.is_some() {
            <DateBox label="From" value={scope.from.clone()} default={first} onchange={set_from} />
            <DateBox label="To" value={scope.to.clone()} default={last} onchange={set_to} />
        }
    }
}

fn web_shop(scope: &Scope, demand: Option<&Demand>, rescope: &Callback<ScopeChange>) -> Html {
    let mut stores = demand
        .map(|demand| demand.all_stores.clone())
        .unwrap_or_default();
    stores.extend(
        scope
            .online
            .clone()
            .filter(|online| !stores.contains(online)),
    );
    if stores.is_empty() {
        return Html::default();
    }
    let mut items = vec!["None".to_owned()];
    items.extend_from_slice(&stores);
    let online = stores
        .iter()
        .position(|store| Some(store) == scope.online.as_ref());
    let chosen = online.map_or(0, |store| store + 1);
    let onpick = rescope.reform(move |item: usize| {
        let store = item.checked_sub(1).and_then(|store| stores.get(store));
        ScopeChange::WebShop(store.cloned())
    });
    html! {
        <label class="inline">
            { "Web shop" }
            <Select label="Web shop" {items} {chosen} {onpick} />
        </label>
    }
}

fn stopped(scope: &Scope, demand: Option<&Demand>, rescope: &Callback<ScopeChange>) -> Html {
    let stores = demand.map_or(&[][..], |demand| &demand.stopped_stores);
    let products = demand.map_or(0, |demand| demand.stopped_products.len());
    let which = if !stores.is_empty() || products > 0 {
        format!(
            "{} and {}",
            counted(stores.len(), "store"),
            counted(products, "product")
        )
    } else if scope.drops_stopped {
        "stores and products".into()
    } else {
        return Html::default();
    };
    let label = format!("Leave out {which} that seem to have stopped selling");
    let names = format!("Stores that seem to have stopped: {}.", stores.join(", "));
    let onchange = rescope.reform(ScopeChange::DropsStopped);
    html! {
        <>
            { checkbox(&label, scope.drops_stopped, onchange) }
            if !stores.is_empty() {
                <p class="help">{ names }</p>
            }
        </>
    }
}

fn misfit((misfit, products): (Misfit, usize)) -> Html {
    let name = misfit.name();
    let meaning = misfit.meaning();
    let lead = format!("{}: {name}", counted(products, "product"));
    html! {
        <details>
            <summary>{ lead }</summary>
            { meaning }
        </details>
    }
}
