//! The category view: files and assumptions on one side, and on the other the answer with its tabs.

mod assumptions;
mod changes;
mod database;
mod focus;
mod forecast;
mod inputs;
mod jobs;
mod keeping;
mod method;
mod operations;
mod products;
mod ranking;
mod rates;
mod replay;
mod results;
mod scope;
mod sources;
mod summary;
mod today;

use std::rc::Rc;

use yew::prelude::*;

use super::widgets::{Refusals, use_view_refusals};
use crate::calculator::category::{CategoryAction, CategoryState, run::Run};

pub(super) use summary::SentSummary;

impl Reducible for CategoryState {
    type Action = CategoryAction;

    fn reduce(self: Rc<Self>, action: CategoryAction) -> Rc<Self> {
        let mut next = (*self).clone();
        next.apply(action);
        next.into()
    }
}

type Dispatch = super::Dispatch<CategoryState>;

/// Opens a product's link in the calculator. There is none while the plans are out of date.
#[derive(Clone, PartialEq)]
struct Opener(Option<Callback<String>>);

/// The classes of a box of results, which look it when they are out of date.
fn results_class(is_outdated: bool) -> Classes {
    classes!("stack", "plans", is_outdated.then_some("stale"))
}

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
    keeping::use_kept_files(state, dispatch);
    assumptions::use_keeping(&state.assumptions);
    let refusals = use_refusals(state, dispatch);
    focus::use_moves();
    let inputs = focus::use_steady_while_edited();
    let opener = Opener((!state.is_outdated()).then(|| onopen.clone()));
    let is_waiting = matches!(state.run(), Run::Waiting);
    let view = html! {
        <div class="category">
            <div id="category" class="stack" aria-busy={state.is_busy().to_string()}>
                { results::results(state, dispatch) }
            </div>
            <section ref={inputs} class="stack category-inputs" aria-label="Files and assumptions">
                { inputs::inputs(state, dispatch) }
            </section>
            // The sales alone already tell the demand.
            if is_waiting && state.is_demand_current() {
                <div class="stack category-demand">{ forecast::demand(state, dispatch) }</div>
            }
        </div>
    };
    html! {
        <ContextProvider<Refusals> context={refusals}>
            <ContextProvider<Opener> context={opener}>{ view }</ContextProvider<Opener>>
        </ContextProvider<Refusals>>
    }
}

/// The state hears of a refused text too, as it decides what is out of date.
#[hook]
fn use_refusals(state: &CategoryState, dispatch: &Dispatch) -> Refusals {
    let refusals = use_view_refusals(None, state.fresh_starts + state.assumptions_replaced);
    let dispatch = dispatch.clone();
    use_effect_with(refusals.first(), move |refusal| {
        dispatch.send(CategoryAction::Refusal(
            refusal.as_deref().map(String::from),
        ));
    });
    refusals
}
