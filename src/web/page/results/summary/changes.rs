//! What changes in the stores and the warehouse.

use yew::prelude::*;

use crate::{
    calculator::product::store_changes::StoreChanges,
    scenario::{Inputs, Policy},
    web::page::{
        format::{count, counted, number},
        results::{
            shown::Shown,
            wording::{own_policy_name, row_name},
        },
        widgets::card,
    },
};

/// Naming more of the stores that change says more, and takes longer to read.
const STORES_NAMED: usize = 4;

/// The rules that the plan is measured against.
struct Before<'a> {
    policy: &'a Policy,
    name: &'static str,
}

pub fn changes(shown: &Shown) -> Html {
    let inputs = &shown.solved.network;
    let plan = shown.solved.plan();
    let reference = shown.solved.plans().no_discount();
    let today = shown.work.today.as_ref().filter(|today| today.fits(inputs));
    // While the stores are being changed, the plan is still for other rows.
    let is_rival = |own: &&Policy| **own != plan.policy && own.stores.len() == inputs.stores.len();
    let typed = shown.work.scenario.policy.as_ref().filter(is_rival);
    let before = match (today.and_then(|today| today.policy()), typed) {
        (Some(policy), _) => Before {
            policy,
            name: "today’s rules",
        },
        (None, Some(policy)) => Before {
            policy,
            name: own_policy_name(shown.work),
        },
        (None, None) => Before {
            policy: &reference.policy,
            name: "the best plan without a discount",
        },
    };
    let stock = StoreChanges::between(inputs, before.policy, &plan.policy);
    let body = html! {
        <>
            <p class="help">{ format!("Compared with {}.", before.name) }</p>
            <ul class="notes">
                if !inputs.stores.is_empty() {
                    <li>{ in_stores(inputs, &stock) }</li>
                }
                if !stock.rows.is_empty() {
                    <li>{ examples(inputs, &stock, before.policy, &plan.policy) }</li>
                }
                <li>{ in_warehouse(before.policy, &plan.policy) }</li>
            </ul>
        </>
    };
    card("What changes in the stores", "result", body)
}

fn in_stores(inputs: &Inputs, stock: &StoreChanges) -> String {
    let all = counted(inputs.store_count() as usize, "store");
    let before = number(stock.units_before, 0);
    let after = number(stock.units_after, 0);
    let who = match (stock.lowered, stock.raised) {
        (0, 0) => return format!("No store changes its stock: {after} in {all}."),
        (lowered, 0) => format!("Stock goes down in {} of {all}", count(lowered)),
        (0, raised) => format!("Stock goes up in {} of {all}", count(raised)),
        (lowered, raised) => format!(
            "Stock goes down in {} of {all}, and up in {}",
            count(lowered),
            count(raised)
        ),
    };
    format!("{who}. Together they keep {after} instead of {before}.")
}

fn examples(inputs: &Inputs, stock: &StoreChanges, before: &Policy, after: &Policy) -> String {
    let change = |&row: &usize| {
        format!(
            "{} from {} to {}",
            row_name(inputs, row),
            count(before.stores[row].base_stock),
            count(after.stores[row].base_stock)
        )
    };
    let named = Vec::from_iter(stock.rows.iter().take(STORES_NAMED).map(change)).join(", ");
    match stock.rows.len().saturating_sub(STORES_NAMED) {
        0 => format!("{named}."),
        _ => format!("{named}, and others. The printed summary lists every store."),
    }
}

fn in_warehouse(before: &Policy, after: &Policy) -> String {
    let when = |policy: &Policy| match policy.reorder_point {
        ..0 => "only for a waiting order".into(),
        point => format!("at {}", counted(point as usize, "unit")),
    };
    if before.reorder_point == after.reorder_point {
        format!("The warehouse still reorders {}.", when(after))
    } else {
        format!(
            "The warehouse reorders {} instead of {}.",
            when(after),
            when(before)
        )
    }
}
