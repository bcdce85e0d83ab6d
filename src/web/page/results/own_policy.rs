//! "My own policy": the user's decisions, priced beside the best.

use std::rc::Rc;

use yew::prelude::*;

use super::wording::{SAME_COST, row_name};
use crate::{
    calculator::product::{choice::PlanSource, draft::Draft, in_force::Solved, state::Edit},
    optimize::Plan,
    scenario::{Field, Inputs, Levels, Policy, Problem},
    web::page::{
        Dispatch,
        form::{Fold, FormProps},
        format::{count, money, yearly},
        widgets::{STORES_PER_PAGE, scrolling, use_pager},
    },
};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draft: Draft,
    pub solved: Option<Solved>,
    pub priced: Option<Rc<Plan>>,
    /// The verdict instead, while the policy is today's rules, which have their own order quantity and packs.
    pub as_today: Option<Html>,
    pub dispatch: Dispatch,
}

#[component]
pub fn OwnPolicy(props: &Props) -> Html {
    let Props {
        draft, dispatch, ..
    } = props;
    let stores = &draft.inputs.stores;
    let label_of = |row: usize| stores[row].label(row);
    let pager = use_pager("my own policy", stores.len(), STORES_PER_PAGE, &label_of);
    // An older answer may be for other rows.
    let solved = props
        .solved
        .as_ref()
        .filter(|solved| solved.network.stores.len() == stores.len());
    let start_from = |plan_of: fn(&Solved) -> &Plan| {
        let solved = solved.cloned();
        let rows = stores.len();
        dispatch.on(move |_| {
            let policy = solved.as_ref().map(|solved| plan_of(solved).policy.clone());
            Edit::OwnPolicy(Some(policy.unwrap_or_else(|| empty_policy(rows))))
        })
    };
    let start = start_from(plan_to_change);
    if draft.inputs.policy.is_none() {
        // Today's rules make no offer, so they start from the best plan without one.
        let start_today = start_from(|solved| solved.plans().no_discount());
        return fold(draft, invitation(start_today, start));
    }

    let form = FormProps {
        draft: draft.clone(),
        dispatch: dispatch.clone(),
    };
    let best = solved.map(|solved| solved.plans().best());
    // While the method changes, a price may be left from the other one.
    let has_same_basis =
        |own: &&Plan| best.is_none_or(|best| best.noise.is_some() == own.noise.is_some());
    let priced = props.priced.as_deref().filter(has_same_basis);
    let remove = dispatch.on(|_| Edit::OwnPolicy(None));
    let body = html! {
        <>
            { props.as_today.clone().or_else(|| priced.map(|own| verdict(draft, own, best))) }
            <div class="fields">
                { form.field(Field::PolicyDiscount) }
                { form.field(Field::ReorderPoint) }
            </div>
            { levels_table(&form, &pager.rows, best) }
            { pager.controls }
            <div class="toolbar">
                <button onclick={start}>{ "Reset to the plan" }</button>
                <button onclick={remove}>{ "Remove my policy" }</button>
            </div>
        </>
    };
    fold(draft, body)
}

fn fold(draft: &Draft, body: Html) -> Html {
    let is_in_policy = |problem: &Problem| problem.field.is_some_and(Field::is_in_policy);
    html! {
        <Fold
            title="Today’s rules"
            class="card operations own"
            has_mistake={draft.problems.iter().any(is_in_policy)}
            is_in_use={draft.inputs.policy.is_some()}
        >
            <div class="stack">{ body }</div>
        </Fold>
    }
}

/// The plan on screen, or the optimised one if that is the own policy already.
fn plan_to_change(solved: &Solved) -> &Plan {
    if solved.source == PlanSource::Own {
        solved.optimised()
    } else {
        solved.plan()
    }
}

fn empty_policy(rows: usize) -> Policy {
    Policy {
        stores: vec![Levels::default(); rows],
        ..Policy::default()
    }
}

fn invitation(start_today: Callback<MouseEvent>, start_own: Callback<MouseEvent>) -> Html {
    html! {
        <>
            <div class="toolbar">
                <button onclick={start_today}>{ "Enter today’s rules" }</button>
                <span class="help">{ "Type what you keep now, and see what the plan saves." }</span>
            </div>
            <div class="toolbar">
                <button onclick={start_own}>{ "Enter my own policy" }</button>
                <span class="help">{ "Change the plan by hand, and see what that costs." }</span>
            </div>
        </>
    }
}

fn verdict(draft: &Draft, own: &Plan, best: Option<&Plan>) -> Html {
    let inputs = &draft.inputs;
    let cost = own.cost.total;
    let noise = own
        .noise
        .map(|noise| format!(" ± {}", money(inputs, noise.cost)));
    let against = best
        .map(|best| against_best(inputs, own, best))
        .unwrap_or_default();
    html! {
        <div class={classes!(draft.scenario.is_none().then_some("result"))}>
            <p>
                { "Your policy costs " }
                <strong id="own-cost" data-value={cost.to_string()}>{ money(inputs, cost) }</strong>
                { noise }
                { format!(" per {}{against}.", inputs.period.name()) }
            </p>
        </div>
    }
}

/// Completes "Your policy costs €10 per week…".
fn against_best(inputs: &Inputs, own: &Plan, best: &Plan) -> String {
    let extra = own.cost.total - best.cost.total;
    let amount = yearly(inputs, extra.abs());
    if extra.abs() <= SAME_COST * own.cost.total {
        ", the same as the best".into()
    } else if extra >= 0.0 {
        format!(": {amount} a year more than the best")
    } else if own.noise.is_some() {
        format!(": {amount} a year less than the best plan that the search found")
    } else {
        format!(": {amount} a year less than the best plan within your discounts and stock limits")
    }
}

fn levels_table(form: &FormProps, rows: &[usize], best: Option<&Plan>) -> Html {
    let in_words = |levels: Levels| {
        format!(
            "{} and {}",
            count(levels.base_stock),
            count(levels.critical_level)
        )
    };
    let row = |&row: &usize| {
        html! {
            <tr>
                <th scope="row">{ row_name(&form.draft.inputs, row) }</th>
                <td>{ form.cell(Field::BaseStock(row)) }</td>
                <td>{ form.cell(Field::CriticalLevel(row)) }</td>
                <td>{ best.map(|best| in_words(best.policy.stores[row])).unwrap_or_default() }</td>
            </tr>
        }
    };
    let table = html! {
        <table class="inputs">
            <thead>
                <tr>
                    <th scope="col">{ "Store" }</th>
                    { form.heading(Field::BaseStock(0)) }
                    { form.heading(Field::CriticalLevel(0)) }
                    <th scope="col">{ "Best" }</th>
                </tr>
            </thead>
            <tbody>{ for rows.iter().map(row) }</tbody>
        </table>
    };
    scrolling("My levels per store", table)
}
