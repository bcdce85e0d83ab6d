//! The step that asks whether the plans would have worked.

mod chart;
mod controls;
mod products;
mod results;

use yew::prelude::*;

use self::results::Results;
use super::{Dispatch, focus, results_class};
use crate::{
    calculator::category::{CategoryAction, CategoryState, Tab, replay::ReplayAction},
    web::page::widgets::{alert, card},
    wording::replay::basis,
};

pub(super) use results::{arms_table, with_wording};

const INTRODUCTION: &str = "A replay plans from your earlier sales alone, follows the later ones as they happened, \
    and compares the cost with that of other rules.";
const BLOCKED: &str =
    "A replay can run once every file has been read. Mend or replace the one that was not.";
const OUTDATED: &str = "This replay is out of date, as an input has changed since.";

pub fn replay_step(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let replay = &state.replay;
    let is_busy = replay.running.is_some();
    let is_answered = replay.is_current()
        && replay
            .last
            .as_ref()
            .is_some_and(|last| last.outcome.is_ok());
    let body = html! {
        <>
            <p class="help">{ INTRODUCTION }{ " " }{ outlook(state) }</p>
            <div class="toolbar">
                { controls::runner(replay, replay.can_run() && !is_answered, dispatch) }
            </div>
            { controls::choices(replay, dispatch) }
        </>
    };
    html! {
        <div id="replay" class="stack" aria-busy={is_busy.to_string()}>
            { card("A test on your past sales", "", body) }
            { last_answer(state) }
        </div>
    }
}

/// What the answer shows in the place of a verdict.
pub fn invitation(state: &CategoryState, dispatch: &Dispatch) -> Html {
    let replay = &state.replay;
    let status = match replay.last.as_ref() {
        _ if replay.running.is_some() => "The plans are being tested on past sales…",
        Some(_) if replay.is_current() => "The plans could not be tested on past sales.",
        Some(_) => "The plans have not been tested on past sales since the last change.",
        None => "The plans have not been tested on past sales.",
    };
    let can_start = replay.can_run() && !replay.is_wanted_or_current();
    let dispatch = dispatch.clone();
    let onclick = move |_| {
        focus::move_to(focus::REPLAY_BUTTON);
        dispatch.send(CategoryAction::ShowTab(Tab::Replay));
        dispatch.send(CategoryAction::Replay(ReplayAction::Run));
    };
    html! {
        <p class="verdict">
            { status }
            { " " }
            if can_start {
                <button class="link" {onclick}>{ "Test them now" }</button>
            }
        </p>
    }
}

/// How it will plan, or why it cannot.
fn outlook(state: &CategoryState) -> &'static str {
    if state.blocks_replay() {
        BLOCKED
    } else if state.assumptions.needs_simulation() {
        "It plans by simulation, to follow what you gave under “How you operate”. That can take a long time."
    } else if state.assumptions_in_force().is_simulated() {
        "It plans by the formula, which is much quicker than the simulation that plans the category."
    } else {
        "It plans by the formula."
    }
}

fn last_answer(state: &CategoryState) -> Html {
    let replay = &state.replay;
    let Some(last) = replay.last.as_ref() else {
        return Html::default();
    };
    let is_outdated = !replay.is_current();
    match &last.outcome {
        Err(_) if is_outdated || replay.running.is_some() => Html::default(),
        Err(error) => alert(error),
        Ok(found) => html! {
            <>
                if is_outdated {
                    <p class="warning" role="status">{ OUTDATED }</p>
                }
                <div
                    class={results_class(is_outdated)}
                >
                    <Results
                        {is_outdated}
                        replay={found.clone()}
                        basis={basis(last.every, last.is_simulated())}
                        inputs={state.assumptions.shared_inputs()}
                    />
                </div>
            </>
        },
    }
}
