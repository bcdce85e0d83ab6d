//! The step that asks whether the plans would have worked.

mod chart;
mod controls;
mod products;
mod results;

use yew::prelude::*;

use super::Dispatch;
use crate::{
    calculator::category::{CategoryState, replay::ReplayState, run::Run},
    web::page::widgets::{alert, card},
};
use controls::Runner;
use results::Results;

const INTRODUCTION: &str = "A replay plans from your earlier sales alone, follows the later ones as they happened, \
    and compares the cost with that of other rules.";
const BLOCKED: &str =
    "A replay can run once every file above has been read. Mend or replace the one that was not.";
const OUTDATED: &str = "This replay is out of date, as an input has changed since.";

pub fn replay_step(state: &CategoryState, dispatch: &Dispatch) -> Html {
    if matches!(state.run, Run::Waiting) {
        return Html::default();
    }
    let replay = &state.replay;
    let is_busy = replay.awaited().is_some();
    let is_answered = replay.is_current() && replay.last().is_some_and(|last| last.outcome.is_ok());
    let body = html! {
        <>
            <div class="toolbar">
                <span class="help">{ INTRODUCTION }</span>
                <Runner
                    awaited={replay.awaited().cloned()}
                    can_run={replay.can_run() && !is_answered}
                    dispatch={dispatch.clone()}
                />
            </div>
            <p class="help">{ outlook(state) }</p>
            { controls::choices(replay, dispatch) }
        </>
    };
    html! {
        <div id="replay" class="stack" aria-busy={is_busy.to_string()}>
            { card("Would it have worked?", "", body) }
            { last_answer(replay) }
        </div>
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

fn last_answer(replay: &ReplayState) -> Html {
    let Some(last) = replay.last() else {
        return Html::default();
    };
    let is_outdated = !replay.is_current();
    match &last.outcome {
        Err(_) if is_outdated || replay.awaited().is_some() => Html::default(),
        Err(error) => alert(error),
        Ok(found) => html! {
            <>
                if is_outdated {
                    <p class="warning" role="status">{ OUTDATED }</p>
                }
                <fieldset
                    class="stack plans"
                    disabled={is_outdated}
                >
                    <Results replay={found.clone()} question={last.question.clone()} />
                </fieldset>
            </>
        },
    }
}
