//! The choice between formula and simulation, and how far the planning has come.

use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::category::{CategoryAction, CategoryState, assumptions::Assume, run::Run},
    category::{Pipeline, Step},
    web::page::{
        format::{count, counted},
        widgets::{checkbox, waiting},
    },
};

pub fn method_choice(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let given = state.assumptions_in_force();
    let onchange = dispatch.on(|is_on| CategoryAction::Assume(Assume::Simulation(is_on)));
    html! {
        <fieldset class="method" disabled={given.needs_simulation()}>
            { checkbox("Plan by simulation", given.is_simulated(), onchange) }
            <p class="help">{ reason(state) }</p>
        </fieldset>
    }
}

/// What the total stands on, while any product awaits its simulation.
pub fn provisional_basis(state: &CategoryState) -> Option<String> {
    let planned = state.planned()?;
    let simulated = planned.simulated();
    let provisional = planned.provisional();
    (provisional > 0).then(|| {
        format!(
            "Simulated so far: {} of {}. The others stand on the formula.",
            count(simulated),
            counted(simulated + provisional, "product")
        )
    })
}

fn reason(state: &CategoryState) -> String {
    if state.assumptions.needs_simulation() {
        return "The formula cannot follow what you gave under “How you operate”.".into();
    }
    match state
        .demand()
        .map_or(0, |demand| demand.products_selling_several())
    {
        0 => "It is slower than the formula, and follows how many units each customer buys.".into(),
        products => format!(
            "Customers buy several units of {}. Only the simulation follows that.",
            counted(products, "product")
        ),
    }
}

pub fn progress(state: &CategoryState, dispatch: &Dispatch) -> Html {
    if state.step() == Some(Step::PriceRules) {
        return waiting(
            "Comparing with today’s rules",
            state.pipeline.as_ref().and_then(Pipeline::share_done),
        );
    }
    match state.run() {
        Run::Running { done, products } => {
            under_way("Planning the products", done, products, dispatch)
        }
        Run::Cancelled => cancelled("Planning was cancelled.", "Plan the category", dispatch),
        Run::Done(planned) if planned.provisional() > 0 => {
            if state.step().is_none() {
                return cancelled("Simulating was cancelled.", "Simulate the rest", dispatch);
            }
            let done = planned.simulated();
            under_way(
                "Simulating, the largest products first",
                done,
                done + planned.provisional(),
                dispatch,
            )
        }
        _ => Html::default(),
    }
}

fn under_way(what: &'static str, done: usize, total: usize, dispatch: &Dispatch) -> Html {
    let share = done as f64 / total.max(1) as f64;
    html! {
        <div class="toolbar">
            { waiting(what, Some(share)) }
            <span>{ format!("{} of {}", count(done), count(total)) }</span>
            <button onclick={dispatch.on(|_| CategoryAction::Cancel)}>{ "Cancel" }</button>
        </div>
    }
}

fn cancelled(status: &str, resume: &str, dispatch: &Dispatch) -> Html {
    html! {
        <div class="toolbar">
            <p role="status">{ status }</p>
            <button onclick={dispatch.on(|_| CategoryAction::Plan)}>{ resume }</button>
        </div>
    }
}
