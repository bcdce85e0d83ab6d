//! The category view: from a sales history and a product list to a ranking of all products.

mod assumptions;
mod changes;
mod forecast;
mod jobs;
mod method;
mod operations;
mod products;
mod ranking;
mod rates;
mod replay;
mod scope;
mod sources;
mod today;

use std::rc::Rc;

use yew::prelude::*;

use super::widgets::{alert, card};
use crate::calculator::category::{CategoryAction, CategoryState, Sample, run::Run};
use ranking::Ranking;
use rates::Rates;

const INTRODUCTION: &str = "Give a sales export and a product list, and every product is planned. \
    Your files stay in this browser.";
const OUTDATED: &str = "These results are out of date: they are from before the import that failed. \
    Mend it, or give another file, to use them again.";

impl Reducible for CategoryState {
    type Action = CategoryAction;

    fn reduce(self: Rc<Self>, action: CategoryAction) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        next.into()
    }
}

type Dispatch = super::Dispatch<CategoryState>;

/// Opens a product's link in the calculator.
#[derive(Clone, PartialEq)]
struct Opener(Callback<String>);

#[derive(PartialEq, Properties)]
pub struct Props {
    pub onopen: Callback<String>,
}

fn first_state() -> CategoryState {
    let mut state = CategoryState::default();
    if let Some(assumptions) = assumptions::kept_assumptions() {
        state.apply(CategoryAction::OpenAssumptions(Ok(assumptions)));
    }
    state
}

#[component]
pub fn CategoryView(Props { onopen }: &Props) -> Html {
    let state = use_reducer(first_state);
    let dispatch = &super::Dispatch(state.dispatcher());
    let state = &*state;
    jobs::use_awaited_jobs(state, dispatch);
    assumptions::use_keeping(&state.assumptions);
    let is_reading = state.sales.awaited().is_some() || state.products.awaited().is_some();
    let is_busy = is_reading || state.run.awaited().is_some() || state.awaited_pricing().is_some();
    let view = html! {
        <div class="stack">
            { introduction(state, dispatch) }
            <div class="pair">
                { sources::sales_card(&state.sales, &state.assumptions_in_force(), dispatch) }
                { sources::products_card(&state.products, dispatch) }
            </div>
            { assumptions::assumptions_card(state, dispatch) }
            { sources::rules_card(&state.rules, dispatch) }
            <div id="category" class="stack" aria-busy={is_busy.to_string()}>
                { method::method_banner(state, dispatch) }
                { results(state, dispatch) }
            </div>
            { replay::replay_step(state, dispatch) }
            { forecast::forecast_card(state, dispatch) }
            if let Some(demand) = state.sales.content().filter(|_| !state.sales.has_failed()) {
                <Rates
                    demand={demand.clone()}
                    chosen={state.chosen_product().unwrap_or_default()}
                    dispatch={dispatch.clone()}
                />
            }
        </div>
    };
    html! {
        <ContextProvider<Opener> context={Opener(onopen.clone())}>{ view }</ContextProvider<Opener>>
    }
}

fn introduction(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let emphasis = state.sales.job().is_none().then_some("primary");
    let onclick = dispatch.on(|_| CategoryAction::TrySample);
    let body = html! {
        <div class="toolbar">
            <span class="help">{ INTRODUCTION }</span>
            <button class={classes!(emphasis)} {onclick}>{ "Try a sample" }</button>
            if let Sample::Failed(error) = &state.sample {
                { alert(error) }
            }
        </div>
    };
    card("Which products deserve the offer?", "", body)
}

fn results(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let Run::Done(results) = &state.run else {
        return Html::default();
    };
    html! {
        <>
            if state.sales.has_failed() || state.products.has_failed() {
                <p class="warning" role="status">{ OUTDATED }</p>
            }
            <fieldset
                class="stack plans"
                disabled={state.is_outdated()}
            >
                { today::today_card(state) }
                <Ranking
                    rules={state.rules_in_force().cloned()}
                    planned={results.planned.clone()}
                    order={results.order}
                    is_simulating={results.simulating.is_some()}
                    dispatch={dispatch.clone()}
                />
                { changes::changes(state) }
            </fieldset>
        </>
    }
}
