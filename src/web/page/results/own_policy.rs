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
        widgets::{ResultButton, STORES_PER_PAGE, scrolling, use_pager},
    },
};

const HOW_TO_ENTER: &str = "Type your own levels over these. Leave the discount and the critical levels at 0, \
    unless your stores make the offer today.";

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draft: Draft,
    pub solved: Option<Solved>,
    pub priced: Option<Rc<Plan>>,
    /// The verdict instead, while the policy is today's rules, which have their own order quantity and packs.
    pub as_today: Option<Html>,
    /// Whether the policy was entered as today's rules.
    pub has_typed_rules: bool,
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
    let start_from = |policy_of: fn(&Solved) -> Policy, edit: fn(Policy) -> Edit| {
        let solved = solved.cloned();
        let rows = stores.len();
        dispatch.on(move |_| {
            edit(
                solved
                    .as_ref()
                    .map_or_else(|| empty_policy(rows), policy_of),
            )
        })
    };
    let start = start_from(policy_to_change, |policy| Edit::OwnPolicy(Some(policy)));
    let Some(own) = &draft.inputs.policy else {
        let start_today = start_from(without_offer, Edit::TodaysRules);
        return fold(props, invitation(start_today, start));
    };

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
            if props.has_typed_rules {
                <p class="help">{ HOW_TO_ENTER }</p>
            }
            <div
                class="fields"
            >
                { form.field(Field::PolicyDiscount) }
                { form.field(Field::ReorderPoint) }
            </div>
            { levels_table(&form, &pager.rows, best) }
            { pager.controls }
            <div class="toolbar">
                <button onclick={start}>{ "Reset to the plan" }</button>
                <button onclick={remove}>{ "Remove my policy" }</button>
                if !props.is_todays() {
                    { call_todays(own.clone(), dispatch) }
                }
            </div>
        </>
    };
    fold(props, body)
}

impl Props {
    fn is_todays(&self) -> bool {
        self.has_typed_rules || self.as_today.is_some()
    }
}

fn call_todays(own: Policy, dispatch: &Dispatch) -> Html {
    let onclick = dispatch.on(move |_| Edit::TodaysRules(own.clone()));
    html! { <ResultButton class="quiet" text="This is what we do today" {onclick} /> }
}

fn fold(props: &Props, body: Html) -> Html {
    let draft = &props.draft;
    let is_in_use = draft.inputs.policy.is_some();
    let title = if is_in_use && !props.is_todays() {
        "My own policy"
    } else {
        "Today’s rules"
    };
    let is_in_policy = |problem: &Problem| problem.field.is_some_and(Field::is_in_policy);
    html! {
        <Fold
            {title}
            class="card operations own"
            has_mistake={draft.problems.iter().any(is_in_policy)}
            {is_in_use}
        >
            <div class="stack">{ body }</div>
        </Fold>
    }
}

/// That of the plan on screen, or of the optimised one if that is the own policy already.
fn policy_to_change(solved: &Solved) -> Policy {
    let plan = if solved.source == PlanSource::Own {
        solved.optimised()
    } else {
        solved.plan()
    };
    plan.policy.clone()
}

/// The stock of the best plan without a discount. That plan may offer delivery early, which today's rules do only if
/// the user says so.
fn without_offer(solved: &Solved) -> Policy {
    let mut policy = solved.plans().no_discount().policy.clone();
    for levels in &mut policy.stores {
        levels.critical_level = 0;
    }
    policy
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
