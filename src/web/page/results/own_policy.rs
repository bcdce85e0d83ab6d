//! "My own policy": the user's decisions, priced beside the best.

use std::rc::Rc;

use yew::prelude::*;

use super::{Solved, breakdown::cost_table, wording::row_name};
use crate::{
    calculator::{draft::Draft, state::Edit},
    optimize::Plan,
    scenario::{Field, Levels, Policy},
    web::page::{
        Dispatch,
        form::FormProps,
        format::{count, money, yearly},
        widgets::{card, scrolling, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draft: Draft,
    pub solved: Option<Solved>,
    pub priced: Option<Rc<Plan>>,
    pub dispatch: Dispatch,
}

#[component]
pub fn OwnPolicy(
    Props {
        draft,
        solved,
        priced,
        dispatch,
    }: &Props,
) -> Html {
    let inputs = &draft.inputs;
    let pager = use_pager("my own policy", inputs.stores.len(), 15, &|row| {
        inputs.stores[row].label(row)
    });
    let solved = solved
        .clone()
        .filter(|solved| solved.network.stores.len() == inputs.stores.len());
    let start = {
        let (solved, rows) = (solved.clone(), inputs.stores.len());
        dispatch.on(move |_| {
            let empty = || Policy {
                stores: vec![Levels::default(); rows],
                ..Policy::default()
            };
            Edit::OwnPolicy(Some(
                solved
                    .as_ref()
                    .map_or_else(empty, |solved| solved.plan().policy.clone()),
            ))
        })
    };
    if inputs.policy.is_none() {
        return card(
            "My own policy",
            "",
            html! {
                <div class="toolbar">
                    <span class="help">
                        { "Type today’s rules, or any others, and see their cost beside the best." }
                    </span>
                    <button onclick={start}>{ "Enter my own policy" }</button>
                </div>
            },
        );
    }

    let form = FormProps {
        draft: draft.clone(),
        dispatch: dispatch.clone(),
    };
    let best = solved.as_ref().map(|solved| solved.plans().best());
    let row = |&row: &usize| {
        html! {
            <tr>
                <th scope="row">{ row_name(inputs, row) }</th>
                <td>{ form.cell(Field::BaseStock(row)) }</td>
                <td>{ form.cell(Field::CriticalLevel(row)) }</td>
                <td>
                    { best.map(|best| best.policy.stores[row]).map(|levels| format!("{} and {}", count(levels.base_stock), count(levels.critical_level))) }
                </td>
            </tr>
        }
    };
    let verdict = |own: &Plan| {
        let against = best
            .map(|best| own.cost.total - best.cost.total)
            .map(|extra| match extra {
                _ if extra.abs() <= 1e-9 * own.cost.total => ", the same as the best".into(),
                0.0.. => format!(": {} a year more than the best", yearly(inputs, extra)),
                _ => format!(
                    ": {} a year less than the best plan within your discounts and stock limits",
                    yearly(inputs, -extra)
                ),
            });
        html! {
            <div class={classes!(draft.scenario.is_none().then_some("result"))}>
                <p>
                    { "Your policy costs " }
                    <strong id="own-cost" data-value={own.cost.total.to_string()}>
                        { money(inputs, own.cost.total) }
                    </strong>
                    { format!(" per {}{}.", inputs.period.name(), against.unwrap_or_default()) }
                </p>
                { best.map(|best| cost_table(inputs, [("Best", &best.cost), ("Mine", &own.cost)])) }
            </div>
        }
    };
    card(
        "My own policy",
        "own",
        html! {
            <>
                { priced.as_deref().map(verdict) }
                <div class="fields">
                    { form.field(Field::PolicyDiscount) }
                    { form.field(Field::ReorderPoint) }
                </div>
                { scrolling("My levels per store", html! {
                    <table class="inputs">
                        <thead>
                            <tr><th scope="col">{"Store"}</th>{form.heading(Field::BaseStock(0))}{form.heading(Field::CriticalLevel(0))}<th scope="col">{"Best"}</th></tr>
                        </thead>
                        <tbody>{for pager.rows.iter().map(row)}</tbody>
                    </table>
                }) }
                { pager.controls }
                <div class="toolbar">
                    <button onclick={start}>{ "Reset to the plan above" }</button>
                    <button onclick={dispatch.on(|_| Edit::OwnPolicy(None))}>
                        { "Remove my policy" }
                    </button>
                </div>
            </>
        },
    )
}
