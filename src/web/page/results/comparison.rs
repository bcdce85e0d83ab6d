//! The pinned scenario beside the present one: inputs, costs and plans.

use yew::prelude::*;

use super::{
    Solved,
    breakdown::cost_table,
    wording::{row_name, when_to_offer},
};
use crate::{
    analysis::service,
    calculator::{differences::differences, state::Edit},
    scenario::matching_rows,
    web::page::{
        Dispatch,
        format::{count, decimal_mark, money, percent, quantity, short_percent, yearly},
        widgets::{card, text_table, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub pinned: Solved,
    pub now: Solved,
    pub dispatch: Dispatch,
}

#[component]
pub fn Comparison(
    Props {
        pinned,
        now,
        dispatch,
    }: &Props,
) -> Html {
    let (old, new) = (&pinned.network, &now.network);
    let inputs = use_memo((old.clone(), new.clone()), |(old, new)| {
        (
            differences(old, new, decimal_mark()),
            matching_rows(&old.stores, &new.stores),
        )
    });
    let (changed_inputs, old_rows) = &*inputs;
    let levels = |solved: &Solved, row: usize| solved.plan().policy.stores[row];
    let changed_rows = Vec::from_iter((0..new.stores.len()).filter(|&row| {
        old_rows[row].map(|old_row| levels(pinned, old_row)) != Some(levels(now, row))
    }));
    let pager = use_pager("the compared plans", changed_rows.len(), 10, &|at| {
        row_name(new, changed_rows[at])
    });

    let both = |name: &str, read: &dyn Fn(&Solved) -> String| {
        vec![name.to_owned(), read(pinned), read(now)]
    };
    let decisions = [
        both("Discount", &|side| {
            short_percent(side.plan().policy.discount)
        }),
        both(&format!("Cost per {}", new.period.name()), &|side| {
            money(&side.network, side.plan().cost.total)
        }),
        both("Saving against no discount", &|side| {
            percent(side.plans().saving_of(side.plan()), 1)
        }),
        both("Store customers served", &|side| {
            percent(service::level(&side.network, side.plan()), 1)
        }),
        both("Units in stock", &|side| quantity(side.plan().units)),
        both("Warehouse reorder point", &|side| {
            count(side.plan().policy.reorder_point)
        }),
    ];
    let rule = |solved: &Solved, row: usize| {
        format!(
            "Keep {}; offer {}",
            count(levels(solved, row).base_stock),
            when_to_offer(levels(solved, row)).to_lowercase()
        )
    };
    let stores = pager.rows.iter().map(|&at| changed_rows[at]).map(|row| {
        vec![
            row_name(new, row),
            old_rows[row].map_or("–".into(), |old_row| rule(pinned, old_row)),
            rule(now, row),
        ]
    });
    let extra = now.plan().cost.total - pinned.plan().cost.total;
    let verdict = match extra {
        _ if old.currency != new.currency => "The two are in different currencies.".into(),
        0.0 if changed_inputs.is_empty() => {
            "Pinned. Now change an input or move a slider, and both show here.".into()
        }
        0.0 => "Both cost the same.".into(),
        _ => format!(
            "Now costs {} a year {} than the pinned scenario.",
            yearly(new, extra.abs()),
            if extra > 0.0 { "more" } else { "less" }
        ),
    };
    card(
        "Pinned and now",
        "result wrapping",
        html! {
            <>
                <div class="toolbar">
                    <strong class="grows">{ verdict }</strong>
                    <button onclick={dispatch.on(|_| Edit::Pin(false))}>{ "Unpin" }</button>
                </div>
                if !changed_inputs.is_empty() {
                    { text_table("Inputs that differ", &["Inputs that differ", "Pinned", "Now"], changed_inputs.iter().map(|row| row.to_vec())) }
                }
                { text_table("The two plans", &["The optimised plan, and stores whose rule differs", "Pinned", "Now"], decisions.into_iter().chain(stores)) }
                { pager.controls }
                if old.currency == new.currency {
                    { cost_table(new, [("Pinned", &pinned.plan().cost), ("Now", &now.plan().cost)]) }
                }
            </>
        },
    )
}
